"""The drawings of a pair of hinges."""

from collections.abc import Iterator

from hingegen.joints.hinge.layout import hinge_layout
from hingegen.joints.hinge.sample import sample_layout
from hingegen.joints.hinge.spec import HingeSpec
from hingegen.report.drawings.frame import Drawing
from hingegen.report.drawings.hinge.part import part_drawing
from hingegen.report.drawings.hinge.sample import jig_drawing, sample_drawing
from hingegen.report.drawings.hinge.section import step_section
from hingegen.report.page import Diagram
from hingegen.results import Results


def drawings(spec: HingeSpec, results: Results) -> Iterator[Drawing]:
    layout = hinge_layout(spec)
    for body in layout.bodies:
        clamp = results.data["root_clamp_n"][body.side]
        for face in ("upper", "lower"):
            yield part_drawing(spec, layout, body, face, clamp)
    sample = sample_layout(spec)
    yield sample_drawing(spec, sample)
    yield jig_drawing(sample)


def diagrams(spec: HingeSpec) -> list[Diagram]:
    return [step_section(hinge_layout(spec))]
