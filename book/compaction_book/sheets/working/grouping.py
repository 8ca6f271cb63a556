"""Which rows make one test, and of which kind. Rows that may be different tests are split, or else the test says so."""

import unicodedata
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from compaction.support.cautions import Caution

from ..files.cells import number_in
from ..layouts.constants import is_number
from ..layouts.headings import MAXIMUMS, MOLD
from ..options import one_line
from .rows import SheetRow, SheetTable

_NAMING = ("test", "sample", "method", "effort", "point")
_UNNAMED = "Unnamed test"


class RowGroup(NamedTuple):
    """A test's name and rows, and any doubt that they belong together."""

    name: str
    rows: list[SheetRow]
    cautions: list[Caution]


def grouped(table: SheetTable) -> tuple[str, list[RowGroup]]:
    """The kind of the tests, and the rows of each."""
    groups = _by_name(table)
    kind = kind_of(table, [group.rows for group in groups])
    if kind == "field":
        key = next(iter(_own(table, "test", "sample", "point")), "test" if "test" in table.columns else "sample")
        names = (" / ".join(filter(None, (row.text("location"), row.text(key)))) for row in table.rows)
        return kind, [RowGroup(name or row.place, [row], []) for name, row in zip(names, table.rows, strict=True)]
    if kind == "compaction" and len(groups) == len(table.rows) > 1:
        doubt = _pooled(f"Each of {table.span(table.rows).lower()} has its own name", table.rows)
        name = "" if _own(table, "sample") else table.rows[0].text("sample")
        groups = [RowGroup(name or _UNNAMED, table.rows, [doubt])]
    for key in (key for key in _NAMING if key in table.columns):
        groups = [part for group in groups for part in _split(group, key)]
    _warn_of_unused_names(table, groups)
    return kind, groups


def _warn_of_unused_names(table: SheetTable, groups: Sequence[RowGroup]) -> None:
    """Add a caution where a column that was not used divides a test's rows, as a name would."""
    for (index, heading), group in product(table.layout.unused().items(), groups):
        parts = _parts(group.rows, index)
        large = [name for name, rows in parts.items() if len(rows) >= 3]
        are_two_names = len(parts) == 2 and all(row.cells[index] for row in group.rows)
        if len(large) > 1 or (large and are_two_names and not any(map(is_number, parts))):
            group.cautions.append(_differing(group, heading, list(parts)))


def kind_of(table: SheetTable, tests: Sequence[Sequence[SheetRow]]) -> str:
    """The kind of a table, whose rows would make these ``tests`` by their names. Only this function decides it."""
    kind, fields, given = table.layout.kind, table.columns.keys(), table.layout.set_values.keys()
    if kind != "compaction" or fields & set(MOLD):
        return kind
    own = set(_own(table, *fields))
    is_judged = "required_pct" in fields or bool(given & set(MAXIMUMS))
    if all(len(rows) == 1 for rows in tests) and len(tests) > 1:
        are_trials = _are_trials([row for (row,) in tests])
        return "field" if is_judged or own & {"location", "field_method", "max_dry_density"} or not are_trials else kind
    is_required = "required_pct" in fields and ("required_pct" not in given or fields & set(MAXIMUMS))
    is_a_log = (
        (is_judged and not own & {"sample", "point"})
        or (sum(map(len, tests)) == 1 and "max_dry_density" in fields)
        or (is_required and not all(len(rows) > 3 and _grow_wetter(rows) for rows in tests))
    )
    return "field" if is_a_log else kind


def _are_trials(rows: Sequence[SheetRow]) -> bool:
    """Whether rows with names of their own are still one test's trials 1, 2, 3."""
    are_numbered = all((row.text("test") or row.text("sample")) == str(place) for place, row in enumerate(rows, 1))
    return 3 <= len(rows) <= 12 and are_numbered and _grow_wetter(rows)


def _grow_wetter(rows: Sequence[SheetRow]) -> bool:
    """Whether the rows grow steadily wetter, as a compaction test's do and a day's field tests don't."""
    waters = [water for row in rows if (water := number_in(row.text("water_pct"))) is not None]
    return len(waters) == len(rows) and all(wetter - drier >= 0.8 for drier, wetter in pairwise(waters))


def _own(table: SheetTable, *fields: str) -> list[str]:
    """Those of these fields that have a column, and are not constants."""
    return [each for each in fields if each in table.columns and not table.columns[each].origin]


def _same_name(text: str) -> str:
    """Names that differ only in spaces, or in marks that can't be seen, are one name."""
    return one_line(text if text.isascii() else "".join(each for each in text if each.isprintable() or each.isspace()))


def _by_name(table: SheetTable) -> list[RowGroup]:
    """A row with no name belongs to the test above it. A Hilf test is named by its test before its sample."""
    is_hilf = {"added_water_pct", "fill_wet_density"} <= table.columns.keys()
    order = ("test", "sample") if is_hilf else ("sample", "test")
    naming = [each for each in ("location", *(_own(table, *order)[:1] or order)) if each in table.columns]
    tests: dict[str, list[SheetRow]] = {}
    parts, name = dict.fromkeys(naming, ""), _UNNAMED
    for row in table.rows:
        for key in naming:
            if row.text(key) not in ("", parts[key]):
                parts[key] = row.text(key)
                name = _same_name(" / ".join(filter(None, parts.values())))
        tests.setdefault(name, []).append(row)
    # Names that differ only in capitals, or in how an accent is composed, are one test, unless each is a whole curve.
    alike: dict[str, list[str]] = {}
    for name in tests:
        alike.setdefault(_folded(name), []).append(name)
    groups = []
    for names in alike.values():
        spellings = {unicodedata.normalize("NFC", name) for name in names}
        if len(names) == 1 or (len(spellings) > 1 and all(len(tests[name]) > 2 for name in names)):
            groups += [RowGroup(name, tests[name], []) for name in names]
            continue
        rows = sorted((row for name in names for row in tests[name]), key=lambda row: row.number)
        both = " and ".join(f"“{name:.40}”" for name in names)
        note = f"The program treated {both} as one test. If they are different tests, give them different names."
        groups.append(RowGroup(max(names, key=lambda name: len(tests[name])), rows, [Caution("same-name", note)]))
    return groups


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


def _parts(rows: Sequence[SheetRow], index: int) -> dict[str, list[SheetRow]]:
    """The rows by a column's text, which holds until the next."""
    parts: dict[str, list[SheetRow]] = {}
    name, spellings = next((row.cells[index] for row in rows if row.cells[index]), ""), dict[str, str]()
    for row in rows:
        name = row.cells[index] or name
        parts.setdefault(spellings.setdefault(_folded(_same_name(name)), _same_name(name)), []).append(row)
    return parts


def _split(group: RowGroup, key: str) -> Iterator[RowGroup]:
    parts = _parts(group.rows, group.rows[0].table.places[key])
    sizes = sorted(map(len, parts.values()))
    if len(parts) > 1 and sizes[-1] >= 3 and sizes[-2] >= 2:
        prefix = "" if group.name == _UNNAMED else f"{group.name} / "
        yield from (RowGroup(prefix + name, rows, list(group.cautions)) for name, rows in parts.items())
        return
    # A name on every row or two only numbers the points.
    if len(parts) > 1 and (key in ("method", "effort") or sizes[-1] >= 3):
        group.cautions.append(_differing(group, group.rows[0].table.labels[key], list(parts)))
    yield group


def _differing(group: RowGroup, heading: str, names: list[str]) -> Caution:
    return _pooled(f"These rows differ in “{heading:.40}” ({', '.join(f'“{n:.20}”' for n in names[:4])})", group.rows)


def _pooled(reason: str, rows: Sequence[SheetRow]) -> Caution:
    advice = "If they are several tests, give each test its own “Sample”."
    return Caution("pooled-rows", f"{reason}, but the program treated all {len(rows)} rows as one test. {advice}")


def restarts(rows: Sequence[SheetRow], waters: Sequence[float]) -> list[Caution]:
    """A caution where the water content runs one way, then starts over and covers the same ground again."""
    for way in (1, -1):
        breaks = [place for place in range(1, len(waters)) if way * (waters[place] - waters[place - 1]) < -1]
        runs = [waters[start:end] for start, end in pairwise([0, *breaks, len(waters)])]
        if breaks and all(len(run) >= 3 for run in runs) and max(map(min, runs)) < min(map(max, runs)):
            words = f"A new series of water contents begins at {rows[breaks[0]].place.lower()}"
            return [_pooled(f"{words}, so these rows may be {len(runs)} tests", rows)]
    return []
