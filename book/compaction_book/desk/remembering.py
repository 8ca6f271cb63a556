"""The profiles that the worksheet remembers, one for each form and project, in the browser's storage or in a file."""

import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

from compaction.support.checks import InputError

from ..sheets.profile import Profile, is_same_project, read_profile
from ..support.stored import opened

FORMAT, VERSION = "compaction-sheet-profiles", 1


def _profiles(stored: str | None) -> dict[str, str]:
    found = opened(stored, FORMAT, VERSION, "a store of profiles").get("profiles") if stored else {}
    if not isinstance(found, dict) or not all(isinstance(each, str) for each in found.values()):
        problem = "the saved profiles are damaged. Open a profile file, or answer the questions again."
        raise InputError("stored", problem)
    return found


def _document(profiles: dict[str, str]) -> str:
    return json.dumps({"format": FORMAT, "version": VERSION, "profiles": profiles})


def to_store(headings: Sequence[str], profiles: Sequence[Profile], stored: str | None) -> str:
    """What to add to the store, so that it has only these profiles for this form."""
    emptied = dict.fromkeys(["", *(each.project for each in stored_for(headings, stored))], "")
    texts = emptied | {each.project: each.toml() for each in profiles}
    return _document({" | ".join(headings) + (project and f"\n{project}"): text for project, text in texts.items()})


def stored_for(headings: Sequence[str], stored: str | None) -> list[Profile]:
    """The profiles of the form with these headings, one for each project."""
    return [each for each in remembered(stored) if list(each.headings) == list(headings)]


def updated(profiles: Sequence[Profile], before: Profile, after: Profile) -> list[Profile]:
    """A form's profiles, with what one tab has changed. An answer about the form holds for every project."""
    own = next((each for each in profiles if is_same_project(each.project, after.project)), None)
    others = [_with_changes(each, before.of_form(), after.of_form()) for each in profiles if each is not own]
    if own is None or not is_same_project(before.project, after.project):
        before = before.of_form()
    start = own or (profiles[0].of_form() if profiles else before)
    return [*others, _with_changes(start, before, after)]


def _with_changes(*versions: Profile) -> Profile:
    """From the stored profile, and a tab's before and after: the stored one, with only what that tab has changed."""
    parts: dict[str, Any] = {}
    for name in ("settings", "values", "meanings"):
        parts[name] = _changed(*(getattr(each, name) for each in versions))
    for name in ("aside_lines", "aside_cells"):
        parts[name] = list(_changed(*(dict.fromkeys(getattr(each, name), "") for each in versions)))
    return Profile(versions[-1].headings, **parts)


def _changed(stored: Mapping[str, str], before: Mapping[str, str], after: Mapping[str, str]) -> dict[str, str]:
    kept = {name: text for name, text in stored.items() if name in after or name not in before}
    return kept | {name: text for name, text in after.items() if before.get(name) != text}


def merged(stored: str | None, added: str) -> str:
    """A new profile takes the place of the old one for the same form and project."""
    return _document({key: toml for key, toml in (_profiles(stored) | _profiles(added)).items() if toml})


def remembered(stored: str | None) -> Iterator[Profile]:
    """Each profile that can be read. One that can't costs only its questions again."""
    with suppress(InputError):
        for toml in _profiles(stored).values():
            with suppress(InputError):
                yield read_profile(toml.encode(errors="replace"))
