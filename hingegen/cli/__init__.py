"""The command line: parse, call the library, print."""

from hingegen.cli.app import main

__all__ = ["main"]
