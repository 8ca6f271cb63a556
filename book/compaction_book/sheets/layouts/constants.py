"""Labels outside a table, and the values that are given once for many rows: beside such a label, or by the user."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import NamedTuple

from ...support.sieves import sieve_mm
from ..files.cells import UNSAVED, NumberedCells, Unusable, number_in
from ..options import Options, unreadable
from .columns import UNITS, read_headings
from .headings import LIMITS, MEANINGS, MEASURED, PEAK, Heading, Named, read_heading, unit_in

SETTABLE = [field for field in MEANINGS if field not in MEASURED and field not in ("point", "named_curve")]
NO_LIMIT = frozenset(["none", "no limit", "n/a", "na", "any"])
_VALUE = re.compile(r"([-+−±]?[\d.,][\d.,/ ]*?(?:[eE][-+]?\d+)?) ?([^\d\s.,/].*)?")


@dataclass(frozen=True)
class Constant:
    """``says`` holds its field and unit. ``origin`` says where it stands, for messages.

    ``cells`` are those of its ``row`` that it was read from: its label's first. What else that one holds is in the
    ``rest`` of ``says``.
    """

    label: str
    says: Heading
    text: str
    origin: str
    row: int = 0
    cells: tuple[str, ...] = ()

    @property
    def field(self) -> str:
        return str(self.says.field)


class RowBlock(NamedTuple):
    """Rows that share their constants."""

    rows: Sequence[NumberedCells]
    constants: Mapping[str, Constant]


class Labeled(NamedTuple):
    """A label, whether or not its meaning is known. ``cell`` is the whole of its cell."""

    cell: str
    label: str
    values: list[str]


def is_number(text: str) -> bool:
    """Whether a cell starts like a number."""
    return text[:1].isdigit() or (text[:1] in "-+−.," and text[1:2].isdigit())


def is_value(cell: str) -> bool:
    """Whether a cell starts like a number, a tolerance or a bound."""
    return is_number(cell.lstrip("±≥≤<>=~ ").removeprefix("+/-").lstrip() or "x")


def is_same_value(one: str, other: str) -> bool:
    """Whether two cells have the same text or the same number. With a comma, a number may be read in two ways."""
    number = None if "," in one + other else number_in(one)
    return one == other or (number is not None and number == number_in(other))


def label_and_value(cell: str) -> list[str]:
    """A cell's label, and then what follows any colon or equals sign in the cell."""
    return [part.strip() for part in re.split(r"[:=]", cell, maxsplit=1)]


def _distinct(row: Iterable[str]) -> list[str]:
    return [cell for cell, _ in groupby(filter(None, row))]  # A merged cell repeats its text.


def labeled_in(row: Sequence[str]) -> list[Labeled]:
    """Every label in a row, with the values and units that follow it. Words follow only a colon, or end the row."""
    found, cells = list[Labeled](), _distinct(cell for cell in row if cell not in (":", "="))
    for cell in cells:
        is_awaited = found and not found[-1].values and (found[-1].label != found[-1].cell or cell is cells[-1])
        if found and (is_awaited or is_value(cell) or unit_in(cell)):
            found[-1].values.append(cell)
        else:
            label, *own = label_and_value(cell)
            found.append(Labeled(cell, label or cell, list(filter(None, own))))
    return found


def set_by_user(options: Options) -> dict[str, Constant]:
    """The values of ``--set``, by field."""
    found = {}
    for label, text in options.values.items():
        says = read_heading(label)
        if says.field not in SETTABLE:
            known = "; ".join(MEANINGS[field].label for field in SETTABLE)
            raise unreadable(f"“{label:.40}” can't be set for every test. You can set these values: {known}.")
        constant = _constant(label, says, text.strip(), "", "The value set")
        if constant is None:
            raise unreadable(f"“{text:.40}” is not a possible value for “{label:.40}”. Check the value and its unit.")
        found[constant.field] = constant
    return found


def constants_in(lines: Iterable[NumberedCells], options: Options) -> Iterator[Constant]:
    """Each known label that has one value after it, in its own cell or in the next."""
    for number, row in lines:
        cells = _distinct(row)
        for place, cell in enumerate(cells):
            label, *own = label_and_value(cell)
            says = Heading(None, None) if is_number(cell) else read_headings([label], options)[0]
            if says.field in ("wet_density", "water_pct"):  # Alone, a label can't tell that it is in a Hilf test.
                says = replace(read_heading(options.meaning_of(label)), rest=says.rest)
            if isinstance(cell, Named):
                says = cell.says
            if says.field in SETTABLE:
                after = [each for each in (*own, *cells[place + 1 : place + 5]) if each not in ("", ":", "=")]
                if constant := _first_value(label, says, after, f"Row {number}"):
                    rest = [says.rest, *(each for each in own if each not in constant.cells)]
                    says = replace(constant.says, rest=" ".join(rest).strip(":= "))
                    yield replace(constant, says=says, row=number, cells=(cell, *constant.cells))


def _first_value(label: str, says: Heading, after: Sequence[str], origin: str) -> Constant | None:
    if says.measure == "text":
        is_label = after and (after[0].endswith(":") or read_heading(after[0]).field not in (None, "sample", "test"))
        return Constant(label, says, after[0], origin, cells=(after[0],)) if after and not is_label else None
    # The unit, or a symbol, may stand in a cell of its own before the value or after it.
    skipped = [cell for cell in after[:2] if unit_in(cell) or re.fullmatch(r"[^\W\d]\w?", cell)]
    values = [cell for cell in after if cell not in skipped]
    if values[1:] and is_number(values[0]) and is_number(values[1]):
        return None
    unit = next(filter(unit_in, [*skipped, *values[1:2]]), "")
    constant = _constant(label, says, values[0], unit, origin) if values else None
    # A limit that is blank, or can't be read, must not pass for no limit.
    if constant is None and says.field in LIMITS:
        text = values[0] if values and not read_heading(values[0]).field else ""
        return Constant(label, says, text, origin, cells=(text,))
    return constant and replace(constant, cells=(values[0], unit if unit_in(unit) == constant.says.unit else ""))


def _constant(label: str, says: Heading, text: str, unit_cell: str, origin: str) -> Constant | None:
    unit = says.unit or unit_in(unit_cell)
    whole = Constant(label, replace(says, unit=unit), text, origin)
    if says.measure == "sieve":
        return whole if sieve_mm(text, unit) else None
    if says.measure in ("text", "window") or text == UNSAVED or (says.field in LIMITS and text.lower() in NO_LIMIT):
        return whole if text else None
    match = _VALUE.fullmatch(text) if len(text) <= 60 else None
    if not match or (match[2] and unit_in(match[2]) not in UNITS.get(says.measure, UNITS["density"])):
        return None
    if match[2] and unit and unit_in(match[2]) != unit:
        return whole  # The reading of the cell settles it, or objects.
    return Constant(label, replace(says, unit=unit or unit_in(match[2] or "")), match[1], origin)


def shared_out(gaps: Sequence[Sequence[Constant]]) -> list[dict[str, Constant]]:
    """The constants of each block of rows, from those in the gaps above, between and below the blocks.

    A constant holds for the blocks below it. But a result belongs to the block above, unless the sheet gives it first.
    """
    first = {each.field for each in gaps[0]}
    blocks: list[dict[str, Constant]] = []
    standing: dict[str, Constant] = {}
    for place, gap in enumerate(gaps):
        is_last = place == len(gaps) - 1
        for field, constant in _by_field(gap).items():
            if field in PEAK and field not in first:
                blocks[-1][field] = constant
            elif is_last:
                for block in blocks:
                    block.setdefault(field, constant)
            else:
                standing[field] = constant
        blocks += [] if is_last else [dict(standing)]
    return blocks


def _by_field(gap: Sequence[Constant]) -> Mapping[str, Constant]:
    """The first constant of each field. If a second says otherwise, it is an error wherever it is needed."""
    found: dict[str, Constant] = {}
    for each in sorted(gap, key=lambda constant: constant.says.is_second_name):
        other = found.setdefault(each.field, each)
        same_unit = other.says.unit == each.says.unit and each.says.is_a_number
        if same_unit and other.text != each.text:
            problem = (
                f"this value is {other.text:.20}, but “{each.label:.40}” is {each.text:.20} in {each.origin.lower()}. "
                "The program can't choose between the two. Delete one value, or give the values in a column."
            )
            found[each.field] = replace(other, text=Unusable(other.text, problem))
    return found
