"""Where everything on a crank is. `placing.laid_out` works it out once, and all else reads the `CrankLayout`."""
