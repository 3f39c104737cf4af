"""Load the CAD kernel, or say what this machine lacks."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module

from hingegen.errors import refuse

# For each system library that the cadquery wheels need: its package on Debian and on Fedora.
SYSTEM_PACKAGES = {
    "libGL.so": ("libgl1", "mesa-libGL"),
    "libXrender.so": ("libxrender1", "libXrender"),
    "libX11.so": ("libx11-6", "libX11"),
    "libexpat.so": ("libexpat1", "expat"),
}


def load_kernel() -> None:
    """Call this before importing any other module of the package."""
    try:
        with _signals_held():
            import_module("cadquery")
    except (ImportError, OSError) as error:
        remedy = f"{_remedy(str(error))} `hingegen check` works without it."
        raise refuse(f"cadquery cannot be loaded: {error}", remedy) from error
    from OCP.Message import Message

    # The kernel prints to standard output, which belongs to `--json`.
    Message.DefaultMessenger_s().ChangePrinters().Clear()


@contextmanager
def _signals_held() -> Iterator[None]:
    """The kernel's import would report Ctrl-C as a broken installation, or swallow it."""
    caught: list[int] = []
    handlers = {}
    with suppress(ValueError):  # only the main thread gets signals
        for number in (signal.SIGINT, signal.SIGTERM):
            if callable(signal.getsignal(number)):
                handlers[number] = signal.signal(number, lambda which, _: caught.append(which))
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        if caught:
            signal.raise_signal(caught[0])


def _remedy(message: str) -> str:
    for library, (debian, fedora) in SYSTEM_PACKAGES.items():
        if library in message:
            return f"Run `sudo apt install {debian}` (on Fedora: `sudo dnf install {fedora}`)."
    if "DLL" in message:
        return "Install the Microsoft Visual C++ Redistributable (x64)."
    return "Run `python -m pip install --force-reinstall cadquery`."
