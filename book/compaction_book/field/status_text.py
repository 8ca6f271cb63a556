"""A test's standing and its history, in words. The screen, the report and the CSV all say the same."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ..display.markup import doubt_words
from .changes import only_finishes, weighty_changes
from .forms import error_words
from .log import Log
from .records import NOTHING, LoggedTest
from .standings import FieldStanding
from .store import Revision
from .versions import Version, version_of


class StatusText(NamedTuple):
    """A status as a table's cell, in the count of a day's tests, and as a heading of the report."""

    word: str
    counted: str
    heading: str


STATUSES = {
    "pass": StatusText("PASS", "passed", "Changed after saving"),
    "doubtful": StatusText("PASS?", "doubtful", "Doubtful passes"),
    "open": StatusText("FAIL", "failed and open", "Open failures"),
    "cleared": StatusText("FAIL", "failed and cleared", "Failures cleared by a retest"),
    "struck": StatusText("Struck out", "struck out", "Struck out"),
    "disputed": StatusText("Disputed", "disputed", "Disputed"),
    "waiting": StatusText("Waiting", "waiting for the oven", "Waiting for the oven"),
    "unjudged": StatusText("No verdict", "with no verdict", "No verdict"),
}
_TWIN_CURVES = (
    "Two curves are called “{}”. A change to one curve does not apply to the tests on the other curve. If they are "
    "different curves, give one curve a new name. If they are the same curve, join them in the field log. You cannot "
    "undo the joining."
)
_TWIN_ZONES = (
    "Two zones are called “{}”. A change to one zone does not apply to the tests in the other zone. Check the "
    "specification of each zone. Then give one zone a new name."
)


def first_few(labels: Sequence[str]) -> str:
    """A list of tests' numbers, cut short if it is long."""
    return ", ".join(labels[:20]) + (f", and {len(labels) - 20} more" if len(labels) > 20 else "")


def title(standing: FieldStanding) -> str:
    """The test's number and place."""
    return f"Test {standing.label}: {standing.test.spot.words()}"


def status_words(standing: FieldStanding) -> str:
    """The status, with its figure if it has one."""
    if standing.status == "waiting":
        return "waiting for the oven"
    if standing.status in ("struck", "disputed", "unjudged"):
        return STATUSES[standing.status].word
    if standing.latest.editions_differ:
        words = standing.latest.verdict_words()
    else:
        words = f"{STATUSES[standing.status].word} at {standing.latest.today.compaction_pct} %"
    return f"{words}, cleared by {standing.cleared_by.label}" if standing.cleared_by else words


def rework_words(test: LoggedTest) -> str:
    """What was done to the fill before a retest."""
    return "nothing done" if test.rework == NOTHING else test.rework or "work on the fill not recorded"


def remarks(standing: FieldStanding) -> list[str]:
    """What a row of a table must add to the test's figures, each in a few words."""
    found = []
    verdict = standing.latest.verdict
    if standing.status in ("open", "cleared") and verdict is not None and not verdict.passed:
        found.append(verdict.reason)
    if verdict is not None and verdict.passed and any(each.kind == "passes-by-rounding" for each in verdict.cautions):
        found.append("passes only when rounded")
    if standing.cleared_by:
        found.append(f"cleared by {standing.cleared_by.label}")
    elif standing.retests:
        found.append(f"retested as {', '.join(each.label for each in standing.retests)}")
    if standing.status == "open":
        found.append("still open")
    if standing.retest_of:
        found.append(f"retest of {standing.retest_of.label} {' and '.join(standing.differences)}".strip())
    elif standing.test.is_retest:
        found.append("retest of an unknown test")
    if standing.test.is_retest and standing.test.rework != NOTHING:
        found.append(rework_words(standing.test))
    if standing.failures and standing.latest.outcome != "fail":
        found.append(f"was {standing.failures[0].verdict_words()}")
    elif standing.was_corrected and standing.status not in ("struck", "disputed"):
        found.append("corrected")
    if standing.latest.editions_differ:
        found.append(standing.latest.verdict_words())
    if standing.latest.today != standing.saved.today:
        found.append(f"saved as {standing.saved.verdict_words()}, before the zone or the curve changed")
    for day in sorted(standing.finished_on() - {standing.test.date}):
        found.append(f"made on {standing.test.date}, finished on {day}")
    if standing.versions[0].revision.from_csv:
        found.append("from a CSV")
    elif (entered := standing.versions[0].revision.time[:10]) > standing.test.date:
        reason = standing.versions[0].revision.reason
        found.append(f"entered on {entered}" + (f": “{reason}”" if reason else ""))
    return found


def doubts(standing: FieldStanding) -> list[str]:
    """Why a pass is doubtful, or why there is no verdict."""
    verdict, error = standing.latest.verdict, standing.latest.error
    if standing.status == "waiting":
        return ["This test has no verdict and clears no failure until you enter its water content and rock content."]
    if error:
        return [error_words(error)]
    return [*(doubt_words(verdict) if verdict is not None else ()), *standing.doubts]


def version_words(version: Version) -> str:
    """One side of a dispute."""
    struck = " Struck out." if version.test.struck else ""
    return f"{version.test.spot.words()}, {version.test.date}: {version.words()}.{struck}"


def story(standing: FieldStanding) -> list[str]:
    """A sentence for each version of the test, with the reason for each change."""
    history, lines = standing.history, []
    was_moved = len({(each.test.spot, each.test.date) for each in standing.versions}) > 1
    for version in standing.versions:
        test, parents = version.test, [version_of(each) for each in history.parents[version.revision]]
        if parents:
            line = _change(parents, version)
        else:
            line = "Imported from a CSV file" if version.revision.from_csv else "Saved"
            line += f" for {test.spot.words()} on {test.date}: " if was_moved else ": "
            line += f"{version.words()}. Struck out." if test.struck else f"{version.words()}."
            line += test.csv_history and f" The CSV file gave this history: {test.csv_history}"
        is_disputed = history.is_disputed and version.revision in history.choices
        lines.append(f"Disputed version: {line}" if is_disputed else line)
    return [*lines, *standing.judgment.notes]


def archive_warning(note: Revision) -> str:
    """What to say of a job that has come back without all that was archived."""
    return (
        f"Tests may be missing. When this job was archived on {note.time[:10]}, it had {note.values.get('contents')}. "
        "This log may not contain all of those records. Import the backup file that was saved for the archiving."
    )


def twin_warnings(log: Log, job: str) -> list[str]:
    """What to say of two curves with one name, and of two zones with one name."""
    names = sorted((zone.name for zone in log.zones(job).values()), key=str.casefold)
    found = [_TWIN_CURVES.format(log.curves(job)[key].name) for key in log.twins(job)[:1]]
    return found + [_TWIN_ZONES.format(name) for name, other in pairwise(names) if name.casefold() == other.casefold()]


def _change(parents: list[Version], version: Version) -> str:
    before, test = parents[0].test, version.test
    parts = ["results from the oven entered"] if only_finishes(parents[0], version) else []
    if len(parents) > 1:
        parts.append("one of the disputed versions chosen")
    if test.struck != before.struck or (test.struck and len(parents) > 1):
        parts.append("struck out" if test.struck else "restored")
    if any(each.test.spot != test.spot for each in parents):
        parts.append(f"place now {test.spot.words()}")
    if any(each.test.date != test.date for each in parents):
        parts.append(f"date now {test.date}")
    if any(each.test.zone.specification != test.zone.specification for each in parents):
        parts.append(f"specification now {test.zone.specification.words()}")
    if before.rework != test.rework:
        parts.append(f"“{rework_words(before)}” is now “{rework_words(test)}”")
    if before.retest_reason not in ("", test.retest_reason):
        parts.append(f"the earlier reason for the retest was “{before.retest_reason}”")
    if any(each.words() != version.words() for each in parents):
        parts.append(f"now {version.words()}")
    line = f"{version.revision.time[:10]}: {'; '.join(parts) or 'other details corrected'}."
    if version.revision.reason:
        return f"{line} Reason: “{version.revision.reason}”"
    if any(weighty_changes(parent, version) for parent in parents):
        return f"{line} No reason was given."
    return line
