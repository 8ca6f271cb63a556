"""The stored field log. A change is a new revision, so two copies merge by keeping all of both."""

import hashlib
import json
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property, lru_cache
from typing import Any

from compaction.support.checks import InputError

from ..support.stored import opened
from .records import FROM_THE_OVEN

FORMAT = "compaction-field-log"
VERSION = 4
FILE_NAME = f"{FORMAT}.json"
OUTCOMES = ("fail", "none", "doubtful", "pass")  # From the worst to the best.
_ARCHIVE = "archive"
_DAMAGED = "the data is damaged ({}). Use a backup copy, if you have one."
_TEXTS = ("id", "kind", "of", "job", "time")


@dataclass(frozen=True)
class Ruling:
    """What an edition of the book made of a test. ``outcome`` is one of `OUTCOMES`."""

    outcome: str
    compaction_pct: float | None
    edition: str


class Revision:
    """One state of the job, zone, curve or test ``of``; or a note, such as of a backup or of a change's reach.

    It names the ``parents`` that it replaces. Format 1 did not, and has a ``number`` that counts the changes.
    ``entry`` is the revision as it is stored, with any keys that this edition doesn't know.
    """

    def __init__(self, entry: dict[str, Any]) -> None:
        self.entry = entry
        self.id: str = entry["id"]
        self.kind: str = entry["kind"]
        self.of: str = entry["of"]
        self.job: str = entry["job"]
        self.time: str = entry["time"]
        self.values: dict[str, str] = {name: text for name, text in entry["values"].items() if text}
        self.parents: tuple[str, ...] = tuple(entry.get("parents", ()))
        self.number: int | None = None if "parents" in entry else entry["number"]
        self.reason: str = entry.get("reason", "")
        self.from_csv: bool = entry.get("source") == "csv"
        self.ruling: Ruling | None = None
        if verdict := entry.get("verdict"):
            self.ruling = Ruling(verdict["outcome"], verdict.get("compaction_pct"), verdict["edition"])

    @cached_property
    def text(self) -> str:
        """The entry as JSON, spelled the same on every device."""
        return json.dumps(self.entry, sort_keys=True, separators=(",", ":"))


def new_id() -> str:
    """A key that no other device will make. It starts with a letter, so that no spreadsheet takes it for a number."""
    return f"k{os.urandom(6).hex()}"


def now() -> str:
    """The local time, with its offset."""
    return datetime.now().astimezone().isoformat(timespec="seconds")


def new_revision(
    kind: str, of: str, job: str, values: Mapping[str, str], parents: Iterable[str] = (), **more: object
) -> Revision:
    """A revision that is made now. ``more`` may give its ``reason`` and its ``verdict``."""
    entry = {"id": new_id(), "kind": kind, "of": of, "job": job, "time": now(), "parents": sorted(set(parents))}
    given = {name: text for name, text in values.items() if text}
    return Revision(entry | {"values": given} | {name: value for name, value in more.items() if value})


def _is_verdict(verdict: Any) -> bool:
    if not isinstance(verdict, dict) or not isinstance(verdict.get("edition"), str):
        return False
    figure = verdict.get("compaction_pct")
    is_possible = figure is None or (type(figure) in (int, float) and 0 <= figure < 1e9)
    return is_possible and verdict.get("outcome") in OUTCOMES


def _is_whole(entry: Any) -> bool:
    if not isinstance(entry, dict) or not isinstance(entry.get("values"), dict):
        return False
    parents = entry.get("parents", [])
    if not isinstance(parents, list) or ("parents" not in entry and not isinstance(entry.get("number"), int)):
        return False
    texts = [*map(entry.get, _TEXTS), entry.get("reason", ""), *parents, *entry["values"].values()]
    return all(isinstance(text, str) for text in texts) and ("verdict" not in entry or _is_verdict(entry["verdict"]))


# A long log is read again at every save, so each revision is checked and judged only the first time that it is seen.
_seen: dict[str, Revision] = {}


def _revision(entry: Any) -> Revision:
    known = _seen.get(str(entry.get("id"))) if isinstance(entry, dict) else None
    if known and known.entry == entry:
        return known
    if not _is_whole(entry):
        raise InputError("stored", _DAMAGED.format("an entry is incomplete"))
    _seen[entry["id"]] = Revision(entry)
    return _seen[entry["id"]]


@lru_cache(4)
def _read(text: str | None) -> tuple[tuple[Revision, ...], dict[str, Any]]:
    """The revisions, and whatever else the document holds."""
    if text is None:
        return (), {}
    document = opened(text, FORMAT, VERSION, "a field log")
    entries = document.pop("revisions", None)
    if not isinstance(entries, list):
        raise InputError("stored", _DAMAGED.format("it has no list of entries"))
    return tuple(map(_revision, entries)), document


def parsed(text: str | None) -> tuple[Revision, ...]:
    """The revisions of a log in any format. Raises `InputError` for anything that must not be overwritten."""
    return _read(text)[0]


def _format_for(revision: Revision) -> int:
    """The oldest format whose editions would not misjudge it."""
    values = revision.values
    if values.keys() & {"specific_gravity", "exempt", "into"}:  # A measured gravity, an exemption or joined curves.
        return 4
    is_waiting = revision.kind == "test" and not all(map(values.get, FROM_THE_OVEN))
    return 3 if is_waiting or revision.kind == "reach" or "greatest_pct" in values or "rework" in values else 2


def fingerprint(revisions: Iterable[Revision], job: str) -> str:
    """A digest of all that these hold of a job, but for the notes of its backups and archives."""
    texts = {each.text for each in revisions if each.job == job and each.kind not in ("export", "archive")}
    return hashlib.sha256("".join(sorted(texts)).encode()).hexdigest()[:16]


def holds(revisions: Iterable[Revision], note: Revision) -> bool:
    """Whether these hold just what an archive's note says of its job."""
    return fingerprint(revisions, note.job) == note.values.get("holds")


def as_text(revisions: Iterable[Revision], other_keys: Mapping[str, Any] | None = None) -> str:
    """A log that holds these, each once. Two that share an id but differ are both kept, so neither hides the other."""
    revisions = list(revisions)
    head = {**(other_keys or {}), "format": FORMAT, "version": max(map(_format_for, revisions), default=2)}
    lines = [text for _, text in sorted({(each.time, each.text) for each in revisions})]
    return json.dumps(head, sort_keys=True)[:-1] + ', "revisions": [\n' + ",\n".join(lines) + "\n]}\n"


def archiving(unsaved: Iterable[Revision], note: Revision) -> str:
    """What to hand to `merged`, to have it put this note in its job's place. No backup or stored log says this."""
    return as_text(unsaved, {_ARCHIVE: note.entry})


def merged(stored: str | None, added: str) -> str:
    """The revisions of both, whichever is given first. Anything else that they hold is kept too.

    A job is archived only if it is still just what its note says: another tab may have saved a test since.
    """
    (mine, my_keys), (theirs, their_keys) = _read(stored), _read(added)
    revisions, keys = [*mine, *theirs], their_keys | my_keys
    keys.pop(_ARCHIVE, None)
    if _ARCHIVE in their_keys:
        note = _revision(their_keys[_ARCHIVE])
        if holds(revisions, note):
            revisions = [note, *(each for each in revisions if each.job != note.job)]
    return as_text(revisions, keys)
