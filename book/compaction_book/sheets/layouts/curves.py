"""A table of laboratory curves, above a log or beside it or on another sheet, and the tests that name its rows."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ..files.cells import NumberedCells, Unusable, cell_at
from ..options import Options, plain
from .columns import read_headings
from .constants import RowBlock, is_number
from .harmless import rest_of_a_name
from .headings import MAXIMUMS, MEASURED, Heading, fields_of, unit_in
from .layout import CurveTable, Layout, laid_out

_SEARCHED_LINES = 60
_NAMES_A_CURVE = re.compile("curv|courbe|kurve|proctor|mat |material|soil")


def curves_in(lines: Sequence[NumberedCells], sheet: str, options: Options) -> CurveTable | None:
    """The first table near either end of a sheet that has names and maximums, and no measurements."""
    places = range(len(lines))
    for place in sorted({*places[:_SEARCHED_LINES], *places[-_SEARCHED_LINES:]}):
        cells = lines[place][1]
        says = [] if any(map(is_number, cells)) else read_headings(cells, options)
        maximum = next((index for index, each in enumerate(says) if each.field in MAXIMUMS), None)
        names = [index for index, each in enumerate(says) if not each.is_a_number]
        if maximum is None or not names or fields_of(says) & MEASURED:
            continue
        below = [(number, row + [""] * (len(cells) - len(row))) for number, row in lines[place + 1 : place + 500]]
        units = below.pop(0)[1] if below and unit_in(below[0][1][maximum]) else []
        name = next((index for index in names if below and below[0][1][index]), names[0])
        rows = []
        while below and below[0][1][name] and any(map(is_number, below[0][1][maximum:])):
            rows.append(below.pop(0))
        if rows:
            return CurveTable(sheet, cells, says, units, name, rows, lines[place : place + 1 + len(rows) + bool(units)])
    return None


def _key(name: str) -> str:
    return plain(name).removesuffix(".0").rstrip(".")  # A spreadsheet may write the curve 41 as 41.0.


def with_curves(layout: Layout, curves: CurveTable, options: Options) -> Layout:
    """The layout with each test's curve as further columns; or as it was, if none of its columns names the curves."""
    link = _link(layout, curves)
    is_a_log = layout.kind == "field" or "required_pct" in layout.columns
    if link is None or not (is_a_log or link not in layout.used):
        return layout
    # A curve's own name, date and project are not the test's.
    shared = (index for index, each in enumerate(curves.says) if each.measure != "text" or each.field == "method")
    taken = [index for index in shared if curves.cells[index] and index != curves.name]
    by_name: dict[str, list[str]] = {}
    for _, row in curves.rows:
        figures = [row[index] for index in taken]
        if by_name.setdefault(_key(row[curves.name]), figures) != figures:
            problem = f"the table of curves has two curves named “{row[curves.name]:.20}”. Rename one curve."
            by_name[_key(row[curves.name])] = [Unusable("", problem)] * len(taken)
    count = len(layout.headings)

    def joined(cells: list[str]) -> list[str]:
        own = cells[:count] + [""] * (count - len(cells))
        problem = f"no curve is named “{own[link]:.20}”." if own[link] else "the test names no curve."
        problem += " Give the test the name of a curve that is in the table of curves."
        return [*own, *by_name.get(_key(own[link]), [Unusable("", problem)] * len(taken)), *cells[count:]]

    says = [*layout.says, *(curves.says[index] for index in taken)]
    if link not in layout.used:
        says[link] = Heading("named_curve", None, rest=rest_of_a_name(layout.headings[link]))
    units = [*(cell_at(layout.units, at) for at in range(count)), *(cell_at(curves.units, at) for at in taken)]
    blocks = [RowBlock([(number, joined(cells)) for number, cells in rows], own) for rows, own in layout.blocks]
    cells = [*layout.headings, *(curves.cells[index] for index in taken)]
    found = laid_out(cells, says, units, blocks, layout.where, options)
    where = f"on sheet “{curves.sheet}”" if curves.sheet else f"in row {curves.lines[0][0]}"
    note = f"Each test's curve is the one that “{layout.headings[link]:.40}” names, in the table of curves {where}."
    layout = replace(layout, headings=cells, says=says, columns=found.columns, blocks=found.blocks, kind=found.kind)
    return replace(layout, notes=[*layout.notes, note], curves=curves, joined=len(taken))


def _link(layout: Layout, curves: CurveTable) -> int | None:
    """The place of the column that names the curves: that with their heading, or else the only one with their names."""
    heading = plain(curves.cells[curves.name])
    same = [index for index, cell in enumerate(layout.headings) if cell and plain(cell) == heading]
    names = {_key(row[curves.name]) for _, row in curves.rows}
    rows = [cells for block in layout.blocks[:1] for _, cells in block.rows[:50]]
    with_names = {index for cells in rows for index, cell in enumerate(cells) if _key(cell) in names}
    # Curves that are only numbered would match the tests' own numbers too.
    numbered = any(name.isdecimal() for name in names)
    others = [at for at, cell in enumerate(layout.headings) if not numbered or _NAMES_A_CURVE.search(plain(cell))]
    found = [index for index in same if not numbered or index not in layout.used] or list(with_names & set(others))
    return found[0] if len(found) == 1 and found[0] in with_names else None
