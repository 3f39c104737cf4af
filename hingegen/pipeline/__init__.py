"""From a spec to files: what is built, and how it reaches the disk whole or not at all."""
