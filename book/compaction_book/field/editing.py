"""Making a test's next version from what was typed, and refusing one that needs a reason and has none."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date

from compaction.support.checks import InputError

from . import amendments, forms
from .amendments import figures_of
from .changes import is_same_measurement, weighty_changes
from .forms import REACH, REASON, read_box
from .history import History
from .log import Log, setup_words
from .records import LoggedCurve, LoggedTest, Readings, Values, Zone
from .standings import FieldStanding, differences_from, governing, judgment, on_setup, standings
from .store import Revision, new_revision, now
from .versions import Version, new_version, version_of

_LATEST_DAYS = 60  # Ours: a test that is entered later than this needs a reason.


class Draft:
    """A test in hand. ``changes`` and ``differences`` are what would need a reason; ``doubts`` are its `Judgment`'s."""

    def __init__(
        self, log: Log, earlier: Sequence[Revision], version: Version, changes: list[str], failure: FieldStanding | None
    ) -> None:
        self.version, self.changes = version, changes
        self.differences = differences_from(failure, version.test) if failure else []
        history = History(version.revision.of, [*earlier, version.revision], log.same_as)
        self.doubts = judgment(log, history, version).doubts

    def to_save(self) -> Revision:
        """The revision. Raises `InputError` if it must not be saved as it is."""
        version = self.version
        # Too much rock gives no verdict, but is a true reading, and worth keeping.
        if version.error and version.error.kind != "too-much-rock" and not version.test.is_waiting:
            raise version.error
        _require_reason(self.changes, version.revision.reason)
        if self.differences and version.outcome in ("pass", "doubtful") and not version.test.retest_reason:
            problem = f"this retest was made {' and '.join(self.differences)}. Say why it should clear the failed test."
            raise InputError("retest_reason", problem, "needs-reason")
        return version.revision


def _require_reason(changes: Sequence[str], reason: str) -> None:
    if changes and not reason:
        problem = f"your entry {' and '.join(dict.fromkeys(changes))}. Say why. The report will print your reason."
        raise InputError("reason", problem, "needs-reason")


def _typed_values(log: Log, job: str, typed: Mapping[str, str], earlier: LoggedTest | None, may_wait: bool) -> Values:
    """The test's readings and particulars, with copies of its zone and its curve as they now stand."""
    if log.disputed_setup(job):
        raise InputError("job", "a zone or a curve has two versions. Choose the right version before you save a test.")
    zones, curves = setup_choices(log, job, earlier)
    for name, known in (("zone", zones), ("curve", curves)):
        if typed.get(name, "") not in known:
            raise InputError(name, f"no {name} is chosen. Choose the {name} from the list.", "missing")
        if typed[name] in log.unconfirmed(job):
            raise InputError(name, f"the {name}'s values came from a CSV file. Check and confirm them above the form.")
    unit = log.jobs()[job].unit
    values = dict.fromkeys(Readings.names(), "") | forms.checked("test", typed, unit, may_wait=may_wait)
    values |= {box.name: read_box(box, typed, unit) for box in (*forms.PARTICULARS, forms.RETEST_REASON)}
    return values | zones[typed["zone"]].values() | curves[typed["curve"]].values() | {"unit": unit}


def setup_choices(log: Log, job: str, earlier: LoggedTest | None) -> tuple[dict[str, Zone], dict[str, LoggedCurve]]:
    """The zones and curves for a test. An ``earlier`` test's own are among them, under the keys that it knows."""
    zones, curves = log.zones(job), log.curves(job)
    if earlier:
        zone, curve = log.setup_of(earlier, job)
        zones.setdefault(zone, earlier.zone)
        curves[curve] = replace(curves.get(curve, earlier.curve), key=earlier.curve.key)
    return zones, curves


def _late_date(day: str, today: str = "") -> list[str]:
    """A date that may be a mistake, such as a wrong year, as a phrase."""
    days = (date.fromisoformat(today or now()[:10]) - date.fromisoformat(day)).days
    return [f"says that the test was made {days} days ago"] if days > _LATEST_DAYS else []


def new_test(
    log: Log,
    job: str,
    key: str,
    typed: Mapping[str, str],
    failure: FieldStanding | None = None,
    *,
    may_wait: bool = False,
    entered_on: str = "",
) -> Draft:
    """A new test, or a retest of ``failure``. It was ``entered_on`` today, unless another day is given."""
    values = _typed_values(log, job, typed, failure.test if failure else None, may_wait)
    numbers = (each.test.number for each in standings(log, job).values())
    last = max((int(number) for number in numbers if number.isdecimal() and len(number) < 10), default=0)
    values |= {"test": str(last + 1), "date": forms.checked_day(values["date"]), "project": log.jobs()[job].name}
    if failure:
        values |= {"retests": failure.key, "rework": read_box(forms.DONE, typed)}
    changes = _late_date(values["date"], entered_on)
    version = new_version(key, job, values, reason=read_box(REASON, typed) if changes else "")
    return Draft(log, [], version, changes, failure)


def correction(
    log: Log, test: FieldStanding, parents: Sequence[Version], typed: Mapping[str, str], *, may_wait: bool = False
) -> Draft:
    """The next version of a test. ``parents`` stood when the form was opened; any later change becomes its rival."""
    job, before, changes = test.history.job, parents[0], []
    values = before.revision.values | _typed_values(log, job, typed, before.test, may_wait and before.test.is_waiting)
    if before.test.is_retest and typed.get("rework"):
        values["rework"] = read_box(forms.DONE, typed)
    if values["date"] != before.test.date:
        values["date"] = forms.checked_day(values["date"])
        changes += _late_date(values["date"])
    held = on_setup(before.revision, *governing(log, test.history, before.revision)[0]).test
    new = LoggedTest.read(values)
    old_figures, new_figures = ((figures_of(each.zone), figures_of(each.curve)) for each in (held, new))
    if is_same_measurement(before.test, new, job):  # Only then does it keep an exemption from a change.
        values |= held.zone.values() | held.curve.values()
    elif held.setup_keys(job) == new.setup_keys(job) and old_figures != new_figures:
        changes.append("makes an earlier change of the zone or the curve apply to this test")
    version = new_version(test.key, job, values, [each.revision.id for each in parents], read_box(REASON, typed))
    changes += [change for parent in parents for change in weighty_changes(parent, version)]
    if (test.status, version.outcome) == ("doubtful", "pass"):
        changes.append("changes the verdict")
    return Draft(log, test.history.revisions, version, changes, test.retest_of)


def amending(log: Log, history: History, values: Values, parents: Sequence[str], typed: Values) -> list[Revision]:
    """The next revision of a job, a zone or a curve, and whether it reaches back.

    If its figures are not new, an answer is about the change that gave those figures.
    """
    change = new_revision(history.kind, history.of, history.job, values, parents, reason=read_box(REASON, typed))
    replaced = [each for each in history.revisions if each.id in parents]
    made = [change] if any(setup_words(each) != setup_words(change) for each in replaced) else []
    _require_reason([f"changes the {history.kind}"] * len(made), change.reason)
    figures = amendments.figures_in(change)
    if figures not in map(amendments.figures_in, replaced):
        return [change, amendments.answer(log, change, read_box(REACH, typed))]
    known = amendments.amendments(log, history.job)
    changes = (known[each] for each in history.revisions if each in known)
    same = [each for each in changes if each.has_new_figures and amendments.figures_in(each.revision) == figures]
    if same and typed.get("reaches_back") not in (None, "", same[-1].answer):
        made.append(answering(log, same[-1], typed))
    if not made:
        raise InputError(history.kind, "you have changed nothing. Change a value or your answer, or tap “Cancel”.")
    return made


def answering(log: Log, change: amendments.Amendment, typed: Values) -> Revision:
    """The answer for a change that has none, or that has a wrong one."""
    _require_reason(["decides whether a change applies to the earlier tests"], read_box(REASON, typed))
    reaches_back = read_box(REACH, typed)
    if reaches_back == change.answer:
        raise InputError("reaches_back", "the log already has this answer. Choose the other answer, or tap “Cancel”.")
    return amendments.answer(log, change.revision, reaches_back, read_box(REASON, typed))


def _repeated(history: History, chosen: Revision, parents: Sequence[str], reason: str, **changed: str) -> Revision:
    """A revision with no new readings. A test keeps the verdict that it was saved with."""
    verdict = dict(vars(version_of(chosen).saved)) if history.kind == "test" else None
    values = chosen.values | changed
    return new_revision(history.kind, history.of, history.job, values, parents, reason=reason, verdict=verdict)


def striking(test: FieldStanding, parents: Sequence[Version], typed: Mapping[str, str]) -> Revision:
    """The revision that strikes a test out."""
    reason = read_box(REASON, typed)
    _require_reason(["strikes the test out"], reason)
    return _repeated(test.history, parents[0].revision, [each.revision.id for each in parents], reason, struck="yes")


def restoring(test: FieldStanding) -> Revision:
    """The revision that brings a test back."""
    return _repeated(test.history, test.latest.revision, test.history.head_ids, "", struck="")


def settling(log: Log, history: History, chosen: Revision, typed: Mapping[str, str]) -> Revision:
    """The revision that ends a dispute in favor of one version."""
    reason, changes = read_box(REASON, typed), [f"changes the {history.kind}"]
    if history.kind == "test":
        changes = [words for head in history.heads for words in weighty_changes(version_of(head), version_of(chosen))]
        if len({judgment(log, history, version_of(head)).outcome for head in history.heads}) > 1:
            changes.append("changes the verdict")
    _require_reason(changes, reason)
    return _repeated(history, chosen, history.head_ids, reason)
