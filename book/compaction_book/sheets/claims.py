"""Accounting for a sheet's cells. Each reader claims what it took, with any rest that it did not understand.

What is unread is the sheet as it came from the file, less the claims, so no mistake in finding a table hides a cell.
"""

import hashlib
import re
from collections.abc import Container, Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from compaction.support.results import Row

from .blanks import BLANKS
from .files.cells import Cell, CellAddress, NumberedCells, Sheet, column_letter
from .findings import Unused
from .layouts import harmless
from .layouts.constants import Constant, constants_in, is_same_value, labeled_in
from .layouts.headings import LIMITS, MEANINGS, NAMING, all_words, unit_in
from .layouts.layout import CurveTable, Layout
from .options import Options, one_line, plain
from .working.rows import SheetTable

TEST, TABLE, HARMLESS, DISPUTED = "a test", "a table", "harmless text", "read in two ways"
_MOST_LINES = 40  # A sheet with no table and more lines than this is asked about as one.
_SAYS_NOTHING = harmless.NO_VALUE | {":", "="}
_FORMS_NOTES = {blank.note for blank in BLANKS.values()}
_LINE_LETTER = re.compile(r"\(?([1-4]?\d|[a-zA-Z])[.)]?")
_FIGURE = re.compile(r"[-+−]?[\d.,]+ ?(.*)")


class Claim(NamedTuple):
    """Cells that a ``reader`` has taken. Its ``rest`` is what it did not understand, which leaves the cells unread.

    A harmless claim has a ``note`` to print, and a number has its ``unit``. The worksheet shows a ``label``, with
    its ``meaning``, in the claim's first cell. A result rests on the cells if the claim ``is_used``.
    """

    reader: str
    cells: Sequence[str]
    rest: str = ""
    note: Row | None = None
    unit: str | None = None
    label: str = ""
    meaning: str = ""
    is_used: bool = False


class CellLedger(dict[CellAddress, Claim]):
    """The claim on each cell. A cell that two readers claim can't mean both things, so it is unread."""

    def enter(self, claims: Iterable[Claim]) -> list[Row]:
        """Enter these claims, and return their notes."""
        notes = []
        for claim in claims:
            for cell in claim.cells:
                if isinstance(cell, Cell) and self.setdefault(cell.address, claim).reader != claim.reader:
                    self[cell.address] = Claim(DISPUTED, [cell], rest=cell, label=cell, meaning=DISPUTED)
            notes += [claim.note] if claim.note and not claim.rest else []
        return notes

    def on(self, cell: str) -> Claim:
        """The claim on a cell. If there is none, it has no reader."""
        return (self.get(cell.address) if isinstance(cell, Cell) else None) or Claim("", [])

    def free(self, cells: Iterable[str]) -> list[str]:
        """The cells that no reader has claimed."""
        return [cell for cell in cells if isinstance(cell, Cell) and cell.address not in self]

    def left(self, lines: Iterable[NumberedCells], *, with_rests: bool = False) -> Iterator[NumberedCells]:
        """The lines, with only the free cells that say something. A text that the next cell repeats counts once."""
        for number, row in lines:
            cells = [
                cell
                for before, cell in zip(["", *row], row, strict=False)
                if isinstance(cell, Cell) and (not (claim := self.get(cell.address)) or (with_rests and claim.rest))
                if cell not in _SAYS_NOTHING and cell != before
            ]
            if cells:
                yield number, list[str](cells)


def table_claims(table: SheetTable, options: Options) -> Iterator[Claim]:
    """Claim a table's headings, units and constants. Its tests take their own rows, and read them cell by cell."""
    layout, used = table.layout, table.layout.used
    meanings = layout.meanings(options)
    for index, cells in enumerate(zip_longest(*(row.written for row in table.rows), fillvalue="")):
        is_inside = index < len(layout.headings)  # The places beyond the headings belong to the constants.
        meaning = meanings.get(index, ("", ""))[1] if is_inside else "not used"
        yield Claim(TEST, list(filter(None, cells)), meaning=meaning, is_used=is_inside and index in used)
    for index, heading in enumerate(layout.headings[: layout.width]):
        if heading:
            rest, meaning = _rest_of_heading(table, index, options), meanings[index][1]
            yield Claim(TABLE, [heading], rest, label=heading, meaning=meaning, is_used=index in used)
        if index < len(layout.units) and _is_its_unit(table, index):
            yield Claim(TABLE, [layout.units[index]], is_used=index in used)
    for field, constant in (pair for block in layout.blocks for pair in block.constants.items()):
        if constant.cells and field in table.columns and table.columns[field].origin:
            yield from _constant_claims(constant, constant.label if constant in layout.summaries else "")


def _rest_of_heading(table: SheetTable, index: int, options: Options) -> str:
    """What a heading leaves unread. An unknown heading is quoted along with the cells under it, if there are any."""
    heading, says = table.layout.headings[index], table.layout.says[index]
    if options.renames(heading) or harmless.is_logs_own(heading):
        return ""
    only_numbers_a_tin = says.numbered and len(says.rest) == 1 and len(table.keys[str(says.field)]) > 1
    if says.rest and not only_numbers_a_tin:
        return says.rest
    cells = [row.cells[index] for row in table.rows]
    if not says.field and harmless.only_numbers_the_rows(heading, cells):
        return "" if harmless.heads_row_numbers(heading) or harmless.is_harmless(heading, options) else heading
    is_filled = not harmless.NO_VALUE.issuperset(cells) or says.field in LIMITS  # Each test tries its empty limits.
    return "" if is_filled or options.values_aside(heading) or harmless.may_stand_empty(heading, options) else heading


def _is_its_unit(table: SheetTable, index: int) -> bool:
    """Whether what stands with a heading, in a row or a column of units, is that column's unit."""
    cell, heading = table.layout.units[index], table.layout.headings[index]
    for column in table.columns.values():
        if column.index == index and column.shown_unit:
            return cell == heading or unit_in(cell) == column.shown_unit or not cell.strip("-–—()[] ")
    return bool(heading) and (cell == heading or bool(unit_in(cell)) or harmless.is_a_harmless_unit(cell))


def _constant_claims(constant: Constant, rest: str = "") -> Iterator[Claim]:
    """Claim a constant's label and its value. With a ``rest``, both stay unread. A name must be only words."""
    meaning = MEANINGS[constant.field]
    rest = harmless.rest_of_words(constant.text) if meaning.measure == "text" else rest
    unit = constant.says.unit or ("%" if meaning.measure in ("percent", "window") else None)
    value = Claim(constant.field, constant.cells[1:], rest, unit=unit, is_used=True)
    yield value
    rest = rest or constant.says.rest
    yield value._replace(cells=constant.cells[:1], rest=rest, label=constant.label, meaning=meaning.label)


def leftover_claims(
    sheet: Sheet, tables: Sequence[SheetTable], ledger: CellLedger, options: Options
) -> Iterator[Claim]:
    """Offer each further reader the cells that are still free. Enter each claim before you ask for the next."""
    for table in tables:
        for claim in _form_across(table, sheet) if table.layout.across else _form_down(table, sheet, ledger):
            yield claim._replace(cells=ledger.free(claim.cells))
    rows, left = dict(sheet.lines), list(ledger.left(sheet.lines))
    for constant in constants_in(left, options):
        yield from _repeated_constant(constant, tables) if ledger.free(constant.cells[:1]) else ()
    for summary in (each for table in tables for each in table.layout.summaries):
        yield Claim(summary.field, ledger.free(summary.cells[:1]), summary.label, label=summary.label)
    for number, cells in ledger.left((number, rows[number]) for number, _ in left):
        is_a_lone_first_line = number == sheet.lines[0][0] and len(set(filter(None, rows[number]))) == 1
        if is_a_lone_first_line and not harmless.rest_of_title(cells[0]):
            yield Claim(HARMLESS, cells, note=("Title", cells[0]))
        for cell, following in zip_longest(cells, cells[1:], fillvalue=""):
            yield from _particular(cell, following, rows[number], options) if ledger.free([cell]) else ()


def _repeated_constant(constant: Constant, tables: Sequence[SheetTable]) -> Iterator[Claim]:
    """Claim a constant that only repeats each test's own cell, or that is a second name for the project."""
    field, having = constant.field, [table for table in tables if constant.field in table.columns]
    columns, words = [table.columns[field] for table in having], all_words(constant.label)
    if any(all(is_same_value(row.text(field), constant.text) for row in table.rows) for table in having):
        yield from _constant_claims(constant)
    elif field == "project" and any(each.row and all_words(each.heading) != words for each in columns):
        yield from (each._replace(note=(constant.label, constant.text)) for each in _constant_claims(constant))


def _numbers_the_rows(layout: Layout, index: int) -> bool:
    heading = layout.headings[index]
    return layout.says[index].field in NAMING or (harmless.heads_row_numbers(heading) if heading else index == 0)


def _form_down(table: SheetTable, sheet: Sheet, ledger: CellLedger) -> Iterator[Claim]:
    """Claim a spare row's number, and the headings and units where they stand again on a later page."""
    layout, tests = table.layout, {row.number for row in table.rows}
    for number, cells in (line for block in layout.blocks for line in block.rows if line[0] not in tests):
        places = [index for index, cell in enumerate(cells[: layout.width]) if cell]
        if len(places) == 1 and _numbers_the_rows(layout, places[0]) and harmless.row_number(cell := cells[places[0]]):
            yield Claim(HARMLESS, [cell], note=(f"Row {number}", f"only the number {cell}"))
    written = [plain(heading) for heading in layout.headings[: layout.width] if heading]
    for cells in (cells for number, cells in sheet.lines if number not in tests):
        filled = list(filter(None, cells))
        if len(filled) == len(written) and list(map(plain, filled)) == written:
            yield Claim(TABLE, filled)
        elif cells == layout.units:
            units = [cell for cell, first in zip(cells, layout.units, strict=True) if not ledger.free([first])]
            yield Claim(TABLE, units)


def _form_across(table: SheetTable, sheet: Sheet) -> Iterator[Claim]:
    """Claim the letters of a form's lines, and the numbers and the formulas' zeros of its spare columns."""
    layout, lines = table.layout, dict(sheet.lines)
    rows = [lines[number] for number in layout.label_rows]
    letters = [list(filter(_LINE_LETTER.fullmatch, row[: layout.label_column])) for row in rows]
    if sum(map(bool, letters)) > 2:
        yield from (Claim(TABLE, each[-1:]) for each in letters)
    first = min((row.number - 1 for row in table.rows), default=0)
    for row, says in zip(rows, layout.says, strict=False):
        yield Claim(TABLE, [cell for cell in row[first:] if not cell.strip("0.,% ")])
        if says.field == "point":
            yield Claim(TABLE, [cell for cell in row if 0 < (harmless.row_number(cell) or 0) <= len(row)])


def _particular(cell: str, following: str, row: Sequence[str], options: Options) -> Iterator[Claim]:
    """Claim a blank form's own words, an empty label, or a particular such as the weather with its value."""
    label, _, value = (part.strip() for part in cell.partition(":"))
    cells, is_empty = [cell], not value and (not following or following.endswith(":"))
    if not value and isinstance(cell, Cell) and isinstance(following, Cell) and not re.search(r"\D:", following):
        is_next = set(row[cell.address[2] : following.address[2] - 1]) <= {cell, ":"}
        value = following if is_next else ""
        cells.append(value)
    if cell in _FORMS_NOTES or (is_empty and harmless.may_stand_empty(cell, options)):
        yield Claim(HARMLESS, [cell])
    elif value and harmless.is_harmless(label, options):
        # "For information" covers no number, as 95 may become 98.
        rest = harmless.rest_of_title(value) if options.is_for_information(label) else harmless.rest_of_words(value)
        yield Claim(HARMLESS, cells, rest, (label, value), label=label, meaning="for information")


def curve_claims(curves: CurveTable, ledger: CellLedger, options: Options) -> Iterator[Claim]:
    """Claim a table of curves, once the tests have taken the numbers of the curves that they name."""
    for index, (heading, says) in enumerate(zip(curves.cells, curves.says, strict=True)):
        rest = harmless.rest_of_a_name(heading) if index == curves.name else says.rest
        if options.renames(heading) or says.field or any(row[index] for _, row in curves.rows):
            yield Claim(TABLE, [heading], "" if options.renames(heading) else rest)
    yield Claim(TABLE, list(filter(unit_in, curves.units)))
    for _, row in curves.rows:
        name, is_named = row[curves.name], ledger.free(row) != list(filter(None, row))
        unnamed = Claim(TABLE, [name], harmless.rest_of_words(name), ("A curve that no test names", name))
        yield Claim(TABLE, [name]) if is_named else unnamed
        for heading, says, cell in zip(curves.cells, curves.says, row, strict=False):
            if not heading or cell is name or not cell:
                continue
            if options.leaves_out(heading):
                yield Claim(TABLE, ledger.free([cell]))
            elif says.measure == "text" if says.field else harmless.is_harmless(heading, options):
                yield Claim(TABLE, ledger.free([cell]), harmless.rest_of_words(cell), (f"{heading} of {name}", cell))
            else:
                figure = _FIGURE.fullmatch(cell) if says.field else None
                rest = cell if not figure else "" if unit_in(figure[1]) else figure[1]
                yield Claim(TABLE, ledger.free([cell]), rest, unit=says.unit)


def unread_on(title: str, sheet: Sheet, ledger: CellLedger, form: Container[str], options: Options) -> list[Unused]:
    """All that is left of a sheet, besides its tests' rows. ``form`` has the file's headings, in plain letters."""
    lines = list(ledger.left(sheet.lines, with_rests=True))
    unused = [_line(line, ledger, form, options) for line in lines]
    marked = {cell.address: cell for _, row in sheet.lines for cell in row if isinstance(cell, Cell) and cell.marks}
    for (_, number, column), cell in marked.items():
        for mark in cell.marks:
            if ledger.on(cell).reader != TEST and not harmless.shows_unit(mark, ledger.on(cell).unit):
                unused.append(_item(f"cell {column_letter(column)}{number}", mark.on(cell), options))
    if len(unused) > _MOST_LINES and not any(key[0] == title and each.is_used for key, each in ledger.items()):
        # The digest makes the one item's text change if anything on the sheet does.
        said = [*(cells for _, cells in lines), *(each.texts for each in unused[len(lines) :])]
        digest = hashlib.sha256(ascii(said).encode()).hexdigest()[:8]
        text = f"{len(unused):,} lines, from “{unused[0].texts[0]:.60}” on [{digest}]"
        constants = tuple(constant for each in unused for constant in each.constants)
        unused = [Unused("all of it", "", (text,), options.sets_aside(text), constants)]
    tab = [("the tab's name", title)] if harmless.rest_of_title(title) and not harmless.is_a_default_tab(title) else []
    return unused + [_item(place, text, options) for place, text in (*sheet.margins, *tab)]


def _item(place: str, text: str, options: Options) -> Unused:
    return Unused(place, "", (one_line(text),), options.sets_aside(text))


def _line(line: NumberedCells, ledger: CellLedger, form: Container[str], options: Options) -> Unused:
    """An unread line, with those of its constants that no reader took, which could decide a verdict."""
    number, cells = line
    text, labels = one_line(" ".join(cells)), [each.label for each in labeled_in(cells)]
    is_left_out = all(options.leaves_out(each, today=True) and plain(each) not in form for each in labels)
    constants = (each for each in constants_in([line], options) if ledger.on(each.cells[0]).reader != each.says.field)
    return Unused(f"row {number}", "", (text,), is_left_out or options.sets_aside(text), tuple(constants))
