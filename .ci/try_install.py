"""Install as a stranger does, from a wheel and from a git URL, and build the starter spec."""

import os
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def run(*command: object, cwd: Path) -> None:
    subprocess.run([str(part) for part in command], cwd=cwd, check=True, stdout=subprocess.DEVNULL)


def try_source(source: str, folder: Path) -> None:
    folder.mkdir()
    venv.create(folder / "env", with_pip=True)
    programs = folder / "env" / ("Scripts" if os.name == "nt" else "bin")
    run(programs / "python", "-m", "pip", "install", "--quiet", "--no-compile", source, cwd=folder)
    run(programs / "hingegen", "init", cwd=folder)
    run(programs / "hingegen", "build", "hinge.yaml", cwd=folder)
    for name in ("joint.step", "report.html"):
        if not (folder / "output" / "hinge" / name).is_file():
            sys.exit(f"The build from {source} wrote no {name}.")
    print(f"Installed and built from {source}")


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        run(sys.executable, "-m", "build", "--wheel", "--outdir", scratch, ROOT, cwd=scratch)
        try_source(str(next(scratch.glob("*.whl"))), scratch / "wheel")
        try_source(f"git+{ROOT.as_uri()}", scratch / "git")


if __name__ == "__main__":
    main()
