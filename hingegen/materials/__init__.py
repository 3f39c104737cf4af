"""Material figures, the library, and laminate theory."""
