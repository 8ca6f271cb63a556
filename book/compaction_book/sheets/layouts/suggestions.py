"""The likeliest meaning of a heading that is not known. It is offered, and never applied.

A meaning is offered only if the heading's words support it, and neither they nor its numbers speak against it.
"""

import re
from collections.abc import Collection, Sequence
from difflib import get_close_matches
from functools import lru_cache

from ..options import plain
from .columns import UNITS
from .headings import FIELDS, MEANINGS, SPECIFICATION, WORDINGS, all_words, read_heading, speaks_against
from .naming_by_sums import DRYING, RATIO, has_usual_size
from .series import Series

_OUR_WORDS = sorted({*(word for known in FIELDS for word in known), *" ".join(WORDINGS["words"].values()).split()})
# A person states the specification. A result looks too much like one.
_NEVER_OFFERED = (*SPECIFICATION, "max_oversize_pct", "point")


def suggestions(unknown: Sequence[str], taken: Collection[str], table: Sequence[Series] = ()) -> dict[str, str]:
    """A field for each heading that resembles one. None is offered if it is ``taken``, or if two could be it."""
    found: dict[str, str] = {}
    numbers = {each.label: each for each in table}
    for heading in unknown[:40]:
        field = _by_words(heading)
        if not field or field in taken or not _suits(numbers.get(heading), read_heading(heading).unit, field):
            continue
        # Had the column been all that its sum lacks, that sum would have shown it.
        its_sum = next((each.fields for each in (DRYING, RATIO) if field in each.fields), ())
        if heading not in numbers or set(its_sum) - set(taken) != {field}:
            found[heading] = field
    return {heading: field for heading, field in found.items() if list(found.values()).count(field) == 1}


@lru_cache(1024)
def _by_words(heading: str) -> str | None:
    text = plain(heading)
    if re.search(WORDINGS["other"]["derived"], text) or re.match("(percent|%) of ", text):
        return None
    mended = re.sub(r"[a-z]{5,}", lambda word: (get_close_matches(word[0], _OUR_WORDS, 1, 0.82) or [word[0]])[0], text)
    hinted = (field for field, pattern in WORDINGS["hints"].items() if re.search(pattern, text))
    field = read_heading(mended).field or _by_key_words(all_words(mended)) or next(hinted, None)
    return None if not field or field in _NEVER_OFFERED or speaks_against(mended, field) else field


def _by_key_words(words: set[str]) -> str | None:
    """The field with the longest wording that is all in these words, if only one has."""
    within = {known: field for known, field in FIELDS.items() if len(known) > 1 and known <= words}
    longest = {field for known, field in within.items() if len(known) == max(map(len, within))}
    field = longest.pop() if len(longest) == 1 and "number" not in words else None
    return field if field and MEANINGS[field].measure != "text" else None


def _suits(series: Series | None, unit: str | None, field: str) -> bool:
    """Whether a column's unit and numbers could be this field's."""
    measure = MEANINGS[field].measure
    unit = series.says.unit if series else unit
    if unit and unit not in UNITS.get(measure, ()):
        return False
    return series is None or measure == "text" or has_usual_size(series, field, unit)


def offer(heading: str, field: str) -> str:
    """The question to put to the user."""
    label = MEANINGS[field].label
    return (
        f"Does “{heading:.40}” mean “{label}”? If so, confirm the meaning in the worksheet, or with --column "
        f'"{heading}={label}".'
    )
