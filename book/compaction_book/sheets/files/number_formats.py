"""What a cell's number format adds: a percentage, so that 0.121 stands for 12.1 %, or words of its own."""

import operator
import re
from functools import lru_cache

FORMAT = "number format"
# Quoted or escaped text is only a label, and the character after _ or * only pads.
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[(?![<>=])[^\]]*\]', re.S)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[Ee][-+]?\d+)?)\s*\]")
_CURRENCY = re.compile(r"\[\$([^-\]]*)[^\]]*\]")  # Any text may stand for a currency, as in [$void-409].
_SECTION = re.compile(r'((?:"[^"]*"|[\\_*].|[^;])*+);', re.S)
_CODE = re.compile(r"[a-zA-Z0#?.,%@+;$]")
_IN_A_DATE = re.compile(r"(de|of|[-/.,: hT年月日])*")
_HOLDS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq, "<>": operator.ne}


def is_percentage(value: float, number_format: str) -> bool:
    """A format has up to three sections for numbers, and the first that fits the value decides."""
    return "%" in number_format and _sections(number_format)[_fitting(value, number_format)][2]


def words_shown(value: object, number_format: str) -> str:
    """The words, figures and signs that a format shows beside this value, or in its place."""
    if number_format == "General":
        return ""
    sections = _SECTION.findall(number_format + ";")
    if isinstance(value, str):
        return _words(next((each for each in sections if "@" in _LITERAL.sub("", each)), "".join(sections[3:])))
    if isinstance(value, int | float):
        return _words("".join(sections[_fitting(value, number_format) :][:1]))
    words = _words(number_format)
    return "" if _IN_A_DATE.fullmatch(words) else words


@lru_cache(maxsize=256)
def _words(section: str) -> str:
    """A section's text. Besides what is quoted or escaped, it shows any sign or figure that is no code."""
    pieces = re.findall(rf"{_LITERAL.pattern}|.", _CURRENCY.sub(r'"\1"', _CONDITION.sub("", section)), re.S)
    shown = "".join(each.strip('"\\') if each[0] not in "_*[" and not _CODE.fullmatch(each) else " " for each in pieces)
    return " ".join(shown.split()).strip("-–/.,:() ")


def _fitting(value: float, number_format: str) -> int:
    """The place of the section that shows this number."""
    sections = _sections(number_format)
    fitting = (place for place, (sign, bound, _) in enumerate(sections) if _HOLDS[sign](value, bound))
    return next(fitting, len(sections) - 1)


@lru_cache(maxsize=256)
def _sections(number_format: str) -> list[tuple[str, float, bool]]:
    """Each section's condition, and whether it scales. With none stated, they are for positive, negative and zero."""
    sections = [each for each in _LITERAL.sub("", number_format).split(";")[:3] if "@" not in each] or [""]
    usual = [(">" if len(sections) == 3 else ">=", "0"), ("<", "0"), ("=", "0")]
    found = []
    for section, condition in zip(sections, usual, strict=False):
        sign, bound = stated.groups() if (stated := _CONDITION.search(section)) else condition
        shows_number = re.search("(?i)[0#?]|general", _CONDITION.sub("", section))
        found.append((sign, float(bound), "%" in (section if shows_number else sections[0])))
    return found
