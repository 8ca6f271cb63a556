"""What is known to have no bearing on a verdict. A gap in these lists costs a question, and never a false pass."""

import re
from collections.abc import Sequence
from functools import lru_cache

from ...support.dates import DATE
from ..files.cells import CellMark
from ..files.number_formats import FORMAT
from ..options import FOR_INFORMATION, Options, plain
from .headings import MEANINGS, WORDINGS, read_heading, signs_in, unit_in, words_of

NO_VALUE = frozenset(["", "-", "–", "—", "n/a", "N/A", "NA"])
# A footnote's mark, at either end of a cell.
MARK = re.compile(r"^[*†‡§]+ ?| ?[*†‡§]+$|(?<=\d)[¹²³⁴⁵⁶⁷⁸⁹]+$")
_PERCENT_OR_TOLERANCE = re.compile(r"[%％‰±]|\+/-|\d ?(?i:per ?cent|pct)")
_ROW_NUMBER = re.compile(r"[(#]?([0-9]{1,6})[.)]?")
_DEFAULT_TAB = re.compile(rf"({WORDINGS['harmless']['tabs'].replace(' ', '|')}) ?\d{{0,2}}( \(\d\d?\))?")
_UNITS = frozenset(WORDINGS["harmless"]["units"].split())


def is_a_harmless_unit(text: str) -> bool:
    """Whether a text is only the unit of a depth, a level, a time or a temperature, or a dash for none."""
    return set(re.findall(r"[^\s,.()\[\]°/–-]+", plain(text))) <= _UNITS


def shows_unit(mark: CellMark, unit: str | None, *, or_any_harmless: bool = False) -> bool:
    """Whether a mark is only a number format that shows this unit, or else the unit of a depth or the like."""
    is_the_unit = is_a_harmless_unit(mark.text) if or_any_harmless else unit is not None and unit_in(mark.text) == unit
    return mark.kind == FORMAT and is_the_unit


@lru_cache(4096)
def _words(label: str) -> frozenset[str]:
    """A label's words and signs, less its unit."""
    text = re.sub(r"[(\[][^()\[\]]*[)\]]", lambda unit: " " if is_a_harmless_unit(unit[0]) else unit[0], plain(label))
    return frozenset([*words_of(text), *signs_in(text)]) - {"number", "id", "name", "test"}


_LISTED = {name: frozenset(map(_words, text.split(","))) for name, text in WORDINGS["harmless"].items()}
_LABELS = _LISTED["labels"] | {_words(FOR_INFORMATION)}
_LOG_HEADINGS = frozenset(f"log: {name.strip()}" for name in WORDINGS["harmless"]["log"].split(","))


def rest_of_words(text: str) -> str:
    """What a name or a particular holds besides words and numbers: a percent, a ± or a footnote's mark."""
    return " ".join(_PERCENT_OR_TOLERANCE.findall(text) + MARK.findall(text))


def rest_of_title(text: str) -> str:
    """What a title or a tab's name holds besides words and dates."""
    return rest_of_words(text) or "".join(filter(str.isnumeric, re.sub(DATE, "", text)))


def is_a_default_tab(title: str) -> bool:
    """Whether a tab has a name such as Sheet1, which nobody chose."""
    return bool(_DEFAULT_TAB.fullmatch(plain(title)))


def rest_of_a_name(heading: str) -> str:
    """What a heading over the names of curves says, besides that it names them."""
    return " ".join(sorted(_words(heading) - set(WORDINGS["harmless"]["curves"].split())))


def is_harmless(label: str, options: Options) -> bool:
    """Whether a heading or a label is of the kind of lift, tester or weather, or the user has said that it is."""
    meaning = options.meaning_of(label)
    return not rest_of_words(meaning) and _words(meaning) in _LABELS


def unused_as(label: str, options: Options) -> str:
    """What to call a heading or a label that no result rests on."""
    return "for information" if is_harmless(label, options) or is_logs_own(label) else "not used"


def is_meaning(text: str) -> bool:
    """Whether a person may say that a heading means this. Nothing at all leaves it out."""
    return not text.strip() or bool(read_heading(text).field) or is_harmless(text, Options())


def is_logs_own(heading: str) -> bool:
    """Whether it is one of the columns that the field log's CSV has for its own use."""
    return plain(heading) in _LOG_HEADINGS


def may_stand_empty(label: str, options: Options) -> bool:
    """Whether a label with no value is only part of the form. An empty requirement or rock content is not."""
    says = read_heading(label)
    if plain(label) in WORDINGS["log"] or is_harmless(label.rstrip(": "), options):
        return True
    if says.field in ("required_pct", "oversize_pct") or says.rest:
        return False
    if says.field:  # A stray word, such as "wet" or "rock", may happen to be a heading too.
        return bool(says.unit) or label.endswith(":") or plain(label) == MEANINGS[says.field].label.lower()
    return not rest_of_words(label) and _words(label) in _LISTED["if_empty"]


def row_number(text: str) -> int | None:
    """The number in a cell such as 7, 7. or (7)."""
    return int(match[1]) if (match := _ROW_NUMBER.fullmatch(text)) else None


def only_numbers_the_rows(heading: str, cells: Sequence[str]) -> bool:
    """Whether a column counts up by ones: under a heading such as "No.", or else from 1, or else with no heading."""
    first = row_number(cells[0]) if cells else None
    if first is None or any(row_number(cell) != number for number, cell in enumerate(cells, first)):
        return False
    if not heading:  # One or two larger numbers could be anything, such as a required 98.
        return first <= 1 or len(cells) > 2
    return not read_heading(heading).unit and (heads_row_numbers(heading) or (first == 1 and len(cells) > 2))


def is_a_corner(label: str) -> bool:
    """Whether a label only heads the other labels of a form that runs across."""
    return _words(label) in _LISTED["corners"] or heads_row_numbers(label)


def heads_row_numbers(heading: str) -> bool:
    """Whether a heading is empty, or is one such as "No." or "Item"."""
    return _words(heading) in _LISTED["numbering"] or not _words(heading)
