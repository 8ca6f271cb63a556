"""The worksheet: a file or a pasted table in, how it was read, its results and its report out."""

import pkgutil
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from html import escape
from pathlib import PurePath
from typing import Any

from compaction.support.checks import InputError
from compaction.units import UNIT_LABELS

from ..display.markup import error_html, heading_html, note_html
from ..display.panels import Button, Download, Element, Entry, Html, Panel, Pick, Saved, Upload
from ..field.backups import is_backup
from ..sheets.findings import Findings
from ..sheets.layouts.constants import SETTABLE
from ..sheets.layouts.headings import MEANINGS
from ..sheets.options import MOST_BYTES, Options, listed
from ..sheets.profile import LARGEST_BYTES, field_of, profile_of, read_profile
from ..sheets.reading import read_bytes
from ..sheets.reporting.formats import FORMATS, entry_html, reading_html, summary_html, tables_html
from ..sheets.reporting.summary import outcome_counts
from . import remembering
from .logs import LogDesk, downloads
from .open_sheet import OpenSheet
from .questions import IN_BOXES, Questions, cautions_html

EXAMPLES = {
    "compaction": "Compaction tests",
    "weighings": "Raw weighings",
    "field-log": "Field log",
    "hilf": "Hilf tests",
}
_PAGE = 2000  # More rows than this at once would stall the browser.
ENCODINGS = {
    "": "Unicode, or else Western",
    "cp1250": "Central European (Windows-1250)",
    "cp1251": "Cyrillic (Windows-1251)",
    "cp1253": "Greek (Windows-1253)",
    "cp1254": "Turkish (Windows-1254)",
    "cp1255": "Hebrew (Windows-1255)",
    "cp1256": "Arabic (Windows-1256)",
    "cp1257": "Baltic (Windows-1257)",
    "cp874": "Thai (Windows-874)",
    "cp850": "Western, from DOS (850)",
    "mac_roman": "Western, from an old Mac",
    "gb18030": "Chinese, simplified",
    "cp950": "Chinese, traditional",
    "cp932": "Japanese",
    "cp949": "Korean",
}
# The answers after which the boxes must be drawn anew, and then all answers.
_REFILLING = ("set", "unset", "profile", "forget", "adopt", "unsign")
_ANSWERS = (*_REFILLING, "settle", "confirm", "specify", "answer", "keep")
_PASTED = "the pasted table"


def example(name: str) -> bytes:
    """One of the example sheets, whose data are illustrative."""
    return pkgutil.get_data(__package__, f"examples/{name}.csv") or b""


class Worksheet(Panel):
    """Reads a person's file. ``progress`` is told how far a long file has got."""

    title, store = "Worksheet", remembering.FORMAT

    def __init__(self, *, progress: Callable[[str, int, int], None] = Options.progress) -> None:
        self._progress = progress
        self._open = OpenSheet("", b"", lambda answers: answers)
        self._questions, self._saved = Questions("ask-0"), Saved()
        self._chosen = {"example": "compaction", "unit": "", "basis": "", "encoding": "", "name": "required_pct"}
        self._logs, self._shown, self._page, self._file_number = LogDesk(), 0, 0, 0

    def static_html(self) -> str:
        findings = read_bytes(example("compaction"), "compaction.csv", Options())
        first = findings.entries[0]
        return (
            f"<p>The worksheet gives these results for the first example.</p>{tables_html(findings.entries)}"
            f"{heading_html(f'{first.id}, in full')}{entry_html(first)}{reading_html(findings)}"
        )

    def view(self, saved: Saved) -> list[Element]:
        chosen, self._saved = self._chosen, saved
        bases = {"": "As the log says", "total": "Total material", "finer": "Finer fraction"}
        uploads = [
            Upload("file", "Open a file (CSV, TSV, xlsx or AGS)", "", MOST_BYTES),
            Upload("logs", "Or backups of a field log, to merge", "", MOST_BYTES, several=True),
        ]
        if self._logs.files or self._logs.refused:
            return [*uploads, *self._logs.view()]
        return [
            *uploads,
            Entry("pasted", "Or paste a table, with its headings", lines=5),
            Button("paste", "Read the pasted table"),
            Html("or", "<p></p>"),
            Pick("example", "Or start from an example", EXAMPLES, chosen["example"], "choose"),
            Button("try", "Try it"),
            Download("save-example", "Download it", f"{chosen['example']}.csv", example(chosen["example"]).decode),
            Html("settings", "<p></p>"),
            Pick("unit", "Unit of density", {"": "As the headings say", **UNIT_LABELS}, chosen["unit"], "settle"),
            Pick("basis", "Basis, for a field log", bases, chosen["basis"], "settle"),
            Pick("encoding", "Encoding of the text", ENCODINGS, chosen["encoding"], "settle"),
            *(self._file_controls(self._open) if self._file_number else [Html("status", "", announced=True)]),
        ]

    def _file_controls(self, sheet: OpenSheet) -> Iterator[Element]:
        values, findings = listed(sheet.answers.values), sheet.findings
        yield Html("values", f"<p>Set for this file: <b>{escape(values)}</b></p>" if values else "<p></p>")
        names = dict(sorted(((field, MEANINGS[field].label) for field in SETTABLE), key=lambda pair: pair[1]))
        yield Pick("name", "Set a value for every test", names, self._chosen["name"], "choose")
        yield Entry(self._questions.box("value"), "Its value, with any unit", "set", narrow=True)
        yield Button("set", "Set it")
        yield from [Button("unset", "Clear the values")] if values else []
        status = self._status(findings) if findings and not sheet.error else error_html(sheet.error)
        yield Html("status", status, announced=True)
        yield from sheet.confirmation()
        for place, (heading, field) in enumerate(sheet.offers.items()):
            label = f"Yes, “{heading:.30}” means “{MEANINGS[field].label}”"
            yield Button(f"confirm-{self._file_number}-{place}", label, verbatim=True)
        if findings:
            yield from self._questions.view(findings)
            name = f"{PurePath(findings.name).stem}-profile.toml"
            yield Download("save-profile", "Save my answers as a profile", name, lambda: profile_of(findings).toml())
            if sheet.answers != Options():
                yield Button("forget", "Forget this form's answers, for every project")
        yield Upload("profile", "Or open a profile, with answers about this form", ".toml", LARGEST_BYTES)
        if sheet.sheets:
            yield self._questions.sheet_view(sheet.sheets, sheet.answers.columns)
        yield from self._results(findings) if findings else ()

    def _status(self, findings: Findings) -> str:
        profile = f", with {findings.options.profile}" if findings.options.profile else ""
        words = f"Read {findings.name}{profile}. {outcome_counts(findings.entries)}."
        trouble = f"The worksheet can't remember your answers: {self._saved.trouble} Save them as a profile."
        style = "plain" if findings.unread() or findings.options.doubts else "right"
        notes = cautions_html([*self._open.notes, *findings.notes], "profile")
        return note_html(words, style) + notes + (error_html(trouble) if self._saved.trouble else "")

    def _results(self, findings: Findings) -> Iterator[Element]:
        entries, start = findings.entries, self._page
        if len(entries) > _PAGE:
            pages = {str(n): f"{n + 1:,} to {min(n + _PAGE, len(entries)):,}" for n in range(0, len(entries), _PAGE)}
            yield Pick("page", "List tests", pages, str(start), "page")
        yield Html("summary", summary_html(findings, start, _PAGE))
        yield from downloads(PurePath(findings.name).stem, lambda format: FORMATS[format](findings))
        yield Html("rule", "<p></p>")
        listed_now = enumerate(entries[start : start + _PAGE], start)
        names = {str(place): f"{place + 1}. {entry.id:.50}" for place, entry in listed_now}
        yield Pick("shown", "Show a test in full", names, str(self._shown), "show")
        yield Html("test", entry_html(entries[self._shown]))
        yield Html("reading", reading_html(findings))

    def act(self, action: str, values: Mapping[str, Any]) -> str | None:
        self._chosen |= {name: values[name] for name in self._chosen if name in values}
        if action == "logs" or (action == "file" and is_backup(values["file"][1])):
            self._logs.add(*values[action])
        elif action == "choose-log":
            self._logs.choose(values)
        elif action == "close-logs":
            self._logs = LogDesk()
        elif action == "file":
            self._open_file(*values["file"])
        elif action == "paste":
            self._open_file(_PASTED, values.get("pasted", "").encode(errors="replace"))
        elif action == "try":
            self._open_file(f"{self._chosen['example']}.csv", example(self._chosen["example"]))
        elif action == "page":
            self._page = self._shown = int(values["page"])
        elif action == "show":
            self._shown = int(values["shown"])
        elif self._file_number and action.partition("-")[0] in _ANSWERS:
            return self._try_answer(action, values)
        return None

    def _try_answer(self, action: str, values: Mapping[str, Any]) -> str | None:
        try:
            added = self._answer(action, values)
        except InputError as error:
            what = "The profile was not opened" if action == "profile" else "Nothing was set"
            self._open.error = f"{what}: {error.problem}"
            return None
        self._shown = self._page = 0
        if action.partition("-")[0] in _REFILLING:
            self._questions.round += 1
        return added

    def _open_file(self, name: str, data: bytes) -> None:
        self._file_number += 1
        self._questions, self._logs, self._shown, self._page = Questions(f"ask-{self._file_number}"), LogDesk(), 0, 0
        self._open = OpenSheet(name, data, partial(self._with_settings, name))
        self._open.start(self._saved.text)

    def _with_settings(self, name: str, answers: Options) -> Options:
        unit, basis, encoding = (self._chosen[each] or getattr(answers, each) for each in ("unit", "basis", "encoding"))
        encoding = None if name == _PASTED else encoding
        return replace(answers, unit=unit, basis=basis, encoding=encoding, progress=self._progress)

    def _answer(self, action: str, values: Mapping[str, Any]) -> str | None:
        """Read the file again by a new answer. Returns the form's profiles, to be remembered."""
        sheet, stored = self._open, self._saved.text
        if action == "forget":
            return sheet.forget(stored)
        if action == "profile":
            return sheet.open_profile(read_profile(values["profile"][1]), values["profile"][0], stored)
        answers = self._with_answer(action, values)
        if action.startswith("adopt-"):
            return sheet.adopt(int(action.partition("-")[2]), answers, stored)
        if action == "set" and self._chosen["name"] == "project":
            return sheet.name_project(answers, stored)
        # The boxes show the specification, but no other value, such as a maximum.
        waiting = sheet.own.project_values() if sheet.own else {}
        is_all_in_boxes = action == "specify" and all(field_of(label) in IN_BOXES for label in waiting)
        return sheet.answer(answers, stored, confirms=action in ("keep", "unset") or is_all_in_boxes)

    def _with_answer(self, action: str, values: Mapping[str, Any]) -> Options:
        if action == "unset":
            return replace(self._open.answers, values={})
        # A specification that has been typed is never passed over, whichever control was used next.
        answers = self._questions.specified(self._open.answers, action, values)
        if action == "answer":
            return self._questions.answered(answers, values)
        if action == "set":
            value = {MEANINGS[self._chosen["name"]].label: values.get(self._questions.box("value"), "")}
            return replace(answers, values={**answers.values, **value})
        if action.startswith("confirm-"):
            heading, field = list(self._open.offers.items())[int(action.rpartition("-")[2])]
            return replace(answers, columns={**answers.columns, heading: MEANINGS[field].label})
        return answers
