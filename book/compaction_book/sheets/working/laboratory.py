"""Compaction tests, one point a row."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any

from compaction.proctor import Peak, proctor_peak
from compaction.rock_correction import Correction, correct_to_total
from compaction.support.checks import InputError
from compaction.support.results import Row
from compaction.units import convert, density_text, percent_text, short

from ...display.peak_chart import peak_chart
from ...display.working import density_working, peak_working, water_working
from ...support.sieves import is_same_sieve, method_cautions
from ..findings import NOT_STATED, Detail, Finding, pair_text, rock_facts
from ..layouts.headings import ROCK
from ..options import Options
from .grouping import restarts
from .rows import SheetRow, once, refuse_fractions, words_once
from .specimens import Measured, specimens_of

# Our own allowances, within which a laboratory's peak counts as that of its points.
SAME_PEAK_MG_M3, SAME_OPTIMUM_PCT = 0.02, 2.0


def work(entry: Finding, rows: Sequence[SheetRow], options: Options) -> None:
    """Find the test's peak, and correct it if the sheet gives an oversize."""
    columns = rows[0].table.columns
    method = "; ".join(filter(None, (words_once(rows, field) for field in ("method", "effort") if field in columns)))
    entry.facts.append(("Compaction method", method or NOT_STATED))
    entry.more |= {"method": method} if method else {}
    points = specimens_of(rows)
    waters = [point.water_pct or 0 for point in points]
    entry.cautions += restarts([point.row for point in points], waters) if len(points) > 5 else []
    drying = partial(_drying_working, points, entry.unit)
    peak = find_peak(entry, waters, [point.dry for point in points], once(rows, "specific_gravity"), drying)
    if (reported := once(rows, "max_dry_density")) is not None:
        note_reported(entry, reported, once(rows, "optimum_water_pct"))
        compare_reported(entry, peak)
    elif (reported := once(rows, "corrected_max_dry_density")) is not None:
        note_reported(entry, reported, once(rows, "corrected_optimum_water_pct"))
        entry.more["reported_is_corrected"] = True
    if stones := oversize_of(rows):
        whole = correct_to_total(dry_density=peak.dry_density, water_pct=peak.water_pct, unit=entry.unit, **stones)
        _note_correction(entry, whole)
        entry.detail = lambda: _with_correction(drying() + peak_working(peak), peak, whole)
        entry.cautions += method_cautions(method, whole.oversize_pct, whole.sieve_mm) if method else []


def _drying_working(points: Sequence[Measured], unit: str) -> list[Row]:
    return [
        (f"{row.place}, γ / (1 + w)", f"{short(wet)} / {short(1 + (w or 0) / 100)} = {density_text(dry, unit)}")
        for row, w, wet, dry in points
        if wet is not None
    ]


def compare_reported(entry: Finding, peak: Peak) -> None:
    """Add a caution where the laboratory's own peak is not that of its points."""
    maximum, optimum = entry.more["reported_dry_density"], entry.more["reported_water_pct"]
    if maximum and round(abs(convert(peak.dry_density - maximum, entry.unit, "Mg/m3")), 6) > SAME_PEAK_MG_M3:
        gap = density_text(abs(peak.dry_density - maximum), entry.unit)
        higher = "The maximum may already be corrected for oversize. Ask the laboratory before you correct the maximum."
        advice = higher if maximum > peak.dry_density else "Ask the laboratory to explain the difference."
        entry.warn(
            "reported-peak-differs",
            f"The laboratory's maximum dry density is {gap} from the peak of its points. {advice}",
        )
    if optimum and abs(optimum - peak.water_pct) > SAME_OPTIMUM_PCT:
        ours = percent_text(peak.water_pct)
        words = f"The laboratory's optimum water content is {short(optimum)} %, but its points give {ours}."
        entry.warn("reported-peak-differs", f"{words} Ask the laboratory to explain the difference.")


def find_peak(
    entry: Finding, waters: list[float], densities: list[float], gravity: float | None, steps: Callable[[], list[Row]]
) -> Peak:
    """Fit the points, and enter their peak. ``steps`` gives the working that led to the points."""
    peak = proctor_peak(water_pct=waters, dry_density=densities, unit=entry.unit, specific_gravity=gravity)
    entry.dry_density, entry.water_pct = peak.dry_density, peak.water_pct
    entry.cautions += peak.cautions
    no_line = "" if gravity else "; no gravity given, so no zero-air-voids line"
    entry.facts.append(("Curve", f"modified Akima{no_line}"))
    entry.results.insert(0, ("Peak of the points, uncorrected", pair_text(peak.dry_density, peak.water_pct, peak.unit)))
    entry.detail = lambda: Detail([], steps() + peak_working(peak), peak_chart(peak))
    return peak


@contextmanager
def without_error(entry: Finding, what: str) -> Iterator[None]:
    """Read a value that the test can do without. If the value is bad, the test gets a caution and not an error."""
    try:
        yield
    except InputError as error:
        entry.warn("unreadable-cell", f"The program did not use {what}, for this reason: {error.problem}")


def note_reported(entry: Finding, maximum: float | None, optimum_pct: float | None) -> None:
    """Enter the laboratory's own peak, exactly as it was reported."""
    entry.more |= {"reported_dry_density": maximum, "reported_water_pct": optimum_pct}
    entry.results.append(("Peak that the laboratory reported", pair_text(maximum, optimum_pct, entry.unit) or "none"))


def oversize_of(rows: Sequence[SheetRow], *, even_none: bool = False) -> dict[str, Any]:
    """The arguments of a rock correction; none if the test has no oversize, unless ``even_none``."""
    share_pct = once(rows, "oversize_pct")
    if not share_pct and not even_none:
        return {}
    refuse_fractions([row for row in rows if row.has("oversize_pct")], "oversize_pct", [share_pct or 0])
    if (opening_mm := once(rows, "sieve_mm")) is None:
        raise rows[0].fault("sieve_mm", "the oversize limit depends on the sieve. Enter the sieve, such as “No. 4”.")
    for column in rows[0].table.columns.values():
        if column.says.sieve_mm and not is_same_sieve(opening_mm, column.says.sieve_mm):
            raise rows[0].fault("sieve_mm", f"“{column.heading:.40}” names another sieve. Correct one of the two.")
    return {"oversize_pct": share_pct} | {field: once(rows, field) for field in ROCK}


def _note_correction(entry: Finding, whole: Correction) -> None:
    entry.cautions += whole.cautions
    entry.facts += rock_facts(whole)
    corrected = pair_text(whole.dry_density, whole.water_pct, entry.unit)
    entry.results.append(("Peak of the total material, corrected", corrected))
    entry.more |= {"corrected_dry_density": whole.dry_density, "corrected_water_pct": whole.water_pct}
    entry.more |= {name: getattr(whole, name) for name in ("oversize_pct", "sieve_mm", "oversize_gravity")}


def _with_correction(steps: list[Row], peak: Peak, whole: Correction) -> Detail:
    grid = [
        ["", "Finer fraction, as tested", "Total material, corrected"],
        ["Maximum dry density", density_text(peak.dry_density, peak.unit), density_text(whole.dry_density, peak.unit)],
        ["Optimum water content", percent_text(peak.water_pct), percent_text(whole.water_pct or 0)],
    ]
    return Detail(grid, steps + density_working(whole) + water_working(whole), peak_chart(peak))
