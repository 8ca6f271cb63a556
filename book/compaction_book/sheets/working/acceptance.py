"""Entering a test's figures and verdict in its finding, whether it came from a sheet or from the field log."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from compaction.acceptance import Acceptance
from compaction.rock_correction import BASIS_NAMES, Correction
from compaction.specification import Verdict
from compaction.support.results import Row
from compaction.units import percent_text, short

from ...display.acceptance_chart import acceptance_chart
from ...display.chart import Chart
from ...display.working import acceptance_working, air_working
from ...judging import FieldTest
from ..findings import Detail, Finding, pair_text, rock_facts


def note_figures(entry: Finding, test: FieldTest, figures: Acceptance) -> None:
    """Enter what does not depend on the specification."""
    entry.more |= {
        "max_dry_density": figures.reference.given_dry_density,
        "total_compaction_pct": figures.total_compaction_pct,
        "finer_compaction_pct": figures.finer_compaction_pct,
    }
    entry.detail = lambda: _detail(test, figures, None)
    if figures.specific_gravity:
        entry.more["specific_gravity"] = figures.specific_gravity
    if test.hole:
        entry.facts.append(test.hole.rows()[0])
    if test.oversize_pct or figures.reported:
        entry.more |= {"oversize_pct": figures.fill.oversize_pct, "sieve_mm": figures.fill.sieve_mm}
        entry.facts += rock_facts(figures.fill)
    if figures.reported:
        entry.facts.append(("Rock in the reported maximum", percent_text(figures.reported.oversize_pct)))
        entry.facts.append(("Uncorrected maximum", _before_and_after(figures.reported)[1]))


def note_acceptance(entry: Finding, test: FieldTest, verdict: Acceptance) -> None:
    """Enter the verdict. Of the results so far, only the first is kept: the fill as it was measured."""
    del entry.results[1:]
    bases = BASIS_NAMES if test.oversize_pct or verdict.reported else ["total"]
    note_verdict(entry, verdict, vars(test), verdict.rows_on(bases))
    entry.facts.append(("Basis", BASIS_NAMES[verdict.basis]))
    chart = partial(acceptance_chart, verdict, [], test.dry_limit_pct, test.wet_limit_pct, "This test")
    entry.detail = lambda: _detail(test, verdict, chart())


def _detail(test: FieldTest, figures: Acceptance, chart: Chart | None) -> Detail:
    (hole, finer), (peak, whole) = _before_and_after(figures.fill), _before_and_after(figures.reference)
    source = "the laboratory's rock taken out" if figures.reported else "measured"
    grid = [
        ["", "Total material", "Finer fraction"],
        ["Fill", f"{hole} (measured)", f"{finer} (corrected)"],
        ["Peak", f"{whole} (corrected)", f"{peak} ({source})"],
        ["Compaction", percent_text(figures.total_compaction_pct), percent_text(figures.finer_compaction_pct)],
    ]
    working = [*acceptance_working(figures, test.measured_wet_density), *air_working(figures)]
    return Detail(grid if test.oversize_pct or figures.reported else [], working, chart)


def _before_and_after(correction: Correction) -> tuple[str, str]:
    """The dry density and the water content that were given, and then the corrected ones."""
    before = pair_text(correction.given_dry_density, correction.given_water_pct, correction.unit)
    return before, pair_text(correction.dry_density, correction.water_pct, correction.unit)


def note_verdict(entry: Finding, verdict: Verdict, specification: dict[str, Any], rows: Sequence[Row]) -> None:
    """Enter a verdict, and the specification behind it. Its ``rows`` go above the results so far."""
    entry.verdict, entry.results = verdict, [*rows, *entry.results]
    entry.add_cautions(verdict.cautions)
    names = ("passed", "doubtful", "reason", "compaction_pct", "required_pct", "margin_pct")
    entry.more |= {name: getattr(verdict, name) for name in names}
    note_specification(entry, verdict, specification)


def note_specification(entry: Finding, verdict: Verdict, specification: dict[str, Any]) -> None:
    """Enter a specification, and the figures that were compared with it."""
    entry.more |= {name: getattr(verdict, name) for name in ("compaction_pct", "required_pct", "wet_of_optimum_pct")}
    entry.more |= {} if verdict.greatest_pct is None else {"greatest_pct": verdict.greatest_pct}
    limits = [
        f"at most {short(limit)} points {side} of optimum"
        for side in ("dry", "wet")
        if (limit := specification[f"{side}_limit_pct"]) is not None
    ]
    greatest = [] if verdict.greatest_pct is None else [f"at most {short(verdict.greatest_pct)} %"]
    entry.specification = "; ".join([f"at least {short(verdict.required_pct)} %", *greatest, *limits])
    entry.facts.append(("Specification", entry.specification))
