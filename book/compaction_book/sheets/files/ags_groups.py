"""The groups of an AGS file that matter here: summaries (CMPG), points (CMPT), field tests (IDEN), the project."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from compaction.support.checks import InputError

from ..options import unreadable
from .cells import NumberedCells

GROUPS = ("CMPG", "CMPT", "IDEN", "PROJ")
_MEND = "Correct the file, or ask the laboratory for a valid AGS file."
_NEW_ROW = re.compile(r'"?(GROUP|HEADING|UNIT|TYPE|DATA|<CONT>|<UNITS>)"?,|"\*\*|\*\*\??[A-Z]{3,4},*\s*$')
_OPENINGS = {3: re.compile(r'\s*"?\*\*\??(\w*)'), 4: re.compile(r'\s*"?GROUP"?\s*,\s*"?(\w*)')}


@dataclass
class AgsRow:
    """One row of data. It is not ``whole`` if it had more or fewer cells than there are headings."""

    line: int
    cells: dict[str, str]
    whole: bool = True


@dataclass
class Group:
    """A group's rows, and the unit of each heading."""

    units: dict[str, str] = field(default_factory=dict)
    records: list[AgsRow] = field(default_factory=list)


def version_of(text: str) -> int | None:
    """3 or 4 for an AGS file; None for any other."""
    if re.search(r'^"?GROUP"?,"?\w{3,4}"?,*\s*\n"?HEADING"?,', text[:20_000], re.M):
        return 4
    return 3 if re.search(r'^"?\*\*\??\w{3,4}"?,*\s*\n"?\*', text[:20_000], re.M) else None


def read_groups(text: str, version: int) -> dict[str, Group]:
    """Each of those. The rest of the file is not read, so a fault there does no harm."""
    lines: dict[str, list[NumberedCells]] = {group: [] for group in GROUPS}
    name = ""
    for number, line in _whole_rows(text.split("\n")):
        if match := _OPENINGS[version].match(line):
            name = match[1]
        elif name in lines and line.strip(" \t,"):
            try:
                first, *rest = next(csv.reader([line.strip()]))
            except csv.Error as error:
                raise unreadable(f"line {number} is not AGS data ({error}). {_MEND}") from None
            lines[name].append((number, [first.strip(), *rest]))  # Spaces matter where a <CONT> row carries a cell on.
    groups = {name: Group() for name in GROUPS}
    for name, rows in lines.items():
        try:
            groups[name] = _ags4(name, rows) if version == 4 else _ags3(name, rows)
        except InputError:
            if name != "PROJ":  # The project's name is not worth refusing the tests for.
                raise
    for record in (record for group in groups.values() for record in group.records):
        record.cells = {heading: cell.strip() for heading, cell in record.cells.items()}
    return groups


def _whole_rows(lines: list[str]) -> Iterator[tuple[int, str]]:
    """Each row with its first line's number. A line break inside quotes does not end it."""
    place = 0
    while place < len(lines):
        first, is_open = place, lines[place].count('"') % 2
        place += 1
        while is_open and place < len(lines) and not _NEW_ROW.match(lines[place]):
            # A row that ends properly has only a stray mark in it, such as one for inches.
            if lines[place - 1].rstrip(", ").endswith('"') and not lines[place - 1].endswith(',"'):
                break
            is_open, place = (is_open + lines[place].count('"')) % 2, place + 1
        yield first + 1, " ".join(lines[first:place])


def _ags3(name: str, rows: list[NumberedCells]) -> Group:
    records, headings, units = list[AgsRow](), list[str](), list[str]()
    for number, cells in rows:
        if cells[0].startswith("*") and not records:
            headings = _headings(name, [*headings, *cells])  # They may run over several lines, each ending in a comma.
        elif cells[0] == "<UNITS>":
            units = cells
        elif cells[0] == "<CONT>" and records:
            for heading, more in zip(headings[1:], cells[1:], strict=False):
                records[-1].cells[heading] += more
            records[-1].whole &= not "".join(cells[len(headings) :]).strip()
        elif 0 < len(units) < len(headings) and not units[-1] and not records and len(cells) < len(headings):
            units = units[:-1] + cells  # So may the units. The comma that ends a line leaves one empty cell too many.
        else:
            records.append(_record(number, cells, headings))
    return Group(dict(zip(headings, units, strict=False)), records)


def _ags4(name: str, rows: list[NumberedCells]) -> Group:
    group, headings = Group(), list[str]()
    for number, cells in rows:
        if (cells[0] == "HEADING") == bool(headings):
            raise unreadable(
                f"the group {name}, from line {rows[0][0]}, must have one HEADING row, at its top. {_MEND}"
            )
        record = _record(number, cells, headings)
        if not headings:
            headings = _headings(name, cells)
        elif cells[0] == "UNIT":
            if group.units and group.units != record.cells:
                raise unreadable(f"the group {name} has a second UNIT row, at line {number}, with other units. {_MEND}")
            group.units = record.cells
        elif cells[0] != "TYPE":
            group.records.append(record)
    return group


def _headings(name: str, cells: list[str]) -> list[str]:
    """The headings, without the empty cells at the end, and without AGS3's marks. A "?" marks a user's own."""
    headings = [cell.strip().lstrip("*?") for cell in cells if cell.strip()]
    if not all(cell.strip() for cell in cells[: len(headings)]):  # To drop it would misplace the values.
        raise unreadable(f"the group {name} has an empty heading, so its values could be misread. {_MEND}")
    if repeated := next((heading for heading, count in Counter(headings).items() if count > 1), None):
        raise unreadable(f"the group {name} has the heading {repeated:.40} twice, so its values are unclear. {_MEND}")
    return headings


def _record(number: int, cells: list[str], headings: list[str]) -> AgsRow:
    is_whole = len(cells) >= len(headings) and not "".join(cells[len(headings) :]).strip()
    return AgsRow(number, dict(zip(headings, [*cells, *[""] * len(headings)], strict=False)), is_whole)
