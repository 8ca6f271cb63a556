"""What a heading means, in any of the wordings of ``wordings.toml``, and which unit it names."""

import pkgutil
import re
import tomllib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import NamedTuple

from compaction.units import DENSITY_UNITS

from ...support.sieves import NAMED_SIEVE, sieve_mm
from ...support.typed import read_unit
from ..files.cells import Cell
from ..options import LONGEST_HEADING, plain

WORDINGS = tomllib.loads((pkgutil.get_data(__package__, "wordings.toml") or b"").decode())


class Meaning(NamedTuple):
    """One kind of column. ``wordings.toml`` says what each part means."""

    label: str
    measure: str
    others: str = ""
    roles: Sequence[str] = ()
    idle_in: Sequence[str] = ()
    if_blank: Sequence[float] = ()
    advice: str = ""
    fraction_below: float = 1
    usual: Sequence[float] = ()


MEANINGS = {field: Meaning(**parts) for field, parts in WORDINGS["fields"].items()}


@cache
def with_role(role: str) -> tuple[str, ...]:
    """The fields that have this role, in the order of their declarations."""
    return tuple(field for field, meaning in MEANINGS.items() if role in meaning.roles)


MEASURED = frozenset(with_role("measured"))
TINS, MOLD, CONE, ROCK, RETAINED = map(with_role, ("tin", "mold", "cone", "rock", "retained"))
NAMING, PEAK, MAXIMUMS = map(with_role, ("naming", "peak", "maximum"))
SPECIFICATION, LIMITS, WINDOW = map(with_role, ("specification", "limit", "window"))

LB_OR_KG = "lb or kg"

_WORDS = {other: word for word, others in WORDINGS["words"].items() for other in others.split()}
_PHRASES = {other: word for word, others in WORDINGS["phrases"].items() for other in others}
_PHRASE = re.compile(rf"\b({'|'.join(_PHRASES)})")
_FILLER = frozenset(WORDINGS["other"]["filler"].split())
_REMARKS = _FILLER | {"and", "corrected", "uncorrected"}
_SYMBOL = re.compile(r"[a-fh-z]\d?|\d\d?|[wm][a-z]|[γρ]\w{0,4}|gs|gamma|dd|mdd|omc|100")
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_FRACTION = {"fraction", "decimal", "ratio", "g/g"}


def words_of(text: str) -> list[str]:
    """Our own word for each of a plain text's."""
    text = " ".join(re.findall(r"[^\W_]+", re.sub("[+&]", " and ", text.replace("#", " number "))))
    text = _PHRASE.sub(lambda phrase: _PHRASES[phrase[0]], text)
    return [word for each in text.split() if (word := _WORDS.get(each, each))]


def _known() -> dict[frozenset[str], str]:
    known: dict[frozenset[str], str] = {}
    for field, meaning in MEANINGS.items():
        for wording in (meaning.label, *filter(None, meaning.others.split(","))):
            words = frozenset(words_of(wording.lower()))
            for variant in (words, words | {"mass"}, words - {"mass"}) if meaning.measure == "mass" else (words,):
                known.setdefault(variant, field)
    return known


FIELDS = _known()


def unit_in(text: str) -> str | None:
    """The unit in a heading's brackets, or in a row of units."""
    text = text.strip().strip("()[]").strip().lower().removeprefix("in ").removeprefix("en ")
    return "fraction" if text in _FRACTION else read_unit(text)


@dataclass(frozen=True)
class Heading:
    """``field`` is None for a heading that is not known. ``aside`` is text in brackets that is no known unit.

    ``sieve_mm`` is a sieve that it names. A ``numbered`` one, such as "Tin 2", is one of several determinations.
    ``rest`` is every word, figure and sign of a known heading that its meaning does not explain.
    """

    field: str | None
    unit: str | None
    aside: str = ""
    sieve_mm: float | None = None
    numbered: bool = False
    uncorrected: bool = False
    rest: str = ""
    is_second_name: bool = False  # A project's number, contract or site counts only if it has no name of its own.

    @property
    def measure(self) -> str:
        """What its field measures, such as "density" or "text"; nothing, if it is not known."""
        return MEANINGS[self.field].measure if self.field else ""

    @property
    def is_a_number(self) -> bool:
        """Whether it is known, and heads numbers and not names."""
        return self.measure not in ("", "text")


class Named(Cell):
    """A heading whose meaning came from the sheet's sums. With a ``conflict``, its words say otherwise."""

    says = Heading(None, None)
    conflict = ""


def fields_of(headings: Iterable[Heading]) -> set[str]:
    """Those that are known."""
    return {heading.field for heading in headings if heading.field}


def all_words(written: str) -> set[str]:
    """Our own words for all of a heading's, those in brackets too."""
    return set(words_of(plain(written)))


def speaks_against(written: str, field: str) -> set[str]:
    """The words of a heading that rule this meaning out."""
    return all_words(written) & set(WORDINGS["against"].get(field.removeprefix("corrected_"), "").split())


@lru_cache(4096)
def read_heading(written: str) -> Heading:
    """What a heading says.

    >>> read_heading("DRY UNIT WEIGHT, γd [lb/ft³]").field, read_heading("Teneur en eau (%)").field
    ('dry_density', 'water_pct')
    >>> read_heading("Water content (% of wet mass)").rest
    'wet mass'
    """
    text = plain(written)
    if field := WORDINGS["log"].get(text):
        return Heading(field, LB_OR_KG if LB_OR_KG in text else None)
    heading = _meaning(text)
    if heading.field == "project" and all_words(written) & {"number", "contract", "site"}:
        heading = replace(heading, is_second_name=True)
    if heading.field and ("oversize" in heading.field or heading.field in PEAK) and (sieve := NAMED_SIEVE.search(text)):
        heading = replace(heading, sieve_mm=sieve_mm(sieve[0], None))
    return replace(heading, rest=" ".join(_rest(written, heading))) if heading.field else heading


def named_by_a_sum(written: str, says: Heading, field: str) -> Heading:
    """What a heading says, once a sum has shown its field. The sum explains words that hold no known wording."""
    heading = replace(says, field=field, aside="")
    is_foreign = not any(wording <= all_words(written) for wording in _wordings(field))
    rest = (each for each in _rest(written, heading) if not (is_foreign and each.isalpha()))
    return replace(heading, rest=" ".join(rest))


def signs_in(text: str) -> list[str]:
    """The signs in a plain text, other than its punctuation."""
    return re.findall(r"\+/-|[^\w\s,.:;=/()\[\]&#'’+–—-]", text)


def _rest(written: str, heading: Heading) -> list[str]:
    """All of a heading's words, figures and signs, less one wording of its field, its unit and its decoration."""
    field, text = str(heading.field), _without_unit(plain(written), heading.unit)
    meaning = MEANINGS[field]
    kinds, fields = [field, meaning.measure, *meaning.roles], (field, field.removeprefix("corrected_"))
    for pattern in filter(None, map(WORDINGS["notation"].get, ["any", *kinds])):
        text = re.sub(pattern, " ", text)
    words, wordings = words_of(text), _wordings(field)
    nearest = max(wordings, key=lambda wording: (len(wording & set(words)), -len(wording)))
    # A wording of one word, such as "MDD", may repeat the others. A gauge's "Moist" may not: it also means "wet".
    understood = set(nearest).union(*(each for each in wordings if len(each) == 1 and FIELDS.get(each) in fields))
    understood.update(*(WORDINGS["decoration"].get(kind, "").split() for kind in kinds))
    if heading.sieve_mm:
        words = words_of(re.sub(rf"(\+|\bplus)? ?({NAMED_SIEVE.pattern})", " ", text, count=1))
    signs, beyond_reach = signs_in(re.sub(r'(?<=\d)"', "", text)), written[LONGEST_HEADING:].split()
    return [each for each in (*words, *signs) if each not in understood] + beyond_reach


@cache
def _wordings(field: str) -> list[frozenset[str]]:
    """Each way to say a field, as our own words."""
    fields = (field, field.removeprefix("corrected_"))
    abbreviations = [frozenset(words_of(text)) for text, means in WORDINGS["abbreviations"].items() if means in fields]
    return [*(wording for wording, means in FIELDS.items() if means in fields), *abbreviations]


def _without_unit(text: str, unit: str | None) -> str:
    """The text without the last words that spell this unit."""
    words = list(re.finditer(r"[^\s_,:()\[\]]+", text))
    for last in reversed(range(len(words)) if unit else ()):
        for first in words[max(0, last - 3) : last + 1]:
            if unit_in(text[first.start() : words[last].end()].replace("_", " ").lstrip("/")) == unit:
                return f"{text[: first.start()]} {text[words[last].end() :]}"
    return text


def _meaning(text: str) -> Heading:
    if re.search(WORDINGS["other"]["derived"], text):
        return Heading(None, None)
    if share := re.match(r"(?:percent|%) of (?:the )?(\w+)", text):
        # A percent of a maximum is the compaction. A percent of a target, or of what is specified, is no field of ours.
        if share[1] in ("max", "maximum", "mdd", "proctor"):
            return Heading("compaction_pct", "%")
        if share[1] in ("specified", "target", "required", "spec"):
            return Heading(None, "%")
    if sieve := NAMED_SIEVE.search(text):
        rest = re.sub(r"\b(on|sieve|tamiz|peneira|tamis|over|than|larger|a|na|sur)\b", " ", text.replace(sieve[0], " "))
        spelled = re.sub(r"^[% ]*(\+|>|plus)(?!\w)", "oversize ", rest)
        # What is plus a sieve is the stones': "+ 19 mm water content" is not the soil's, nor "+ No. 4 soil" a name.
        text = re.sub(rf"(of |\()?(\+|>|\bplus) ?{re.escape(sieve[0])}\)?", " oversize ", text)
        for heading in (_read(f"{spelled} %" if rest.startswith("%") else spelled), _read(text)):
            if heading.field in RETAINED:
                return heading if heading.unit in (None, "%", "fraction") else Heading(None, heading.unit)
    heading, words = _read(text), words_of(text)
    if heading.unit in DENSITY_UNITS and heading.measure != "density" and (weighed := _weight_per_volume(text)):
        return Heading(weighed, heading.unit)
    if heading.field == "max_dry_density" and heading.unit == "%":
        return Heading(None, "%")
    if heading.field in ("max_dry_density", "optimum_water_pct") and "corrected" in words and "not" not in words:
        return replace(heading, field=f"corrected_{heading.field}")
    if heading.field in ("water_pct", "mean_water_pct") and heading.unit in DENSITY_UNITS:
        return replace(heading, field="water_per_volume")
    if heading.measure == "mass" and heading.unit == "m3":
        return replace(heading, unit=None)  # British forms call the third weighing m₃.
    return replace(heading, uncorrected=True) if "uncorrected" in words else heading


def _read(text: str) -> Heading:
    unit, asides = "%" if "%" in text else None, []
    for bracketed in _BRACKETS.findall(text):
        if found := unit_in(bracketed):
            unit = found
        elif "%" not in bracketed and not all(map(_SYMBOL.fullmatch, set(words_of(bracketed)) - _REMARKS)):
            asides.append(bracketed)
    name = _BRACKETS.sub(" ", text).partition("=")[0]
    abbreviations = WORDINGS["abbreviations"]
    if field := abbreviations.get(text.replace(" ", "")) or abbreviations.get(name.replace(" ", "")):
        return Heading(field, unit, ", ".join(asides))
    tokens = [token for token in re.split(r"[\s_,:]+", name) if token]
    # The unit may also simply follow the name, as in dry_density_kg_m3.
    for cut in range(max(1, len(tokens) - 3), len(tokens) + 1):
        trailing = unit_in(" ".join(tokens[cut:]).lstrip("/")) if cut < len(tokens) else None
        words = words_of(" ".join(tokens[:cut]))
        if (trailing or cut == len(tokens)) and (field := _field(words)):
            numbered = bool({"1", "2", "3", "a", "b"} & set(words[1:] + _BRACKETS.findall(text)))
            return Heading(field, unit or trailing, ", ".join(asides), numbered=numbered)
    trailing_units = (unit_in(" ".join(tokens[cut:])) for cut in range(max(1, len(tokens) - 3), len(tokens)))
    return Heading(None, unit or next(filter(None, trailing_units), None))


def _weight_per_volume(text: str) -> str | None:
    """The field of a heading such as "Weight of dry soil, pcf", which only its unit shows to be a density."""
    pieces = [piece for piece in re.split(r"[()\[\],]", text) if not unit_in(piece)]
    words = set(words_of(" ".join(pieces))) - {"soil", "total", "unit", "per", "cubic", "foot", "field", "compacted"}
    return {frozenset(["dry", "mass"]): "dry_density", frozenset(["wet", "mass"]): "wet_density"}.get(frozenset(words))


def _field(words: list[str]) -> str | None:
    """The field of these words as they stand, or else without more and more of what may be only decoration."""
    is_a_name = "number" in words and "mass" not in words  # "Tin No." names a tin, and doesn't weigh it.
    words = [word for word in words if word != "number"]
    if {"corrected", "uncorrected"} & set(words) and {"max", "mdd", "optimum", "omc", "proctor"} & set(words):
        words = [word for word in words if word not in ("corrected", "uncorrected", "oversize", "for")]
    needed = [word for word in words if word not in _FILLER]
    bare = {word for word in needed if not _SYMBOL.fullmatch(word)}
    readings = [words, needed, needed[:-1] if needed and _SYMBOL.fullmatch(needed[-1]) else needed, bare]
    if len(bare) > 1:
        readings.append(["soil" if word in ("sample", "specimen") else word for word in bare])
        # In "mold + base plate", the "and" has lost its partner.
        readings.append(bare - {"and"} if "soil" not in bare else bare - {"soil"} if "density" in bare else bare)
    field = next((FIELDS[each] for each in map(frozenset, readings) if each in FIELDS), None)
    return None if field and is_a_name and MEANINGS[field].measure not in ("text", "sieve") else field
