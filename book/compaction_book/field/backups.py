"""Backups: making one, importing one or a CSV, and taking a job off the device once a backup holds all of it."""

from functools import lru_cache
from typing import NamedTuple

from ..support.stored import uploaded_text
from ..support.words import counted
from . import sheet, status_text, store
from .log import Log, setup_words
from .standings import standings
from .store import Revision, new_id, new_revision

BROWSER_HOLDS = 5_000_000  # Characters, for all that one site stores.
NEARLY_FULL = 3_500_000
_UNSETTLED = {"doubtful": "doubtful test", "disputed": "disputed test", "waiting": "unfinished test"}
NO_HISTORY = (
    "A CSV file has no full history, so an earlier failure, a correction or a strike-out may be missing. The import "
    "only added tests, and changed no test that was already in the log. To get the whole record, import the backup."
)


def change_count(log: Log, job: str) -> int:
    """How many revisions a job has, which only ever rises."""
    kinds = ("job", "zone", "curve", "reach", "join", "checked", "test", "unfinished")
    return sum(len(history.revisions) for kind in kinds for history in log.histories(kind, job).values())


def backup_note(log: Log, job: str) -> Revision:
    """The record that a file holds the job as it is in this log."""
    values = {"changes": str(change_count(log, job)), "holds": store.fingerprint(log.revisions, job)}
    return new_revision("export", new_id(), job, values)


def is_backed_up(log: Log, job: str) -> bool:
    """Whether some backup holds every revision of the job. A count would not show it: two devices' may agree."""
    notes = (history.heads[-1] for history in log.histories("export", job).values())
    return store.fingerprint(log.revisions, job) in (each.values.get("holds") for each in notes)


def contents_words(log: Log, job: str) -> str:
    """What would leave the device with a job."""
    statuses = [each.status for each in standings(log, job).values()]
    unsettled = [counted(statuses.count(status), noun) for status, noun in _UNSETTLED.items() if status in statuses]
    amiss = ", ".join([counted(statuses.count("open"), "open failure"), *unsettled])
    return f"{counted(len(statuses), 'test')}, with {amiss}"


def archive_note(log: Log, job: str) -> Revision:
    """All that stays of an archived job."""
    earlier = [f"an earlier archive held {each.values.get('contents')}" for each in partly_restored(log, job)]
    values = {"name": log.jobs()[job].name, "contents": "; ".join([contents_words(log, job), *earlier])}
    values |= {"holds": store.fingerprint(log.revisions, job), "held": " ".join(sorted(_short_ids(log, job)))}
    return new_revision("archive", job, job, values)


def _short_ids(log: Log, job: str) -> set[str]:
    return {each.id[-6:] for each in log.revisions if each.job == job and each.kind not in ("export", "archive")}


def partly_restored(log: Log, job: str) -> list[Revision]:
    """The notes of those of a job's archives that the log does not hold whole."""
    history = log.histories("archive", job).get(job)
    return [note for note in (history.revisions if history else ()) if not _is_restored(log, note)]


@lru_cache(16)
def _is_restored(log: Log, note: Revision) -> bool:
    if "held" in note.values:
        return set(note.values["held"].split()) <= _short_ids(log, note.job)
    # An earlier edition's note has only a digest of the whole.
    until_then = [each for each in log.revisions if each.time <= note.time]
    return log.is_checked(note) or store.holds(log.revisions, note) or store.holds(until_then, note)


def checked_note(revision: Revision) -> Revision:
    """The record that the doubt about a revision is settled."""
    return new_revision("checked", revision.id, revision.job, {})


def archived(log: Log) -> list[str]:
    """A sentence for each job that is archived and has not been brought back."""
    notes, jobs = {each.job: each for each in log.revisions if each.kind == "archive"}, log.jobs()
    return [
        f"“{note.values.get('name')}” was archived on {note.time[:10]}. That job had {note.values.get('contents')}."
        for job, note in notes.items()
        if job not in jobs
    ]


class Imported(NamedTuple):
    """``new`` are the revisions that the log lacked. ``lines`` tell what they changed; ``job`` is the file's last."""

    new: list[Revision]
    summary: str
    lines: list[str]
    job: str


def is_backup(data: bytes) -> bool:
    """Whether a file is JSON, as a backup is and no sheet is."""
    return uploaded_text(data[:400]).lstrip("\ufeff \t\r\n").startswith("{")


def revisions_in(data: bytes) -> list[Revision]:
    """The revisions in a backup or an exported CSV. Raises `InputError` for any other file."""
    return list(store.parsed(uploaded_text(data))) if is_backup(data) else sheet.from_csv(data)


def imported(log: Log, data: bytes) -> Imported:
    """What a file adds to the log. Raises `InputError`, and adds nothing, if any of it can't be read."""
    found = revisions_in(data)
    if is_backup(data):
        known = {each.text for each in log.revisions}
        new, notes = [each for each in found if each.text not in known], []
    else:
        # A job, a zone or a curve that is here keeps its own figures, and a copy of a test gives way to its original.
        known = {each.of for each in log.revisions}
        unknown = [each for each in found if each.of not in known]
        gave_way = Log([*log.revisions, *unknown]).originals
        new, notes = [each for each in unknown if each.of not in gave_way], [NO_HISTORY]
    after = Log([*log.revisions, *new])
    jobs = list(dict.fromkeys(each.job for each in found if each.job in after.jobs()))
    added, changes = 0, []
    for job in jobs:
        count, lines = _changes(log, after, job)
        added += count
        for note in partly_restored(after, job):
            if store.holds(found, note):
                new.append(checked_note(note))
            else:
                lines.append(status_text.archive_warning(note))
        changes += [f"{after.jobs()[job].name}. {line}" if len(jobs) > 1 else line for line in lines]
    summary = f"{counted(added, 'new test')}." + ("" if changes else " No verdict changed.")
    return Imported(new, summary, [*changes, *notes], jobs[-1] if jobs else "")


def _changes(before: Log, after: Log, job: str) -> tuple[int, list[str]]:
    """How many tests are new; and a line for each verdict that is not what it was, and each new one that is no pass."""
    old = {after.original_of(key): each for key, each in standings(before, job).items()}
    lines, added = [], 0
    for key, test in standings(after, job).items():
        now, title = status_text.status_words(test), status_text.title(test)
        if key not in old:
            added += 1
            if test.status != "pass" or test.failures:
                lines.append(f"{title}. This test is new, and its result is {now}.")
        elif (old[key].status, old[key].latest.today) != (test.status, test.latest.today):
            lines.append(f"{title}. The result was {status_text.status_words(old[key])}, and is now {now}.")
        elif len(test.failures) > len(old[key].failures) and test.latest.outcome != "fail":
            lines.append(f"{title}. The result is still {now}, but the import added a failed version of this test.")
        if key in old and old[key].label != test.label:
            lines.append(f"Test {old[key].label} is now called {test.label}, because another test has that number.")
    for history in after.setup(job):
        was, now = before.find(job, history.of), setup_words(history.heads[-1])
        if history.is_disputed:
            lines.append(f"A {history.kind} now has two versions. Choose the right version before the next test.")
        elif was and setup_words(was.heads[-1]) != now:
            lines.append(f"A {history.kind} was “{setup_words(was.heads[-1])}”, and is now “{now}”.")
    return added, lines + status_text.twin_warnings(after, job)
