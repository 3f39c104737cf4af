"""The JSON Schema of specs."""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema, models_json_schema

from hingegen.joints.registry import KINDS, registration


def spec_schema(kind: str | None = None) -> dict[str, Any]:
    """The schema of one kind, or one that takes any kind."""
    heading = {"$schema": GenerateJsonSchema.schema_dialect, "title": "hingegen spec"}
    if kind is not None:
        return registration(kind).kind.spec.model_json_schema() | heading
    models = [entry.kind.spec for entry in KINDS.values()]
    references, definitions = models_json_schema([(model, "validation") for model in models])
    properties = {"hingegen": {"const": 1}, "kind": {"enum": list(KINDS)}}
    return heading | {
        "type": "object",
        "properties": properties,
        "anyOf": list(references.values()),
        **definitions,
    }
