"""Completing `[crankshaft]` and `[webs.N]`: customary sizes for what is left out, and the range that fits the rest."""
