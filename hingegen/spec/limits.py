"""The largest input that is accepted. Each is well above real use; docs/limits.md lists them."""

SPEC_BYTES = 1_000_000
TABLE_BYTES = 10_000_000
TABLE_ROWS = 100_000
NESTING = 20
VALUES = 50_000  # counted with every alias expanded
TEXT_LENGTH = 2_000
STEPS = 1_000
PLIES = 5_000
CASES = 5_000
