"""Hilf tests, one specimen a row."""

from collections.abc import Sequence

from compaction.hilf import OFFSET_SOURCES, hilf_test
from compaction.hilf_points import checked_added_water

from ...display.hilf_chart import hilf_chart
from ...display.hilf_working import hilf_working
from ..findings import NOT_STATED, Detail, Finding
from ..layouts.headings import SPECIFICATION
from ..options import Options
from .rows import SheetRow, once, percent_once, refuse_fractions, words_once
from .specification import Comparison, compared, specification_of
from .specimens import wet_density

_USED = ("added_water_pct", "wet_density", "fill_wet_density", "fill_water_pct", *SPECIFICATION)
_FIGURES = (
    "density_ratio_pct",
    "cylinder_ratio_pct",
    "optimum_minus_fill_pct",
    "peak_added_water_pct",
    "peak_converted_density",
    "fill_dry_density",
)


def work(entry: Finding, rows: Sequence[SheetRow], options: Options) -> Comparison | None:
    """Work out the test, and compare it with its specification if the sheet gives one."""
    entry.facts.append(("Compaction method", words_once(rows, "method") or NOT_STATED))
    added = [row.checked(checked_added_water, row.value("added_water_pct")) for row in rows]
    refuse_fractions(rows, "added_water_pct", added)
    fill_water_pct = percent_once(rows, "fill_water_pct")
    test = hilf_test(
        fill_wet_density=once(rows, "fill_wet_density") or rows[0].value("fill_wet_density"),
        added_water_pct=added,
        wet_density=[wet_density(row) or row.value("wet_density") for row in rows],
        unit=entry.unit,
        fill_water_pct=fill_water_pct,
    )
    entry.dry_density, entry.water_pct = test.max_dry_density, test.optimum_water_pct
    entry.more |= {name: getattr(test, name) for name in _FIGURES}
    entry.cautions += test.cautions
    if once(rows, "oversize_pct"):
        entry.warn(
            "unused",
            "The program did not use the oversize, because a Hilf test has no rock correction. Check that the fill's "
            "wet density is for the soil that passes the No. 4 sieve.",
        )
    entry.facts += [
        ("Basis", "what passes the No. 4 sieve"),
        ("Distance from optimum", OFFSET_SOURCES[test.offset_source]),
    ]
    entry.results += test.rows()
    entry.detail = lambda: Detail(
        [],
        hilf_working(test),
        hilf_chart(test.points, test.fill_wet_density, test.unit, test, entry.more.get("greatest_pct")),
    )
    specification = specification_of(rows)
    entry.more["wet_of_optimum_pct"] = -test.optimum_minus_fill_pct
    if specification["required_pct"] is None:
        return None
    figures = {"compaction_pct": test.density_ratio_pct, "wet_of_optimum_pct": -test.optimum_minus_fill_pct}
    return compared(entry, rows, figures | specification, test.cautions, rows[0].table.keys_of(_USED))
