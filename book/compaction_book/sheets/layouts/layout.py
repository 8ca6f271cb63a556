"""A table as it was found in a sheet, whichever way it ran."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from compaction.support.checks import InputError
from compaction.support.results import Row
from compaction.units import UNIT_LABELS

from ..files.cells import NumberedCells, cell_at
from ..options import Options
from .columns import Column, column_for, suggested_kind, usable
from .constants import Constant, RowBlock, set_by_user
from .harmless import unused_as
from .headings import MEANINGS, RETAINED, Heading, Named, fields_of
from .summaries import is_clearly_labeled, note_about, summaries_in


class BadHeadings(InputError):
    """Headings that the user can put right by saying what each means. ``offers`` are our guesses."""

    def __init__(self, problem: str, cells: Sequence[str], known: int, offers: Mapping[str, str]) -> None:
        super().__init__("file", problem)
        self.headings, self.offers = list(dict.fromkeys(filter(None, cells)))[:40], offers
        self.known = known  # How many of the headings are ours.
        self.lines: Sequence[NumberedCells] = ()  # The sheet, for the user to look at.


class UnknownHeadings(BadHeadings):
    """Headings that make no kind of sheet. They are the likeliest row's."""


class CurveTable(NamedTuple):
    """A table of laboratory curves. ``name`` is the place of their names, and ``lines`` are all that it takes up."""

    sheet: str
    cells: list[str]
    says: list[Heading]
    units: list[str]
    name: int
    rows: Sequence[NumberedCells]
    lines: Sequence[NumberedCells]


@dataclass(frozen=True)
class Layout:
    """A constant has a column too, beyond the headings. In a table that ran ``across``, each row was a column."""

    headings: Sequence[str]
    says: Sequence[Heading]
    units: Sequence[str]
    columns: dict[str, Column]
    blocks: Sequence[RowBlock]
    where: str
    kind: str  # What its headings suggest. Its rows may show that compaction tests are field tests.
    set_values: Mapping[str, Constant]
    notes: Sequence[str]
    summaries: Sequence[Constant]  # Constants that may only sum up a column.
    label_rows: Sequence[int] = ()
    label_column: int = 0
    curves: CurveTable | None = None
    joined: int = 0  # How many of the last headings come from the curves.

    @property
    def across(self) -> bool:
        return bool(self.label_rows)

    @property
    def used(self) -> set[int]:
        """The places of the columns that were taken for something."""
        return {column.index for column in self.columns.values()}

    @property
    def width(self) -> int:
        """How many of the headings are the table's own."""
        return len(self.headings) - self.joined

    def meanings(self, options: Options) -> dict[int, Row]:
        """Each heading and each constant's label, by its place, with what it was taken for."""
        rows = {index: (heading, unused_as(heading, options)) for index, heading in self.unused().items()}
        for column in self.columns.values():
            words = MEANINGS[column.field].label
            if unit := column.shown_unit:
                words += f" ({UNIT_LABELS.get(unit, unit)})"
            if column.origin:
                given = self.blocks[0].constants.get(column.field) if self.blocks else None
                given = given or self.set_values.get(column.field)
                written = f": {' '.join(given.cells[1:]).strip() or given.text}" if given else ""
                words += f", for every row ({column.origin.lower()}{written})"
            if isinstance(column.heading, Named) and not column.heading.conflict:
                words += ", recognized from its numbers"
            rows[column.index] = column.heading, words
        return dict(sorted(rows.items()))

    def unused(self) -> dict[int, str]:
        """The headings that were not taken for anything, by their places."""
        return {index: heading for index, heading in enumerate(self.headings) if heading and index not in self.used}


def laid_out(
    cells: Sequence[str],
    headings: Sequence[Heading],
    units: Sequence[str],
    blocks: Sequence[RowBlock],
    where: str,
    options: Options,
) -> Layout:
    """The layout of a table with these headings. A constant gets a column only if the table has none for it."""
    fields, set_values = fields_of(headings), set_by_user(options)
    summaries = summaries_in(blocks, cells, headings, options)
    unwanted = [each for each in summaries if not is_clearly_labeled(each)]
    blocks = [RowBlock(rows, {name: own[name] for name in own if own[name] not in unwanted}) for rows, own in blocks]
    constants = {name: each for block in reversed(blocks) for name, each in block.constants.items()}
    constants = {name: each for name, each in (set_values | constants).items() if name not in fields}
    says = (*headings, *(each.says for each in constants.values()))
    sieves = {each.sieve_mm for each in says if each.field in RETAINED and each.sieve_mm}
    if len(sieves) == 1 and "sieve_mm" not in {*fields, *constants}:
        sieve = {"sieve_mm": Constant("Sieve", Heading("sieve_mm", "mm"), f"{sieves.pop()} mm", "The heading")}
        constants, blocks = constants | sieve, [RowBlock(rows, {**own, **sieve}) for rows, own in blocks]
    kind = suggested_kind(fields, constants)
    try:
        columns = [
            column_for(index, cell, heading, cell_at(units, index))
            for index, (cell, heading) in enumerate(zip(cells, headings, strict=True))
            if heading.field
        ]
        columns += [
            replace(column_for(len(cells) + place, each.label, each.says, origin=each.origin), row=each.row)
            for place, each in enumerate(constants.values())
        ]
        used = usable(columns, kind, options)
    except InputError as error:
        raise BadHeadings(error.problem, cells, len(MEANINGS), {}) from None
    notes = [note_about(each, is_used=each not in unwanted) for each in summaries]
    return Layout(cells, headings, units, used, blocks, where, kind, set_values, notes, summaries)
