"""``compaction report``."""

import atexit
import gc
import os
import re
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from pathlib import Path

from compaction.support.cautions import Caution
from compaction.support.checks import InputError, renamed

from ..display.tables import printable
from ..field import reports as log_reports
from ..field.backups import is_backup
from ..field.sheet import is_export
from ..sheets.options import Options
from ..sheets.profile import Profile, profile_of, read_profile, read_with_profile
from ..sheets.reading import content_of
from ..sheets.reporting.asking import advice
from ..sheets.reporting.formats import FORMATS, MARKS, SUFFIXES
from ..support.files import write_whole
from ..support.progress import counting
from . import logs
from .replacing import check_replaceable, holds_something

_OTHER_FORMAT = re.compile(r"\.(xls[xmb]?|xltx|od[st]|numbers|pdf|docx?|rtf|ags|tsv|xml|zip|png|jpg|svg|ipynb)")
_ONLY_FOR_SHEETS = ("profile", "save_profile", "aside_line", "aside_value", "basis", "encoding", "column", "set")
_Report = tuple[Iterator[str], list[bool]]  # Its pieces, and whether each test has an error.


def ticker() -> Callable[[str, int, int], None]:
    """Says how far a run has got, on standard error, once it has lasted long enough to matter."""
    return counting(_say, every_s=2)


def report(asked: Namespace) -> int:
    """Report on a sheet, or on field logs. Returns 0; 1 if some test has an error; or 2 if there is no report."""
    gc.set_threshold(100_000)  # All that is read is kept to the end, so collecting often only costs time.
    atexit.register(gc.freeze)  # Python's last search for garbage would take a tenth of a long report's time.
    progress = ticker()
    try:
        asked.format = _format(asked.format, asked.output)
        _check_outputs(asked)
        files = [(str(each), content_of(each)) for each in asked.files]
        is_a_log = files[1:] or asked.day or asked.save_log or is_backup(files[0][1])
        pieces, errors = _of_logs(files, asked) if is_a_log else _of_sheet(files[0][1], asked, progress)
        pieces = _counted(pieces, len(errors), progress)
        _write(asked.output, chain([MARKS.get(asked.format, "")], pieces) if asked.output else pieces)
    except InputError as error:
        _say(error.problem if error.field == "output" else f"can't read {error.field}: {error.problem}")
        return 2
    if files[1:] and asked.output and asked.format == "json" and not asked.save_log:
        words = "is a report, and can't be opened as a field log. To save the merged log, use --save-log FILE."
        _say(f"{asked.output} {words}")
    if any(errors):
        _say(f"{sum(errors)} of {len(errors)} tests have an error. The report explains each error.")
    return 1 if any(errors) else 0


def _format(asked: str | None, output: Path | None) -> str:
    """The report's format, once it is seen to suit the file that it will be written to."""
    ending = output.suffix.lower() if output else ""
    named = {suffix: name for name, suffix in SUFFIXES.items()}.get(".html" if ending == ".htm" else ending)
    format = asked or named or "text"
    problem = f"{output} ends in {ending}, but the report's format is {format}. Use the ending {SUFFIXES[format]}"
    if _OTHER_FORMAT.fullmatch(ending):
        raise InputError("output", f"{problem}. For a spreadsheet, use .csv. To print a PDF, use .html.")
    if named not in (None, "text", format):
        raise InputError("output", f"{problem}, or choose another --format.")
    return format


def _check_outputs(asked: Namespace) -> None:
    """Check every file that the run will write, by its kind, before any is written. The input is never one of them."""
    output, kinds = asked.output, dict[str, str]()
    for kind, path in {"a report": output, "a profile": asked.save_profile, "a field log": asked.save_log}.items():
        if path:
            check_replaceable(path, kind)
            if (other := kinds.setdefault(os.path.realpath(path), kind)) != kind:
                raise InputError("output", f"{path} can't be both {other} and {kind}. Give each file its own name.")
    if output and output.exists() and any(path.exists() and output.samefile(path) for path in asked.files):
        raise InputError("output", f"{output} is the input file. Choose another name for the report.")


def _of_sheet(data: bytes, asked: Namespace, progress: Callable[[str, int, int], None]) -> _Report:
    today = Options(
        unit=asked.unit,
        basis=asked.basis,
        encoding=asked.encoding,
        columns=dict(asked.column),
        values=dict(asked.set),
        progress=progress,
        aside_lines=asked.aside_line,
        aside_cells=asked.aside_value,
    )
    with renamed(file=str(asked.profile)):
        profile = read_profile(content_of(asked.profile)) if asked.profile else Profile()
    path, name = asked.files[0], asked.profile.name if asked.profile else ""
    try:
        findings = read_with_profile(data, path.name, today, profile, name)
    except InputError as error:
        raise InputError(str(path), error.problem) from None
    for note in findings.notes:
        if isinstance(note, Caution):  # A CSV report has no place for the notes.
            _say(note)
    if asked.save_profile:  # Saving does not confirm that the values are this project's.
        answers = profile_of(findings)
        _write(asked.save_profile, [(answers.unnamed() if findings.options.doubts else answers).toml()])
    for line in advice(findings) if asked.format in ("html", "csv") else ():
        print(printable(line), file=sys.stderr)
    return FORMATS[asked.format](findings), [bool(entry.error) for entry in findings.entries]


def _of_logs(files: Sequence[tuple[str, bytes]], asked: Namespace) -> _Report:
    for name, data in files:
        if not (is_backup(data) or is_export(data)):
            advice = "To get a report on this file, name no other file, and do not use --day or --save-log."
            raise InputError(name, f"this file is not a field log, so it can't be merged or read by day. {advice}")
    if given := next((name for name in _ONLY_FOR_SHEETS if getattr(asked, name)), None):
        problem = "the tests in a field log keep their own values, so the command can't change them."
        raise InputError(files[0][0], f"{problem} Remove the option --{given.replace('_', '-')}.")
    log = logs.merged_log(files)
    if path := asked.save_log:  # A log that is there already is merged in too, so nothing of it is lost.
        earlier = [(str(path), content_of(path))] if holds_something(path) else []
        _write(path, [logs.merged_backup([*files, *earlier])])
        _say(f"the merged log is saved in {path}." + (" The file also keeps its earlier records." if earlier else ""))
    jobs = logs.job_reports(log, asked.day)
    if other := next((job for job in jobs if asked.unit not in (None, job.unit)), None):
        raise InputError(files[0][0], f"the job “{other.name}” can only be reported in {other.unit}. Remove --unit.")
    errors = [test.status == "unjudged" for job in jobs for test in job.tests]
    return log_reports.report(jobs, asked.format, working=asked.working), errors


def _counted(pieces: Iterator[str], total: int, progress: Callable[[str, int, int], None]) -> Iterator[str]:
    for done, piece in enumerate(pieces):
        progress("tests written", min(done, total), total)
        yield piece


def _write(path: Path | None, pieces: Iterable[str]) -> None:
    """Write a file, or with no ``path`` the standard output."""
    try:
        if path:
            write_whole(path, pieces)
        else:  # As bytes, because a Windows pipe would otherwise get a code page with no γ in it.
            sys.stdout.buffer.writelines(piece.encode(errors="replace") for piece in pieces)
            sys.stdout.flush()
    except OSError as error:
        if path or not isinstance(error, BrokenPipeError):
            problem = f"can't write {path or 'the report'}: {error.strerror}. Check the folder and the free space."
            raise InputError("output", problem) from None
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # The reader, `head` say, has seen enough.


def _say(message: str) -> None:
    print(f"compaction: {printable(message)}", file=sys.stderr)
