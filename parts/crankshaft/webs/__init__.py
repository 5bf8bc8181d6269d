"""One web in its own frame: y + iz across the crank with its pin on +Z, and x along it from the web's middle."""
