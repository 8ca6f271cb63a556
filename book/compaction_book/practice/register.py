"""A lecturer's table of a class's marks, and a supervisor's of learners' records. Nothing is stored."""

import json
from collections import Counter
from collections.abc import Mapping
from html import escape
from typing import Any

from compaction.support.checks import InputError

from ..display.markup import heading_html, note_html, table_html
from ..display.pages import document
from ..display.panels import Button, Download, Element, Html, Panel, Pick, Saved, Upload
from ..support.stored import LARGEST_BYTES
from . import exam, hand_ins, markup, progress, standing
from .class_marks import ClassMarks, Given
from .record import OLD_RULE
from .syllabus import OBJECTIVES

_HEADINGS = ["Name", "File", "Objectives met", "Right first time", "Exams"]
_IN_AN_ANSWER = ("chapters", "count", "unit", "seed", "student", "problem", "edition")
_RECORDS = "Several records in one table (self-assessed)"


class Register(Panel):
    """Marks the answers in the files that it is given, and lists the training in them."""

    title = "A class's marks and records"

    def __init__(self) -> None:
        self._files: list[Given] = []
        self._seen: dict[str, str] = {}  # Each file's name, by what it holds.
        self._rows: list[list[str]] = []
        self._chosen = ""

    def static_html(self) -> str:
        return ""

    def _html(self) -> str:
        chapters = [" ".join(str(int(name[:2])) for name in each.chapters) for each in OBJECTIVES.values()]
        short = {"In progress": "…", "Not started": ""}
        rows = [
            [
                escape(short.get(cell, cell.replace("✓ Met", "✓")) if n >= len(_HEADINGS) else cell)
                for n, cell in enumerate(row)
            ]
            for row in self._rows
        ]
        note = (
            "<p>The numbers are chapters. A ✓ means that the objective is met, and … means that it is in progress. "
            f"{OLD_RULE}</p>"
        )
        return table_html([*_HEADINGS, *chapters], rows) + note

    def _csv(self) -> str:
        return markup.csv_text([[*_HEADINGS, *(each.text for each in OBJECTIVES.values())], *self._rows])

    def _marks(self) -> list[Element]:
        counts = Counter(sheet.work for file in self._files for sheet in file.sheets)
        works = {work.title: work for work, _ in counts.most_common()}
        if not works:
            notes = (f"{file.file_name} was left out: {file.trouble}" for file in self._files if file.trouble)
            return [Html("marks", "".join(note_html(note, "error") for note in notes), announced=True)]
        title = self._chosen if self._chosen in works else next(iter(works))
        marks, name = ClassMarks(works[title], self._files), f"assignment-{works[title].seed}-marks"
        # A list keeps its value for as long as its name stays, and the commonest assignment may yet change.
        pick = Pick(f"work-{len(self._files)}", "Assignment to mark", {each: each for each in works}, title, "choose")
        return [
            *([pick] if len(works) > 1 else []),
            Download("marks-csv", "Marks as CSV", f"{name}.csv", marks.csv),
            Download("marks-print", "Marks to print", f"{name}.html", lambda: document(title, marks.html())),
            Html("marks", marks.html(), announced=True),
        ]

    def view(self, saved: Saved) -> list[Element]:
        table = self._html()
        page = f"<h1>{_RECORDS}</h1>{table}<p>{standing.RULE}</p>"
        records: list[Element] = [
            Html("table", heading_html(_RECORDS) + table, announced=True),
            Download("print", "Table to print", "training-records.html", lambda: document(_RECORDS, page)),
            Download("csv", "Table as CSV", "training-records.csv", self._csv),
        ]
        return [
            Upload("add", "Open hand-ins or exported records", ".json,.html", LARGEST_BYTES, several=True),
            *self._marks(),
            *(records if self._rows else []),
            *([Button("clear", "Start again")] if self._files else []),
        ]

    def act(self, action: str, values: Mapping[str, Any]) -> None:
        if action == "clear":
            self._files, self._seen, self._rows, self._chosen = [], {}, [], ""
        if action == "choose":
            self._chosen = values.get(f"work-{len(self._files)}", "")
        if action == "add":
            self._files.append(self._read(*values["add"]))

    def _read(self, file_name: str, data: bytes) -> Given:
        name = ""
        try:
            record = progress.uploaded(data)
            name = " ".join(str(record.get("name") or "").split())[:120]
            if (held := json.dumps(record, sort_keys=True)) in self._seen:
                raise InputError(
                    "hand-in", f"the same file was opened twice. This file is the same as {self._seen[held]}."
                )
            sheets = hand_ins.sheets_in(record)
        except InputError as error:
            where = f"its {error.field}: " if error.field in _IN_AN_ANSWER else ""
            return Given(file_name, name, trouble=where + error.problem)
        self._seen[held] = file_name
        if not sheets or record["objectives"] or {each["kind"] for each in record["events"]} - {"answer", "name"}:
            self._add_training(file_name, name, record)
        return Given(file_name, name, sheets)

    def _add_training(self, file_name: str, name: str, record: progress.Progress) -> None:
        found = standing.standings(record)
        met = f"{sum(found[name].met for name in OBJECTIVES)} of {len(OBJECTIVES)}"
        marks = [mark for each in found.values() for mark in each.marks]
        exams = "; ".join(exam.score_text(*each) for each in exam.sittings(record))
        cells = [name or "No name given", file_name, met, f"{sum(marks)} of {len(marks)}", exams]
        self._rows.append(cells + [found[each].words for each in OBJECTIVES])
