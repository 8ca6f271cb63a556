"""Imports run up the list of layers only, and all that a browser runs needs only the standard library."""

import ast
import re
import subprocess
import sys
from collections import Counter
from importlib import import_module
from importlib.util import resolve_name
from pathlib import Path

import pytest

import compaction
from book.tools.runtime import runs_in_browser
from compaction.support.old_names import MOVED, new_name

ROOT = Path(__file__).resolve().parents[1]
CORE, BOOK = ROOT / "compaction", ROOT / "book" / "compaction_book"
BOOK_LAYERS = """
    support judging display proofs.syntax equation_check calculators practice bench
    sheets.options sheets.findings sheets.files sheets.layouts sheets.working sheets.reporting sheets
    field desk stores panel_catalog web figures outputs proofs notebook proofs.audit launcher cli
"""
LAYERS = [
    "compaction.formulas",
    "compaction.units",
    "compaction.support",
    "compaction",
    "compaction_book",
    *(f"compaction_book.{name}" for name in BOOK_LAYERS.split()),
]
ON_USE = {
    "compaction_book/sheets/files/workbook.py": {"openpyxl"},
    "compaction_book/sheets/blanks.py": {"openpyxl"},
}
FILES = {
    path.relative_to(package.parent).as_posix(): path
    for package in (CORE, BOOK)
    for path in sorted(package.rglob("*.py"))
}


def module_of(file):
    return file.removesuffix(".py").removesuffix("/__init__").replace("/", ".")


def layer(module):
    return LAYERS.index(max((each for each in LAYERS if f"{module}.".startswith(f"{each}.")), key=len))


def imports(file):
    package = file.rpartition("/")[0].replace("/", ".")
    for node in ast.walk(ast.parse(FILES[file].read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)


def alone(code, *folders):
    """What the code prints, with no package installed but those in these folders."""
    code = f"import sys; sys.path[:0] = {list(map(str, folders))}\n{code}"
    return subprocess.check_output([sys.executable, "-S", "-I", "-c", code], text=True)


@pytest.mark.parametrize("file", FILES)
def test_imports(file):
    found = list(imports(file))
    ours = [name for name in found if name.startswith("compaction")]
    assert [name for name in ours if layer(name) > layer(module_of(file)) or new_name(name) != name] == []
    outside = {name.partition(".")[0] for name in found if name not in ours} - sys.stdlib_module_names
    assert not runs_in_browser(file) or outside == ON_USE.get(file, set())


def test_the_helper_is_small():
    assert sum(len(path.read_text("utf-8").splitlines()) for path in CORE.rglob("*.py")) <= 4000


def test_the_helper_runs_without_the_book():
    modules = [module_of(file) for file in FILES if file.startswith("compaction/") and "__main__" not in file]
    code = f"import {', '.join(modules)}\nprint(compaction.judge(compaction_pct=96, required_pct=95).passed)"
    assert alone(code, ROOT) == "True\n"


def test_what_a_browser_runs_imports_with_no_other_package_installed():
    modules = [module_of(file) for file in FILES if runs_in_browser(file)]
    code = f"import {', '.join(modules)}\nfrom compaction import *\nprint(judge.__name__, len(practice.KINDS) >= 12)"
    assert alone(code, ROOT, BOOK.parent) == "judge True\n"


def test_an_unknown_name_is_not_found():
    assert not hasattr(compaction, "correct_to_nothing")
    assert set(compaction.__all__) <= set(dir(compaction))
    with pytest.raises(ImportError, match="nothing"):
        from compaction.sheets import nothing  # noqa: F401


@pytest.mark.parametrize(("package", "old"), [(package, old) for package in MOVED for old in MOVED[package]])
def test_an_old_name_gives_the_very_same_object(package, old):
    (module, _, name), (home, _, new) = old.partition(":"), MOVED[package][old].partition(":")
    found = import_module(f"{package}.{module}")
    if name:
        assert getattr(found, name) is getattr(import_module(home), new)
    else:
        assert found is import_module(home)
        assert found.__spec__.name == home


def test_a_class_name_has_one_meaning():
    found = Counter(
        name
        for path in FILES.values()
        for name in re.findall(r"^(?:class )?(?!Usage:)([A-Z][a-z]\w*)(?:[(:]| =)", path.read_text("utf-8"), re.M)
    )
    assert [name for name, count in found.items() if count > 1] == []
