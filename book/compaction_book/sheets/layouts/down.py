"""Finding tables that run down a sheet: headings in a row, and one specimen or test to each row below."""

from collections.abc import Iterator, Sequence

from ..files.cells import NumberedCells, cell_at
from ..options import Options, plain
from .columns import makes_a_table, read_headings
from .constants import RowBlock, constants_in, is_number, is_value, label_and_value, set_by_user, shared_out
from .headings import MEASURED, PEAK, fields_of, read_heading, unit_in
from .layout import Layout, laid_out

HEADING_ROWS = 60  # How far down a sheet its first headings are looked for, and how far up from its end for constants.
_SUMMARIES = frozenset(["total", "totals", "average", "mean", "avg", "sum", "min", "minimum", "max", "maximum"])


def outside_fields(lines: Sequence[NumberedCells], options: Options) -> set[str]:
    """What the user has set, and what may be constants near either end of the sheet."""
    ends = [*lines[:HEADING_ROWS], *lines[max(HEADING_ROWS, len(lines) - HEADING_ROWS) :]]
    labeled = (line for line in ends if any(map(is_number, line[1])) or any(":" in cell for cell in line[1]))
    return {*set_by_user(options), *(each.field for each in constants_in(labeled, options))}


def tables_down(lines: Sequence[NumberedCells], outside: set[str], options: Options) -> Iterator[Layout]:
    """Each table. Other headings further down start another."""
    start = next((n for n, (_, row) in enumerate(lines[:HEADING_ROWS]) if _is_headings(row, outside, options)), None)
    above = list(constants_in(lines[: start or 0], options))
    while start is not None:
        number, cells = lines[start]
        headings = read_headings(cells, options)
        below = lines[start + 1][1] if start + 1 < len(lines) else []
        under = [cell for cell, heading in zip(below, headings, strict=False) if cell and heading.is_a_number]
        units = below if any(map(unit_in, under)) and not any(cell[0].isdigit() for cell in under) else []
        runs, gaps, start = _body(lines, start, units, outside, options)
        found = [above, *(list(constants_in(gap, options)) for gap in gaps[1:])]
        found[0] += constants_in(gaps[0], options)
        if start is not None and runs:
            # What stands between two tables is the first one's results, and the second one's constants.
            above = [each for each in found[-1] if each.says.field not in PEAK]
            found[-1] = [each for each in found[-1] if each.says.field in PEAK]
        blocks = [RowBlock(*pair) for pair in zip(runs, shared_out(found), strict=True)] if runs else []
        yield laid_out(cells, headings, units, blocks, f"with headings in row {number}", options)


def _is_headings(row: list[str], outside: set[str], options: Options) -> bool:
    fields = fields_of(read_headings(row, options))
    # In a form that runs across, one label and its numbers must not pass for a row of headings.
    is_one_label = len(fields) < 2 and any(map(is_number, row))
    return bool(fields & MEASURED) and makes_a_table(fields, outside) and not is_one_label


def _body(
    lines: Sequence[NumberedCells], start: int, units: list[str], outside: set[str], options: Options
) -> tuple[list[list[NumberedCells]], list[list[NumberedCells]], int | None]:
    """The runs of data under the headings; the text before, between and after them; and where the next table starts."""
    last, cells = lines[start]
    headings, own = read_headings(cells, options), list(map(plain, filter(None, cells)))
    places = [index for index, each in enumerate(headings) if each.is_a_number]
    measured = [index for index, each in enumerate(headings) if each.field in MEASURED]
    opening = [each.field for each in headings[: measured[0]]]  # Where "total" may be a basis, it is no sum.
    first, final = measured[0], measured[-1]
    runs: list[list[NumberedCells]] = []
    gaps: list[list[NumberedCells]] = [[]]
    for place in range(start + 1, len(lines)):
        line = number, row = lines[place]
        if runs and next(filter(None, row)).lower().rstrip(":") in _SUMMARIES and "basis" not in opening:
            gaps[-1].append(line)
            continue
        if runs and _is_merged_with(runs[-1][-1][1], row, places, measured):
            continue
        # Nearly every row is plainly data, and needs no more looking at.
        if not (len(row) > final > first and row[first][:1].isdigit() and row[final][:1].isdigit()):
            if row == units or list(map(plain, filter(None, row))) == own:
                continue  # Long sheets repeat their headings on every page.
            if sum(map(is_number, row)) < 2 and _is_headings(row, outside, options):
                return runs, gaps, place
            if _is_text(line, places, bool(runs) and (number > last + 1 or bool(gaps[-1])), options):
                gaps[-1].append(line)
                continue
        if gaps[-1] or not runs:
            runs.append([])
            gaps.append([])
        runs[-1].append(line)
        last = number
    return runs, gaps, None


def _is_merged_with(above: Sequence[str], row: Sequence[str], places: Sequence[int], measured: Sequence[int]) -> bool:
    """Whether all of a row's numbers are merged with those above, so that it is the same specimen."""
    is_merged = all(cell_at(row, index) is cell_at(above, index) for index in places if cell_at(row, index))
    return is_merged and any(cell_at(row, index) for index in measured)


def _is_text(line: NumberedCells, places: Sequence[int], after_break: bool, options: Options) -> bool:
    """Whether a row is a constant, a result or a remark. A row of data with a bad cell must not pass for one."""
    row = line[1]
    cells = [row[place] for place in places if place < len(row) and row[place]]
    numbers = [cell for cell in cells if is_number(cell)]
    labels = [label_and_value(cell)[0] for cell in cells]
    constants = [each for each in constants_in([line], options) if len(numbers) < 2 or each.label in labels]
    if any(each.says.is_a_number or not numbers for each in constants):
        return True
    has_words = any(sum(map(str.isalpha, cell)) > 3 for cell in cells)
    is_a_remark = after_break and len(numbers) < 2 and (has_words or (not cells and any(":" in cell for cell in row)))
    return is_a_remark or _is_label_or_footnote(row, len(places), after_break)


def _is_label_or_footnote(row: Sequence[str], number_columns: int, after_break: bool) -> bool:
    label, *rest = filter(None, row)
    if len(rest) == 1 and is_value(rest[0]) and not is_number(label):
        is_marked = label.endswith(":") or bool(read_heading(label).unit)
        return is_marked or (after_break and number_columns > 1 and sum(map(str.isalpha, label)) > 3)
    is_footnote = label.endswith(":") or (len(rest) == 1 and after_break) or (not rest and len(label.split()) > 4)
    return is_footnote and not any(map(is_value, row))
