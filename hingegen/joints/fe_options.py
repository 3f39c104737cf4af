"""The `fe` section of a spec."""

from hingegen.spec.model import Model


class FeOptions(Model):
    """Options of `hingegen fe`."""
