"""What the report of a job says, for one day or for all. Every failure ever saved, up to that day, is in it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import astuple, dataclass
from itertools import groupby

from compaction.acceptance import ASSUMED_SOLIDS_GRAVITY
from compaction.support.results import Row
from compaction.units import DENSITY_UNITS, UNIT_LABELS, fixed

from ..support.words import counted
from . import backups, status_text
from .amendments import amendments
from .edition import EDITION
from .forms import LABELS
from .log import Log, setup_words
from .records import EDITED, Particulars, Readings, is_day
from .standings import FieldStanding, standings
from .status_text import STATUSES, archive_warning, rework_words, status_words, twin_warnings
from .store import now
from .versions import density_words

_MOST_URGENT_FIRST = ("open", "disputed", "doubtful", "waiting", "unjudged", "struck", "pass", "cleared")
_SIDE_BY_SIDE = ["No.", "Date", "Location", "Done to the fill", "Density", "Water (%)", "Rock (%)", "Curve"]
_SIDE_BY_SIDE += ["Required (%)", "Result"]
KEY = (
    "“Compaction” is “Density compared” divided by “Maximum used”. On the finer basis, the log removes the rock from "
    "the fill's density. On the total basis, the log adds the rock to the maximum (ASTM D4718-87). If a curve gives "
    f"no specific gravity of the solids, the check against zero air voids assumes {ASSUMED_SOLIDS_GRAVITY:.2f}."
)


@dataclass(frozen=True)
class Matter:
    """Something that whoever signs must see. ``table`` has its headings first."""

    title: str
    lines: Sequence[str]
    table: Sequence[Sequence[str]] = ()


@dataclass(frozen=True)
class JobReport:
    """``tests`` are the day's, and ``earlier`` the earlier ones that are among the ``matters``.

    ``job_notes`` are the matters that belong to no test, and the ``notes``, for a format that has only tests.
    """

    name: str
    day: str | None
    unit: str
    particulars: Sequence[Row]
    matters: dict[str, list[Matter]]
    tests: Sequence[FieldStanding]
    earlier: Sequence[FieldStanding]
    notes: Sequence[str]
    job_notes: Sequence[str]

    @property
    def title(self) -> str:
        return f"Field density report: {self.name}" + (f", {self.day}" if self.day else "")


def days(log: Log, job: str) -> list[str]:
    """The dates of a job's tests, the latest first. One that can't be put in order comes last."""
    found = {day for each in standings(log, job).values() for day in each.days()}
    return sorted(found, key=lambda day: (is_day(day), day), reverse=True)


def tests_of(log: Log, job: str, day: str | None) -> list[FieldStanding]:
    """The tests that are, or ever were, of that day, and those that were finished then."""
    return [each for each in standings(log, job).values() if day is None or day in each.days()]


def job_report(log: Log, job: str, day: str | None = None) -> JobReport:
    """The report as the log stands now."""
    every, tests, (name, unit) = standings(log, job).values(), tests_of(log, job, day), astuple(log.jobs()[job])
    of_other_days = set(every).difference(tests)
    before = [each for each in every if each in of_other_days and day and _is_before(each, day)]
    shown = {*filter(_outlasts_its_day, before), *(failure for each in tests for failure in each.lineage())}
    earlier = [each for each in every if each in of_other_days and (each in shown or each.status == "waiting")]
    matters: dict[str, list[Matter]] = {STATUSES[status].heading: [] for status in _MOST_URGENT_FIRST}
    for test in [*earlier, *tests]:
        if test.status == "cleared" or _needs_attention(test):
            matters[STATUSES[test.status].heading].append(_matter(test, day))
    others = list(_job_matters(log, job, day, [*earlier, *tests]))
    for heading, matter in others:
        matters.setdefault(heading, []).append(matter)
    notes = list(_notes(log, job, [each for each in before if each not in shown], [*before, *tests]))
    matters = {heading: found for heading, found in matters.items() if found}
    job_notes = [*(f"{each.title}. {' '.join(each.lines)}" for _, each in others), *notes]
    return JobReport(name, day, unit, _particulars(tests, earlier), matters, tests, earlier, notes, job_notes)


def _job_matters(log: Log, job: str, day: str | None, tests: Sequence[FieldStanding]) -> Iterator[tuple[str, Matter]]:
    """What belongs to no one test, each with its heading."""
    for history in log.disputed_setup(job):
        title = f"The {history.kind} has more than one version"
        versions = [f"One version: {setup_words(each)}." for each in history.choices]
        yield STATUSES["disputed"].heading, Matter(title, [*versions, "Choose the right version in the field log."])
    used = {key for each in tests for version in each.versions for key in log.setup_of(version.test, job)}
    for revision, change in amendments(log, job).items():
        if log.original_of(revision.of) in used or day in (None, revision.time[:10]):
            yield "Changes to a specification or a curve", Matter(change.title, change.lines())
    for entry in (each.values for each in log.unfinished(job).values()):
        if "given up" not in entry or day in (None, entry.get("date")):
            typed = "; ".join(f"{LABELS[name]} {entry[name]}" for name in Readings.names() if name in entry)
            end = "Someone marked this entry as not a test." if "given up" in entry else "Correct and save this entry."
            title = f"An unfinished entry: {entry.get('location', '')}"
            yield STATUSES["unjudged"].heading, Matter(title, [f"{typed}.", end])
    for words in [*map(archive_warning, backups.partly_restored(log, job)), *twin_warnings(log, job)]:
        yield "Warnings about this log", Matter("Warning", [words])


def _notes(log: Log, job: str, unlisted: Sequence[FieldStanding], so_far: Sequence[FieldStanding]) -> Iterator[str]:
    """What the report may lack. ``unlisted`` are the earlier tests that it leaves out."""
    for key, other in log.jobs().items():  # Two devices may each have set the job up.
        if key != job and other.name.casefold() == log.jobs()[job].name.casefold():
            contents = backups.contents_words(log, key)
            yield f"Another job in this log has the same name. That job has {contents}. Read that job's report too."
    numbers = {int(text) for each in standings(log, job).values() if (text := each.test.number[:6]).isdecimal()}
    if missing := [str(number) for number in range(1, max(numbers, default=0)) if number not in numbers]:
        gaps = f"Tests may be missing, because these numbers are not in the log: {status_text.first_few(missing)}."
        yield f"{gaps} Import the backup of each device that was used on this job."
    if pairs := [f"{each.label} by {each.cleared_by.label}" for each in unlisted if each.cleared_by]:
        yield f"These earlier failed tests were each cleared by a retest: {', '.join(pairs)}."
    if copies := sum(each.versions[0].revision.from_csv for each in so_far):
        yield f"{counted(copies, 'test')} came from a CSV file. Earlier failures may be missing, so import the backup."


def _is_before(test: FieldStanding, day: str) -> bool:
    if test.test.csv_status == EDITED:  # Its date can't be trusted.
        return True
    return any(not is_day(each.test.date) or each.test.date < day for each in test.versions)


def _needs_attention(test: FieldStanding) -> bool:
    is_changed = test.was_changed or test.latest.editions_differ or test.latest.outcome != test.saved.outcome
    has_a_history = test.test.csv_history or (test.cleared_by and test.cleared_by.differences)
    return bool(test.status not in ("pass", "cleared") or is_changed or has_a_history)


def _outlasts_its_day(test: FieldStanding) -> bool:
    """Whether a test is on every later report: it is unsettled, or is a failure that it took a reason to put by."""
    has_a_failure = bool(test.failures or test.test.csv_history or test.retest_of)
    return test.is_unsettled or (has_a_failure and _needs_attention(test))


def _matter(test: FieldStanding, day: str | None) -> Matter:
    title = status_text.title(test)
    if test.test.date != day:
        title += f" ({test.test.date or 'no date'})"
    lines = status_text.story(test)
    if test.status == "open" and test.latest.verdict is not None and not test.latest.verdict.passed:
        lines.append(f"The fill is {test.latest.verdict.reason}.")
    lines += status_text.doubts(test)
    if test.status == "doubtful" and test.is_unsettled:
        lines.append("A doubtful test clears no failure. Find the cause before you accept the fill.")
    retests = list(dict.fromkeys([*test.retests, *filter(None, [test.cleared_by])]))
    for retest in retests:
        how = "".join(f", {each}" for each in retest.differences)
        lines.append(f"The retest is test {retest.label}{how}: {status_words(retest)}.")
        if retest.test.retest_reason:
            lines.append(f"Reason: “{retest.test.retest_reason}”")
    return Matter(title, lines, [_SIDE_BY_SIDE, *map(_figures_to_weigh, [test, *retests])] if retests else ())


def _figures_to_weigh(standing: FieldStanding) -> list[str]:
    """A failure's or a retest's cells under `_SIDE_BY_SIDE`."""
    test, readings = standing.test, standing.test.readings
    done = rework_words(test) if test.is_retest else ""
    measured = [density_words(test), readings.water_pct, readings.oversize_pct, test.curve.words()]
    result = status_words(standing).partition(", cleared")[0]
    return [standing.label, test.date, test.spot.words(), done, *measured, test.zone.specification.compaction, result]


def _whose(tests: Sequence[FieldStanding], words: Callable[[Particulars], str]) -> str:
    """A particular of the tests. Unless all share it, each text is followed by the tests that it is true of."""
    runs: dict[str, list[str]] = {}
    for text, run in groupby(tests, key=lambda each: words(each.test.particulars)):
        first, *rest = run
        runs.setdefault(text, []).append(f"{first.label} to {rest[-1].label}" if rest else first.label)
    if len(runs) == 1:
        return next(iter(runs))
    return " | ".join(f"{text or 'Not recorded'} (no. {', '.join(labels)})" for text, labels in runs.items())


def _gauge_words(given: Particulars) -> str:
    parts = {"": given.gauge, "density standard ": given.density_count, "moisture standard ": given.moisture_count}
    return ", ".join(label + text for label, text in parts.items() if text)


def _particulars(tests: Sequence[FieldStanding], earlier: Sequence[FieldStanding]) -> list[Row]:
    logged = [each.test for each in tests]
    statuses = [each.status for each in tests]
    counts = ", ".join(f"{statuses.count(key)} {each.counted}" for key, each in STATUSES.items() if key in statuses)
    outcome = f"{counted(len(tests), 'test')}: {counts}." if tests else "No tests."
    if still_open := sum(each.status == "open" for each in earlier):
        outcome += f" Still open from earlier days: {counted(still_open, 'failure')}."
    if disputed := sum(each.status == "disputed" for each in earlier):
        outcome += f" Still disputed: {counted(disputed, 'earlier test')}."
    if waiting := sum(each.status == "waiting" for each in earlier):
        outcome += f" Waiting for the oven from other days: {counted(waiting, 'test')}."
    rows = [
        ("Outcome", outcome),
        ("Specification", " | ".join(dict.fromkeys(each.zone.words() for each in logged))),
        ("Curves", " | ".join(dict.fromkeys(f"{each.curve.words()} {each.curve.method}".strip() for each in logged))),
        ("Tester", _whose(tests, lambda given: given.tester)),
        ("Gauge", _whose(tests, _gauge_words)),
        ("Printed", f"{now()[:16].replace('T', ' ')}, by compaction {EDITION}"),
    ]
    return [row for row in rows if row[1]]


def headings(unit: str) -> list[str]:
    """The headings of the table of tests."""
    label = UNIT_LABELS.get(unit, unit)
    densities = [f"Dry density ({label})", "Water (%)", "Rock (%)", f"Density compared ({label})"]
    compared = [f"Maximum used ({label})", "Compaction (%)", "Required (%)", "From optimum (points)"]
    return ["No.", "Location", "Curve", *densities, *compared, "Result", "Remarks"]


def row(standing: FieldStanding, *, dated: bool) -> list[str]:
    """A test's cells under `headings`. A disputed test has no figures to show."""
    test, verdict = standing.test, standing.latest.verdict
    remarks = [*status_text.remarks(standing), test.particulars.remarks]
    if test.particulars.probe_depth:
        remarks.append(f"probe at {test.particulars.probe_depth}")
    if test.readings.poured:
        remarks.append("sand cone")
    place = ", ".join(filter(None, [test.date if dated else "", test.zone.name, test.spot.words()]))
    shares = [test.readings.water_pct, test.readings.oversize_pct]
    figures = [""] * 8 if standing.status == "disputed" else ["", *shares, *[""] * 5]
    if standing.status != "disputed" and verdict is not None:
        decimals = DENSITY_UNITS[test.unit].decimals
        density, maximum = compared(standing)
        offset = verdict.wet_of_optimum_pct or 0
        figures = [
            fixed(verdict.fill.given_dry_density, decimals),
            *shares,
            fixed(density, decimals),
            fixed(maximum, decimals),
            fixed(verdict.compaction_pct),
            test.zone.specification.compaction,
            "0.0" if fixed(offset) == "0.0" else f"{fixed(abs(offset))} {'wet' if offset > 0 else 'dry'}",
        ]
    result = STATUSES[standing.status].word
    return [standing.label, place, test.curve.name, *figures, result, "; ".join(filter(None, remarks))]


def compared(standing: FieldStanding) -> tuple[float, float]:
    """The dry density and the maximum whose ratio decided a test that has a verdict."""
    verdict = standing.latest.verdict
    assert verdict is not None
    if verdict.basis == "finer":
        return verdict.fill.dry_density, verdict.reference.given_dry_density
    return verdict.fill.given_dry_density, verdict.reference.dry_density
