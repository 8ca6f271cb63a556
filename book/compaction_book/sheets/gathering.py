"""From a file's tables to its findings: work out each test, find all that is unread, and then decide each test."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import replace

from .claims import CellLedger, curve_claims, leftover_claims, table_claims, unread_on
from .deciding import decide
from .files.cells import Sheet
from .findings import MOST_IN_THE_HEAD, Finding, Findings, Unused
from .layouts import harmless
from .layouts.columns import KIND_NAMES
from .layouts.headings import MEANINGS
from .layouts.layout import BadHeadings, CurveTable, Layout, UnknownHeadings
from .layouts.series import series_in
from .layouts.suggestions import offer, suggestions
from .marking import marked
from .options import Options, one_line, plain
from .working.grouping import grouped
from .working.row_claims import by_column
from .working.rows import SheetTable
from .working.tables import WorkedTest, doubt_summaries, entries_of, tests_among


def gather(
    findings: Findings, sheets: Mapping[str, Sheet], found: Mapping[str, Sequence[Layout] | BadHeadings]
) -> Findings:
    """Fill in the findings. ``found`` has the tables of each sheet that is not hidden, or else why it has none."""
    options, tables, tests = findings.options, dict[str, list[SheetTable]](), dict[str, list[WorkedTest]]()
    for title, sheet in sheets.items():
        if isinstance(layouts := found.get(title), Sequence):
            tables[title] = [SheetTable(layout, sheet, options.unit) for layout in layouts]
        else:
            _note_sheet_without_table(findings, title, sheet, layouts)
    for title, own in tables.items():
        tests[title] = [test for table in own for test in _worked(findings, table, title, len(tables) > 1)]
    curves = {each.sheet: each for own in tables.values() for table in own if (each := table.layout.curves)}

    ledger = _claimed(findings, sheets, tables, curves)
    form, lines = set(map(plain, findings.form)), dict[str, list[Unused]]()
    for title, sheet in sheets.items():
        lines[title] = [_on(title, each, len(sheets) > 1) for each in unread_on(title, sheet, ledger, form, options)]
    _decide_each(tests, lines, curves.keys(), options)
    _note_what_the_head_omits(findings.entries)
    return replace(
        findings,
        unused=[*(each for own in lines.values() for each in own), *findings.unused],
        headings=list(dict.fromkeys(findings.headings)),
        noted=list(dict.fromkeys(findings.noted)),
        form=list(dict.fromkeys(findings.form)),
        marked=lambda: {title: marked(title, sheets[title].lines, ledger) for title in found if sheets[title].lines},
    )


def _claimed(
    findings: Findings, sheets: Mapping[str, Sheet], tables: dict[str, list[SheetTable]], curves: dict[str, CurveTable]
) -> CellLedger:
    """Let every reader claim its cells, and note the harmless ones in the findings."""
    ledger, options = CellLedger(), findings.options
    ledger.enter(claim for own in tables.values() for table in own for claim in table_claims(table, options))
    for title, sheet in sheets.items():
        noted = ledger.enter(curve_claims(curves[title], ledger, options)) if title in curves else []
        if title in tables or title in curves:  # Nothing is harmless on a sheet that has no table of any kind.
            noted += ledger.enter(leftover_claims(sheet, tables.get(title, []), ledger, options))
        if title and not (harmless.is_a_default_tab(title) or harmless.rest_of_title(title)):
            noted.append(("Tab", title))
        findings.noted.extend(sorted(noted, key=lambda note: note[0] != "Title"))
    return ledger


def _decide_each(
    tests: dict[str, list[WorkedTest]], lines: dict[str, list[Unused]], of_curves: Set[str], options: Options
) -> None:
    """A line bears on the tests of its own sheet. On a sheet of curves, or one that judges nothing, it bears on all."""
    judging = {title for title in tests if any(each.entry.kind != "compaction" for each in tests[title])} - of_curves
    for title, worked in tests.items():
        bearing = [title] * (title in judging) + [other for other in lines if other not in judging]
        unread = [each for other in bearing for each in lines[other] if not each.is_aside]
        for test in worked:
            decide(test, unread, [*options.doubts, *test.doubts])


def _note_sheet_without_table(findings: Findings, title: str, sheet: Sheet, refusal: BadHeadings | None) -> None:
    """A sheet whose table has a bad heading is an error of its own."""
    if refusal is None:
        findings.notes.append(f"Sheet “{title}” is hidden, so the program read no tests from it.")
    elif not isinstance(refusal, UnknownHeadings):
        unit, error = findings.options.unit or "kg/m3", f"The program could not read this sheet: {refusal.problem}"
        findings.entries.append(Finding(id=title, kind="compaction", unit=unit, error=error))
    elif sheet.lines:
        why = f": {refusal.problem}" if refusal.known > 1 else ", because it has no known headings."
        findings.notes.append(f"Sheet “{title}” was not read{why}")


def _worked(findings: Findings, table: SheetTable, title: str, is_one_of_several: bool) -> list[WorkedTest]:
    """Work out a table's tests, and enter them in the findings with how the table was read."""
    layout, options = table.layout, findings.options
    kind, groups = grouped(table) if layout.blocks else ("", [])
    if not (groups := tests_among(table, groups)):
        return []
    groups = [group._replace(name=f"{title} / {group.name}") for group in groups] if is_one_of_several else groups
    if layout.where:
        subject = f"Sheet “{title}”" if title else "It"
        findings.notes.extend([f"{subject} holds {KIND_NAMES[kind]}, {layout.where}.", *layout.notes])
        findings.headings.extend(layout.meanings(options).values())
    if table.decimal_mark == ",":
        findings.notes.append("Its numbers have decimal commas.")
    tests = list(entries_of(table, kind, groups, options))
    doubt_summaries(layout, tests, options)
    columns = by_column(cell for test in tests for cell in test.cells)
    findings.entries.extend(test.entry for test in tests)
    findings.unused.extend(_on(title, each, is_one_of_several) for each in columns)
    findings.form.extend(filter(None, map(one_line, layout.headings)))
    _offer_meanings(findings, table, kind, columns)
    # A compaction test has no verdict to doubt, but a point may be struck out, or its peak may need correcting.
    for test in tests if kind == "compaction" else ():
        test.cells[:] = [
            each for each in test.cells if each.is_a_mark or findings.offers.get(each.heading) == "oversize_pct"
        ]
    return tests


def _offer_meanings(findings: Findings, table: SheetTable, kind: str, columns: Sequence[Unused]) -> None:
    unknown = table.layout.unused().values()
    unread = {each.heading: each for each in columns if not each.is_aside and each.heading in unknown}
    offers = suggestions(list(unread), table.columns, series_in(table.sheet.lines, findings.options)) if unread else {}
    for heading, field in offers.items():
        # Taken for a name, a log's code would be passed over, and each point of a curve would become a test.
        if MEANINGS[field].measure != "text" or (kind == "compaction" and len(unread[heading].texts) < len(table.rows)):
            findings.notes.append(offer(heading, field))
            findings.offers[heading] = field


def _note_what_the_head_omits(entries: Sequence[Finding]) -> None:
    """Print each test's date or project with the test, if the report's head has no room for them all."""
    for label, name, room in (("Project", "project", MOST_IN_THE_HEAD), ("Date", "date", 2)):
        stating = [entry for entry in entries if getattr(entry, name)]
        if len({getattr(entry, name) for entry in stating}) > room:
            for entry in stating:
                entry.noted.append((label, getattr(entry, name)))


def _on(title: str, item: Unused, is_one_of_several: bool) -> Unused:
    return item._replace(place=f"sheet “{title}”, {item.place}") if title and is_one_of_several else item
