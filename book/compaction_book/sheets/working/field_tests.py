"""A log of field density tests, one a row."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from compaction import formulas
from compaction.acceptance import Acceptance
from compaction.rock_correction import BASIS_NAMES
from compaction.specification import compaction_cautions, moisture_words
from compaction.support import checks
from compaction.units import density_text, percent_text

from ...judging import FieldTest, judge_test
from ..findings import NOT_STATED, Finding, pair_text
from ..layouts.headings import MAXIMUMS, MEANINGS, MEASURED, SPECIFICATION, TINS
from ..options import Options
from .acceptance import note_acceptance, note_figures
from .laboratory import oversize_of, without_error
from .rows import SheetRow, percent_once, refuse_fractions
from .specification import NO_REQUIREMENT, Comparison, check_blanks, compared, specification_of
from .specimens import hole_of, measured, weighed_tins

OWN_RESULT = "own-result"  # The kind of error of a test whose requirement only repeats its compaction.
BASES = {"total": "total", "total material": "total", "finer": "finer", "finer fraction": "finer", "matrix": "finer"}
_ALWAYS_USED = (*(MEASURED - set(TINS)), *SPECIFICATION, "oversize_pct")
_CORRECTED_MAXIMUM, _CORRECTED_OPTIMUM = "corrected_max_dry_density", "corrected_optimum_water_pct"
_NO_ROCK: dict[str, Any] = {"oversize_pct": 0, "sieve_mm": 4.75}
_ANY_SPECIFICATION: dict[str, Any] = {"basis": "total", "required_pct": 95}  # The figures don't depend on it.


def work(entry: Finding, rows: Sequence[SheetRow], options: Options) -> Comparison | None:
    """Work out the test, and compare it with its specification if the sheet gives enough."""
    (row,) = rows
    entry.facts += [(MEANINGS[field].label, row.text(field) or NOT_STATED) for field in ("method", "field_method")]
    _, water, wet, dry = measured(rows, needs_water=False)
    if water is not None and row.has("water_pct"):
        refuse_fractions(rows, "water_pct", [water])
    entry.dry_density, entry.water_pct = dry, water
    entry.results.append(("Fill, as measured", pair_text(dry, water, entry.unit)))
    if "oversize_pct" in row.table.columns:
        row.value("oversize_pct")  # An empty cell is not taken for no rock.
    if not _should_read_maximum(row):
        return _as_stated(entry, row)
    if "oversize_pct" not in row.table.columns:
        entry.warn(
            "no-oversize",
            "The file gives no oversize, so the program made no rock correction. If the fill has oversize, the "
            "relative compaction is too high. In that case, add the columns “Oversize (%)” and “Sieve”.",
        )

    reference, used = _reference(entry, row)
    gravity = None
    with without_error(entry, f"the specific gravity, “{row.text('specific_gravity'):.20}”"):
        if row.has("specific_gravity"):  # It only places the zero-air-voids line, so need not cost the verdict.
            gravity = checks.gravity("specific_gravity", row.value("specific_gravity"))
            used.append("specific_gravity")
    stones = oversize_of(rows, even_none=bool(reference.get("reference_oversize_pct")))
    test = FieldTest(
        unit=entry.unit,
        dry_density=dry if wet is None else None,
        wet_density=wet,
        hole=hole_of(row),
        water_pct=water,
        specific_gravity=gravity,
        method=row.text("method"),
        **reference,
        **(stones or _NO_ROCK),
        **_ANY_SPECIFICATION,
    )
    figures = judge_test(test)
    note_figures(entry, test, figures)
    _check_stated_compaction(row, figures)
    written = " ".join(row.text("basis").lower().split())
    basis = (BASES.get(written) if written else options.basis) if test.oversize_pct else "total"
    if "required_pct" not in row.table.columns:
        entry.cautions += [*figures.input_cautions(), NO_REQUIREMENT]
        _note_unjudged(entry, figures, basis, has_rock=bool(stones))
        return None
    row.value("required_pct")
    if not basis:
        problem = (
            "no verdict, because a test with oversize needs a basis. Write “total” (total material) or “finer” "
            "(finer fraction), or choose one basis for all tests (--basis)."
        )
        raise row.fault("basis", problem)
    specification = specification_of(rows)
    test = replace(test, basis=basis, **specification)
    verdict = judge_test(test)
    if verdict.required_pct % 0.5 and abs(verdict.margin_pct) < 0.15:
        problem = "no verdict, because this number looks like the test's own result."
        raise row.fault("required_pct", f"{problem} Enter the compaction that the specification requires.", OWN_RESULT)
    _note_unjudged(entry, figures, basis, has_rock=bool(stones))
    assumed = check_blanks(
        rows, lambda **changes: judge_test(replace(test, **changes)) if changes else verdict, stones | specification
    )
    _check_optimum(row, test, verdict)
    entry.add_cautions([*verdict.cautions, *assumed])
    return Comparison(verdict, specification, _keys_used(row, used), partial(note_acceptance, entry, test))


def _keys_used(row: SheetRow, fields: Sequence[str]) -> set[str]:
    """The columns of these fields, and those that every field test uses or checks."""
    tins = {key for keys in weighed_tins(row) for key in keys}
    return row.table.keys_of([*_ALWAYS_USED, *fields]) | tins


def _should_read_maximum(row: SheetRow) -> bool:
    """True if a nonzero maximum is given, or the table has both a maximum and a requirement.

    A gauge writes 0 where no target was set.
    """
    columns = [field for field in MAXIMUMS if field in row.table.columns]
    given = any(row.has(field) and row.text(field).strip("0.") for field in columns)
    return given or (bool(columns) and "required_pct" in row.table.columns)


def _as_stated(entry: Finding, row: SheetRow) -> Comparison | None:
    """Judge a test that has no maximum, by the log's own percentage."""
    advice = 'Add a column “Maximum dry density”, or set one for all tests (--set "Maximum dry density=120 pcf").'
    if not (stated := percent_once([row], "compaction_pct")):
        entry.warn("no-maximum", f"The test has no verdict, because no maximum dry density is given. {advice}")
        return None
    optimum = row.optional("optimum_water_pct")
    offset = None if optimum is None or entry.water_pct is None else entry.water_pct - optimum
    figures = {"compaction_pct": stated, "wet_of_optimum_pct": offset}
    entry.more |= figures
    entry.results.append(("Compaction, as the log states it", percent_text(stated)))
    entry.warn(
        "unchecked-compaction",
        "This percent compaction was copied from your file. The program could not check it, because there is no "
        f"maximum dry density. {advice}",
    )
    if "required_pct" not in row.table.columns:
        entry.cautions += [*compaction_cautions(stated), NO_REQUIREMENT]
        return None
    row.value("required_pct")
    if row.optional("oversize_pct"):
        problem = f"no verdict, because this value may not be corrected for the oversize. {advice}"
        raise row.fault("compaction_pct", problem)
    specification = specification_of([row])
    if offset is None and (specification["dry_limit_pct"], specification["wet_limit_pct"]) != (None, None):
        raise row.fault(
            "optimum_water_pct",
            "no verdict, because the moisture limits need both the optimum and the fill's water content. Enter both "
            "values.",
        )
    hole, used = hole_of(row), _keys_used(row, ["optimum_water_pct"])
    return compared(entry, [row], figures | specification, hole.cautions if hole else (), used)


def _reference(entry: Finding, row: SheetRow) -> tuple[dict[str, Any], list[str]]:
    """The laboratory's peak, and how much rock is in it already; and the fields that they came from."""
    columns = row.table.columns
    is_corrected = not row.has("max_dry_density") and (row.has(_CORRECTED_MAXIMUM) or "max_dry_density" not in columns)
    has_rock = is_corrected or "reference_oversize_pct" in columns
    maximum = _CORRECTED_MAXIMUM if is_corrected else "max_dry_density"
    optimum = _CORRECTED_OPTIMUM if has_rock and row.has(_CORRECTED_OPTIMUM) else "optimum_water_pct"
    reference = {"max_dry_density": row.value(maximum), "optimum_water_pct": percent_once([row], optimum)}
    share = "reference_oversize_pct" if row.has("reference_oversize_pct") else "laboratory_oversize_pct"
    if has_rock:
        reference["reference_oversize_pct"] = share_pct = percent_once([row], share)
        if share_pct is None:
            raise row.fault(
                maximum,
                "no verdict, because the sheet does not say how much oversize is in this corrected maximum. Add a "
                "column “Laboratory oversize (%)”, with 0 for none. Or give the uncorrected maximum.",
            )
        if share_pct and "oversize_pct" not in columns:
            raise row.fault(
                maximum,
                "no verdict, because a corrected maximum needs the oversize of each test hole. Add a column "
                "“Oversize (%)”.",
            )
    elif row.optional(share) and not columns[maximum].says.uncorrected:
        entry.warn(
            "unused",
            "The program treated the maximum dry density as uncorrected, so it did not use the laboratory's "
            "oversize. If the maximum is already corrected, change its heading to “Corrected maximum dry density”.",
        )
        return reference, [maximum, optimum]
    return reference, [maximum, optimum, share]


def _check_optimum(row: SheetRow, test: FieldTest, verdict: Acceptance) -> None:
    """Beside a corrected maximum, an optimum whose heading doesn't say may be corrected or not."""
    reported = verdict.reported
    is_clear = row.has(_CORRECTED_OPTIMUM) or "reference_oversize_pct" in row.table.columns
    if is_clear or reported is None or (optimum := reported.given_water_pct) is None:
        return
    rock_in = formulas.total_water(optimum, reported.oversize_water_pct or 0, reported.oversize_pct / 100)
    if judge_test(replace(test, optimum_water_pct=rock_in)).passed != verdict.passed:
        raise row.fault(
            "optimum_water_pct",
            "no verdict, because the result depends on whether this optimum is corrected for oversize. If the optimum "
            "is corrected, change its heading to “Corrected optimum water content”. If the optimum is not corrected, "
            "give the uncorrected maximum too.",
        )


def _check_stated_compaction(row: SheetRow, test: Acceptance) -> None:
    """The sheet's own percentage may be on either basis, or have no correction for rock."""
    if stated := percent_once([row], "compaction_pct"):
        maximum = (test.reported or test.reference).given_dry_density
        uncorrected = 100 * test.fill.given_dry_density / maximum
        slack = row.rounding("compaction_pct") + (0.6 if test.fill.unit == "Mg/m3" else 0.2)
        if min(abs(stated - test.total_compaction_pct), abs(stated - test.finer_compaction_pct)) > slack:
            source = f"the dry density and the maximum ({density_text(maximum, test.fill.unit)})"
            row.check("compaction_pct", stated, uncorrected, slack, source)


def _note_unjudged(entry: Finding, test: Acceptance, basis: str | None, *, has_rock: bool) -> None:
    """The figures that stand whether or not there is a verdict."""
    values = {"total": test.total_compaction_pct, "finer": test.finer_compaction_pct}
    for each in BASIS_NAMES if has_rock else ["total"]:
        entry.results.append((f"Compaction, {BASIS_NAMES[each]}", percent_text(values[each])))
    if basis:
        entry.more |= {"basis": basis, "compaction_pct": values[basis]}
    if not test.fill.oversize_pct and test.wet_of_optimum_pct is not None:
        entry.more["wet_of_optimum_pct"] = test.wet_of_optimum_pct
        entry.results.append(("Water content", moisture_words(test.wet_of_optimum_pct)))
