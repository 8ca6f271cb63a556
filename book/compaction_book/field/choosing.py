"""Choosing among a job's curves, by one point compacted on site."""

from collections.abc import Mapping, Sequence
from statistics import fmean

from compaction import formulas
from compaction.acceptance import uncorrected_peak
from compaction.curves import Point
from compaction.one_point import one_point_from_peaks
from compaction.support import checks
from compaction.support.checks import InputError
from compaction.units import UNIT_LABELS

from ..display.markup import note_html
from ..display.panels import Entry
from ..sheets.findings import pair_text
from ..support.typed import read_number
from .forms import number_box, plain_figure
from .records import NO_ROCK, LoggedCurve
from .versions import sieve_mm

UNSURE = "one-point"
_LABELS = {"point_density": "Wet density in the mold", "point_water": "Water content", "peaks": "The job's curves"}
_HOW = "Sieve out the rock. Compact one specimen a little dry of optimum, by the curves' test method (chapter 20)."
_TOO_FEW = "A one-point test needs at least three curves with the same test method and sieve. Tap “New curve” below."


def boxes(unit: str) -> list[Entry]:
    """The boxes for the one point."""
    density = number_box("point_density", f"Wet density in the mold ({UNIT_LABELS.get(unit)})")
    return [density, number_box("point_water", "Specimen's water content (%)")]


def _peak(curve: LoggedCurve, unit: str) -> Point:
    """The curve's peak without its rock, as the specimen is."""
    reference = curve.reference
    optimum = read_number("peaks", reference.optimum_water_pct)
    maximum = read_number("peaks", reference.max_dry_density)
    if reference.reference_oversize_pct == "0":
        return optimum, maximum
    rock = {name: read_number("peaks", getattr(reference, name)) for name in ("oversize_gravity", "oversize_water_pct")}
    stones = rock | {"sieve_mm": sieve_mm(reference.sieve), "unit": unit}
    finer = uncorrected_peak(maximum, optimum, read_number("peaks", reference.reference_oversize_pct), stones)
    return finer.water_pct or 0, finer.dry_density


def _are_alike(one: LoggedCurve, other: LoggedCurve) -> bool:
    """Whether two curves can be of one family. A method that was left blank is like any other."""
    methods = {one.method.lower(), other.method.lower()} - {""}
    sieves = {"4.75 mm" if each.reference.sieve == NO_ROCK else each.reference.sieve for each in (one, other)}
    return len(sieves) == 1 and len(methods) <= 1


def advice_html(curves: Sequence[LoggedCurve], typed: Mapping[str, str], unit: str) -> str:
    """Which curve the point suggests. It is only advice: the inspector still chooses."""
    every, curves = curves, max(([other for other in curves if _are_alike(each, other)] for each in curves), key=len)
    if len(curves) < 3:
        return note_html(_TOO_FEW, "caution")
    left_out = ", ".join(f"“{each.name}”" for each in every if each not in curves)
    others = left_out and f" These curves have another test method or sieve, so the log left them out: {left_out}."
    if not all(typed.get(box.name, "").strip() for box in boxes(unit)):
        return note_html(_HOW + others, "plain")
    try:
        wet = checks.density("point_density", float(plain_figure("point_density", typed["point_density"], unit)), unit)
        water = checks.water_content("point_water", read_number("point_water", typed["point_water"], "%"))
        with checks.renamed(water_pct="point_water", dry_density="point_density"):
            peaks = [_peak(curve, unit) for curve in curves]
            dry = formulas.dry_density(wet, water / 100)
            solids = [read_number("peaks", text) for each in curves if (text := each.reference.specific_gravity)]
            found = one_point_from_peaks(water, dry, peaks, unit, specific_gravity=fmean(solids) if solids else None)
    except InputError as error:
        return note_html(error.in_words(_LABELS), "error")
    estimate = f"The estimated peak, without rock, is {pair_text(found.dry_density, found.water_pct, unit)}.{others}"
    if found.match is None:
        cautions = " ".join(found.cautions or ["No curve's peak is near this estimate. Run a full compaction test."])
        return note_html(f"{estimate} The log cannot recommend a curve. {cautions}", "caution")
    advice = f"The estimate fits “{curves[found.match].name}”. Choose that curve in the list above."
    return note_html(f"{estimate} {advice}", "right")
