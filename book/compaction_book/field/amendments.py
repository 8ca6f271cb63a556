"""Changes to a zone or a curve, and whether each also applies to the earlier tests."""

from functools import lru_cache

from .log import Log, curve_of, setup_words, zone_of
from .records import LoggedCurve, Zone
from .store import Revision, new_revision
from .versions import version_of

_ANSWERS = {
    "yes": "This change also applies to the earlier tests.",
    "no": "This change does not apply to the earlier tests.",
    "": "Nobody has said whether this change applies to the earlier tests. Until someone does, the log applies it.",
}


class Amendment:
    """A revision of a job, a zone or a curve that ``replaced`` others.

    ``answer`` says whether it applies to earlier tests: yes, no, or nothing if nobody was asked. ``answers`` replaced
    any ``earlier_answers``. ``spared`` are the ids of the tests' revisions that it leaves as they were.
    """

    def __init__(self, log: Log, revision: Revision, replaced: list[Revision]) -> None:
        self.revision, self.replaced, self.title = revision, replaced, f"{revision.time[:10]}: {_name(revision)}"
        # A new name has no new figures, and nor has the choice of one side of a dispute.
        self.has_new_figures = figures_in(revision) not in map(figures_in, replaced)
        asked = log.histories("reach", revision.job).get(revision.id)
        self.answers, every = (asked.heads, asked.revisions) if asked else ([], [])
        self.earlier_answers = [each for each in every if each not in self.answers]
        # If two devices answered differently, the stricter answer counts.
        is_no = all(each.values.get("reaches_back") == "no" for each in self.answers)
        self.answer = "" if not self.answers else "no" if is_no else "yes"
        self.spared = set[str]()
        for said in self.answers if is_no else ():
            self.spared.update(log.same_as.get(each, each) for each in said.values.get("exempt", "").split())
            # Format 3 named only tests, so there the clock has to tell.
            keys = set(map(log.original_of, said.values.get("spared", "").split()))
            named = [history.revisions for key, history in log.histories("test", said.job).items() if key in keys]
            self.spared.update(each.id for own in named for each in own if each is own[0] or each.time <= said.time)

    def lines(self) -> list[str]:
        """What it was, what it became, why, and how far it reaches."""
        became = setup_words(self.revision)
        lines = [f"Before the change: {words}." for words in map(setup_words, self.replaced) if words != became]
        lines.append(f"After the change: {became}.")
        reasons = dict.fromkeys(each.reason for each in (self.revision, *self.earlier_answers, *self.answers))
        lines += [f"Reason: “{reason}”" for reason in reasons if reason] or ["No reason was given."]
        if self.has_new_figures:
            lines.append(_ANSWERS[self.answer])
        for each in self.earlier_answers:
            lines.append(f"An earlier answer (“{each.values.get('reaches_back')}”, {each.time[:10]}) was corrected.")
        return lines


def _name(revision: Revision) -> str:
    if revision.kind == "curve":
        return f"curve {curve_of(revision).name}"
    return f"zone {name}" if (name := zone_of(revision).name) else "the job's specification"


def figures_of(part: Zone | LoggedCurve) -> object:
    """All in a zone or a curve that a verdict rests on."""
    return part.specification if isinstance(part, Zone) else (part.method, part.reference)


@lru_cache(1000)
def figures_in(revision: Revision) -> object:
    """The same, in a revision of a job, a zone or a curve."""
    return figures_of(curve_of(revision) if revision.kind == "curve" else zone_of(revision))


@lru_cache(4)
def amendments(log: Log, job: str) -> dict[Revision, Amendment]:
    """A job's changes, by date."""
    found = []
    for history in log.setup(job):
        for revision, replaced in history.parents.items():
            if any(setup_words(each) != setup_words(revision) for each in replaced):
                found.append(Amendment(log, revision, replaced))
    return {each.revision: each for each in sorted(found, key=lambda each: each.revision.time)}


def answer(log: Log, change: Revision, reaches_back: str, reason: str = "") -> Revision:
    """The record of whether a change reaches back. If not, it names the revisions that this device holds now."""
    job, values = change.job, {"reaches_back": reaches_back}
    if reaches_back == "no":
        heads = (head for history in log.histories("test", job).values() for head in history.heads)
        of = log.original_of(change.of)
        values["exempt"] = " ".join(each.id for each in heads if of in log.setup_of(version_of(each).test, job))
    asked = log.histories("reach", job).get(change.id)
    return new_revision("reach", change.id, job, values, asked.head_ids if asked else (), reason=reason)


@lru_cache(1000)
def change_words(change: Revision) -> str:
    """What was changed, to what, and when."""
    figures = curve_of(change).reference if change.kind == "curve" else zone_of(change).specification
    return f"{_name(change)} to “{figures.words()}” ({change.time[:10] or 'from a CSV'})"
