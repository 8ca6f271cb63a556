"""Reading the cells of a table, so that anything wrong is named by its row and column."""

import dataclasses
import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from compaction.support import checks
from compaction.support.cautions import Caution
from compaction.support.checks import InputError
from compaction.units import DENSITY_UNITS, convert, density_text, percent_text, short

from ...support.sieves import sieve_mm
from ...support.typed import read_number, read_unit
from ..files.cells import Sheet, Unusable, column_letter
from ..layouts.columns import METRIC_SIZES
from ..layouts.constants import NO_LIMIT, Constant, is_same_value
from ..layouts.harmless import MARK, NO_VALUE
from ..layouts.headings import LB_OR_KG, LIMITS, MEANINGS
from ..layouts.layout import Layout

_TWO_WAYS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_DECIMAL = {mark: re.compile(rf"[-+−]?(\d*\{mark}(\d\d?|\d{{4,}})|(0|\d{{4,}})\{mark}\d+) ?%?") for mark in ".,"}
_WITH_UNIT = re.compile(r"([-+−]?[\d.,/\s]*\d)\s*([^\d\s.,/].*)")

_Value = TypeVar("_Value")


class SheetTable:
    """A sheet's data. ``unit`` is the one that densities are given back in."""

    def __init__(self, layout: Layout, sheet: Sheet, unit: str | None) -> None:
        self.layout, self.columns, self.sheet = layout, layout.columns, sheet
        self.labels = {field: meaning.label for field, meaning in MEANINGS.items()}
        self.labels |= {key: column.heading for key, column in self.columns.items()}
        # A column that the sheet lacks is read from the empty cell that ends every row.
        self.places = dict.fromkeys(MEANINGS, -1) | {key: column.index for key, column in self.columns.items()}
        self.measures = {key: MEANINGS[column.field].measure for key, column in self.columns.items()}
        self.keys = {
            field: [key for key, column in self.columns.items() if column.field == field] for field in MEANINGS
        }
        for keys in self.keys.values():
            # Of one density in two units, take the one in the maximum's: no constant then comes between the two.
            if len(keys) > 1 and "max_dry_density" in self.columns:
                keys.sort(key=lambda key: self.columns[key].unit != self.columns["max_dry_density"].unit)
        self.known: dict[tuple[str, str], float] = {}
        self.trials: dict[str, list[dict[str, Any]]] = {}  # What to try in the empty cells of a field's column.
        self.rows = self._rows()
        self.decimal_mark, self.unit, self.fallback_unit = self._decimal_mark(), unit or self._own_unit(), unit

    def _decimal_mark(self) -> str | None:
        numeric = [self.places[key] for key, measure in self.measures.items() if measure != "text"]
        cells = {row.cells[index] for row in self.rows for index in numeric}
        marks = [mark for mark, pattern in _DECIMAL.items() if any(map(pattern.fullmatch, cells))]
        return marks[0] if len(marks) == 1 else None

    def _own_unit(self) -> str:
        own = [self.columns[key].unit for key, measure in self.measures.items() if measure == "density"]
        own += [read_unit(row.text("unit")) for row in self.rows[:50]]
        is_us = any(column.unit in ("ft3", "lb") for column in self.columns.values() if column.field.startswith("mold"))
        return next((each for each in own if each in DENSITY_UNITS), None) or ("pcf" if is_us else "kg/m3")

    def _rows(self) -> list["SheetRow"]:
        layout, rows = self.layout, []
        count = len(layout.headings)
        width = max(index for index, heading in enumerate(layout.headings) if heading) + 1
        size = max(count, *self.places.values()) + 2
        for block in layout.blocks:
            tail = [""] * (size - count)
            for field, constant in block.constants.items():
                if self.places[field] >= count:
                    tail[self.places[field] - count] = self._text_of(constant, field)
            for number, cells in block.rows:
                # Numbers spill past the last heading when a comma inside one of them splits it.
                ragged = len(cells) > count and any(cell[:1].isdigit() for cell in cells[width:])
                rows.append(SheetRow(self, number, cells[:count] + [""] * (count - len(cells)) + tail, cells, ragged))
        for field, constant in layout.set_values.items():
            for row in rows if field in self.columns else ():
                row.take(field, self._text_of(constant, field))
        return rows

    def _text_of(self, constant: Constant, field: str) -> str:
        """The constant's text, with its own unit if that is not its column's."""
        unit = constant.says.unit
        differs = unit and unit != self.columns[field].unit and constant.text[-1:].isdigit()
        differs = differs and not isinstance(constant.text, Unusable) and self.measures[field] != "window"
        return f"{constant.text} {unit}" if differs else constant.text

    def keys_of(self, fields: Iterable[str]) -> set[str]:
        """The keys of every column that these fields have."""
        return {key for field in fields for key in self.keys[field]}

    def span(self, rows: Sequence["SheetRow"]) -> str:
        """What the user calls these rows, such as "Rows 2 to 6"."""
        (word, first), (_, last) = (row.place.split() for row in (rows[0], rows[-1]))
        return f"{word} {first}" if first == last else f"{word}s {first} to {last}"

    def cell_name(self, rows: Sequence["SheetRow"], key: str) -> str:
        """Where a field stands in these rows."""
        label = self.labels.get(key, key)
        if key in self.columns and (origin := self.columns[key].origin):
            return f"{origin}, “{label}”"
        return f"{self.span(rows)}, {'row' if self.layout.across else 'column'} “{label}”"


@dataclasses.dataclass(eq=False, slots=True)
class SheetRow:
    """One row. ``cautions`` gathers what was doubtful in the cells that have been read.

    ``written`` are its cells as the sheet has them. ``cells`` has one for each heading, and then the constants.
    """

    table: SheetTable
    number: int
    cells: list[str]
    written: Sequence[str]
    ragged: bool
    cautions: list[Caution] = dataclasses.field(default_factory=list)

    @property
    def place(self) -> str:
        """What the user calls this row, such as "Row 4". In a table that ran across, it is a column."""
        return f"Column {column_letter(self.number)}" if self.table.layout.across else f"Row {self.number}"

    def text(self, key: str) -> str:
        """The cell as it was written; empty if there is no such column."""
        return self.cells[self.table.places[key]]

    def take(self, field: str, text: str) -> None:
        """Put a value that the user has set into an empty cell. One that the sheet gives stands."""
        own = self.text(field)
        if own in ("", "-", "–", "—") or (field == "max_dry_density" and not own.strip("0.NA")):
            self.cells[self.table.places[field]] = text
        elif not is_same_value(own, text) and self.table.measures[field] != "text":
            words = f"The sheet has its own value for “{self.table.labels[field]}”: {own:.20}."
            self.warn("set-value-unused", f"{words} The program used that value, and not the value that you set.")

    def warn(self, kind: str, words: str) -> None:
        """Add a caution, which the row's test will show."""
        self.cautions.append(Caution(kind, words))

    def has(self, field: str) -> bool:
        """Whether any column of this field holds something."""
        keys = self.table.keys[field]
        return bool(keys) and not NO_VALUE.issuperset(map(self.text, keys))

    def fault(self, key: str, problem: str, kind: str = "invalid") -> InputError:
        """An error that names this row and the field's column, and so needs no ``field``."""
        return InputError("", f"{self.table.cell_name([self], key)}: {problem}", kind)

    def checked(self, call: Callable[..., _Value], *arguments: object) -> _Value:
        """Call one of the package's checks, and place its complaint."""
        try:
            return call(*arguments)
        except InputError as error:
            raise self.fault(error.field, error.problem, error.kind) from None

    def optional(self, field: str) -> float | None:
        """The cell's number, or None if it is empty or says that there is no limit."""
        if not self.has(field) or (field in LIMITS and self.text(field).lower() in NO_LIMIT):
            return None
        return self.value(field)

    def value(self, field: str) -> float:
        """The field's number. Where it has several columns, they must agree."""
        keys = self.table.keys[field]
        if len(keys) < 2:
            return self.cell_value(field)
        first, *others = [key for key in keys if self.text(key) not in NO_VALUE] or [field]
        value, columns, labels = self.cell_value(first), self.table.columns, self.table.labels
        for key in others:
            # Between two units, a sheet may have used any of the usual values for gravity or for water.
            slack = 0 if columns[key].unit == columns[first].unit else 0.001 * abs(value)
            if abs(self.cell_value(key) - value) > self.rounding(key) + self.rounding(first) + slack:
                raise self.fault(
                    key,
                    f"this column and “{labels[first]}” both mean “{MEANINGS[field].label}”, but their values differ: "
                    f"{self.shown(key, self.cell_value(key))} and {self.shown(first, value)}. Correct one value. Or "
                    f'leave this column out, in the worksheet or with --column "{labels[key]}=".',
                )
        return value

    def refuse_blank(self, *fields: str) -> float:
        """Raise the error for the first of these cells that is empty, or else for the last of them."""
        return self.value(next((key for key in fields if key in self.table.columns and not self.has(key)), fields[-1]))

    def unit_size(self, key: str) -> float:
        """The unit of a mass in kilograms, of a volume in cubic meters, or of a length in meters; or else 1."""
        unit = self.table.columns[key].unit
        if unit == LB_OR_KG:
            unit = "lb" if self.unit_of_densities() == "pcf" else "kg"
        return METRIC_SIZES.get(str(unit), 1)

    def metric(self, field: str) -> float:
        """A mass in kilograms, a volume in cubic meters, or a length in meters."""
        return self.value(field) * self.unit_size(field)

    def check(self, key: str, stated: float, calculated: float, slack: float, source: str) -> None:
        """Raise if a ``stated`` value is over ``slack`` from the value that its ``source`` gives. All are metric."""
        if abs(stated - calculated) > slack:
            written, ours = (self.shown(key, each / self.unit_size(key)) for each in (stated, calculated))
            problem = f"the sheet says {written}, but {source} give {ours}."
            raise self.fault(key, f"{problem} At least one of these numbers is wrong. Check each number.")

    def shown(self, key: str, value: float) -> str:
        """A value of this column for a message: rounded, and with its unit."""
        unit, measure = self.table.columns[key].unit or "", self.table.measures[key]
        if measure == "density":
            own = unit if unit in DENSITY_UNITS else self.table.unit
            return density_text(convert(value, self.table.unit, own), own)
        return percent_text(value) if measure == "percent" else f"{short(value)} {unit.replace('3', '³')}".strip()

    def rounding(self, key: str) -> float:
        """How far the true value may be from what is written. A spreadsheet drops final zeros, so this is capped."""
        digits = re.search(r"(\d+)(?:[.,](\d+))?", self.text(key))
        written = float(f"{digits[1]}.{digits[2] or 0}") if digits else 0
        if not (digits and written):
            return 0
        value = abs(self.cell_value(key))
        half = 0.5 * 10.0 ** -len(digits[2] or "") * value / written
        return min(half, 0.5 if self.table.measures[key] == "percent" else 0.004 * value)

    def cell_value(self, key: str) -> float:
        """One cell's number: in percent, in millimeters, in the table's unit of density, or else as it stands."""
        text = self.text(key)
        if isinstance(text, Unusable):
            raise self.fault(key, text.problem)
        if self.ragged:
            raise self.fault(key, "the row has more cells than headings. Check for a comma inside a number.")
        if not text:
            raise self.fault(key, "the cell is empty. Enter a value, or delete the row.", "missing")
        # A column repeats itself a great deal, so a cell that gave no doubt is read only once.
        value = self.table.known.get((key, text))
        if value is None:
            value = self._read(key, MARK.sub("", text) or text)
            if not self.cautions and "unit" not in self.table.columns:
                self.table.known[key, text] = value
        return value

    def _read(self, key: str, text: str) -> float:
        measure, unit = self.table.measures[key], self.table.columns[key].unit
        if measure == "sieve":
            if (opening := sieve_mm(text, unit)) is None:
                advice = "Write a name such as “No. 4” or “3/4 in.”, or a size such as “19 mm”."
                raise self.fault(key, f"“{text:.40}” is not a sieve that the program knows. {advice}")
            return opening
        # A cell may repeat its column's unit, or name another unit of density.
        if (not text[-1].isdigit() or " " in text) and len(text) <= 60 and (match := _WITH_UNIT.fullmatch(text)):
            allowed = {"percent": ["%"], "density": list(DENSITY_UNITS)}.get(measure, [unit])
            if (own := read_unit(match[2])) and own in allowed:
                text, unit = match[1], own
        if measure == "volume" and re.fullmatch(r"1 ?/ ?[1-9][\d.,]*", text):
            return 1 / self._number(key, text.partition("/")[2], unit)
        if measure != "density":
            return self._number(key, text, unit) * (100 if unit == "fraction" else 1)
        unit = unit or self.unit_of_densities()
        value = self._number(key, text, unit)
        if self.table.columns[key].field != "water_per_volume":
            value = self.checked(checks.density, key, value, unit)
        return value if unit == self.table.unit else convert(value, unit, self.table.unit)

    def unit_of_densities(self) -> str:
        """The unit that the row names, for columns that name none."""
        unit = read_unit(self.text("unit")) if self.text("unit") else self.table.fallback_unit
        if unit is None or unit not in DENSITY_UNITS:
            problem = f"“{self.text('unit'):.20}” is not a unit of density. Use {', '.join(DENSITY_UNITS)}."
            raise self.fault("unit", problem)
        return unit

    def _number(self, key: str, text: str, unit: str | None) -> float:
        """Read a number. “1,850” is read by the sheet's other numbers, or in the only way that its unit allows."""
        mark = self.table.decimal_mark
        if "," not in text or not _TWO_WAYS.fullmatch(text) or not (mark or unit in DENSITY_UNITS):
            return self.checked(read_number, key, text)
        if mark == ",":
            return self.checked(read_number, key, text.replace(",", "."))
        reading, why = text.replace(",", ""), "the sheet's other numbers have decimal points"
        if unit in DENSITY_UNITS:
            reading = reading if unit == "kg/m3" else text.replace(",", ".")
            why = f"no other density is possible in {DENSITY_UNITS[unit].label}"
        advice = f"Similar numbers were read in the same way. To be sure, write numbers like {reading}."
        self.warn("comma", f"The program read “{text}” as {reading}, because {why}. {advice}")
        return self.checked(read_number, key, reading)


def once(rows: Sequence[SheetRow], field: str) -> float | None:
    """A value that belongs to a whole test, and may stand on any of its rows, or all."""
    table = rows[0].table
    if field not in table.columns:
        return None
    # Most rows repeat the first one, and need not be read again.
    first, has_twins = rows[0].text(field), len(table.keys[field]) > 1
    distinct = [row for row in rows if row is rows[0] or has_twins or row.text(field) != first]
    given = [(row, value) for row in distinct if (value := row.optional(field)) is not None]
    for row, value in given:
        if value != given[0][1]:
            place = given[0][0].place.lower()
            raise row.fault(field, f"this value differs from the same test's value in {place}. Correct one value.")
    return given[0][1] if given else None


def words_once(rows: Sequence[SheetRow], field: str) -> str:
    """Text that belongs to a whole test."""
    return "; ".join(dict.fromkeys(filter(None, (row.text(field) for row in rows))))


def percent_once(rows: Sequence[SheetRow], field: str) -> float | None:
    """A percentage that belongs to a whole test, and was not written as a fraction."""
    value = once(rows, field)
    refuse_fractions(rows, field, [value or 0])
    return value


def refuse_fractions(rows: Sequence[SheetRow], field: str, values: Sequence[float]) -> None:
    """Percentages that are all tiny were probably written as fractions."""
    largest = max(map(abs, values), default=0)
    row = rows[0]
    if 0 < largest < MEANINGS[field].fraction_below and row.table.columns[field].unit != "fraction":
        raise row.fault(
            field,
            f"{short(largest)} looks like a fraction, not a percentage. If you mean {short(100 * largest)} %, write "
            f"{short(100 * largest)}. Or write “(fraction)” in the heading in place of “(%)”.",
        )
