"""Field logs at the desk: several backups merged, and the report of each job."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from html import escape
from typing import Any

from compaction.support.checks import InputError

from ..display.markup import error_html
from ..display.panels import Button, Download, Element, Html, Pick
from ..field import backups, daily, reports, store
from ..field.log import Log
from ..field.store import Revision
from ..sheets.reporting.formats import DOWNLOADS, MARKS, SUFFIXES
from ..support.stored import uploaded_text

_MOST_SHOWN = 2000  # More rows than this at once would stall the browser.


def merged_log(files: Iterable[tuple[str, bytes]]) -> Log:
    """One log from backups and exported CSVs, given by name and content. An error names the file at fault."""
    revisions: dict[str, Revision] = {}
    for name, data in files:
        try:
            revisions |= {each.text: each for each in backups.revisions_in(data)}
        except InputError as error:
            raise InputError(name, error.problem) from None
    return Log(revisions.values())


def merged_backup(files: Sequence[tuple[str, bytes]]) -> str:
    """The merged log, as a backup. It keeps any keys that this edition doesn't know, and there the later file wins."""
    text = store.as_text(merged_log(files).revisions)
    for _, data in files:
        if backups.is_backup(data):
            text = store.merged(uploaded_text(data), text)
    return text


def all_days(log: Log) -> list[str]:
    """The days on which any job had a test, the latest first."""
    return sorted({day for job in log.jobs() for day in daily.days(log, job)}, reverse=True)


def job_reports(log: Log, day: str | None) -> list[daily.JobReport]:
    """The report of each job that has anything to tell of that day. Raises `InputError` if none has."""
    every = [daily.job_report(log, job, day) for job in log.jobs()]
    found = [each for each in every if each.tests or each.matters]
    if not found:
        days = ", ".join(all_days(log)[:10])
        problem = f"there is no test on {day}. Choose a day that has tests. The latest days are {days}."
        raise InputError("the log", problem if days else "the log has no tests. Add a test in the field log first.")
    return found


def downloads(stem: str, report: Callable[[str], Iterator[str]]) -> Iterator[Download]:
    """A button for each format of a report."""

    def text(format: str) -> str:
        return MARKS.get(format, "") + "".join(report(format))

    for format, label in DOWNLOADS.items():
        yield Download(f"save-{format}", label, f"{stem}-report{SUFFIXES[format]}", partial(text, format))


class LogDesk:
    """The part of the worksheet that takes backups. Each one is merged with those before it."""

    def __init__(self) -> None:
        self.files: list[tuple[str, bytes]] = []
        self._log, self.refused = Log([]), list[str]()
        self._day, self._kind = "", "table"

    def add(self, name: str, data: bytes) -> None:
        """Merge a file in, or note why it can't be."""
        try:
            self._log = merged_log([*self.files, (name, data)])
            self.files.append((name, data))
        except InputError as error:
            self.refused.append(f"Could not read {name}: {error.problem}")

    def choose(self, values: Mapping[str, Any]) -> None:
        """Take the day, and the kind of report."""
        self._day, self._kind = values.get("log-day", ""), values.get("log-kind", "table")

    def view(self) -> Iterator[Element]:
        names = ", ".join(name for name, _ in self.files)
        merged = f'<p class="calc-right">Merged {escape(names)}.</p>' if names else ""
        yield Html("status", "".join(map(error_html, self.refused)) + merged, announced=True)
        if self.files:
            yield Download("save-log", "Save the merged log", store.FILE_NAME, partial(merged_backup, self.files))
        yield from (Button("close-logs", "Close these logs"), Html("after-close", ""))
        try:
            jobs = job_reports(self._log, self._day or None)
        except InputError as error:
            yield Html("summary", error_html(f"There is no report: {error.problem}") if self.files else "")
            return
        days = {"": "Every day"} | {day: day for day in all_days(self._log) if day}
        yield Pick("log-day", "Day", days, self._day, "choose-log")
        yield Pick("log-kind", "Kind of report", reports.KINDS, self._kind, "choose-log")
        yield Html("after-log-kind", "")
        yield from downloads("field", partial(reports.report, jobs, working=self._kind == "working"))
        if sum(len(job.tests) for job in jobs) > _MOST_SHOWN:
            yield Html("summary", "<p>There are too many tests to show here. Choose a day, or save the report.</p>")
        else:
            yield Html("summary", "".join(f"<p><b>{escape(job.title)}</b></p>{reports.body_html(job)}" for job in jobs))
