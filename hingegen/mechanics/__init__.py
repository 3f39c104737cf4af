"""Pure functions on numbers, in N, mm, MPa and kelvin. No files, no printing, no specs."""
