"""The training record: progress on every objective, to look at, carry elsewhere or print."""

import json
from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from html import escape
from typing import Any

from compaction import __version__
from compaction.support.checks import InputError

from ..display.markup import heading_html, note_html, table_html
from ..display.pages import document
from ..display.panels import Button, Download, Element, Entry, Html, Panel, Saved, Upload
from ..support.stored import LARGEST_BYTES
from . import exam, importing, markup, progress, standing
from .syllabus import OBJECTIVES

OLD_RULE = "A * marks an objective that was met in an earlier edition of the book, when the rule was easier."


def record_html(text: str | None, page: str = "") -> str:
    """Each objective's attempts that count, and every exam."""
    record, rows = progress.parsed(text), []
    found = standing.standings(record)
    for name, each in found.items():
        title = f"{OBJECTIVES[name].text} ({markup.chapter_links(name, page)})" if name in OBJECTIVES else escape(name)
        last = f'<span class="calc-date">{escape(each.attempts[-1]["time"][:10])}</span>' if each.attempts else ""
        right = f"{sum(each.marks)} of {len(each.marks)}" if each.marks else ""
        rows.append([title, right, each.words, last])
    exams = "".join(f"<li>{escape(exam.score_text(*each))}</li>" for each in exam.sittings(record))
    html = table_html(["Objective", "Right", "Standing", "Last tried (UTC)"], rows)
    if any(each.met_by_old_rule for each in found.values()):
        html += f"<p>{OLD_RULE}</p>"
    if exams:
        html += f"{heading_html('Final exam (self-assessed)')}<ul>{exams}</ul>"
    return html


def printable(text: str | None, name: str) -> str:
    """The record as a page of its own."""
    handed = [each for _, each in exam.sittings(progress.parsed(text)) if each]
    last = f"<p>The last exam, by objective:</p>{exam.by_objective_html(handed[-1], '')}" if handed else ""
    return document(
        "Training record (self-assessed)",
        f"""<h1>Training record (self-assessed)</h1>
<p>Compaction of Gravelly Soils, version {__version__}. Printed on {date.today()}.</p>
<p>Name: <b>{escape(name) or "_" * 40}</b></p>{record_html(text)}{last}
<p>{standing.RULE} The learner kept this record, without supervision. It is not a certificate.</p>""",
    )


def _continue_html(text: str) -> str:
    found = standing.standings(progress.parsed(text))
    begun = {each["time"]: name for name in OBJECTIVES for each in found[name].attempts if each.get("deck") != "exam"}
    if not begun:
        return ""
    names = list(OBJECTIVES)
    start = names.index(begun[max(begun)])
    name = next((name for name in names[start:] + names[:start] if not found[name].met), None)
    return f"<p><b>Continue with {markup.chapter_links(name, markup.PAGE)}.</b></p>" if name else ""


class Record(Panel):
    """Shows a learner's progress."""

    title = "Your training record (self-assessed)"

    def __init__(self) -> None:
        self._name, self._message, self._record = "", "", progress.parsed(None)
        self._differing: list[tuple[str, progress.Event]] = []  # What the last import left out.

    def static_html(self) -> str:
        return ""

    def view(self, saved: Saved) -> list[Element]:
        text = json.dumps(progress.parsed(None)) if saved.text is None else saved.text
        export = Download("export", "Export progress", progress.FILE_NAME, lambda: text)
        try:
            self._record = progress.parsed(text)
            table = _continue_html(text) + record_html(text, markup.PAGE)
        except InputError as error:
            trouble = (
                f"New progress is not being saved, because {error.problem} The stored progress has not been changed."
            )
            advice = (
                "<p>Export the stored progress to keep a copy. To start again in JupyterLab, rename the file "
                f"{progress.FILE_NAME} in the notebooks' folder. To start again on the site, clear this site's data "
                "in your browser.</p>"
            )
            return [Html("table", markup.note(trouble, "error") + advice), export]
        message = markup.note(f"Nothing was saved: {saved.trouble}", "error") if saved.trouble else self._message
        return [
            Html("table", table),
            Entry("name", "Your name, for the printed record and the export"),
            Download("print", "Record to print", "training-record.html", lambda: printable(text, self._name)),
            replace(export, make=lambda: json.dumps(progress.parsed(text) | {"name": self._name})),
            Button("refresh", "Refresh"),
            Upload("import", "Import progress from another machine", ".json", LARGEST_BYTES),
            Html("message", message, announced=True),
            *self._question(),
        ]

    def _question(self) -> list[Element]:
        if not self._differing:
            return []
        rows = [
            [escape(importing.box_words(theirs)), escape(mine) or "<i>empty</i>", escape(theirs["text"])]
            for mine, theirs in self._differing
        ]
        words = "Some answers in the file differ from the answers on this machine. Which do you want to keep?"
        table = table_html(["Box", "On this machine", "In the file"], rows)
        return [
            Html("differing", note_html(words, "caution") + table, announced=True),
            Button("keep-mine", "Keep this machine's answers"),
            Button("use-theirs", "Use the file's answers"),
        ]

    def act(self, action: str, values: Mapping[str, Any]) -> str | None:
        self._name, self._message = values.get("name", ""), ""
        if action in ("keep-mine", "use-theirs"):
            return self._settle(use_theirs=action == "use-theirs")
        if action != "import":
            return None
        file_name, data = values["import"]
        try:
            record = progress.uploaded(data)
        except InputError as error:
            self._message = f'<p class="calc-error">{escape(file_name)} was not imported: {escape(error.problem)}</p>'
            return None
        found = importing.imported(self._record, record)
        self._message = note_html(f"Imported {file_name}. {' '.join(found.sentences)}", "right")
        self._differing = found.differing
        return found.added

    def _settle(self, *, use_theirs: bool) -> str | None:
        answers, self._differing = [theirs for _, theirs in self._differing], []
        kept = "The file's answers are now on this machine." if use_theirs else "This machine's answers were kept."
        self._message = note_html(kept, "right")
        return importing.replacing(self._record, answers) if use_theirs else None
