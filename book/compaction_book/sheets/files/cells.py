"""What a person can see on a sheet, as pieces of text that each have an address."""

from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple, Self

from ..options import unreadable

MOST_CELLS = 20_000_000  # Empty ones count, since each row of a table is made as wide as its headings.
UNSAVED = "(a formula with no saved value)"

# A sheet's title, and a row and a column that are counted from 1.
CellAddress = tuple[str, int, int]
# A row's number in the file, and its cells. One that holds anything is a `Cell`.
NumberedCells = tuple[int, list[str]]


class CellMark(NamedTuple):
    """What a cell shows besides its value: a line through it, raised text, or the words of its number format."""

    kind: str
    text: str

    def on(self, cell: str) -> str:
        """The cell with this mark, as it is quoted."""
        return f"{cell} ({self.kind})" if self.text == cell else f"{cell} ({self.kind}: {self.text})"


class Cell(str):
    """A cell's text, which keeps its address however its table is turned, moved or joined.

    A merged cell stands in every place of its merge, with the address of the first.
    """

    __slots__ = ("address", "marks")
    address: CellAddress
    marks: Sequence[CellMark]

    @classmethod
    def at(cls, address: CellAddress, text: str, marks: Sequence[CellMark] = ()) -> Self:
        cell = cls(text)
        cell.address, cell.marks = address, marks
        return cell


class Unusable(str):
    """A cell that can't be used, with the ``problem`` to tell any test that needs it."""

    problem: str

    def __new__(cls, text: str, problem: str) -> "Unusable":
        cell = super().__new__(cls, text or "?")
        cell.problem = problem
        return cell


@dataclass(frozen=True)
class Sheet:
    """The rows that hold anything. Hidden rows and columns are counted from 1.

    ``margins`` are what it says outside its cells, each a place and its text: ("a comment on C4", "void").
    """

    lines: Sequence[NumberedCells]
    hidden_rows: Collection[int] = ()
    hidden_columns: Collection[int] = ()
    margins: Sequence[tuple[str, str]] = ()
    is_hidden: bool = False


def cell_at(row: Sequence[str], index: int) -> str:
    """A row's cell, which is empty beyond the row's end."""
    return row[index] if index < len(row) else ""


def number_in(cell: str) -> float | None:
    """A cell's number at a glance, for comparing it with others. No result rests on this reading."""
    with suppress(ValueError):
        return float(cell.rstrip("% ").replace(",", "."))
    return None


def column_letter(number: int) -> str:
    """A spreadsheet's name for a column, counted from 1."""
    return (column_letter((number - 1) // 26) if number > 26 else "") + chr(ord("A") + (number - 1) % 26)


def row_and_column(name: str) -> tuple[int, int]:
    """The numbers of a cell such as C4. A part that is missing is 0."""
    letters, column = name.rstrip("0123456789"), 0
    for letter in letters.upper().replace("$", ""):
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(name[len(letters) :] or 0), column


class CellCount:
    """Counts a file's cells, and refuses a file that has too many."""

    def __init__(self) -> None:
        self._count, self._title, self._width, self._widest = 0, "", 0, 0

    def add(self, title: str, number: int, width: int) -> None:
        """Count a row as if it were as wide as the widest row above it."""
        if title != self._title or width > self._width:
            self._title, self._width, self._widest = title, width, number
        self._count += self._width
        if self._count > MOST_CELLS:
            sheet = f" of sheet “{title}”" if title else ""
            raise unreadable(
                f"the file has more than the limit of {MOST_CELLS:,} cells. Row {self._widest}{sheet} is "
                f"{self._width:,} columns wide. Delete any unneeded cells far to the right, or split the file."
            )
