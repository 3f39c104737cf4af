"""Reading what users write: text, YAML, CSV, units, and the messages for bad input."""
