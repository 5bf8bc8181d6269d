"""The sheets of the crankshaft and of its pieces. The crank is drawn with its first pin at the top."""
