"""A sheet's specification, and the rule that an empty cell never decides a verdict."""

import re
from collections import ChainMap
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from itertools import product
from typing import Any, NamedTuple

from compaction.specification import Verdict, judge
from compaction.support.cautions import Caution
from compaction.support.checks import InputError
from compaction.units import short

from ...support.signs import sign_question
from ..files.cells import Unusable
from ..findings import Finding, quoted
from ..layouts.constants import NO_LIMIT
from ..layouts.harmless import MARK, NO_VALUE
from ..layouts.headings import MEANINGS, ROCK, WINDOW
from ..options import one_line, plain
from .acceptance import note_verdict
from .rows import SheetRow, SheetTable, once, percent_once

NO_REQUIREMENT = Caution(
    "no-requirement",
    "The test has no verdict, because no required compaction is given. Add a column “Required compaction (%)”, or "
    'set one value for all tests (--set "Required compaction=95").',
)
_SIDES = ("dry_limit_pct", "wet_limit_pct")
# The specification's empty cells are named before the rock's.
_MAY_BE_BLANK = [field for field in (*WINDOW, "greatest_pct", *ROCK) if MEANINGS[field].advice]
_ONE_CELL = "water_limit_pct"  # A whole moisture window: ±2, −2 to +1, or the water contents themselves.
_FIGURE = r"(\d{1,3}(?:\.\d{1,6})?)"
_EITHER_SIDE = re.compile(rf"(?:±|\+/?-|-/\+)?{_FIGURE}")
_RANGE = re.compile(rf"([-+]?){_FIGURE}(to|a|bis|/|\.\.+|…|~|;|-|(?=[-+]))([-+]?){_FIGURE}")
# In "10 % of optimum" the "of" stays, and is refused: so large a figure may be a share of the optimum, and not points.
_DECORATION = re.compile(r"\b((?<!\d\d% )(?<!\d\d % )of |from )?(optimum|opt|omc|owc)\b\.?|\b(points?|pts?)\b|[%()]")
_ADVICE = "Write ±2 for 2 percentage points on each side of optimum, or -2 to +1 for 2 below and 1 above."


class Comparison(NamedTuple):
    """A test's figures, compared with its specification. It is no verdict until `decide` has seen what is unread.

    ``used`` has the keys of the columns that it rests on, and ``enter`` writes a verdict in the test's finding.
    An ``objection`` is a reason, from outside the figures, why the test can't pass.
    """

    result: Verdict
    specification: dict[str, Any]
    used: set[str]
    enter: Callable[[Any], None]
    objection: str = ""


def specification_of(rows: Sequence[SheetRow]) -> dict[str, Any]:
    """The arguments of `judge` that a sheet gives."""
    specification = {"required_pct": percent_once(rows, "required_pct")}
    specification |= {field: once(rows, field) for field in ("greatest_pct", *_SIDES)}
    if question := sign_question(short(specification["dry_limit_pct"] or 0)):
        rows[0].warn("sign", question)
    for row in rows if _ONE_CELL in rows[0].table.columns else ():
        for field, limit in zip(_SIDES, _window_in(row), strict=True):
            if limit is not None and specification[field] not in (None, limit):
                problem = "this moisture window differs from the test's dry or wet limit. Delete one of them."
                raise row.fault(_ONE_CELL, problem)
            specification[field] = specification[field] if limit is None else limit
    return specification


def _trials(table: SheetTable, field: str) -> list[dict[str, Any]]:
    """The values to try in an empty cell, which may mean "the same as above". None, if its column has no value."""
    if field not in table.trials:
        found = set[Any]()
        for row in {row.text(field): row for row in table.rows}.values():
            with suppress(InputError):
                found.add(_window_in(row) if field == _ONE_CELL else row.value(field))
        if field == _ONE_CELL:
            table.trials[field] = [dict(zip(_SIDES, each, strict=True)) for each in found - {(None, None)} or [(0, 0)]]
        else:
            table.trials[field] = [{field: min(found)}, {field: max(found)}] if found else []
    return table.trials[field]


def check_blanks(rows: Sequence[SheetRow], judged: Callable[..., Verdict], given: dict[str, Any]) -> list[Caution]:
    """Raise if an empty cell decides the verdict. Returns cautions where a column that the sheet lacks would.

    ``judged`` gives the verdict, with any of the ``given`` values changed by keyword.
    """
    table, passed = rows[0].table, judged().passed

    def decides(*fields: str) -> bool:
        tried = [_trials(table, field) or [{field: each} for each in MEANINGS[field].if_blank] for field in fields]
        for parts in product(*([{}, *each] for each in tried)):
            try:
                if any(parts) and judged(**ChainMap(*parts)).passed != passed:
                    return True
            except InputError:  # The test could not even be judged, say for want of a water content.
                if passed and any(part and _trials(table, field) for field, part in zip(fields, parts, strict=True)):
                    return True
        return False

    unsaid = [field for field in _MAY_BE_BLANK if not any(row.text(field).lower() in NO_LIMIT for row in rows)]
    blank = [field for field in unsaid if field in given and given[field] is None]
    has_no_window = passed and _ONE_CELL in unsaid and not any(row.text(_ONE_CELL).strip("-–—") for row in rows)
    for fields in ([_ONE_CELL] if has_no_window else [], blank):
        if (empty := [field for field in fields if field in table.columns]) and decides(*empty):
            field = next(filter(decides, empty), empty[0])
            problem = (
                "no verdict, because this cell is empty, and its value could change the result. "
                f"{MEANINGS[field].advice}."
            )
            raise InputError("", f"{table.cell_name(rows, field)}: {problem}")
    words = "The program assumed a property of the oversize, and the true value could change the verdict."
    assumed = [field for field in blank if field in ROCK and field not in table.columns and decides(field)]
    return [Caution("assumption-decides", f"{words} {MEANINGS[field].advice}.") for field in assumed]


def compared(
    entry: Finding, rows: Sequence[SheetRow], figures: dict[str, Any], cautions: Sequence[Caution], used: set[str]
) -> Comparison:
    """Compare a percent compaction with its specification. ``figures`` are the arguments of `judge`."""
    check_blanks(rows, partial(judge, **figures), figures)
    result = judge(**figures).with_cautions(cautions)
    entry.add_cautions(result.cautions)
    return Comparison(result, figures, used, lambda verdict: note_verdict(entry, verdict, figures, verdict.rows()[:1]))


def _window_in(row: SheetRow) -> tuple[float | None, float | None]:
    """The points allowed dry and wet of optimum; None for both, if the cell is empty or says that there is no limit."""
    written = row.text(_ONE_CELL)
    if isinstance(written, Unusable):
        raise row.fault(_ONE_CELL, written.problem)
    if written in NO_VALUE or written.lower() in NO_LIMIT:
        return None, None
    text = _DECORATION.sub(" ", plain(MARK.sub("", written)).translate(str.maketrans("−–—,", "---.")))
    text = re.sub(r"(?<!\d) | (?!\d)", "", one_line(text))  # Two figures never run together.
    if match := _EITHER_SIDE.fullmatch(text):
        heading = plain(row.table.labels[_ONE_CELL])
        if text[0].isdigit() and re.search("range|window", heading) and not re.search(r"±|\+/?-", heading):
            raise row.fault(_ONE_CELL, f"“{written:.20}” could be one side of the window, or both sides. {_ADVICE}")
        return float(match[1]), float(match[1])
    match = _RANGE.fullmatch(text)
    if not match:
        raise row.fault(_ONE_CELL, f"{quoted(written)} is not a moisture window that the program can read. {_ADVICE}")
    first_sign, first, _, second_sign, second = match.groups()
    low, high = sorted([float(first_sign + first), float(second_sign + second)])
    if first_sign or second_sign:
        return -low, high
    optimum = row.optional("optimum_water_pct")
    if optimum is None or _has_rock(row) or low < 3 or not low - 3 <= optimum <= high + 3:
        problem = f"“{written:.20}” has no + or − signs, and the program can't use it as a range of water contents."
        raise row.fault(_ONE_CELL, f"{problem} {_ADVICE}")
    return round(optimum - low, 6), round(high - optimum, 6)


def _has_rock(row: SheetRow) -> bool:
    """Rock in the hole or in the maximum: the fill is then held to another optimum than the one that is written."""
    in_a_corrected_maximum = row.has("corrected_max_dry_density") and row.optional("laboratory_oversize_pct")
    return bool(row.optional("oversize_pct") or row.optional("reference_oversize_pct") or in_a_corrected_maximum)
