"""One specimen's water content and densities, by every route that its row offers. The routes must agree."""

import math
from collections.abc import Iterator, Sequence
from statistics import fmean
from typing import NamedTuple

from compaction import formulas
from compaction.sand_replacement import Hole, sand_cone
from compaction.support import checks
from compaction.units import M3_PER_VOLUME_UNIT, convert, density_text, percent_text
from compaction.weighings import mold_wet_density, tin_water_pct

from ..layouts.harmless import NO_VALUE
from ..layouts.headings import TINS
from .rows import SheetRow, refuse_fractions

# Our own allowances, beyond the rounding of what is written: a share of a density, and points of water content.
_DENSITY_SLACK, _WATER_SLACK_PCT, _TINS_APART_PCT = 0.002, 0.15, 2.0
_VOLUME_SLACK = 0.011  # A mold of 1/30 ft³, or a hole of 0.05 ft³, is often written to three decimals.
_DENSITY_CELLS = ("wet_density", "mold_and_soil_mass", "soil_mass", "mold_mass", "mold_volume", "dry_density")
_ANY_SAND_KG_M3 = 1500  # With only a hole's volume, any sand will do to stand for it.


class Measured(NamedTuple):
    """``wet`` is None unless the dry density was worked out from it."""

    row: SheetRow
    water_pct: float | None
    wet: float | None
    dry: float


def specimens_of(rows: Sequence[SheetRow]) -> list[Measured]:
    """A compaction test's points. A row with no density of its own is a second tin for the row above."""
    table = rows[0].table
    weighed = [key for key in ("mold_and_soil_mass", "soil_mass", "wet_density") if key in table.columns]
    groups: list[list[SheetRow]] = []
    for row in rows:
        if groups and weighed and _is_second_tin(row, groups[-1], weighed[0]):
            groups[-1].append(row)
        else:
            groups.append([row])
    found = [measured(group, needs_water=True) for group in groups]
    for field in ("water_pct", "mean_water_pct"):
        if field in table.columns:
            refuse_fractions(rows, field, [each.water_pct or 0 for each in found])
    return found


def _is_second_tin(row: SheetRow, group: list[SheetRow], weighed: str) -> bool:
    first = group[0]
    if len(group) > 2 or row.text("point") not in ("", first.text("point")) or not first.text(weighed):
        return False
    densities = [key for key in (weighed, "wet_density", "dry_density") if row.text(key) not in ("", first.text(key))]
    waters = _determinations(row), _determinations(first)
    if densities or not all(waters):
        return False
    # Unless the sheet says that they are one trial, tins far apart are a point whose weight was left out.
    return bool(row.text("point")) or abs(waters[0][0] - waters[1][0]) <= _TINS_APART_PCT / 2


def measured(rows: Sequence[SheetRow], *, needs_water: bool) -> Measured:
    """A specimen's figures, from its row and those of any further tins."""
    row, unit = rows[0], rows[0].table.unit
    water, wet = _water_pct(rows), wet_density(row)
    dry, per_volume = row.optional("dry_density"), row.optional("water_per_volume")
    if water is None and per_volume is not None and (solids := dry or (wet or 0) - per_volume) > 0:
        water = row.checked(checks.water_content, "water_per_volume", 100 * per_volume / solids)
    if water is None and (needs_water or (dry is None and wet is not None)):
        row.refuse_blank("water_pct", *TINS[::-1], "water_pct")
    implied = None if wet is None or water is None else formulas.dry_density(wet, water / 100)
    if dry is None:
        dry = implied or row.refuse_blank(*_DENSITY_CELLS)
    elif wet and implied:
        source = f"the wet density ({density_text(wet, unit)}) and the water content ({percent_text(water or 0)})"
        row.check("dry_density", dry, implied, _slack(row, dry, "dry_density", "wet_density"), source)
    if water is not None:
        if per_volume is not None:
            slack, source = _slack(row, dry, "water_per_volume"), "the dry density and the water content"
            row.check("water_per_volume", per_volume, dry * water / 100, slack, source)
        row.checked(checks.possible_point, "dry_density" if row.has("dry_density") else "water_pct", dry, water, unit)
    return Measured(row, water, None if row.has("dry_density") else wet, dry)


def _slack(row: SheetRow, density: float, *keys: str) -> float:
    """How far apart two routes to a density may be, for the rounding of the water content and of these cells."""
    water = row.rounding("mean_water_pct") or row.rounding("water_pct")
    return density * (_DENSITY_SLACK + water / 100) + sum(map(row.rounding, keys))


def _water_pct(rows: Sequence[SheetRow]) -> float | None:
    row = rows[0]
    waters = [water for each in rows for water in _determinations(each)]
    if len(waters) > 1 and max(waters) - min(waters) > _TINS_APART_PCT:
        words = f"One specimen has water contents of {percent_text(min(waters))} and {percent_text(max(waters))}."
        row.warn("tins-differ", f"{row.place}: {words} The program used the mean. Check the weighings.")
    mean = fmean(waters) if len(waters) > 1 else waters[0] if waters else None
    if not row.has("mean_water_pct"):
        return mean
    stated = row.checked(checks.water_content, "mean_water_pct", row.value("mean_water_pct"))
    if mean is not None:
        slack = row.rounding("mean_water_pct") + _WATER_SLACK_PCT
        row.check("mean_water_pct", stated, mean, slack, "the separate water contents")
    return stated


def _determinations(row: SheetRow) -> list[float]:
    """Each water content in the row: as it is stated, and checked against its tin; or else from the tins."""
    table = row.table
    keys, tins = table.keys["water_pct"], _tins(row) if "tin_and_dry_mass" in table.columns else []
    if not row.has("water_pct"):
        return tins
    several = len(keys) > 1 and (len(tins) > 1 or any(table.columns[key].says.numbered for key in keys))
    given = [key for key in keys if row.text(key) not in NO_VALUE]
    values = [row.cell_value(key) for key in given] if several else [row.value("water_pct")]
    stated = [row.checked(checks.water_content, "water_pct", value) for value in values]
    if tins and max(stated) >= 1:
        row.check(given[0], fmean(stated), fmean(tins), row.rounding(given[0]) + _WATER_SLACK_PCT, "the tin's masses")
    return stated


def weighed_tins(row: SheetRow) -> Iterator[tuple[str, ...]]:
    """The keys of the three weighings, for each tin that the row's water content rests on."""
    table = row.table
    empties = table.keys["tin_mass"] * (len(table.keys["tin_and_dry_mass"]) if len(table.keys["tin_mass"]) == 1 else 1)
    for keys in zip(empties, *(table.keys[field] for field in TINS[1:]), strict=False):
        given = [row.text(key) not in NO_VALUE for key in keys]
        if any(given[1:]) and (all(given) or not row.has("water_pct")):
            yield keys


def _tins(row: SheetRow) -> list[float]:
    table, found = row.table, []
    for keys in weighed_tins(row):
        units = [table.columns[key].unit for key in keys]
        if None in units and len(set(units)) > 2:
            problem = "this mass has no unit, and the tin's other two masses have different units. Add the unit."
            raise row.fault(keys[units.index(None)], problem)
        scales = [1 if None in units else row.unit_size(key) / row.unit_size(keys[0]) for key in keys]
        masses = [row.cell_value(key) * scale for key, scale in zip(keys, scales, strict=True)]
        found.append(row.checked(tin_water_pct, *masses))
    return found


def wet_density(row: SheetRow) -> float | None:
    """The wet density: as stated, and checked against any weighings; or else worked out from them."""
    weighed, source = _in_mold(row), "the mold's masses and volume"
    if hole := hole_of(row):
        weighed, source = hole.wet_density, "the sand cone's weighings"
    stated = row.optional("wet_density")
    if stated and weighed:
        row.check("wet_density", stated, weighed, row.rounding("wet_density") + _VOLUME_SLACK * stated, source)
    return stated or weighed


def _in_mold(row: SheetRow) -> float | None:
    """The wet density that a mold's weighings give; None if the row lacks any of them."""
    columns = row.table.columns
    if row.has("mold_volume"):
        volume, volume_unit = row.value("mold_volume"), columns["mold_volume"].unit
    elif row.has("mold_diameter") and row.has("mold_height"):
        volume, volume_unit = 1e6 * math.pi * row.metric("mold_diameter") ** 2 / 4 * row.metric("mold_height"), "cm3"
    else:
        return None
    has_net = row.text("soil_mass") not in NO_VALUE
    if row.has("mold_mass") and row.has("mold_and_soil_mass"):
        key, size = "mold_and_soil_mass", row.unit_size("mold_and_soil_mass")
        empty, full = row.metric("mold_mass") / size, row.value(key)
        net = row.cell_value("soil_mass") * row.unit_size("soil_mass") if has_net else 0
        if has_net and net > (full - empty) * size / 2:  # A smaller "wet soil" is the sample that went into the tin.
            row.check("soil_mass", net, (full - empty) * size, 0.005 * net, "the full mold and the empty mold")
    elif has_net:
        key, empty, full = "soil_mass", 0, row.cell_value("soil_mass")
    else:
        return None
    weigh = checks.renamed(mold_and_soil_mass=key)(mold_wet_density)
    return row.checked(weigh, empty, full, volume, columns[key].unit, volume_unit, row.table.unit)


def hole_of(row: SheetRow) -> Hole | None:
    """The hole, or None if the row has no weighings of one."""
    columns, unit = row.table.columns, row.table.unit
    if "hole_soil_mass" not in columns or not any(map(row.has, ("hole_soil_mass", "jar_after", "sand_poured"))):
        return None
    has_jars = {"jar_before", "jar_after"} <= columns.keys()
    if {"sand_density", "sand_in_cone"} <= columns.keys() and (has_jars or "sand_poured" in columns):
        if not has_jars or (row.has("sand_poured") and not row.has("jar_after")):
            poured = row.metric("sand_poured")
        elif (poured := row.metric("jar_before") - row.metric("jar_after")) <= 0:
            problem = "the jar must weigh less after the test. Check that you did not swap its two masses."
            raise row.fault("jar_after", problem)
        else:
            _check(row, "sand_poured", poured, "the two masses of the jar")
        in_cone, density = row.metric("sand_in_cone"), row.value("sand_density")
        _check(row, "sand_in_hole", poured - in_cone, "the sand poured and the sand in the cone")
    elif {"sand_density", "sand_in_hole"} <= columns.keys():
        poured, in_cone, density = row.metric("sand_in_hole"), 0, row.value("sand_density")
    elif "hole_volume" in columns:
        poured, in_cone = row.metric("hole_volume") * _ANY_SAND_KG_M3, 0
        density = convert(_ANY_SAND_KG_M3, "kg/m3", unit)
    else:
        return None
    soil = row.metric("hole_soil_mass")
    last_weighing = next(filter(row.has, ("jar_after", "sand_poured", "sand_in_hole")), "hole_volume")
    if 0 < poured <= in_cone:
        problem = "the sand poured only fills the cone, and leaves no sand for the hole. Check the masses."
        raise row.fault(last_weighing, problem)
    with checks.renamed(soil_mass="hole_soil_mass", sand_poured=last_weighing):
        hole = sand_cone(
            sand_poured=poured, sand_in_cone=in_cone, sand_density=density, soil_mass=soil, mass_unit="kg", unit=unit
        )
    _check(row, "hole_volume", hole.hole_volume * M3_PER_VOLUME_UNIT[hole.volume_unit], "the sand's mass and density")
    return hole


def _check(row: SheetRow, field: str, calculated: float, source: str) -> None:
    if row.has(field):
        row.check(field, row.metric(field), calculated, _VOLUME_SLACK * abs(calculated), source)
