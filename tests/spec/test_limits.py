"""Past each limit the refusal is quick and clear, under a cap on memory and time."""

import pytest
from support import FLAGSHIP, ROOT, run

from hingegen.spec import limits

TEXT = FLAGSHIP.read_text(encoding="utf-8")
ALIASES = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]\n" for n in range(1, 12)
)
CASES = "".join(f"  - {{moment: {n}}}\n" for n in range(limits.CASES))
OVER = {
    "file size": (TEXT + "#" * limits.SPEC_BYTES, "larger than the limit of 1 MB"),
    "nesting": ("a: " + "[" * 100_000, "nested deeper than the limit"),
    "aliases": (ALIASES, "with aliases expanded"),
    "own alias": ("a: &a [*a]", "no finished anchor"),
    "steps": (TEXT.replace("steps: 9", "steps: 1e9"), "from 1 to 1000"),
    "layup": (TEXT.replace("0/0]s", "((0_999)999)999]s"), "limit of 5000 plies"),
    "plies": (TEXT.replace("0.125 mm", "0.01 mm").replace("18 mm", "900 mm"), "limit of 5000"),
    "cases": (TEXT.replace("  - {name: push", CASES + "  - {name: push"), "limit of 5000"),
    "grid": (
        TEXT.replace("steps: 9", "steps: 900").replace("step_drop: 1", "step_drop: 0")
        + "analysis: {theory: karpov, elements_per_step: 2000}\n",
        "limit of 100000 elements",
    ),
    "code": ("name: !!python/object/apply:os.mkdir [ran]", "plain data"),
}


def cap_memory_and_time():
    import resource

    resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
    resource.setrlimit(resource.RLIMIT_CPU, (20, 20))


@pytest.mark.parametrize("name", OVER)
def test_refused_within_the_caps(tmp_path, name):
    pytest.importorskip("resource", reason="this system cannot cap a process")
    text, words = OVER[name]
    (tmp_path / "spec.yaml").write_text(text, encoding="utf-8")
    done = run("check", "spec.yaml", cwd=tmp_path, preexec_fn=cap_memory_and_time)
    assert done.returncode == 2
    assert words in done.stderr
    assert "Traceback" not in done.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["spec.yaml"]


def test_the_manual_states_each_limit():
    page = (ROOT / "docs" / "limits.md").read_text(encoding="utf-8")
    for name, value in vars(limits).items():
        if name.isupper():
            assert (f"{value // 10**6} MB" if "BYTES" in name else f"{value:,}") in page, name
