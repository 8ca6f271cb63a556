"""The one place where a sheet's test gets its verdict. It is a plain PASS only if nothing beside it is unread."""

import math
from collections.abc import Sequence

from compaction.support.cautions import Caution
from compaction.units import DENSITY_UNITS, convert

from .files.cells import number_in
from .findings import Finding, Unused, quoted
from .layouts.constants import Constant
from .layouts.headings import MAXIMUMS, MEANINGS, RETAINED, WINDOW
from .working.acceptance import note_specification
from .working.tables import WorkedTest

_MOST_QUOTED = 8


def decide(test: WorkedTest, lines: Sequence[Unused], doubts: Sequence[Caution]) -> None:
    """Enter a test's verdict, given the unread ``lines`` that bear on it, and any other ``doubts``."""
    entry, comparison = test.entry, test.comparison
    cells = [each for each in test.cells if not each.is_aside]
    if comparison is None or not comparison.result.passed:
        entry.cautions += _quoting(cells, [])
        if comparison:
            comparison.enter(comparison.result)
        return
    doubts = [*doubts, *_quoting(cells, lines)]
    entry.cautions += doubts
    if objection := comparison.objection or _unusable_value(entry, comparison.result.required_pct, [*cells, *lines]):
        entry.error, entry.error_kind = f"No verdict. {objection}", "unused"
        note_specification(entry, comparison.result, comparison.specification)
    else:
        comparison.enter(comparison.result.with_cautions(doubts) if doubts else comparison.result)


def _quoting(cells: Sequence[Unused], lines: Sequence[Unused]) -> list[Caution]:
    """A caution that quotes what is unread; none, if nothing is."""
    quotes = [f"“{each.heading}”: {quoted(each.texts[0])}" for each in cells[:_MOST_QUOTED]]
    quotes += [each.words() for each in lines[:_MOST_QUOTED]]
    if more := len(cells) + len(lines) - len(quotes):
        quotes.append(f"and {more:,} more, which the report lists")
    advice = "Unread text could change the result. Say what each text means, or set the text aside."
    return [Caution("unread", f"Not read: {'; '.join(quotes)}. {advice}")] if quotes else []


def _unusable_value(entry: Finding, required_pct: float, unread: Sequence[Unused]) -> str:
    """Why there is no verdict, if something unread is known to be a figure that could decide it."""
    for each in (constant for item in unread for constant in item.constants):
        if _would_decide(each, entry, required_pct):
            return (
                f"“{each.label:.80}” ({each.origin.lower()}) is {each.text:.40}. The program could not use this value "
                f"as the test's “{MEANINGS[each.field].label}”, and the value could change the result. Give the value "
                "only once, with its unit. If the value does not apply to this test, set it aside."
            )
    return ""


def _would_decide(constant: Constant, entry: Finding, required_pct: float) -> bool:
    """Whether it is known to be a limit, a requirement, a rock content or a maximum, and is not the test's own."""
    field, number, more = constant.field, number_in(constant.text), entry.more
    if field in WINDOW:
        return any(map(str.isdigit, constant.text))
    if number is None:
        return False
    if field == "required_pct":
        return 80 <= number <= 105 and number != required_pct
    if field in RETAINED:
        return 0 < number < 100 and not math.isclose(number, more.get("oversize_pct", 0), abs_tol=0.5)
    if field not in MAXIMUMS or not entry.dry_density:
        return False
    unit = constant.says.unit
    density = convert(number, unit, entry.unit) if unit in DENSITY_UNITS and unit else number
    is_its_own = "max_dry_density" in more and any(
        math.isclose(density, each, rel_tol=0.004)
        for each in (more["max_dry_density"], 100 * entry.dry_density / more["total_compaction_pct"])
    )
    return 0.7 < density / entry.dry_density < 1.45 and not is_its_own
