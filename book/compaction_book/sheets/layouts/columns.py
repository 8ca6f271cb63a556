"""From a table's headings to its columns, each with its unit; and which columns each kind of table needs."""

from collections import Counter
from collections.abc import Collection, Sequence, Set
from dataclasses import dataclass, replace

from compaction.support.checks import InputError
from compaction.units import DENSITY_UNITS, KG_PER_MASS_UNIT, M3_PER_VOLUME_UNIT

from ..options import Options, plain, unreadable
from .headings import LB_OR_KG, MEANINGS, MOLD, TINS, WORDINGS, Heading, Named, read_heading, unit_in, with_role

_M_PER_LENGTH_UNIT = {"mm": 0.001, "cm": 0.01, "in": 0.0254}
METRIC_SIZES = KG_PER_MASS_UNIT | M3_PER_VOLUME_UNIT | _M_PER_LENGTH_UNIT
UNITS = {
    "density": list(DENSITY_UNITS),
    "mass": list(KG_PER_MASS_UNIT),
    "volume": list(M3_PER_VOLUME_UNIT),
    "length": list(_M_PER_LENGTH_UNIT),
    "percent": ["%", "fraction"],
    "sieve": ["mm", "in"],
}
_WEIGHINGS = {*MOLD, *with_role("cone")}
KIND_NAMES = {"compaction": "compaction tests", "field": "a log of field tests", "hilf": "Hilf tests"}
_WEIGHED = [
    (*soil, *volume)
    for volume in (("mold_volume",), ("mold_diameter", "mold_height"))
    for soil in (("mold_mass", "mold_and_soil_mass"), ("soil_mass",))
]
# The weighings by which a sheet may give the sand that went into the hole: the first, less the others.
SANDS = [("jar_before", "jar_after", "sand_in_cone"), ("sand_poured", "sand_in_cone"), ("sand_in_hole",)]
HOLES = [*(("hole_soil_mass", "sand_density", *sand) for sand in SANDS), ("hole_soil_mass", "hole_volume")]
_WATERS = [("water_pct",), TINS, ("mean_water_pct",), ("water_per_volume",)]
# What each kind needs: for every item, one of its alternatives.
_NEEDS: dict[str, list[Sequence[tuple[str, ...]]]] = {
    "hilf": [[("added_water_pct",)], [("wet_density",), *_WEIGHED], [("fill_wet_density",)]],
    "field": [[("dry_density",), *((*wet, *water) for wet in [("wet_density",), *HOLES] for water in _WATERS)]],
    "compaction": [_WATERS, [("dry_density",), ("wet_density",), *_WEIGHED]],
}


@dataclass(frozen=True)
class Column:
    """A column that is used. ``heading`` is as the file has it; ``origin`` says where a constant came from."""

    index: int
    heading: str
    field: str
    unit: str | None
    says: Heading
    origin: str = ""
    row: int = 0  # The row of a constant that stands in the sheet.

    @property
    def shown_unit(self) -> str | None:
        """Its unit, which is % for a percentage that names none."""
        return self.unit or ("%" if MEANINGS[self.field].measure in ("percent", "window") else None)


def read_headings(cells: Sequence[str], options: Options) -> list[Heading]:
    """What each says, in the light of the others and of what the user has said."""
    texts = [plain(cell) for cell in cells]
    headings = _beside_the_others(texts, [read_heading(cell) if cell else Heading(None, None) for cell in cells])
    headings = [cell.says if isinstance(cell, Named) else each for cell, each in zip(cells, headings, strict=True)]
    renames = options.meanings
    for place, text in enumerate(texts):
        if text in renames:
            renamed, own = read_heading(renames[text]), read_heading(cells[place])
            unit, sieve_mm = renamed.unit or own.unit, renamed.sieve_mm or own.sieve_mm
            headings[place] = replace(renamed, unit=unit, sieve_mm=sieve_mm, rest="")
    fields = {each.field for each in headings}
    return [replace(each, field=twin) if (twin := _twin(each.field, fields)) else each for each in headings]


def _beside_the_others(texts: Sequence[str], headings: list[Heading]) -> list[Heading]:
    """Settle the abbreviations that mean one thing only beside certain other headings."""
    if any(text in WORDINGS["other"]["counts"] for text in texts):
        headings = [Heading(None, None) if text == "mc" else each for text, each in zip(texts, headings, strict=True)]
    fields = {each.field for each in headings}
    in_percent = any(each.field == "water_pct" and each.unit == "%" for each in headings)
    for place, (text, each) in enumerate(zip(texts, headings, strict=True)):
        # Only beside the water content in percent is a gauge's bare "M" or "Moisture" its water per volume.
        if each.field == "water_per_volume" and not each.unit and not in_percent:
            headings[place] = Heading(None, None)
        elif text == "moisture" and in_percent and {"wet_density", "dry_density"} <= fields:
            headings[place] = replace(each, field="water_per_volume")
        elif text[:2] in ("w1", "w2", "w3") and each.field in TINS and not fields.issuperset(TINS):
            headings[place] = Heading(None, None)
    return headings


def _twin(field: str | None, others: set[str | None]) -> str | None:
    """What a field really is beside these others, if that is another field."""
    if field == "soil_mass":  # Beside a sand cone's weighings, the wet soil is what came out of the hole.
        is_a_cone = others & {"jar_after", "sand_poured", "sand_in_hole", "hole_volume"}
        return "hole_soil_mass" if is_a_cone and not others & {"hole_soil_mass", "mold_volume"} else None
    # Outside a Hilf test, the fill's is the only wet density, and the only water content.
    twins = {"fill_wet_density": "wet_density", "fill_water_pct": "water_pct"}
    return twins[field] if field in twins and not others & {"added_water_pct", "wet_density"} else None


def usable(columns: Sequence[Column], kind: str, options: Options) -> dict[str, Column]:
    """The columns by field, each with its unit settled. A field's second column is keyed "field#2", and so on."""
    fields = {column.field for column in columns}
    found: dict[str, Column] = {}
    counts: Counter[str] = Counter()
    for column in sorted(columns, key=lambda each: each.says.is_second_name):
        try:
            unit = _unit(column, options, by_row="unit" in fields)
        except InputError:
            # If the table can do without it, a check or a label is left unused, and so is listed with the results.
            fields = fields - {column.field}
            if not (column.field in (*_WEIGHINGS, "water_per_volume") or column.row) or missing(kind, fields):
                raise
            continue
        counts[column.field] += 1
        key = column.field if counts[column.field] == 1 else f"{column.field}#{counts[column.field]}"
        found[key] = replace(column, unit=unit)
    return found


def column_for(index: int, cell: str, heading: Heading, below: str = "", origin: str = "") -> Column:
    """``below`` is the text that stands with the heading in a row or column of units."""
    assert heading.field
    if heading.measure not in UNITS or below == cell:
        below = ""
    if heading.unit and unit_in(below) and heading.unit != unit_in(below):
        raise unreadable(f"the heading “{cell}” has one unit, but “{below}” is next to it. Make the units the same.")
    unit = heading.unit or unit_in(below)
    field = "water_per_volume" if heading.field == "water_pct" and unit in DENSITY_UNITS else heading.field
    return Column(index, cell, field, unit, replace(heading, aside=heading.aside or below.strip("-–—()[] ")), origin)


def _unit(column: Column, options: Options, *, by_row: bool) -> str | None:
    measure, cell, unit, unknown = MEANINGS[column.field].measure, column.heading, column.unit, column.says.aside
    if measure not in UNITS:
        return None
    if unit == LB_OR_KG:
        return unit
    choices = ", ".join(UNITS[measure])
    if unit not in UNITS[measure] and (unit or (unknown and measure != "sieve")):
        raise unreadable(f"“{cell}” can't have the unit “{unit or unknown}”. Use one of these units: {choices}.")
    if measure == "density" and not unit and by_row and not column.origin:
        return None
    unit = unit or (options.unit if measure == "density" else None)
    if unit is None and (measure == "density" or column.field in _WEIGHINGS):
        how = " Or choose one unit for the whole file (--unit)." if measure == "density" else ""
        raise unreadable(
            f"“{cell}” has no unit, and the program does not guess units. Add the unit to the heading, as in "
            f"“{cell} ({UNITS[measure][0]})”. Use one of these units: {choices}.{how}"
        )
    return unit


def missing(kind: str, fields: Set[str]) -> list[str]:
    """For each need that is not met, the rest of the alternative that is nearest to being met."""
    unmet = (need for need in _NEEDS[kind] if not any(fields >= set(each) for each in need))
    nearest = (max(need, key=lambda each: len(fields & set(each))) for need in unmet)
    return [field for each in nearest for field in each if field not in fields]


def makes_a_table(fields: Set[str], constants: Collection[str]) -> bool:
    """Whether these columns, with these constants, are enough for the kind that they suggest."""
    return not missing(suggested_kind(fields, constants), {*fields, *constants})


def suggested_kind(fields: Set[str], constants: Collection[str]) -> str:
    """The kind that these columns point to. It says what a table needs, before any row has been read."""
    every, could_be_a_curve = {*fields, *constants}, not missing("compaction", fields)
    if "added_water_pct" in fields and not ("dry_density" in fields and could_be_a_curve):
        return "hilf" if "fill_wet_density" in every or not could_be_a_curve else "compaction"
    if could_be_a_curve and fields & set(MOLD) and "required_pct" not in fields:
        return "compaction"
    maximums = set(with_role("maximum"))
    has_own_maximums = fields & maximums and "sample" not in fields
    has_only_densities = "dry_density" in fields and every & maximums and missing("compaction", every)
    return "field" if fields & set(with_role("log")) or has_own_maximums or has_only_densities else "compaction"
