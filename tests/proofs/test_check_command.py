"""compaction check, on notebooks such as a reviewer would write."""

import shutil
import signal
import subprocess
import sys
from functools import partial

import nbformat
import pytest

from compaction_book.cli import main
from compaction_book.proofs.audit import command
from compaction_book.proofs.audit.running import executed
from tests.proofs.test_cases import CASES

OPENING = """from compaction_book.notebook import Equations
eqs = Equations(symbols=dict.fromkeys("abx", "something"), signed=["x"])
eqs.assume("1", "a = 2 b", "twice")"""


def notebook(folder, *sources, text=""):
    cells = [*map(nbformat.v4.new_code_cell, (OPENING, *sources)), nbformat.v4.new_markdown_cell(text)]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), folder / "mine.ipynb")
    return str(folder / "mine.ipynb")


def test_each_kind_of_fault_gets_its_line_and_a_sound_derivation_its_own(tmp_path, capsys):
    path = notebook(
        tmp_path,
        'eqs.derive("2", ("b = a / 2", "divide (1) by 2"), claim="sound")',
        'eqs.derive("3", ("3 a = 6 b", "in (1), square both sides"), claim="a wrong reason")',
        'eqs.derive("4", ("a = 6 b / 3", "divide (3) by 3"), claim="built on it")',
        'eqs.derive("5", ("a / x = 2 b / x", "divide (1) by $x$"), claim="x may be zero")',
        'eqs.derive("6", ("a = 3 b", "by (1)"), claim="does not follow")',
        text="So $a = 5 b$, and 2 × 3 = 7.",
    )
    assert main(["check", path]) == 1
    lines = capsys.readouterr().out.splitlines()
    assert [line.split()[1] for line in lines if line.startswith("  ok")] == ["(2)"]
    faults = "\n".join(line for line in lines if "FAULT" in line)
    for told in ("square both sides", "(4) rests on (3)", "can be zero", "line 1 of (6)", "a = 5 b", "2 × 3 = 7"):
        assert told in faults


@pytest.mark.slow
def test_a_sound_notebook_passes_and_its_file_is_left_alone(tmp_path, capsys):
    path = notebook(tmp_path, 'eqs.derive("2", ("b = a / 2", "divide (1) by 2"), claim="sound")')
    before = (tmp_path / "mine.ipynb").read_bytes()
    assert main(["check", path]) == 0
    assert "(2) 1 step by SymPy and Z3; reasons carried out: 1 of 1; assumes (1)" in capsys.readouterr().out
    assert (tmp_path / "mine.ipynb").read_bytes() == before


def test_without_z3_it_claims_nothing(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(command, "find_spec", lambda name: None)
    assert main(["check", notebook(tmp_path)]) == 2
    printed = capsys.readouterr()
    assert (printed.out, "pip install z3-solver" in printed.err) == ("", True)


@pytest.mark.parametrize("content", [None, b"", b"[]", b"{}", b"\xff\xfe", b'{"nbformat": 9}', b'{"nbformat": 4}'])
def test_what_is_no_notebook_is_refused_by_name(tmp_path, capsys, content):
    if content is not None:
        (tmp_path / "it.ipynb").write_bytes(content)
    assert main(["check", str(tmp_path / "it.ipynb")]) == 2
    assert "it.ipynb" in capsys.readouterr().err


@pytest.mark.slow
def test_the_whole_book_passes(capsys):
    assert main(["check"]) == 0
    assert "(13.17) 3 steps by SymPy and Z3" in capsys.readouterr().out


def test_a_notebook_with_a_slider_runs(tmp_path):
    assert main(["check", shutil.copy(CASES / "slider.json", str(tmp_path / "slider.ipynb"))]) == 0


def test_a_cell_that_hangs_is_stopped_and_named(tmp_path, capsys):
    assert main(["check", "--timeout", "2", shutil.copy(CASES / "hang.json", str(tmp_path / "hang.ipynb"))]) == 1
    assert "cell 2, which begins “import time”, was stopped after 2 seconds" in capsys.readouterr().out


@pytest.mark.skipif(sys.platform == "win32", reason="it sends a signal")
def test_ctrl_c_gives_one_line(tmp_path):
    path = notebook(tmp_path, "import os, signal, time; os.kill(os.getppid(), signal.SIGINT); time.sleep(10**6)")
    # A shell has its background jobs ignore Ctrl-C, and these tests may be such a job.
    heed = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    command = [sys.executable, "-m", "compaction", "check", path, path]
    run = subprocess.run(command, capture_output=True, text=True, preexec_fn=heed)
    assert (run.returncode, len(run.stderr.splitlines()), "[2 of 2]" in run.stdout) == (130, 1, False), run.stderr


def test_what_is_not_exact_or_not_followed_is_reported_and_is_no_fault(tmp_path, capsys):
    path = notebook(
        tmp_path,
        'eqs.derive("2", ("1 / a = 1 / (2 b)", "take the reciprocal of both sides of (1)"), claim="sound")',
        r'eqs.derive("3", (r"b \approx 0.51 a", "from (1)"), claim="near")',
        text=r"So $\tau = c + \sigma \tan\phi$, and $e = w G$.",
    )
    assert main(["check", path]) == 0
    printed = capsys.readouterr().out
    for told in ("a reason was not checked: (2)", "inexact (3) 0 of 1 step", "passed: 1. Not proved exactly: 1."):
        assert told in printed


@pytest.mark.slow
def test_a_notebook_can_be_run_past_its_errors(tmp_path):
    notebook(tmp_path, "1 / 0", "print(6 * 7)")
    *_, failed, after, _ = executed(tmp_path / "mine.ipynb", tmp_path, past_errors=True).cells
    assert (failed.outputs[0].ename, after.outputs[0].text) == ("ZeroDivisionError", "42\n")
