"""Released import paths and names that have since moved. Each still gives the very same object."""

import sys

TYPE_CHECKING = False  # This module loads with the package, so it imports nothing slow.
if TYPE_CHECKING:
    from collections.abc import Sequence
    from importlib.machinery import ModuleSpec
    from types import ModuleType
    from typing import Any

# For each package: what has left it, and where to. A path moves with all that is under it, and may then move again.
# A name follows its module's path after a colon.
MOVED = {
    "compaction": {
        "algebra": "compaction_book.equation_check",
        "calculators": "compaction_book.calculators",
        "checks": "compaction.support.checks",
        "cli": "compaction_book.cli",
        "display": "compaction_book.display",
        "field": "compaction_book.field",
        "files": "compaction_book.support.files",
        "lab": "compaction_book.launcher.workbook",
        "launcher": "compaction_book.launcher",
        "moist_fill": "compaction.rock_correction_wet",
        "notebook": "compaction_book.notebook",
        "oversize": "compaction.rock_correction",
        "panels": "compaction_book.display.panels",
        "practice": "compaction_book.practice",
        "results": "compaction.support.results",
        "rock": "compaction.rock_limits",
        "sheets": "compaction_book.sheets",
        "split": "compaction.sieve_split",
        "support.console:counting": "compaction_book.support.progress:counting",
        "support.files": "compaction_book.support.files",
        "support.stored": "compaction_book.support.stored",
        "support.typed": "compaction_book.support.typed",
        "typed": "compaction_book.support.typed",
        "web": "compaction_book.web",
    },
    "compaction_book": {
        "calculators.acceptance_chart": "compaction_book.display.acceptance_chart",
        "calculators.chart": "compaction_book.display.chart",
        "calculators.gradation_chart": "compaction_book.display.gradation_chart",
        "calculators.hilf_chart": "compaction_book.display.hilf_chart",
        "calculators.hilf_working": "compaction_book.display.hilf_working",
        "calculators.markup": "compaction_book.display.markup",
        "calculators.pages": "compaction_book.display.pages",
        "calculators.peak_chart": "compaction_book.display.peak_chart",
        "calculators.scene": "compaction_book.display.scene",
        "calculators.svg": "compaction_book.display.svg",
        "calculators.working": "compaction_book.display.working",
        "desk.command:Progress": "compaction_book.desk.command:ticker",
        "desk.log_sheet": "compaction_book.desk.logs",
        "desk.sheet_view": "compaction_book.desk.questions",
        "equation_check.parser": "compaction_book.proofs.syntax.parser",
        "equation_check.spelling": "compaction_book.proofs.syntax.tokens",
        "equation_check.tokens": "compaction_book.proofs.syntax.tokens",
        "equation_check.tree": "compaction_book.proofs.syntax.tree",
        "field.archiving": "compaction_book.field.backups",
        "field.importing": "compaction_book.field.backups",
        "field.keeper": "compaction_book.field.actions",
        "field.store:Log": "compaction_book.field.log:Log",
        "field.telling": "compaction_book.field.status_text",
        "notebook.drawing": "compaction_book.figures.drawing",
        "notebook.entailment": "compaction_book.proofs.entailment",
        "notebook.equation_html": "compaction_book.proofs.equation_html",
        "notebook.equations": "compaction_book.proofs.equations",
        "notebook.figures": "compaction_book.figures",
        "notebook.ledger": "compaction_book.proofs.ledger",
        "notebook.pages": "compaction_book.outputs",
        "notebook.progress_file": "compaction_book.notebook.store_file",
        "notebook.proofs": "compaction_book.proofs.older_calls",
        "notebook.store_file:ProgressFile": "compaction_book.notebook.store_file:StoreFile",
        "notebook.widgets:Panel": "compaction_book.notebook.widgets:CalculatorWidget",
        "practice.problems:Mark": "compaction_book.practice.problems:Marking",
        "sheets.across": "compaction_book.sheets.layouts.across",
        "sheets.ags": "compaction_book.sheets.working.ags",
        "sheets.ags_groups": "compaction_book.sheets.files.ags_groups",
        "sheets.columns": "compaction_book.sheets.layouts.columns",
        "sheets.command": "compaction_book.desk.command",
        "sheets.constants": "compaction_book.sheets.layouts.constants",
        "sheets.down": "compaction_book.sheets.layouts.down",
        "sheets.entries": "compaction_book.sheets.findings",
        "sheets.field_log": "compaction_book.sheets.working.field_tests",
        "sheets.files.ags_groups:Record": "compaction_book.sheets.files.ags_groups:AgsRow",
        "sheets.files.other_formats": "compaction_book.sheets.reading",
        "sheets.files.text:Line": "compaction_book.sheets.files.cells:NumberedCells",
        "sheets.findings:Entry": "compaction_book.sheets.findings:Finding",
        "sheets.formats": "compaction_book.sheets.reading",
        "sheets.grouping": "compaction_book.sheets.working.grouping",
        "sheets.headings": "compaction_book.sheets.layouts.headings",
        "sheets.html_report": "compaction_book.sheets.reporting.formats",
        "sheets.laboratory": "compaction_book.sheets.working.laboratory",
        "sheets.layout": "compaction_book.sheets.layouts.layout",
        "sheets.layouts.finding": "compaction_book.sheets.layouts.find_tables",
        "sheets.layouts.labels": "compaction_book.sheets.layouts.constants",
        "sheets.layouts.naming": "compaction_book.sheets.layouts.naming_by_sums",
        "sheets.layouts.sides": "compaction_book.sheets.layouts.find_tables",
        "sheets.layouts.sums": "compaction_book.sheets.layouts.naming_by_sums",
        "sheets.leftovers": "compaction_book.sheets.claims",
        "sheets.rapid": "compaction_book.sheets.working.hilf_tests",
        "sheets.reporting.html_report": "compaction_book.sheets.reporting.formats",
        "sheets.reporting.summary:chart_of_verdicts": "compaction_book.display.control_chart:chart_of_verdicts",
        "sheets.reports": "compaction_book.sheets.reporting.formats",
        "sheets.rows": "compaction_book.sheets.working.rows",
        "sheets.sieves": "compaction_book.support.sieves",
        "sheets.specimens": "compaction_book.sheets.working.specimens",
        "sheets.suggestions": "compaction_book.sheets.layouts.suggestions",
        "sheets.summary": "compaction_book.sheets.reporting.summary",
        "sheets.tables": "compaction_book.sheets.working.tables",
        "sheets.text": "compaction_book.sheets.files.text",
        "sheets.verdicts": "compaction_book.sheets.working.specification",
        "sheets.workbook": "compaction_book.sheets.files.workbook",
        "sheets.working.likeness": "compaction_book.sheets.deciding",
        "sheets.working.rapid": "compaction_book.sheets.working.hilf_tests",
        "sheets.working.rows:Row": "compaction_book.sheets.working.rows:SheetRow",
        "sheets.working.rows:Table": "compaction_book.sheets.working.rows:SheetTable",
        "sheets.working.sand_cone": "compaction_book.sheets.working.specimens",
        "sheets.working.unused": "compaction_book.sheets.working.row_claims",
        "sheets.working.verdicts": "compaction_book.sheets.working.specification",
        "sheets.working.windows": "compaction_book.sheets.working.specification",
        "sheets.working.withholding": "compaction_book.sheets.deciding",
        "sheets.worksheet": "compaction_book.desk.worksheet",
        "web.catalog": "compaction_book.panel_catalog",
        "web.stores": "compaction_book.stores",
    },
}


def new_name(path: str) -> str:
    """Where a module is now.

    >>> new_name("compaction.notebook.figures.hilf"), new_name("compaction.units")
    ('compaction_book.figures.hilf', 'compaction.units')
    """
    package, _, inner = path.partition(".")
    for old, new in MOVED.get(package, {}).items():
        if inner == old or inner.startswith(f"{old}."):
            return new_name(new + inner.removeprefix(old))
    return path


class OldNames:
    """A finder for ``sys.meta_path``."""

    def find_spec(self, name: str, path: "Sequence[str] | None", target: object = None) -> "ModuleSpec | None":
        package, _, inner = name.partition(".")
        if package not in MOVED:
            return None
        from importlib.machinery import ModuleSpec, PathFinder
        from importlib.util import find_spec

        if new_name(name) != name:
            return ModuleSpec(name, _Moved()) if find_spec(new_name(name)) else None  # type: ignore[arg-type]
        renamed = {old.partition(":")[2]: new for old, new in MOVED[package].items() if old.startswith(f"{inner}:")}
        spec = PathFinder.find_spec(name, path) if renamed else None
        if spec:
            spec.loader = _Renaming(spec.loader, renamed)  # type: ignore[assignment]
        return spec


class _Moved:
    """Loads a module from its new place."""

    def create_module(self, spec: "ModuleSpec") -> None:
        """The default will do, as it is replaced at once."""

    def exec_module(self, stand_in: "ModuleType") -> None:
        from importlib import import_module

        sys.modules[stand_in.__name__] = import_module(new_name(stand_in.__name__))


class _Renaming:
    """The usual loader, which then has the module answer to its old names too."""

    def __init__(self, loader: "Any", renamed: dict[str, str]) -> None:
        self._loader, self._renamed = loader, renamed

    def __getattr__(self, name: str) -> object:
        return getattr(self._loader, name)

    def exec_module(self, module: "ModuleType") -> None:
        def by_old_name(name: str) -> object:
            from pkgutil import resolve_name

            if name not in self._renamed:
                raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")
            return resolve_name(self._renamed[name])

        self._loader.exec_module(module)
        vars(module)["__getattr__"] = by_old_name
