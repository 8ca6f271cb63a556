"""From a table to its tests, so that a bad row spoils only its own."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from compaction.support.cautions import Caution
from compaction.support.checks import InputError

from ...display.tables import Grid
from ..files.cells import UNSAVED, column_letter
from ..findings import Finding, Unused
from ..layouts.harmless import NO_VALUE
from ..layouts.headings import MEASURED, Named, unit_in
from ..layouts.layout import Layout
from ..layouts.summaries import note_about, summaries_in
from ..options import Options, plain
from . import field_tests, hilf_tests, laboratory
from .grouping import RowGroup
from .row_claims import RowReader
from .rows import SheetRow, SheetTable, words_once
from .specification import Comparison


class WorkedTest(NamedTuple):
    """A test that waits for its verdict. ``cells`` are those of its own rows that nothing has claimed."""

    entry: Finding
    comparison: Comparison | None
    cells: list[Unused]
    doubts: list[Caution]


_ROUNDED_PCT = 0.55  # How far a sheet's whole number may be from our own figure.
_WORK = {"compaction": laboratory.work, "field": field_tests.work, "hilf": hilf_tests.work}


def tests_among(table: SheetTable, groups: Sequence[RowGroup]) -> list[RowGroup]:
    """Only the groups that have a measurement. Any other line is no test, and leaves the table."""
    measured = [key for key, column in table.columns.items() if column.field in MEASURED]
    tests = [group for group in groups if any(_is_measured(row, key) for row in group.rows for key in measured)]
    if len(tests) < len(groups):
        table.rows = [row for group in tests for row in group.rows]
    return tests


def _is_measured(row: SheetRow, key: str) -> bool:
    """Whether a cell is a measurement, or was meant for one: a number with a unit, or with a slip in it."""
    cell, is_a_percent = row.text(key), row.table.measures[key] == "percent"
    if is_a_percent and sum(map(bool, row.cells[: row.table.layout.width])) < 2:
        return False  # A percent that stands alone could be anything.
    if cell == UNSAVED or cell.startswith("#"):  # A spreadsheet's own error, such as #DIV/0!.
        return True
    number, _, unit = cell.partition(" ")
    if not any(map(str.isdigit, number)) or "±" in cell or ("%" in cell and not is_a_percent):
        return False
    letters, digits = sum(map(str.isalpha, cell)), sum(map(str.isdigit, cell))
    return letters < digits or bool(unit_in(unit or number.lstrip("0123456789.,")))


def entries_of(table: SheetTable, kind: str, groups: Sequence[RowGroup], options: Options) -> Iterator[WorkedTest]:
    """Each test of the table, worked out."""
    reader = RowReader(table, kind, options)
    # A row may hold nothing but the test's name, or its other particulars.
    own = [key for key, each in table.columns.items() if not each.origin and each.field not in table.layout.set_values]
    measured = [table.places[key] for key in own if table.measures[key] != "text"]
    status_at = next((at for at, each in enumerate(table.layout.headings) if plain(each) == "log: status"), None)
    for done, group in enumerate(groups):
        options.progress("tests worked out", done, len(groups))
        filled = [row for row in group.rows if any(row.cells[place] not in NO_VALUE for place in measured)]
        entry = Finding(id=group.name, kind=kind, unit=table.unit, inputs=partial(_as_written, table, group.rows))
        entry.project, entry.date = words_once(group.rows, "project"), words_once(group.rows, "date")
        comparison = _work(entry, group.rows, filled, options)
        entry.cautions += [*group.cautions, *_hidden(table, filled)]
        unused, noted = reader.read(entry.id, group.rows, filled, comparison.used if comparison else table.columns)
        entry.noted += noted
        if status_at is not None and (status := group.rows[0].cells[status_at]) not in NO_VALUE:
            comparison = _with_the_logs_status(entry, comparison, status)
        doubts = [caution for row in group.rows for caution in row.cautions]
        # One example of how a comma was read is enough.
        entry.cautions += {each.kind if each.kind == "comma" else each: each for each in reversed(doubts)}.values()
        yield WorkedTest(entry, comparison, unused, [])


def doubt_summaries(layout: Layout, tests: Sequence[WorkedTest], options: Options) -> None:
    """Doubt each test, if the requirement may be only the least compaction, or the maximum the greatest density."""
    results = [test.comparison.result for test in tests if test.comparison]
    margins_pct = [each.compaction_pct - each.required_pct for each in results]
    margins_pct += [0 for test in tests if test.entry.error_kind == field_tests.OWN_RESULT]
    gaps_pct = {
        "required_pct": min(margins_pct, default=100),
        "max_dry_density": max((each.compaction_pct for each in results), default=0) - 100,
    }
    fields = [field for field, gap in gaps_pct.items() if abs(gap) <= _ROUNDED_PCT]
    for summary in summaries_in(layout.blocks, layout.headings, layout.says, options, fields):
        for test in tests if summary not in layout.summaries else ():  # Those are asked about as unread lines.
            test.doubts.append(Caution("unread", note_about(summary, is_used=True)))


def _with_the_logs_status(entry: Finding, comparison: Comparison | None, status: str) -> Comparison | None:
    """Object to a pass, in the field log's own CSV, that the log would not show."""
    words = (
        f"The field log marks this test “{status:.40}”. The numbers in this file don't show why. Open the field log's "
        "own report to see the reason."
    )
    if comparison and comparison.result.passed:
        if status != "pass" and not (status == "doubtful" and comparison.result.doubtful):
            return comparison._replace(objection=words)
    elif status in ("struck", "disputed"):
        entry.warn("unused", words)
    return comparison


def _work(entry: Finding, rows: Sequence[SheetRow], filled: Sequence[SheetRow], options: Options) -> Comparison | None:
    """Work out a test from those of its rows that are ``filled``, or else enter its error."""
    table = rows[0].table
    try:
        for row, key in ((row, key) for row in rows if UNSAVED in row.cells for key in table.columns):
            if row.text(key) == UNSAVED:  # A formula that was never worked out is not an empty cell.
                advice = "Open the file in your spreadsheet program and save it. The results are then saved too."
                raise row.fault(key, f"the cell has a formula with no saved value. {advice}")
        for heading in table.layout.headings:
            if isinstance(heading, Named) and heading.conflict:
                raise InputError("", f"{table.span(rows)}: {heading.conflict}", "words-and-sums-disagree")
        return _WORK[entry.kind](entry, filled, options)
    except InputError as error:
        entry.error, entry.error_kind = error.problem, error.kind
        if error.field:  # The package's errors name a field, and ours have named their cell already.
            where = [row for row in rows if error.field in table.columns and row.text(error.field)] or rows
            entry.error = error.in_words(table.labels | {error.field: table.cell_name(where, error.field)})
    return None


def _hidden(table: SheetTable, rows: Sequence[SheetRow]) -> list[Caution]:
    sheet, layout = table.sheet, table.layout
    if not (sheet.hidden_rows or sheet.hidden_columns):
        return []
    along = sheet.hidden_columns if layout.across else sheet.hidden_rows
    places = [row.place for row in rows if row.number in along]
    for column in table.columns.values():
        is_own = not column.origin and column.index < layout.width
        number = layout.label_rows[column.index] if is_own and layout.across else column.row
        if number in sheet.hidden_rows:
            places.append(f"Row {number}, “{column.heading:.40}”,")
        elif is_own and not layout.across and column.index + 1 in sheet.hidden_columns:
            places.append(f"Column {column_letter(column.index + 1)}, “{column.heading:.40}”,")
    words = "is hidden in the workbook, but the program used it. If it should not be used, delete it."
    return [Caution("hidden", f"{place} {words}") for place in places]


def _as_written(table: SheetTable, rows: Sequence[SheetRow]) -> Grid:
    keys = [key for key, measure in table.measures.items() if measure != "text" and any(row.text(key) for row in rows)]
    headings = [rows[0].place.split()[0], *(table.labels[key] for key in keys)]
    return [headings, *([row.place.split()[1], *map(row.text, keys)] for row in rows)]
