"""The `optimize` and `scatter` sections of a spec."""

from hingegen.spec.model import Model


class Optimize(Model):
    """What the optimiser may change."""


class Scatter(Model):
    """Tolerances and material scatter."""
