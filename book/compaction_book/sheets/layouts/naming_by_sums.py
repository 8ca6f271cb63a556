"""Arithmetic before words: naming a sheet's columns by the sums that hold among them, in any language or order."""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations, islice, product
from typing import NamedTuple

from compaction.support import checks
from compaction.units import DENSITY_UNITS

from ..files.cells import Cell, NumberedCells
from ..options import Options, plain
from .columns import METRIC_SIZES, SANDS, UNITS
from .headings import MEANINGS, WORDINGS, Heading, Named, named_by_a_sum, speaks_against
from .series import LEAST_ROWS, SURVEYED_LINES, Series, tables_of_series

# Our own bounds. A sum must hold in three rows out of four, and be unlikely to have done so by chance, given that
# honest figures spread over some 15 points, or 15 % of their size.
_LEAST_SHARE, _MOST_CHANCE, _SPREAD = 0.75, 0.01, 15
_MOST_CANDIDATES = 12
_SIZES = {name: unit.si for name, unit in DENSITY_UNITS.items()} | METRIC_SIZES
_USUAL = {"density": checks.SOIL_KG_M3, "percent": (0, 100), "ratio": checks.GRAVITY}
_MEASURED = ("wet_density", "dry_density", "water_pct")
# Meanings in words that a sum can't tell from its own.
_SAME = {"mean_water_pct": "water_pct", "corrected_max_dry_density": "max_dry_density", "soil_mass": "hole_soil_mass"}


class Identity(NamedTuple):
    """``work`` gives the first of the ``fields`` from the rest, in SI units and percent. ``words`` say so."""

    fields: tuple[str, ...]
    work: Callable[..., float]
    words: str

    def worked(self, given: Sequence[float]) -> float:
        try:
            return self.work(*given)
        except ZeroDivisionError:
            return 0.0


DRYING = Identity(
    ("water_pct", "wet_density", "dry_density"),
    lambda wet, dry: 100 * (wet / dry - 1),
    "{wet_density} is {dry_density} × (1 + {water_pct} / 100)",
)
RATIO = Identity(
    ("compaction_pct", "dry_density", "max_dry_density"),
    lambda dry, maximum: 100 * dry / maximum,
    "{compaction_pct} is 100 × {dry_density} / {max_dry_density}",
)
TINS = Identity(
    ("water_pct", "tin_and_wet_mass", "tin_and_dry_mass", "tin_mass"),
    lambda wet, dry, tin: 100 * (wet - dry) / (dry - tin) if wet > dry > tin else 0,
    "{water_pct} is 100 × ({tin_and_wet_mass} − {tin_and_dry_mass}) / ({tin_and_dry_mass} − {tin_mass})",
)


def _holes() -> Iterator[Identity]:
    for fields in SANDS:
        sand = " − ".join(f"{{{field}}}" for field in fields)
        sand = f"({sand})" if len(fields) > 1 else sand
        yield Identity(
            ("wet_density", "hole_soil_mass", "sand_density", *fields),
            lambda soil, density, first, *others: soil * density / (first - sum(others)),
            f"{{wet_density}} is {{hole_soil_mass}} × {{sand_density}} / {sand}",
        )
        yield Identity(
            ("hole_volume", "sand_density", *fields),
            lambda density, first, *others: (first - sum(others)) / density,
            f"{{hole_volume}} is {sand} / {{sand_density}}",
        )
    words = "{wet_density} is {hole_soil_mass} / {hole_volume}"
    yield Identity(("wet_density", "hole_soil_mass", "hole_volume"), lambda soil, volume: soil / volume, words)


class Fit(NamedTuple):
    """An identity that holds in ``held`` of ``rows`` rows, with these series for its fields."""

    identity: Identity
    series: Mapping[str, Series]
    held: int
    rows: int

    def words(self) -> str:
        """The sum, in the sheet's own headings."""
        labels = {field: f"“{each.label:.40}”" for field, each in self.series.items()}
        return f"{self.identity.words.format(**labels)}, in {self.held} of {self.rows} rows"


def could_be(series: Series, field: str, unit: str | None) -> bool:
    """Whether a series has the unit and the size for this field. ``unit`` is the one that the user gave, if any."""
    measure, own = MEANINGS[field].measure, series.says.unit
    if own not in UNITS[measure] and (own or series.says.aside or measure == "volume"):
        return False
    if series.distinct == 1 and "repeats" not in MEANINGS[field].roles:
        return False
    if "steady" in MEANINGS[field].roles and series.distinct > max(1, len(series.values) // 3):
        return False
    return has_usual_size(series, field, own or unit)


def has_usual_size(series: Series, field: str, unit: str | None) -> bool:
    """Whether its numbers are of this field's usual size. A density with no ``unit`` may be in any."""
    measure = MEANINGS[field].measure
    low, high = MEANINGS[field].usual or _USUAL.get(measure, (1e-9, math.inf))
    sizes = [_SIZES[each] for each in ([unit] if unit else DENSITY_UNITS)] if measure == "density" else [1]
    return any(low <= series.typical * size <= high for size in sizes)


def fits(
    identity: Identity, table: Sequence[Series], unit: str | None, given: Mapping[str, Sequence[Series]]
) -> list[Fit]:
    """Every way in which the identity holds. ``given`` narrows the series that may stand for some of its fields."""
    candidates = []
    for field in identity.fields:
        found = [each for each in table if could_be(each, field, unit)]
        if len(found) > _MOST_CANDIDATES:  # Among very many, only those with a unit or a meaning are tried.
            found = [each for each in found if each.says.unit or each.says.field]
        if len(found) > 2 * _MOST_CANDIDATES:
            found = [each for each in found if each.says.field]
        candidates.append(given.get(field) or found)
    tries = math.prod(map(len, candidates))
    choices = (chosen for chosen in (product(*candidates) if tries < 50_000 else ()) if len(set(chosen)) == len(chosen))
    return [fit for chosen in choices if (fit := _fit(identity, chosen, unit, tries))]


def _sizes(identity: Identity, chosen: Sequence[Series], unit: str | None) -> list[float] | None:
    """What turns each series into SI; None if some of a kind have a unit, and others have none."""
    sizes, bare, with_unit = [], set[str](), set[str]()
    for field, series in zip(identity.fields, chosen, strict=True):
        measure = MEANINGS[field].measure
        own = series.says.unit or (unit if measure == "density" else None)
        sizes.append(_SIZES.get(own or "", 1.0))
        (with_unit if own or measure == "percent" else bare).add(measure)
    return None if bare & with_unit or (bare and "volume" in bare | with_unit) else sizes


def _fit(identity: Identity, chosen: Sequence[Series], unit: str | None, tries: int) -> Fit | None:
    sizes = _sizes(identity, chosen, unit)
    if sizes is None:
        return None
    is_percent = MEANINGS[identity.fields[0]].measure == "percent"
    # Between two units, a sheet may have used any of the usual values for gravity or for water.
    slack = 0.001 if len({each.says.unit for each in chosen} & DENSITY_UNITS.keys()) > 1 else 0.0002
    roundings = [
        size * min(each.rounding, max(0.5, 0.004 * each.typical)) for each, size in zip(chosen, sizes, strict=True)
    ]
    keys = (key for key in chosen[0].values if all(key in each.values for each in chosen))
    rows = (tuple(each.values[key] * size for each, size in zip(chosen, sizes, strict=True)) for key in keys)
    opening = list(islice(rows, LEAST_ROWS))
    if not any(abs(identity.worked(row[1:]) - row[0]) < 0.03 * row[0] + (2 if is_percent else 0) for row in opening):
        return None
    every, held = [*opening, *rows], dict[tuple[float, ...], float]()
    count = 0
    for written, *given in every:
        worked, scale = identity.worked(given), 100 if is_percent else written
        allowed = roundings[0] + slack * scale
        for place, rounding in enumerate(roundings[1:]):
            allowed += abs(identity.worked([*given[:place], given[place] + rounding, *given[place + 1 :]]) - worked)
        if written > 0 and abs(worked - written) <= allowed:
            held[written, *given] = min(1, 2 * allowed / (scale * _SPREAD / 100))
            count += 1
    chance = tries * math.prod(held.values()) * math.comb(len(every), count)
    if len(held) < LEAST_ROWS or count < _LEAST_SHARE * len(every) or chance > _MOST_CHANCE:
        return None
    return Fit(identity, dict(zip(identity.fields, chosen, strict=True)), count, len(every))


def are_twins(one: Series, other: Series) -> bool:
    """Whether two series are the same densities in two units."""
    units = one.says.unit, other.says.unit
    if units[0] == units[1] or not set(units) <= DENSITY_UNITS.keys():
        return False
    keys = one.values.keys() & other.values.keys()
    first, second = (_SIZES[str(each)] for each in units)
    return all(math.isclose(one.values[key] * first, other.values[key] * second, rel_tol=0.006) for key in keys)


def named_by_sums(lines: Sequence[NumberedCells], options: Options) -> tuple[list[NumberedCells], list[str]]:
    """The lines, with a `Named` in place of each heading that the sums name or contradict; and which sums held."""
    named, notes = dict(lines[:SURVEYED_LINES]), []

    def rename(series: Series, says: Heading, conflict: str = "") -> None:
        cells = named[series.row] + [""] * (series.column + 1 - len(named[series.row]))
        written = cells[series.column]
        title = next(cell.address[0] for cell in cells if isinstance(cell, Cell))
        address = written.address if isinstance(written, Cell) else (title, series.row, series.column + 1)
        heading = Named.at(address, written or f"Column {series.column + 1}")
        heading.says, heading.conflict = says, conflict
        named[series.row] = [*cells[: series.column], heading, *cells[series.column + 1 :]]

    for table in tables_of_series(lines, options):
        if any(each.says.field == "added_water_pct" for each in table):
            continue  # In a Hilf test the same sum means something else.
        evidence = Evidence(table, options.unit)
        for series, field in evidence.names.items():
            rename(series, named_by_a_sum(series.label, series.says, field))
        for series, conflict in evidence.conflicts.items():
            rename(series, series.says, conflict)
        notes += [f"The numbers show that {fit.words()}." for fit in evidence.used]
    return [*named.items(), *lines[SURVEYED_LINES:]], notes


def _in_words(series: Series) -> str | None:
    return _SAME.get(series.says.field or "", series.says.field)


def _as_fraction(series: Series) -> Series | None:
    """The series in percent, if it could be a share written as a decimal. Only a sum can show that it is."""
    if series.says.unit or series.says.field or not all(0.01 < value < 1.3 for value in series.values.values()):
        return None
    values = {key: 100 * value for key, value in series.values.items()}
    return replace(series, says=replace(series.says, unit="fraction"), values=values, rounding=100 * series.rounding)


class Evidence:
    """What the sums of one table prove. ``names`` has the series that only they explain, and ``used`` those sums."""

    def __init__(self, table: Sequence[Series], unit: str | None) -> None:
        self.names: dict[Series, str] = {}
        self.conflicts: dict[Series, str] = {}
        self.used: list[Fit] = []
        self._table = [each for each in table if not re.search(WORDINGS["other"]["derived"], plain(each.label))]
        self._table += filter(None, map(_as_fraction, self._table[:]))
        self._unit = unit
        dryings, ratios = self._fits(DRYING), self._fits(RATIO)
        # The wet density over the dry is no percent compaction, and nor is its inverse.
        pairs = [{fit.series["wet_density"], fit.series["dry_density"]} for fit in dryings]
        pairs += [{wet, dry} for wet in self._held("wet_density") for dry in self._held("dry_density")]
        ratios = [fit for fit in ratios if {fit.series["dry_density"], fit.series["max_dry_density"]} not in pairs]
        divided = {fit.series["dry_density"] for fit in ratios}
        linked = [fit for fit in dryings if fit.series["dry_density"] in divided]
        self._weigh(linked or list(filter(self._is_of_densities, dryings)))
        self._weigh(ratios)
        if not all(map(self._field, self._table)):
            self._weigh(self._fits(TINS), may_conflict=False)
            for identity in _holes():  # They need a known wet density, as dry soil would fit them just as well.
                if (wet := self._held("wet_density")) or "wet_density" not in identity.fields:
                    self._weigh(self._fits(identity, wet_density=wet), may_conflict=False)

    def _field(self, series: Series) -> str | None:
        """What a series is known to be, by an earlier sum or by its words."""
        return self.names.get(series, _in_words(series))

    def _is_a_twin(self, series: Series, field: str) -> bool:
        """Whether it is a known density again, in another unit."""
        return any(are_twins(series, each) for each in self._held(field))

    def _held(self, field: str) -> list[Series]:
        return [each for each in self._table if self._field(each) == field]

    def _fits(self, identity: Identity, **given: Sequence[Series]) -> list[Fit]:
        table = self._table
        if identity not in (DRYING, RATIO):
            table = [each for each in table if self._field(each) in (None, *identity.fields)]
        return fits(identity, table, self._unit, given)

    def _is_of_densities(self, drying: Fit) -> bool:
        """Whether the sum can't be of a wet and a dry mass, which stand in the same ratio."""
        pair = drying.series["wet_density"], drying.series["dry_density"]
        if any(each.says.unit or _in_words(each) for each in pair):
            return True
        others = [each for each in self._table if each not in drying.series.values() and each.distinct > 1]
        return bool(self._unit) and not any(could_be(each, "dry_density", self._unit) for each in others)

    def _weigh(self, found: Sequence[Fit], *, may_conflict: bool = True) -> None:
        """Take the names from the fits of one identity, if they agree with the words and with one another."""
        agreeing = [fit for fit in found if not self._contradicted(fit)]
        if may_conflict and not agreeing:
            self._note_conflicts(found)
        fitting = [names for fit in agreeing if (names := self._new_names(fit))]
        if any(all(each in self._held(field) for field, each in fit.series.items()) for fit in agreeing):
            fitting = [names for names in fitting if all(map(self._is_a_twin, names, names.values()))]
        if fitting and _is_one_way(fitting):
            self.used += [fit for fit in agreeing if self._new_names(fit) in fitting]
            for names in fitting:
                self.names |= names

    def _contradicted(self, fit: Fit) -> list[tuple[str, Series]]:
        """The fit's series whose words, or an earlier sum, say that they are something else."""
        return [
            (field, series)
            for field, series in fit.series.items()
            if self._field(series) not in (None, field)
            or (not _in_words(series) and speaks_against(series.label, field))
        ]

    def _note_conflicts(self, found: Iterable[Fit]) -> None:
        """Note where a sum contradicts a heading. One that touches no measurement is of something else altogether."""
        for fit in found:
            if not any(self._field(each) in _MEASURED for each in fit.series.values()):
                continue
            for field, series in self._contradicted(fit):
                if _in_words(series) or speaks_against(series.label, field) & {"wet", "dry"}:
                    self.conflicts[series] = (
                        f"no verdict, because the headings and the numbers disagree. {fit.words()}. So "
                        f"“{series.label:.40}” seems to be the “{MEANINGS[field].label}”. Check the headings."
                    )

    def _new_names(self, fit: Fit) -> dict[Series, str]:
        """What the fit would name. It names nothing if it is of other measurements than those that are known."""
        names = {}
        for field, series in fit.series.items():
            held = self._held(field)
            if series in held:
                continue
            if not held or self._is_a_twin(series, field):
                names[series] = field
            elif fit.identity is not RATIO or not any(each in self._held(name) for name, each in fit.series.items()):
                return {}
        return names


def _is_one_way(fitting: Sequence[Mapping[Series, str]]) -> bool:
    """Whether no series gets two meanings, and no meaning two series, but for one density in two units."""
    pairs = {pair for names in fitting for pair in names.items()}
    return all(
        (one is not other and its != others) or (its == others and are_twins(one, other))
        for (one, its), (other, others) in combinations(pairs, 2)
    )
