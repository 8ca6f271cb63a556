"""Finding tables that run across a sheet, as on most laboratory forms: one trial to a column."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import dropwhile, pairwise

from ..files.cells import UNSAVED, NumberedCells, cell_at
from ..options import Options
from .columns import makes_a_table, read_headings
from .constants import NO_LIMIT, RowBlock, constants_in, is_number, is_value, shared_out
from .harmless import NO_VALUE, is_a_corner
from .headings import MEASURED, NAMING, PEAK, SPECIFICATION, Heading, fields_of, read_heading, unit_in
from .layout import Layout, laid_out

_LABEL_COLUMNS, _MOST_ROWS = 8, 2000
_OF_ONE_TEST = ("oversize_pct", *SPECIFICATION)
_Row = tuple[int, list[str], Heading]


def labels_of(lines: Sequence[NumberedCells], options: Options) -> tuple[int, list[str], list[Heading]]:
    """The column that has the most known labels, with its cells and what they say."""
    columns = [[cell_at(row, index) for _, row in lines[:_MOST_ROWS]] for index in range(_LABEL_COLUMNS)]
    found = [(index, cells, read_headings(cells, options)) for index, cells in enumerate(columns)]
    # Of a label merged over several columns, take the last.
    return max(found, key=lambda each: (len(fields_of(each[2])), each[0]))


def tables_across(lines: Sequence[NumberedCells], outside: set[str], options: Options) -> Iterator[Layout]:
    """Each form on the sheet, turned so that a trial is a row."""
    label, _, headings = labels_of(lines, options)
    if len(lines) > _MOST_ROWS or not makes_a_table(fields_of(headings), outside):
        return
    rows = [(number, cells, heading) for (number, cells), heading in zip(lines, headings, strict=True)]
    forms = _forms(rows, label, outside)
    gaps: list[list[NumberedCells]] = [[] for _ in range(len(forms) + 1)]
    tables = []
    for place, form in enumerate(forms):
        trials = _trials(form, label)
        if not (table := _table_in(form, label, trials)):
            return
        tables.append((table, trials))
        for number, cells, _ in (row for row in form if row[0] not in {each[0] for each in table}):
            gaps[place + (number > table[-1][0])].append((number, cells))
        gaps[place] += [(number, _beyond(cells, trials)) for number, cells, _ in table if any(_beyond(cells, trials))]
    constants = shared_out([list(constants_in(gap, options)) for gap in gaps])
    for (table, trials), own in zip(tables, constants, strict=True):
        if not makes_a_table(fields_of([heading for *_, heading in table]), {*own, *outside}):
            continue
        units = [_unit_of(cells, label, trials) for _, cells, _ in table]
        turned = [(index + 1, [cell_at(row, index) for _, row, _ in table]) for index in trials]
        where = f"one to a column, in rows {table[0][0]} to {table[-1][0]}"
        cells, says = [row[label] for _, row, _ in table], [heading for *_, heading in table]
        layout = laid_out(cells, says, units, [RowBlock(turned, own)], where, options)
        yield replace(layout, label_column=label, label_rows=[row[0] for row in table])


def _table_in(form: list[_Row], label: int, trials: list[int]) -> list[_Row]:
    table = [row for row in form if _is_in_table(row, trials)]
    if len(trials) > 1:  # Above the table's first full row, one value is a constant whatever its label.
        while table and table[0][2].field in _OF_ONE_TEST and not any(map(_is_a_limit, table[0][1][trials[1] :])):
            del table[0]
    return table and _with_names(form, table, label, trials)


def _is_a_limit(cell: str) -> bool:
    return is_value(cell) or cell.lower() in NO_LIMIT or cell == UNSAVED


def _beyond(cells: list[str], trials: list[int]) -> list[str]:
    """What stands to the right of a row's trials and their unit, if it is a label with a value."""
    rest = list(dropwhile(lambda cell: not cell or unit_in(cell) or is_number(cell), cells[trials[-1] + 1 :]))
    return rest if any(map(is_value, rest)) else []


def _unit_of(cells: list[str], label: int, trials: list[int]) -> str:
    """The unit between a row's label and its trials, or just after them. One further off is another label's."""
    after = next((cell for cell in cells[trials[-1] + 1 :] if cell and not is_number(cell)), "")
    return next(filter(unit_in, [after, *reversed(cells[label + 1 : trials[0]])]), "")


def _with_names(form: list[_Row], table: list[_Row], label: int, trials: list[int]) -> list[_Row]:
    """The table, with the row of words at its head as the tests' names, unless another row names them."""
    if fields_of([heading for *_, heading in table]) & set(NAMING):
        return table
    for number, cells, heading in reversed([row for row in form if row[0] < table[0][0]][-1:] + table[:1]):
        names = {cell_at(cells, index) for index in trials}
        are_names = len(names - {""}) == len(trials) > 1 and not any(is_number(name) or ":" in name for name in names)
        if are_names and not heading.field and len({name.rstrip("0123456789") for name in names}) == 1:
            says = Heading("point", None, rest="" if is_a_corner(cells[label]) else cells[label])
            return [(number, cells, says), *(row for row in table if row[0] != number)]
    return table


def _forms(rows: list[_Row], label: int, outside: set[str]) -> list[list[_Row]]:
    """A second form starts where the first measurement comes round again, once the first form is whole."""
    measured = [place for place, row in enumerate(rows) if row[2].field in MEASURED and _trials([row], label)]
    for before, place in pairwise(measured):
        halves = rows[:place], rows[place:]
        again = rows[place][2].field == rows[measured[0]][2].field
        if again and all(makes_a_table(fields_of([row[2] for row in half]), outside) for half in halves):
            results = [n for n in range(before, place) if n == before or rows[n][2].field in PEAK]
            return [rows[: results[-1] + 1], *_forms(rows[results[-1] + 1 :], label, outside)]
    return [rows]


def _trials(rows: Sequence[_Row], label: int) -> list[int]:
    """The columns that hold a measurement. A form's spare columns are empty, or hold a formula's zero.

    A cell that is merged over several columns counts in only the first.
    """
    found = {
        index
        for _, cells, heading in rows
        if heading.field in MEASURED
        for index, cell in enumerate(cells[: _next_label(cells, label)])
        if index > label and is_number(cell) and cell.strip("0.,% ") and cell is not cells[index - 1]
    }
    return sorted(found)


def _next_label(cells: list[str], label: int) -> int:
    """Where another label starts in a row: at words that follow its numbers and an empty cell."""
    for index in range(label + 3, len(cells)):
        is_words = sum(map(str.isalpha, cells[index])) > 3 and not unit_in(cells[index])
        if is_words and not cells[index - 1] and any(map(is_number, cells[label + 1 : index])):
            return index
    return len(cells)


def _is_in_table(row: _Row, trials: list[int]) -> bool:
    """Any other row with one value is a constant."""
    _, cells, heading = row
    values = [cell for index in trials if (cell := cell_at(cells, index))]
    numbers = [cell for cell in values if is_number(cell) or cell == UNSAVED]
    if heading.field in MEASURED:
        return bool(numbers)
    # One value, and then another label: this is a line of the form's title.
    end = _next_label(cells, 0)
    if heading.field and trials and end <= trials[-1] and sum(map(is_number, cells[:end])) == 1:
        return False
    # One value in a row of limits or rock contents may be that column's alone, so it is not spread over the rest.
    if heading.field in _OF_ONE_TEST and values:
        return True
    names_each_trial = heading.field in NAMING and len(values) == len(trials) > 2
    return names_each_trial or _has_several_values(heading, values, numbers, len(trials))


def _has_several_values(heading: Heading, values: list[str], numbers: list[str], trials: int) -> bool:
    if heading.is_a_number:  # Words beside one value are a remark on it.
        values = [cell for cell in values if cell in numbers or cell in NO_VALUE or read_heading(cell).field]
    # A second label in the row makes it a line of the form's title.
    is_title = any(cell.endswith(":") or read_heading(cell).field for cell in values if cell not in numbers)
    return len(values) > 1 and not is_title and (bool(heading.field) or len(numbers) > 1 or len(values) == trials)
