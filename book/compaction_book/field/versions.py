"""One version of a test, with its verdict: the one that it was saved with, and the one that this edition gives."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from compaction.acceptance import Acceptance
from compaction.sand_replacement import Hole, sand_cone
from compaction.support import checks
from compaction.support.checks import InputError
from compaction.units import UNIT_LABELS, percent_text, rounded

from ..judging import FieldTest, judge_test
from ..support import sieves
from ..support.typed import read_number
from .edition import EDITION
from .records import NO_ROCK, LoggedTest, Readings, number_or_none
from .store import OUTCOMES, Revision, Ruling, new_revision

WORDS = {"fail": "FAIL", "none": "No verdict", "doubtful": "PASS?", "pass": "PASS"}
_FIRST_EDITION = "0.1.0"


@dataclass(frozen=True)
class Version:
    """``verdict`` and ``today`` are this edition's; without a verdict there is an ``error``."""

    revision: Revision
    test: LoggedTest
    verdict: Acceptance | None
    error: InputError | None
    saved: Ruling
    today: Ruling

    @property
    def outcome(self) -> str:
        """The worse of the two, so that a new edition clears nothing by itself."""
        return min(self.saved.outcome, self.today.outcome, key=OUTCOMES.index)

    @property
    def editions_differ(self) -> bool:
        return ruling_words(self.saved) != ruling_words(self.today)

    def verdict_words(self) -> str:
        """The verdict, such as "FAIL at 93.1 %"; or both, if the editions differ."""
        saved, today = ruling_words(self.saved), ruling_words(self.today)
        if saved == today:
            return today
        if self.saved.edition == self.today.edition:
            return f"{saved} as saved, but the values were altered outside the log and now give {today}"
        return f"{saved} as saved by edition {self.saved.edition}, but {today} by edition {self.today.edition}"

    def words(self) -> str:
        """The verdict, and all that it rests on."""
        test, required = self.test, self.test.zone.specification.compaction
        given = {"water": test.readings.water_pct, "rock": test.readings.oversize_pct}
        shares = [f"{text} % {name}" if text else f"{name} not yet entered" for name, text in given.items()]
        measured = ", ".join([density_words(test), *shares])
        return f"{self.verdict_words()} against {required} % ({measured}; {test.curve.words()})"


def density_words(test: LoggedTest) -> str:
    """The density as it was measured, such as "132.5 pcf wet"."""
    unit, readings = UNIT_LABELS.get(test.unit, test.unit), test.readings
    return f"{readings.dry_density} {unit} dry" if readings.dry_density else f"{readings.wet_density} {unit} wet"


def ruling_words(ruling: Ruling) -> str:
    """A ruling in a few words."""
    word = WORDS[ruling.outcome]
    return word if ruling.compaction_pct is None else f"{word} at {percent_text(ruling.compaction_pct)}"


def mass_unit(unit: str) -> str:
    """The unit of a sand cone's masses in a job with this unit of density."""
    return "lb" if unit == "pcf" else "kg"


def sieve_mm(choice: str) -> float:
    """The opening of a curve's sieve. A soil with no rock is tested as one on the No. 4 sieve is."""
    opening = 4.75 if choice == NO_ROCK else sieves.sieve_mm(choice, None)
    if opening is None:
        raise InputError("sieve", f"“{choice:.20}” is not a sieve size. Change the curve, and choose its sieve.")
    return opening


def hole_of(readings: Readings, unit: str) -> Hole:
    """The sand cone test in these readings."""
    with checks.renamed(sand_poured="poured", sand_in_cone="in_cone"):
        return sand_cone(
            sand_poured=read_number("poured", readings.poured),
            sand_in_cone=read_number("in_cone", readings.in_cone),
            sand_density=read_number("sand_density", readings.sand_density),
            soil_mass=read_number("soil_mass", readings.soil_mass),
            mass_unit=mass_unit(unit),
            unit=unit,
        )


def field_test(test: LoggedTest) -> FieldTest:
    """The test in numbers. Raises `InputError` if one of them can't be read."""
    readings, reference, specification = test.readings, test.curve.reference, test.zone.specification
    texts = vars(readings) | vars(reference) | vars(specification)
    needed = ["water_pct", "oversize_pct", "max_dry_density", "optimum_water_pct", "required_pct"]
    optional = ["dry_density", "wet_density", "oversize_gravity", "oversize_water_pct", "reference_oversize_pct"]
    numbers: dict[str, Any] = {name: read_number(name, texts[name]) for name in needed}
    numbers |= {name: number_or_none(name, texts[name]) for name in [*optional, "greatest_pct", "specific_gravity"]}
    for name in ("dry_limit_pct", "wet_limit_pct"):
        if not texts[name]:
            raise InputError(name, "the limit is missing. Change the zone, and enter a number or “none”.", "missing")
        numbers[name] = number_or_none(name, texts[name])
    if reference.sieve == NO_ROCK and numbers["oversize_pct"]:
        problem = "this curve is for a soil with no rock. Choose another curve, or add the rock's values to this curve."
        raise InputError("oversize_pct", problem)
    hole = None
    if readings.poured:
        hole, numbers["wet_density"] = hole_of(readings, test.unit), None
    sieve, basis = sieve_mm(reference.sieve), specification.basis
    return FieldTest(unit=test.unit, hole=hole, sieve_mm=sieve, method=test.curve.method, basis=basis, **numbers)


def _ruling(verdict: Acceptance | None, edition: str) -> Ruling:
    if verdict is None:
        return Ruling("none", None, edition)
    outcome = "doubtful" if verdict.doubtful else "pass" if verdict.passed else "fail"
    return Ruling(outcome, rounded(verdict.compaction_pct, 1), edition)


def judged_now(revision: Revision, test: LoggedTest) -> Version:
    """What this edition makes of a test, whatever its revision was saved with."""
    try:
        verdict, error = judge_test(field_test(test)), None
    except InputError as raised:
        verdict, error = None, raised
    ruling = _ruling(verdict, EDITION)
    return Version(revision, test, verdict, error, ruling, ruling)


@lru_cache(50_000)
def version_of(revision: Revision) -> Version:
    """A test's revision, read and judged."""
    now = judged_now(revision, LoggedTest.read(revision.values))
    if revision.ruling:
        return replace(now, saved=revision.ruling)
    # Format 1 stored no verdict. Its edition took any sand's density on trust, and did not look for air.
    test, verdict = now.test, now.verdict
    if verdict is None and test.readings.poured:
        verdict = judged_now(revision, replace(test, readings=replace(test.readings, poured=""))).verdict
    if verdict is not None:
        doubts = tuple(each for each in verdict.doubts if each.kind != "above-zero-air-voids")
        verdict = replace(verdict, cautions=doubts)
    return replace(now, saved=_ruling(verdict, _FIRST_EDITION))


def new_version(of: str, job: str, values: Mapping[str, str], parents: Iterable[str] = (), reason: str = "") -> Version:
    """A version that is made now, and holds this edition's verdict."""
    now = judged_now(new_revision("test", of, job, values, parents, reason=reason), LoggedTest.read(values))
    return replace(now, revision=Revision(now.revision.entry | {"verdict": dict(vars(now.today))}))
