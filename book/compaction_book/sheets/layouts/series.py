"""The runs of numbers in a sheet, found without knowing what any of them means."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import takewhile
from statistics import median

from compaction.support.checks import InputError
from compaction.units import UNIT_LABELS

from ...support.typed import read_number
from ..files.cells import NumberedCells
from ..options import Options
from .columns import read_headings
from .constants import is_number, labeled_in
from .headings import Heading, unit_in

LEAST_ROWS = 3
SURVEYED_LINES, _SURVEYED_ROWS = 400, 30


@dataclass(frozen=True, eq=False)
class Series:
    """A column of a table, or a row of one that runs across, or a label's one value repeated for every test.

    Its label is in row ``row`` at ``column``. ``rounding`` is how far a true value may be from what is written.
    """

    label: str
    says: Heading
    row: int
    column: int
    values: dict[int, float]
    rounding: float

    @property
    def typical(self) -> float:
        return median(self.values.values())

    @property
    def distinct(self) -> int:
        """How many different values it has."""
        return len(set(self.values.values()))


def tables_of_series(lines: Sequence[NumberedCells], options: Options) -> Iterator[list[Series]]:
    """The series of each table in the opening part of a sheet, with the labeled values above it."""
    lines = lines[:SURVEYED_LINES]
    for place in range(len(lines)):
        if found := _down(lines, place, options):
            yield found + _labels(lines[:place], found, options)
    if found := _across(lines, options):
        rows = {each.row for each in found}
        yield found + _labels([line for line in lines if line[0] not in rows], found, options)


def series_in(lines: Sequence[NumberedCells], options: Options) -> list[Series]:
    """Every run of numbers that has a label."""
    return [each for table in tables_of_series(lines, options) for each in table]


def _down(lines: Sequence[NumberedCells], place: int, options: Options) -> list[Series]:
    number, cells = lines[place]
    if sum(map(is_number, cells)) > 1 or sum(map(bool, cells)) < 2 or _is_units(cells):
        return []
    below = list(lines[place + 1 : place + 2 + _SURVEYED_ROWS])
    units = below.pop(0)[1] if below and _is_units(below[0][1]) else []
    rows = [row for _, row in takewhile(lambda line: sum(map(is_number, line[1])) > 1, below)]
    if len(rows) < LEAST_ROWS:
        return []
    cells = cells + [""] * (max(map(len, rows)) - len(cells))
    found = []
    for column, says in enumerate(read_headings(cells, options)):
        texts = {key: row[column] for key, row in enumerate(rows) if column < len(row)}
        unit = unit_in(units[column]) if column < len(units) else None
        found.append(_series(says, cells[column], unit, number, column, texts, options))
    return list(filter(None, found))


def _across(lines: Sequence[NumberedCells], options: Options) -> list[Series]:
    rows = []
    for number, cells in lines:
        texts = {column: cell for column, cell in enumerate(cells[: 2 * _SURVEYED_ROWS]) if is_number(cell)}
        start = min((column for column in texts if column), default=0)
        words = [column for column, cell in enumerate(cells[:start]) if len(cell) > 1 and not unit_in(cell)]
        if words and len(texts) >= LEAST_ROWS:
            column = max(words, key=lambda column: (len(cells[column]), column))
            unit = next(filter(None, map(unit_in, cells[column + 1 :])), None)
            rows.append((cells[column], unit, number, column, {key: texts[key] for key in texts if key > column}))
    headings = read_headings([row[0] for row in rows], options)
    # The tests of a table that runs down would pass for labels, but none of them has a unit.
    if sum(bool(says.unit or says.field or row[1]) for says, row in zip(headings, rows, strict=True)) < 2:
        return []
    return list(filter(None, (_series(says, *row, options) for says, row in zip(headings, rows, strict=True))))


def _labels(lines: Sequence[NumberedCells], table: Sequence[Series], options: Options) -> list[Series]:
    keys, found = {key for each in table for key in each.values}, []
    for number, row in lines[-60:]:
        for cell, label, values in labeled_in(row):
            texts = [each for each in values if is_number(each) or not unit_in(each)]
            if not is_number(cell) and (match := re.fullmatch(r"([\d.,]+) ?([^\d\s].*)?", ", ".join(texts))):
                says, texts_by_key = read_headings([label], options)[0], dict.fromkeys(keys, match[1])
                unit = next(filter(None, map(unit_in, [*values, match[2] or ""])), None)
                found.append(_series(says, label, unit, number, row.index(cell), texts_by_key, options))
    return list(filter(None, found))


def _is_units(cells: Sequence[str]) -> bool:
    filled = [cell for cell in cells if cell.strip("-–—()[] ")]
    units = list(filter(unit_in, filled))
    return not filled or (2 * len(units) > len(filled) and not any(map(is_number, filled)))


def _series(
    says: Heading, label: str, unit: str | None, row: int, column: int, texts: dict[int, str], options: Options
) -> Series | None:
    """The series; None if it has too few numbers, or the user has left it out."""
    if options.leaves_out(label):
        return None
    unit = says.unit or unit or ("%" if any(text.endswith("%") for text in texts.values()) else None)
    values, decimals = {}, 0
    for key, text in texts.items():
        digits = text.removesuffix("%").strip()
        with suppress(InputError):
            # A wrong reading of "1,850" here can only keep a sum from holding.
            in_thousands = (unit or options.unit) in ("kg/m3", "g", "cm3")
            values[key] = read_number("", digits, UNIT_LABELS["kg/m3" if in_thousands else "Mg/m3"])
            decimals = max(decimals, len(f"{values[key]:.10f}".rstrip("0").partition(".")[2]))
    if len(values) < LEAST_ROWS:
        return None
    scale = 100 if unit == "fraction" else 1
    values = {key: scale * value for key, value in values.items()}
    return Series(label, replace(says, unit=unit), row, column, values, scale * 0.5 * 10**-decimals)
