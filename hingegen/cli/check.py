from hingegen.cli.common import Json, SpecFile, finish


def check(spec: SpecFile, as_json: Json = False) -> None:
    """Check the joint. Writes no file."""
    from hingegen.joints import checking

    finish(checking.check(spec), as_json)
