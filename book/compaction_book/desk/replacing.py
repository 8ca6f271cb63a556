"""What the command may write over: only an earlier file of the kind that it is writing.

A file is known by its content, never by its name. The openings below list what is harmless to replace, as each
released edition wrote it. A gap in them costs a refusal, and never someone's data.
"""

import re
from contextlib import suppress
from pathlib import Path

from compaction.support.checks import InputError

from ..field import store
from ..sheets.profile import read_profile
from ..sheets.reading import content_of
from ..support.stored import uploaded_text

_OPENING_BYTES = 20_000
_PAGE = r'<!doctype html>\n<html lang="en"><head><meta charset="utf-8"><title>'
_REPORTS = (
    r"Compaction report\nProject: .*\nDate of tests: .*\nDate of report: .*\nSpecification: ",
    r"Field density report: .*\nOutcome: .*\n(.+\n)*Printed: .*, by compaction \d",
    r".*, worked out by compaction 0\.1\.0\n",
    r'\{"version": "[\d.]+", "(file|day)": .*"notes": ',
    r"id,kind,unit,[\w,]*cautions,error\n",
    r"id,kind,cautions,error\n",  # A day's report that has only notes.
    _PAGE + "(Compaction|Field density) report: ",
)
_ASSIGNMENTS = (
    _PAGE + "Compaction of Gravelly Soils: (assignment|key)</title>",
    r"Student,Problem,Kind,Answer,Tolerance,Unit\n",
    r"(// Problem \d+ .*\n\n)*\$CATEGORY: Assignment \d+, .*/Problem \d+ \(",
)


def holds_something(path: Path) -> bool:
    """Whether writing here would replace anything. A device, a pipe and an empty file hold nothing."""
    return path.is_file() and path.stat().st_size > 0


def _kind_of(path: Path) -> str:
    """What a file is, if this program wrote it."""
    with path.open("rb") as file:
        text = uploaded_text(file.read(_OPENING_BYTES)).replace("\r\n", "\n")
    for kind, openings in (("a report", _REPORTS), ("an assignment", _ASSIGNMENTS)):
        if any(re.match(opening, text) for opening in openings):
            return kind
    with suppress(InputError):
        read_profile(content_of(path))
        return "a profile"
    with suppress(InputError, UnicodeDecodeError):
        store.parsed(content_of(path).decode())
        return "a field log"
    return ""


def check_replaceable(path: Path, kind: str) -> None:
    """Raise `InputError` unless a file of this kind, such as "a report", may be written to this path."""
    try:
        if not holds_something(path) or (found := _kind_of(path)) == kind:
            return
        what = f"it is {found}, and not {kind}" if found else f"the program does not recognize it as {kind}"
    except OSError as error:
        found, what = "", f"the program can't read it ({error.strerror})"
    problem = f"{path} was not written over, because {what}. Its contents would be lost. Choose another name."
    if (found, kind) == ("a field log", "a report"):
        problem += " To merge field logs into that file, use --save-log in place of -o."
    raise InputError("output", problem)
