"""What came of each test in a file, in a form that any report can use."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from compaction.rock_correction import Correction
from compaction.specification import Verdict
from compaction.support.cautions import Caution
from compaction.support.results import Row
from compaction.units import density_text, percent_text, short

from ..display.chart import Chart
from ..display.tables import Grid
from .options import Options, one_line, plain

NOT_STATED = "not stated"
MOST_VALUES, MOST_IN_THE_HEAD, _LONGEST = 12, 4, 1000


class Detail(NamedTuple):
    """A test's page in the full report. The grid's first row is its headings."""

    grid: Grid
    working: Sequence[Row]
    chart: Chart | None


@dataclass(kw_only=True, slots=True)
class Finding:
    """One test. ``dry_density`` and ``water_pct`` are uncorrected; ``more`` holds the other figures, by name.

    A test with an ``error`` keeps whatever was found before it. ``detail`` is put off because most runs never need it.
    """

    id: str
    kind: str
    unit: str
    dry_density: float | None = None
    water_pct: float | None = None
    cautions: list[Caution] = field(default_factory=list)
    error: str | None = None
    error_kind: str = ""  # The ``kind`` of the `InputError` behind it.
    verdict: Verdict | None = None
    more: dict[str, Any] = field(default_factory=dict)
    project: str = ""
    date: str = ""
    specification: str = ""
    facts: list[Row] = field(default_factory=list)
    results: list[Row] = field(default_factory=list)
    noted: list[Row] = field(default_factory=list)  # Its harmless cells, such as the lift.
    inputs: Callable[[], Grid] | None = None
    detail: Callable[[], Detail] | None = None

    def warn(self, kind: str, words: str) -> None:
        """Add a caution."""
        self.cautions.append(Caution(kind, words))

    def add_cautions(self, cautions: Sequence[Caution]) -> None:
        """Add those of these cautions that it lacks."""
        self.cautions += [caution for caution in cautions if caution not in self.cautions]


class Unused(NamedTuple):
    """A line that no result rests on; or, with a ``heading``, the different values of such cells in one column.

    ``constants`` are the values in it whose meanings are known, and which still could not be used.
    """

    place: str
    heading: str
    texts: tuple[str, ...]
    is_aside: bool = False
    constants: tuple[Any, ...] = ()
    is_a_mark: bool = False  # Only a cell's mark is unused, and not its value.

    def words(self) -> str:
        if not self.heading:
            return f"{quoted(self.texts[0])} ({self.place})"
        more = f", and {len(self.texts) - MOST_VALUES:,} more" if len(self.texts) > MOST_VALUES else ""
        return f"“{self.heading}” ({self.place}): {', '.join(map(quoted, self.texts[:MOST_VALUES]))}{more}"


def quoted(text: str) -> str:
    """A cell or a line, as it was written. Only a very long one is cut, and shows that it was."""
    return f"“{text}”" if len(text) <= _LONGEST else f"“{text[:_LONGEST]}…”"


class MarkedCell(NamedTuple):
    """A cell of the file, and what it was read as. ``style`` is label, value, unused or plain.

    A ``label`` is the text by which the user can give the cell another meaning.
    """

    text: str
    style: str = "plain"
    meaning: str = ""
    label: str = ""


MarkedRows = Sequence[tuple[int, Sequence[MarkedCell]]]


@dataclass(frozen=True)
class Findings:
    """A whole file: how it was read, and its tests. ``headings`` are the file's own, with what each was taken for."""

    name: str
    notes: list[str]
    headings: list[Row] = field(default_factory=list)
    entries: list[Finding] = field(default_factory=list)
    offers: dict[str, str] = field(default_factory=dict)  # The likeliest field for a heading that was not used.
    unused: list[Unused] = field(default_factory=list)
    marked: Callable[[], Mapping[str, MarkedRows]] = dict  # The opening part of each sheet, by its title.
    noted: list[Row] = field(default_factory=list)  # The title, and the harmless labels.
    form: list[str] = field(default_factory=list)  # The headings of its tables, by which the same form is known again.
    options: Options = field(default_factory=Options)

    def unread(self) -> list[Unused]:
        """What is neither used, harmless nor set aside."""
        return [each for each in self.unused if not each.is_aside]

    def lines(self) -> list[str]:
        """The text of each line that was not used, whether or not it was set aside."""
        return [each.texts[0] for each in self.unused if not each.heading]

    def is_read(self, heading: str) -> bool:
        """Whether a column is one that results rest on, so that it must not be set aside whole."""
        means = {one_line(each): meaning for each, meaning in self.headings}.get(heading, "not used")
        return means not in ("not used", "for information")

    def is_column_and_line(self, label: str) -> bool:
        """Whether a column has this heading, and a line outside the table opens with it too."""
        lines = [*(name for name, _ in self.noted), *self.lines()]
        opening = re.compile(rf"{re.escape(plain(label))}(?!\w)")
        return plain(label) in map(plain, self.form) and any(opening.match(plain(line)) for line in lines)

    def unused_words(self) -> str:
        """What was not used, in a sentence or two; nothing, if all was."""
        groups = {"Not read": self.unread(), "Set aside": [each for each in self.unused if each.is_aside]}
        return " ".join(f"{name}: {'; '.join(map(Unused.words, found))}." for name, found in groups.items() if found)


def pair_text(density: float | None, water_pct: float | None, unit: str) -> str:
    """A density with its water content, or whichever of them there is."""
    parts = [] if density is None else [density_text(density, unit)]
    return " at ".join(parts if water_pct is None else [*parts, percent_text(water_pct)])


def rock_facts(correction: Correction) -> list[Row]:
    """What section 5 of D4718 asks to be told of the oversize, and its water content too."""
    facts = [
        ("Sieve", f"{short(correction.sieve_mm)} mm"),
        ("Oversize, by dry mass", percent_text(correction.oversize_pct)),
        ("Bulk specific gravity used", f"{correction.oversize_gravity:.3f}"),
    ]
    if correction.oversize_water_pct is not None:
        facts.append(("Oversize's water content used", percent_text(correction.oversize_water_pct)))
    return [*facts, ("Density of water used", density_text(correction.water_density, correction.unit))]
