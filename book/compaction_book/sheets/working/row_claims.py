"""Reading the cells of a test's own rows. A cell is left over if its reader returns any rest that it did not use."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cache

from compaction.support.checks import InputError
from compaction.support.results import Row

from ...support.typed import read_unit
from ..files.cells import Cell, Unusable, cell_at, column_letter
from ..findings import Unused
from ..layouts import harmless
from ..layouts.columns import HOLES
from ..layouts.constants import NO_LIMIT, Constant
from ..layouts.harmless import MARK, NO_VALUE
from ..layouts.headings import CONE, LIMITS, MEANINGS, MOLD, ROCK, TINS, with_role
from ..options import Options, one_line
from .field_tests import BASES
from .rows import SheetRow, SheetTable

# A test may have no need of these: one with no rock, say, or one by gauge on a sand cone's form.
_NOT_ALWAYS_NEEDED = frozenset([*ROCK, *CONE, *MOLD, *with_role("form")])
_PRINTED_ELSEWHERE = ("project", "date", "unit", "basis")


def by_column(cells: Iterable[Unused]) -> list[Unused]:
    """The different texts of these cells, for each column."""
    found: dict[tuple[str, str, bool], dict[str, None]] = {}
    for cell in cells:
        found.setdefault((cell.place, cell.heading, cell.is_aside), {})[cell.texts[0]] = None
    return [Unused(place, heading, tuple(texts), aside) for (place, heading, aside), texts in found.items()]


class RowReader:
    """Reads the rows of one table. It keeps nothing from one test to the next."""

    def __init__(self, table: SheetTable, kind: str, options: Options) -> None:
        self._table, self._options, headings = table, options, table.layout.headings
        # A table does nothing with some fields, for its kind or for want of those that go with them.
        self._idle = {field for field, meaning in MEANINGS.items() if kind in meaning.idle_in}
        for fields, needs in ((CONE, HOLES), (TINS, [TINS]), (ROCK, [("oversize_pct",)])):
            if not any(table.columns.keys() >= set(each) for each in needs):
                self._idle.update(fields)
        self._is_a_logs_csv = "Log: test's key" in headings
        # A compaction test has no verdict to doubt, so only what it can't use at all is listed.
        self._known = {
            key: each for key, each in table.columns.items() if kind != "compaction" or each.field in self._idle
        }
        self._aside, self._column = cache(options.values_aside), cache(self._place_and_heading)
        self._units = {column.index: column.shown_unit for column in table.columns.values()}
        self._unknown = [
            index
            for index, heading in enumerate(headings)
            if index not in self._units
            and not harmless.only_numbers_the_rows(heading, [row.cells[index] for row in table.rows])
        ]
        self._harmless = {
            index for index in self._unknown if harmless.unused_as(self._column(index)[1], options) != "not used"
        }

    def read(
        self, name: str, rows: Sequence[SheetRow], worked: Sequence[SheetRow], used: Collection[str]
    ) -> tuple[list[Unused], list[Row]]:
        """A test's left-over cells, and its harmless ones. It ``used`` these columns of the ``worked`` rows."""
        found: list[Unused | Row] = []
        for row in rows:
            repeated = (key for key in used if any(row.text(key) == each.text(key) for each in worked))
            found += self._unknown_cells(row)
            found += self._known_cells(name, row, used if row in worked else list(repeated))
            found += self._marks(row)
        found = list(dict.fromkeys(found))
        noted = [each for each in found if not isinstance(each, Unused)]
        return [each for each in found if isinstance(each, Unused)], noted

    def _place_and_heading(self, index: int) -> tuple[str, str, bool]:
        """A column's place and heading, and whether it is left out whole."""
        layout = self._table.layout
        count = len(layout.headings)
        if layout.width <= index < count:
            place = "the table of curves"
        elif layout.across:
            place = f"row {layout.label_rows[index]}"
        else:
            place = f"column {column_letter(index + 1 - layout.joined * (index >= count))}"
        heading = one_line(layout.headings[index]) if index < count else ""
        return place, heading or place.capitalize(), self._options.leaves_out(heading or place)

    def _left_over(self, place: str, heading: str, is_left_out: bool, text: str) -> Unused:
        text = one_line(text)
        return Unused(place, heading, (text,), is_left_out or text in self._aside(heading))

    def _unknown_cells(self, row: SheetRow) -> Iterator[Unused | Row]:
        for index in (*self._unknown, *range(len(self._table.layout.headings), len(row.written))):
            if (text := cell_at(row.written, index)) in NO_VALUE:
                continue
            place, heading, is_left_out = self._column(index)
            if index not in self._harmless or self._rest_of_words(text):
                yield self._left_over(place, heading, is_left_out, text)
            elif not (harmless.is_logs_own(heading) and heading.endswith(("key", "check"))):
                yield heading.removeprefix("Log: "), text

    def _known_cells(self, name: str, row: SheetRow, used: Collection[str]) -> Iterator[Unused | Row]:
        for key, column in self._known.items():
            if (text := row.text(key)) in NO_VALUE:
                continue
            is_words, is_idle = self._table.measures[key] == "text", column.field in self._idle
            if is_idle or (self._rest_of_text(row, key) if is_words else _rest_of_number(row, key, used)):
                place = column.origin.lower() or self._column(column.index)[0]
                known = (Constant(column.heading, column.says, text, place),) if is_idle else ()
                yield self._left_over(place, one_line(column.heading), False, text)._replace(constants=known)
            elif is_words and key not in _PRINTED_ELSEWHERE and text not in name:
                yield column.heading, text

    def _marks(self, row: SheetRow) -> Iterator[Unused]:
        for index, cell in enumerate(row.written):
            for mark in cell.marks if isinstance(cell, Cell) else ():
                if not harmless.shows_unit(mark, self._units.get(index), or_any_harmless=index in self._harmless):
                    yield self._left_over(*self._column(index), mark.on(cell))._replace(is_a_mark=True)

    def _rest_of_words(self, text: str) -> str:
        return "" if self._is_a_logs_csv else harmless.rest_of_words(text)

    def _rest_of_text(self, row: SheetRow, key: str) -> str:
        """What a text holds besides a basis, a unit or a name. A constant's name is read where it stands."""
        column, text = self._table.columns[key], row.text(key)
        if column.field == "basis":
            return "" if one_line(text.lower()) in BASES else text
        if column.field == "unit":
            return "" if read_unit(text) else text
        return "" if column.origin else self._rest_of_words(text)


def _rest_of_number(row: SheetRow, key: str, used: Collection[str]) -> str:
    """What a cell holds besides a number that the test used or had no need of."""
    field, text = row.table.columns[key].field, row.text(key)
    if isinstance(text, Unusable):  # It stands for other cells, which are read where they stand.
        return ""
    if field in LIMITS and (row.table.measures[key] == "window" or {text.lower(), row.text(field).lower()} & NO_LIMIT):
        is_read = text.lower() in NO_LIMIT or text == row.text(field)  # Only the first such column was read.
    elif (value := _number(row, key)) is None or key in used or field in _NOT_ALWAYS_NEEDED:
        is_read = value is not None
    elif field == "corrected_max_dry_density":
        is_read = "max_dry_density" in used and value == _number(row, "max_dry_density")
    else:
        is_read = value == 0 and field not in LIMITS  # A limit of 0 is the strictest.
    return "".join(MARK.findall(text)) if is_read else text


def _number(row: SheetRow, key: str) -> float | None:
    try:
        return row.cell_value(key)
    except InputError:
        return None
