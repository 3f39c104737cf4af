import pytest
from support import ROOT

import hingegen
from hingegen.joints.loading import with_values


@pytest.fixture
def starter():
    """A kind's starter spec with the values at some dotted paths replaced."""

    def load(kind, changes=None):
        spec = hingegen.load(ROOT / "hingegen" / "joints" / kind / "starter.yaml")
        return with_values(spec, changes or {})

    return load


@pytest.fixture
def advised():
    """The ids of the advice that a spec gets."""
    return lambda spec: {c.id for c in hingegen.check(spec).checks if c.status == "advice"}
