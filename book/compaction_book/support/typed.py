"""Reading a number as a person types it."""

import re
from functools import lru_cache

from compaction.support.checks import InputError

_PLAIN = re.compile(r"[0-9]{1,9}(\.[0-9]{1,20})?")
_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,3})?")
_THOUSANDS_OR_DECIMAL = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}")
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}(( [0-9]{3})+([.,][0-9]*)?|(,[0-9]{3})+\.[0-9]*)")
_LARGEST = 1e12
# A true minus sign, and the wide forms that a Chinese or Japanese keyboard types.
_AS_ASCII = str.maketrans("−－＋．０１２３４５６７８９", "--+.0123456789")
# Grams are in neither: a tin weighs 25.120 g, and a mold 4,250 g.
_NEVER_IN_THOUSANDS = ("pcf", "Mg/m³", "kN/m³", "kg", "lb", "ft³", "in.", "%", "ratio")
_NEVER_IN_THOUSANDTHS = ("kg/m³", "cm³", "mm", "count")


def read_number(field: str, text: str, unit: str = "") -> float:
    """Take a decimal point or a decimal comma. "1,845" is read as the box's ``unit`` allows, or else is refused.

    >>> read_number("water_pct", " 13,5 "), read_number("dry_density", "2 329"), read_number("z", "−2.3")
    (13.5, 2329.0, -2.3)
    >>> read_number("dry_density", "1,845", "Mg/m³"), read_number("dry_density", "1,845", "kg/m³")
    (1.845, 1845.0)
    """
    if _PLAIN.fullmatch(text):
        return float(text)
    typed = " ".join(text.split())
    if not typed:
        raise InputError(field, "the box is empty. Enter a number.", "missing")
    digits = typed.translate(_AS_ASCII)
    if _THOUSANDS_OR_DECIMAL.fullmatch(digits):
        whole, decimal = digits.replace(",", ""), digits.replace(",", ".")
        if unit in _NEVER_IN_THOUSANDS or unit in _NEVER_IN_THOUSANDTHS:
            return float(decimal if unit in _NEVER_IN_THOUSANDS else whole)
        raise InputError(
            field,
            f"“{typed}” could be {whole} or {decimal}, because a comma can separate thousands or decimals. If you "
            f"mean {whole}, write it with no comma. If you mean {decimal}, add a zero: {typed}0.",
        )
    if _GROUPED.fullmatch(digits):
        digits = digits.replace(" ", "") if " " in digits else digits.replace(",", "")
    digits = digits.replace(",", ".")
    if not _NUMBER.fullmatch(digits):
        raise InputError(field, f"“{typed:.40}” is not a number. Use digits, such as 12.5.", "not-a-number")
    value = float(digits)
    if abs(value) > _LARGEST:
        raise InputError(field, f"“{typed:.40}” is too large to be a measurement. Check the digits.")
    return value


_SPELLINGS = {
    "pcf": "pcf lb/ft3 lbs/ft3 lbf/ft3 lb/cuft lbs/cuft lb/cf lbft-3 lbft3",
    "kg/m3": "кг/м3 kg/m3 kg/cum kgm-3 kgm3",
    "Mg/m3": (
        "mg/m3 mgm-3 mgm3 t/m3 tm-3 tm3 tonne/m3 tonnes/m3 g/cm3 gr/cm3 gm/cm3 gr/cc gcm-3 gcm3 g/cc gm/cc "
        "г/см3 т/м3 g/ml kg/l kg/dm3"
    ),
    "kN/m3": "кн/м3 kn/m3 knm-3 knm3",
    "%": "% pct percent pc",
    "g": "г g gm gms gr grs gram grams",
    "kg": "кг kg kilograms",
    "lb": "lb lbs pounds",
    "cm3": "см3 cm3 cc ml",
    "m3": "m3",
    "ft3": "ft3 cuft cf",
    "mm": "mm",
    "cm": "cm",
    "in": 'in inch inches "',
    "ft·lbf/ft3": "ftlbf/ft3 ftlb/ft3 ftlbs/ft3 ft-lbf/ft3 ft-lb/ft3 ft-lbs/ft3",
    "kJ/m3": "kj/m3 knm/m3 kn-m/m3",
}
_UNITS = {spelling: unit for unit, spellings in _SPELLINGS.items() for spelling in spellings.split()}


@lru_cache(4096)
def read_unit(text: str) -> str | None:
    """The unit that the text spells, in any usual way; None if it spells none.

    >>> read_unit("lb / ft³"), read_unit("T/M^3"), read_unit("furlongs")
    ('pcf', 'Mg/m3', None)
    """
    return _UNITS.get(re.sub(r"[\s.^·*]", "", text.lower().translate(str.maketrans("³⁻−", "3--"))))
