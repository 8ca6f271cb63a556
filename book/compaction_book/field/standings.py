"""From a job's revisions to each test's status. A failure never leaves the record, and is never cleared in silence.

`judgment` is the one function that judges. The preview, the save, the report and the command all call it.
"""

import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product

from .amendments import amendments, change_words, figures_in, figures_of
from .changes import is_same_measurement, only_finishes, retest_differences, weighty_changes
from .history import History
from .log import Log, curve_of, zone_of
from .records import EDITED, LoggedCurve, LoggedTest, Zone
from .store import Revision
from .versions import Version, judged_now, ruling_words, version_of

# The revisions of a zone and a curve that govern a test. None stands for the figures that the test already holds.
Setup = tuple[Revision | None, Revision | None]
_STATUS_OF_OUTCOME = {"fail": "open", "none": "unjudged", "doubtful": "doubtful", "pass": "pass"}
_LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ"


@dataclass(frozen=True)
class Judgment:
    """``version`` has the figures to show. ``doubts`` deny it a plain pass; ``notes`` tell what else a change did."""

    version: Version
    outcome: str
    doubts: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


def judgment(log: Log, history: History, saved: Version) -> Judgment:
    """Judge a version on the zone and the curve that govern it.

    A change may put a saved pass in doubt, or lift a doubt. Only a person makes or ends a failure.
    """
    setups = governing(log, history, saved.revision)
    found = {setup: on_setup(saved.revision, *setup) for setup in setups if any(setup)}
    if not found or saved.test.is_waiting:
        return Judgment(saved, saved.outcome)
    changes, (setup, now) = amendments(log, history.job), next(iter(found.items()))
    was_answered = all(each in changes and changes[each].answer for each in setup if each)
    lifts_a_doubt = was_answered and (saved.outcome, now.outcome) == ("doubtful", "pass")
    if len(setups) == 1 and not saved.editions_differ and (now.outcome == saved.outcome or lifts_a_doubt):
        return Judgment(now, now.outcome, notes=(_sentence("is", now, setup),))
    if saved.outcome in ("fail", "none"):
        way_out = "To judge the test with the new values, correct the test and give a reason."
        return Judgment(saved, saved.outcome, notes=(_sentence("would be", now, setup), way_out))
    doubts = [_sentence("would be", now, setup) for setup, now in found.items() if now.outcome != "pass"]
    return Judgment(saved, "doubtful" if doubts else saved.outcome, tuple(dict.fromkeys(doubts)))


def governing(log: Log, history: History, revision: Revision) -> list[Setup]:
    """The zone and the curve as they now stand, or as before the changes that exempted it. A dispute gives several."""
    same = [revision]  # It keeps the exemptions of the earlier revisions that it only finishes, or adds remarks to.
    for each in same:
        test, parents = version_of(each).test, [parent for parent in history.parents[each] if parent not in same]
        same += [parent for parent in parents if is_same_measurement(version_of(parent).test, test, history.job)]
    test, ids = version_of(revision).test, {each.id for each in same}
    zone, curve = (log.find(history.job, key) for key in log.setup_of(test, history.job))
    return list(dict.fromkeys(product(_held_to(log, zone, test.zone, ids), _held_to(log, curve, test.curve, ids))))


def _held_to(log: Log, history: History | None, own: Zone | LoggedCurve, ids: set[str]) -> Iterator[Revision | None]:
    """The latest revision of a zone or a curve that reaches a test, on each side of any dispute."""
    if history is None:
        yield None
        return
    changes, versions = amendments(log, history.job), list(history.heads)
    for version in versions:
        parents = history.parents[version]
        alike = [each for each in parents if figures_in(each) == figures_in(version)]
        if figures_in(version) == figures_of(own):
            yield None
        elif alike or (version in changes and ids & changes[version].spared):
            versions += [each for each in alike or parents if each not in versions]
        else:
            yield version


@lru_cache(50_000)
def on_setup(revision: Revision, zone: Revision | None, curve: Revision | None) -> Version:
    """A test's revision, judged on these in place of its own copies."""
    test = version_of(revision).test
    if zone:
        test = replace(test, zone=replace(zone_of(zone), key=test.zone.key))
    if curve:
        test = replace(test, curve=replace(curve_of(curve), key=test.curve.key))
    return judged_now(revision, test)


def _sentence(verb: str, now: Version, setup: Setup) -> str:
    changes = " and ".join(change_words(each) for each in setup if each)
    return f"The result {verb} {ruling_words(now.today)} after the change of {changes}."


class FieldStanding:
    """One test, with all its versions.

    ``status`` is pass, doubtful, open, cleared, struck, disputed, waiting or unjudged. ``doubts`` say why the record
    itself doubts a pass. ``differences`` are what about a retest needs a reason. ``saved`` is the version that stands,
    and ``latest`` is the same with the figures of its `Judgment`.
    """

    def __init__(self, log: Log, history: History) -> None:
        self.history, self.key = history, history.of
        self.versions = [version_of(each) for each in history.revisions]
        self.failures = [each for each in self.versions if each.outcome == "fail"]
        self.saved = min(map(version_of, history.heads), key=lambda each: each.outcome != "fail")
        self.judgment = judgment(log, history, self.saved)
        self.latest, self.test = self.judgment.version, self.judgment.version.test
        self.label = self.versions[0].test.number or "?"
        self.retest_of: FieldStanding | None = None
        self.retests: list[FieldStanding] = []
        self.cleared_by: FieldStanding | None = None
        self.differences: list[str] = []
        self.doubts: list[str] = []
        if history.is_disputed:
            self.status = "disputed"
        elif self.test.struck:
            self.status = "struck"
        elif self.test.is_waiting and self.latest.outcome == "none":
            self.status = "waiting"
        else:
            self.status = _STATUS_OF_OUTCOME[self.judgment.outcome]
        if self.unexplained_failures():
            self.doubt("This test failed at first. Someone then changed the test, and gave no reason.")
        for why in self.judgment.doubts:
            self.doubt(why)

    @property
    def is_unsettled(self) -> bool:
        """Whether someone must still act on it."""
        if self.status in ("doubtful", "unjudged"):
            return not any(each.status == "pass" for each in self.retests)
        return self.status in ("open", "disputed", "waiting")

    @property
    def was_changed(self) -> bool:
        """Whether its verdict, or anything else that needs a reason, was ever changed."""
        return any(after.revision.reason or weighty_changes(before, after) for before, after in self._steps())

    @property
    def was_corrected(self) -> bool:
        """Whether it has any later version but one that finishes it."""
        return not all(only_finishes(before, after) for before, after in self._steps())

    def _steps(self) -> list[tuple[Version, Version]]:
        """Each later version, after the one that it was made from. One that names none is set against the first."""
        first, *later = self.versions
        parents = self.history.parents
        return [(version_of(each), after) for after in later for each in parents[after.revision] or [first.revision]]

    def unexplained_failures(self) -> list[Version]:
        """The versions that failed, unless a version made from one gives a reason."""
        descendants = self.history.descendants
        return [each for each in self.failures if not any(later.reason for later in descendants(each.revision))]

    def finished_on(self) -> set[str]:
        """The day on which the oven's figures were given, if it had waited for them."""
        finished = (after for before, after in self._steps() if before.test.is_waiting and not after.test.is_waiting)
        return {each.revision.time[:10] for each in finished}

    def days(self) -> set[str]:
        """The days whose reports it belongs on."""
        return {each.test.date for each in self.versions} | self.finished_on()

    def lineage(self) -> Iterator["FieldStanding"]:
        """This test, the one that it repeats, the one that that repeats, and so on."""
        seen: list[FieldStanding] = []
        test: FieldStanding | None = self
        while test and test not in seen:
            yield test
            seen.append(test)
            test = test.retest_of

    def doubt(self, why: str) -> None:
        """Make a pass doubtful."""
        if self.status in ("pass", "doubtful"):
            self.status = "doubtful"
            self.doubts.append(why)


def differences_from(failure: FieldStanding, retest: LoggedTest) -> list[str]:
    """How a retest differs from the failures that it would clear, as they stand or were before any silent change."""
    tests = [test for test in failure.lineage() if test.status in ("open", "cleared")]
    failed = [each for test in tests for each in (*test.unexplained_failures(), test.saved)]
    return list(dict.fromkeys(words for each in failed for words in retest_differences(each, retest)))


@lru_cache(4)
def standings(log: Log, job: str) -> dict[str, FieldStanding]:
    """A job's tests by key, in the order of their numbers."""
    tests = [FieldStanding(log, history) for history in log.histories("test", job).values()]
    tests.sort(key=lambda each: (len(each.label), each.label, each.key))
    _link_retests(tests, log)
    _tell_apart(tests)
    _doubt_copies(tests, log)
    for retest, failure in ((each, each.retest_of) for each in tests if each.retest_of):
        retest.differences = differences_from(failure, retest.saved.test)
        if retest.differences and not retest.test.retest_reason:
            retest.doubt(f"This retest was made {' and '.join(retest.differences)}, and no reason was given.")
        for each in failure.lineage() if retest.status == "pass" else ():
            if each.status == "open":
                each.status, each.cleared_by = "cleared", retest
    return {each.key: each for each in tests}


def _link_retests(tests: Sequence[FieldStanding], log: Log) -> None:
    by_key = {each.key: each for each in tests}
    by_number: dict[str, list[FieldStanding]] = {}
    copies: dict[str, list[FieldStanding]] = {}
    for each in tests:
        by_number.setdefault(each.label, []).append(each)
        copies.setdefault(each.test.copy_of, []).append(each)
    for retest in tests:
        if key := log.original_of(retest.test.retests):
            found = [by_key[key]] if key in by_key else copies.get(key, [])
        else:
            found = by_number.get(retest.test.retests_number, [])
        if len(found) > 1:  # Format 1 named only a number, which two tests may share.
            found = [each for each in found if each.versions[0].test.spot == retest.versions[0].test.spot]
        if len(found) == 1 and found[0] is not retest:
            retest.retest_of = found[0]
            found[0].retests.append(retest)


def _tell_apart(tests: Sequence[FieldStanding]) -> None:
    """Add letters to a number that two devices both gave. They come from the key, so are the same on every device."""
    for turn in range(20):
        counts = Counter(each.label for each in tests)
        if len(counts) == len(tests):
            return
        for each in tests:
            if counts[each.label] > 1:
                code = zlib.crc32(ascii(each.key * (turn + 1)).encode())
                first, second = divmod(code % len(_LETTERS) ** 2, len(_LETTERS))
                each.label += f"-{_LETTERS[first]}{_LETTERS[second]}"


def _doubt_copies(tests: Sequence[FieldStanding], log: Log) -> None:
    families: dict[str, list[FieldStanding]] = {}
    for each in tests:
        families.setdefault(log.original_of(each.versions[0].test.copy_of or each.key), []).append(each)
    for copy in (each for each in tests if each.versions[0].revision.from_csv):
        family = families[log.original_of(copy.versions[0].test.copy_of or copy.key)]
        if any(each.revision.reason for each in copy.versions[1:]):
            continue  # Someone has looked into it.
        if others := [each.label for each in family if each is not copy]:
            copy.doubt(f"This test came from a CSV file as a copy of test {others[0]}, but its values are different.")
        elif copy.test.csv_status == EDITED:
            copy.doubt("This test came from a CSV file in which someone had edited the test's row.")
        elif copy.test.csv_status not in ("", "pass", "waiting"):
            copy.doubt(f"This test came from a CSV file that gave its status as “{copy.test.csv_status:.20}”.")
