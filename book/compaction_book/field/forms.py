"""What the field log asks for, and the checking of it. No figure has a default, so nothing is taken for granted."""

from collections.abc import Iterable, Mapping
from datetime import date
from functools import partial
from typing import Any

from compaction.acceptance import ASSUMED_SOLIDS_GRAVITY, accept_fill
from compaction.methods import SIEVES
from compaction.specification import judge
from compaction.support import checks
from compaction.support.checks import InputError
from compaction.units import UNIT_LABELS, short

from ..display.panels import Entry, Pick
from ..support.signs import points_below_zero
from ..support.typed import read_number
from .records import FROM_THE_OVEN, NO_LIMIT, NO_ROCK, REWORK, Particulars, Readings, Values, is_day
from .store import now
from .versions import hole_of, mass_unit, sieve_mm

FIELD_METHODS = {"Gauge": "Gauge: wet density", "Gauge, dry": "Gauge: dry density", "Sand cone": "Sand cone"}
LIMITS = ("dry_limit_pct", "wet_limit_pct")
MASSES = ("in_cone", "poured", "soil_mass")
_SIEVES = {f"{short(mm)} mm": f"{name} ({short(mm)} mm)" for name, mm in SIEVES.values()}
_OPTIONAL = ["greatest_pct", "method", "date", "station", "offset", "lift", "reason", "retest_reason"]
_OPTIONAL += ["specific_gravity", *Particulars.names()]
_IF_EMPTY = dict.fromkeys(LIMITS, "the box is empty. Enter a number, or enter “none” if there is no limit.") | {
    "sign": "with a negative dry limit, all fill at optimum water content fails. Choose what you mean.",
    "oversize_pct": "the box is empty. Enter 0 for no rock, or tap “Wait for the oven”.",
    "water_pct": "the box is empty. Enter a value, or tap “Wait for the oven”.",
}
_LONGEST_TEXT = 200
# The kinds of box. Each takes a name and a label.
_text = partial(Entry, wide=True, live=True)
_short_text = partial(Entry, narrow=True, live=True)
number_box = partial(_short_text, numeric=True)
_radios = partial(Pick, action="type", radios=True)


def list_box(name: str, label: str, options: Mapping[str, str]) -> Pick:
    """A list in which nothing is chosen yet."""
    return Pick(name, label, {"": "Choose…", **options}, action="type")


REASON = _text("reason", "Reason (the report will print it)")
RETEST_REASON = _text("retest_reason", "Why should this retest clear the failure?")
DONE = _radios("rework", "What was done to the fill?", {each: each.capitalize() for each in REWORK})
_REACHES = {"yes": "Yes: judge those tests with the new values", "no": "No: those tests keep their verdicts"}
REACH = _radios("reaches_back", "Does this change also apply to the tests already in the log?", _REACHES)
PARTICULARS = [
    _short_text("date", "Date, if not today (YYYY-MM-DD)"),
    _short_text("station", "Station"),
    _short_text("offset", "Offset"),
    _short_text("lift", "Lift"),
    _short_text("probe_depth", "Probe depth, with its unit"),
    _short_text("tester", "Tester"),
    _short_text("gauge", "Gauge's number"),
    number_box("density_count", "Density standard count"),
    number_box("moisture_count", "Moisture standard count"),
    _text("remarks", "Remarks"),
]
_SPECIFICATION = [
    number_box("required_pct", "Required compaction (%)"),
    number_box("greatest_pct", "Greatest compaction (%, optional)"),
    _short_text("dry_limit_pct", "Allowed dry of optimum (percentage points, or “none”)"),
    _short_text("wet_limit_pct", "Allowed wet of optimum (percentage points, or “none”)"),
]
_BASIS = list_box("basis", "Basis for fill with rock", {"finer": "Finer fraction", "total": "Total material"})
_SIGNS = {
    "below": "The fill may be drier than optimum by this amount, as in “−2 to +2”",
    "above": "The fill must be wetter than optimum by at least this amount",
}
_SIGN = _radios("sign", "What does the minus sign in the dry limit mean?", _SIGNS)


def boxes(form: str, typed: Mapping[str, str], unit: str) -> list[Entry | Pick]:
    """The boxes that the choices so far call for. A job's ``unit`` is fixed, so is asked only while there is none."""
    if form not in ("job", "zone"):
        return _curve_boxes(typed, unit) if form == "curve" else _test_boxes(typed, unit)
    # A window written "-2 to +2" is often typed with its minus sign, so a negative dry limit gets a question.
    sign = [_SIGN] if points_below_zero(typed.get("dry_limit_pct", "")) else []
    if form == "zone":
        return [_text("zone_name", "Zone's name"), *_SPECIFICATION, *sign, _BASIS]
    units = [] if unit else [list_box("unit", "Unit of density", UNIT_LABELS)]
    zone = _text("zone_name", "First zone's name (optional)")
    return [_text("name", "Job's name"), *units, zone, *_SPECIFICATION, *sign, _BASIS]


def _curve_boxes(typed: Mapping[str, str], unit: str) -> list[Entry | Pick]:
    found: list[Entry | Pick] = [
        _text("name", "Curve's name"),
        _text("method", "Laboratory's test method (optional)"),
        number_box("max_dry_density", f"Maximum dry density ({UNIT_LABELS.get(unit)})"),
        number_box("optimum_water_pct", "Optimum water content (%)"),
        number_box(
            "specific_gravity", f"Specific gravity of the soil's solids (blank assumes {ASSUMED_SOLIDS_GRAVITY:.2f})"
        ),
        list_box("sieve", "Sieve that separates the rock (oversize)", _SIEVES | {NO_ROCK: "This soil has no rock"}),
    ]
    if typed.get("sieve") in _SIEVES:
        options = {"no": "Uncorrected", "yes": "Corrected for rock"}
        found.append(list_box("corrected", "The laboratory's maximum and optimum are", options))
        if typed.get("corrected") == "yes":
            found.append(number_box("reference_oversize_pct", "Rock content in the laboratory's correction (%)"))
        found.append(number_box("oversize_gravity", "Rock's bulk specific gravity"))
        found.append(number_box("oversize_water_pct", "Rock's water content (%)"))
    return found


def _test_boxes(typed: Mapping[str, str], unit: str) -> list[Entry | Pick]:
    density, mass = UNIT_LABELS.get(unit), mass_unit(unit)
    by_method = {
        "Gauge": [number_box("wet_density", f"Wet density ({density})")],
        "Gauge, dry": [number_box("dry_density", f"Dry density ({density})")],
        "Sand cone": [
            number_box("sand_density", f"Sand's density ({density})"),
            number_box("in_cone", f"Sand in the cone ({mass})"),
            number_box("poured", f"Sand poured ({mass})"),
            number_box("soil_mass", f"Moist fill from hole ({mass})"),
        ],
    }
    return [
        _text("location", "Location"),
        list_box("field_method", "Measured by", FIELD_METHODS),
        *by_method.get(typed.get("field_method", ""), []),
        number_box("water_pct", "Water content (%)"),
        number_box("oversize_pct", "Rock, by dry mass (%)"),
    ]


_EVERY_BOX = [*boxes("job", {}, ""), *_curve_boxes({"sieve": "19 mm", "corrected": "yes"}, "")]
_EVERY_BOX += [box for method in FIELD_METHODS for box in _test_boxes({"field_method": method}, "")]
# Each box's label, without the unit or the advice that follows it.
LABELS = {box.name: box.label.partition(" (")[0] for box in _EVERY_BOX}
LABELS |= {box.name: box.label.partition(",")[0] for box in PARTICULARS} | {"rework": DONE.label.removesuffix("?")}
LABELS |= {"name": "Name", "zone_name": "Zone's name", "retest_reason": "Reason", "reason": "Reason"}
LABELS |= {"sign": "The minus sign", "reaches_back": "The question about earlier tests"}


def error_words(error: InputError) -> str:
    """An error, in the words of the log's boxes."""
    if error.kind == "too-much-rock":  # The package would offer an agency's own limit, for which there is no box.
        problem = "the value is above the limit of the rock correction, so the log cannot give a verdict."
        return f"{LABELS[error.field]}: {problem} For other ways to accept such fill, see chapter 21."
    return error.in_words(LABELS)


def checked(form: str, typed: Mapping[str, str], unit: str, *, may_wait: bool = False) -> Values:
    """A form's values, with each number written plainly. Raises `InputError` at the first that won't do."""
    asked = boxes(form, typed, unit)
    optional = ("zone_name",) if form == "job" else FROM_THE_OVEN if may_wait else ()
    values = {box.name: read_box(box, typed, unit, optional) for box in asked}
    if values.pop("sign", "") == "below":
        values["dry_limit_pct"] = values["dry_limit_pct"].removeprefix("-")
    figures = [box.name for box in asked if isinstance(box, Entry) and (box.numeric or box.name in LIMITS)]
    numbers = {name: float(values[name]) for name in figures if values[name] not in ("", NO_LIMIT)}
    if form in ("job", "zone"):
        limits = [numbers[name] for name in LIMITS if name in numbers]
        if len(limits) == 2 and sum(limits) <= 0 and min(limits) < 0:
            problem = "these limits leave no range of water content. For “−2 to +2”, enter 2 in both boxes."
            raise InputError("dry_limit_pct", problem)
        judge(compaction_pct=100, wet_of_optimum_pct=0, **numbers)
    elif form == "curve":
        _check_curve(values, numbers, unit)
    elif small := [name for name in FROM_THE_OVEN if 0 < numbers.get(name, 0) < 1]:
        for_rock = " For less than 1 % of rock, enter 0." if small[0] == "oversize_pct" else ""
        raise InputError(small[0], f"the value is below 1 %. For 25 %, enter 25, not 0.25.{for_rock}")
    elif "poured" in numbers:
        values["wet_density"] = f"{hole_of(Readings.read(values), unit).wet_density:.6g}"
    if may_wait:
        _check_measured(numbers, unit)
    return values


def read_box(box: Entry | Pick, typed: Mapping[str, str], unit: str = "", optional: Iterable[str] = ()) -> str:
    """What is in a box, checked."""
    text = " ".join(typed.get(box.name, "").split())
    if not text and box.name in (*_OPTIONAL, *optional):
        return ""
    if not text:
        usual = "no option is chosen. Choose one." if isinstance(box, Pick) else "the box is empty. Enter a value."
        raise InputError(box.name, _IF_EMPTY.get(box.name, usual), "missing")
    if isinstance(box, Pick):
        return checks.choice(box.name, text, [each for each in box.options if each])
    if box.numeric or box.name in LIMITS:
        return plain_figure(box.name, text, unit)
    if len(text) > _LONGEST_TEXT or not text.isprintable():
        problem = f"the text is too long, or has a hidden character. Type at most {_LONGEST_TEXT} characters."
        raise InputError(box.name, problem)
    if box.name.endswith("reason") and sum(map(str.isalpha, text)) < 2:
        raise InputError(box.name, "the text does not explain anything. Write the reason in words.", "needs-reason")
    return text


def plain_figure(name: str, text: str, unit: str) -> str:
    """A figure as the log stores it. ``unit`` is the job's."""
    if name in (*LIMITS, "greatest_pct") and text.lower() in (NO_LIMIT, "no limit"):
        return NO_LIMIT if name in LIMITS else ""
    if name.endswith("density"):
        label = UNIT_LABELS.get(unit, "")
    else:
        label = mass_unit(unit) if name in MASSES else "count" if name.endswith("count") else "%"
    return f"{read_number(name, text.removesuffix('%'), label) + 0.0:.10g}"


def checked_day(text: str) -> str:
    """The date of a test: today, unless another is given."""
    today = now()[:10]
    if not text:
        return today
    try:
        day = date.fromisoformat(text if is_day(text) else "").isoformat()
    except ValueError:
        raise InputError("date", f"“{text:.20}” is not a date. Enter year, month and day, such as {today}.") from None
    if day > today:
        raise InputError("date", f"{day} is in the future, because today is {today}. Enter the day of the test.")
    return day


def _check_measured(numbers: dict[str, float], unit: str) -> None:
    """Check a waiting test's figures now, while they can still be read again."""
    for name in numbers.keys() & {"wet_density", "dry_density"}:
        checks.density(name, numbers[name], unit)
    if "water_pct" in numbers:
        checks.water_content("water_pct", numbers["water_pct"])
    if not 0 <= numbers.get("oversize_pct", 0) < 100:
        raise InputError("oversize_pct", "this rock content is not possible. Enter at least 0 % and less than 100 %.")


def _check_curve(values: Values, numbers: dict[str, Any], unit: str) -> None:
    """Check a curve, by judging an imaginary fill that lies at its own peak."""
    if 0 < numbers["optimum_water_pct"] < 1:
        raise InputError("optimum_water_pct", "the value is below 1 %. For 12.5 %, enter 12.5, not 0.125.")
    if values.get("corrected") == "yes" and numbers["reference_oversize_pct"] < 1:
        problem = "the value is below 1 %. For 25 %, enter 25, not 0.25. For no rock, choose “Uncorrected”."
        raise InputError("reference_oversize_pct", problem)
    with checks.renamed(dry_density="max_dry_density", water_pct="optimum_water_pct"):
        accept_fill(
            basis="total",
            dry_density=numbers["max_dry_density"],
            water_pct=numbers["optimum_water_pct"],
            oversize_pct=0,
            sieve_mm=sieve_mm(values["sieve"]),
            required_pct=95,
            unit=unit,
            **numbers,
        )
