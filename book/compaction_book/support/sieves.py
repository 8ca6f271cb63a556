"""Sieves by their names, and how much oversize a named test method allows."""

import re

from compaction.methods import LEAST_PASSING_PCT, SIEVES
from compaction.support.cautions import Caution
from compaction.units import short

_NAMES = {"no4": 4.75, "#4": 4.75, "3/8": 9.5, "3/4": 19.0, "11/2": 37.5} | {short(mm): mm for _, mm in SIEVES.values()}
_INCH = r"(?:inch|in\b\.?|\"|″|′′)"
NAMED_SIEVE = re.compile(
    rf"(?:\bno[._ ]*|# ?)4(?!\d)|(?<![\d/])(?:3/[48]|1[ -]1/2)(?: ?{_INCH})?|(?<![\d.,])\d\d?(?:[.,]\d+)? ?mm"
)
_ASTM = {method: (SIEVES[method][1], 100 - least) for method, least in LEAST_PASSING_PCT["astm-2012"].items()}
_AASHTO = {"A": (4.75, 40), "B": (4.75, 40), "C": (19.0, 30), "D": (19.0, 30)}


def sieve_mm(text: str, unit: str | None) -> float | None:
    """The opening that the text names; None if it names none. ``unit`` is that of a bare number.

    >>> sieve_mm("No. 4", None), sieve_mm("¾ inch", None), sieve_mm("20", "mm"), sieve_mm("4", None)
    (4.75, 19.0, 20.0, None)
    """
    name = text.lower().replace("¾", "3/4").replace("⅜", "3/8").replace(",", ".")
    name = re.sub(rf"[\s_-]|(?<=no)\.|({_INCH}\s*)?(sieve)?$", "", name)
    if not name.endswith("mm") and name.removesuffix(".0") in _NAMES:
        return _NAMES[name.removesuffix(".0")]
    number = re.fullmatch(r"([0-9]{1,4}(?:\.[0-9]+)?)(mm)?", name)
    if number and (number[2] or unit == "mm"):
        return float(number[1])
    return round(25.4 * float(number[1]), 1) if number and unit == "in" else None


def is_same_sieve(opening_mm: float, other_mm: float) -> bool:
    """Whether two openings are within 10 %, as those of the 3/4 in. sieve and the 20 mm sieve are."""
    return abs(opening_mm / other_mm - 1) <= 0.1


def method_cautions(method: str, oversize_pct: float, opening_mm: float) -> list[Caution]:
    """Whether a compaction method, as a sheet names it, covers a soil with this much oversize."""
    letter = re.search(
        r"(?:method|procedure|proc\.?|698|1557|99|180)[\s:,(-]*([A-D])\b(?![ -]?\d)|^([A-D])$", method, re.I
    )
    is_aashto = re.search(r"aashto|\bT[ -]?(99|180)", method, re.I)
    name, (owner, limits) = (
        (letter[1] or letter[2]).upper() if letter else "",
        ("AASHTO", _AASHTO) if is_aashto else ("ASTM", _ASTM),
    )
    if name not in limits:
        return []
    own_mm, most_pct = limits[name]
    if not is_same_sieve(opening_mm, own_mm):
        return [
            Caution(
                "other-sieve",
                f"The oversize was measured on the wrong sieve for this test method. {owner} Method {name} splits the "
                f"soil on the {short(own_mm)} mm sieve, but your oversize was measured on the {short(opening_mm)} mm "
                "sieve. Measure the oversize on the sieve that the laboratory used.",
            )
        ]
    if oversize_pct > most_pct:
        return [
            Caution(
                "beyond-method",
                f"{short(oversize_pct)} % oversize is more than the {most_pct} % that {owner} Method {name} allows, "
                "so the compaction curve may not apply to this fill. Ask for a compaction test by a method that "
                "allows larger particles.",
            )
        ]
    return []
