"""The findings as text, JSON, CSV or HTML, a piece at a time. All of a user's text in the HTML is escaped here."""

import csv
import io
import json
import textwrap
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from html import escape
from itertools import zip_longest
from operator import call
from typing import Any

from compaction import __version__
from compaction.support.results import Row

from ...display import pages
from ...display.control_chart import chart_of_verdicts
from ...display.markup import badge_html, heading_html, note_html, steps_html, table_html
from ...display.svg import svg
from ...support.files import spreadsheet_text
from ..findings import Detail, Finding, Findings, Grid
from . import summary
from .asking import advice, options_for

_SIGNERS = "".join(
    f"<tr><th scope='row'>{who}</th><td>Name</td><td>Signature</td><td>Date</td></tr>"
    for who in ("Tested by", "Checked by", "Approved by")
)
SIGNATURES = f'<table class="report-signatures">{_SIGNERS}</table>'


def _record(entry: Finding) -> dict[str, Any]:
    names = ("id", "kind", "unit", "dry_density", "water_pct")
    record = {name: getattr(entry, name) for name in names} | entry.more
    record |= {"for_information": summary.noted_words(entry.noted)} if entry.noted else {}
    return record | {"cautions": entry.cautions, "error": entry.error}


def _json(findings: Findings) -> Iterator[str]:
    about: dict[str, Any] = {"version": __version__, "file": findings.name, "notes": findings.notes}
    about |= {"head": dict(summary.head(findings)), "for_information": summary.noted_words(findings.noted)}
    about["unused"] = [each.words() + (", set aside" if each.is_aside else "") for each in findings.unused]
    about["options_to_copy"] = [option for each in findings.unread() for option in options_for(each, findings)]
    yield json.dumps(about)[:-1] + ', "tests": ['
    for number, entry in enumerate(findings.entries):
        yield ("," if number else "") + "\n" + json.dumps(_record(entry))
    yield "\n]}\n"


def _cell(value: Any) -> Any:
    if isinstance(value, float):
        return f"{value:.6g}"
    text = " ".join(value) if isinstance(value, list) else value
    return spreadsheet_text(text) if isinstance(text, str) else text


def _csv(findings: Findings) -> Iterator[str]:
    records = [_record(entry) for entry in findings.entries]
    if findings.unused:
        records[0]["unused"] = findings.unused_words()
    records[0]["head"] = summary.noted_words([*summary.head(findings), *findings.noted])
    return csv_lines(records)


def csv_lines(records: Sequence[Mapping[str, Any]]) -> Iterator[str]:
    """A table with a column for every key, and the cautions and the error last."""
    last = ["cautions", "error"]
    keys = dict.fromkeys(["id", "kind", *(name for record in records for name in record)])
    names = [*(name for name in keys if name not in last), *last]
    yield ",".join(names) + "\r\n"
    for record in records:
        line = io.StringIO()
        # Quoted, a name with a semicolon or a tab in it stays in one cell in any spreadsheet.
        csv.writer(line, quoting=csv.QUOTE_ALL).writerow([_cell(record.get(name)) for name in names])
        yield line.getvalue()


def printable(text: str) -> str:
    """Text with nothing in it that a terminal would obey."""
    if text.isprintable():
        return text
    return "".join(" " if unicodedata.category(each)[0] == "C" else each for each in text)


def _text(findings: Findings) -> Iterator[str]:
    def block(*lines: str) -> str:
        return "".join(printable(line) + "\n" for line in lines)

    yield block("Compaction report", *(f"{label}: {text}" for label, text in summary.head(findings)))
    for title, grid in summary.tables(findings.entries):
        yield block("", title, *aligned(grid))
    if findings.noted:
        yield block("", f"For information. {summary.noted_words(findings.noted)}")
    if findings.unused:
        yield block("", findings.unused_words())
    if questions := advice(findings):
        yield block("", *questions)
    for entry in findings.entries:
        lines = [*entry.results, *(("Caution", caution) for caution in entry.cautions)]
        lines += [("For information", summary.noted_words(entry.noted))] if entry.noted else []
        lines += [("Error", entry.error)] if entry.error else []
        yield block("", entry.id, *(f"  {label}: {text}" for label, text in lines))
    yield block("", f"How {findings.name} was read, by compaction {__version__}", *findings.notes)
    yield block(*(f"  “{heading}”: {meaning}" for heading, meaning in findings.headings))


def aligned(grid: Grid) -> list[str]:
    """Columns of plain text, under headings that are wrapped to keep them narrow."""
    headings = [textwrap.wrap(heading, 11) for heading in grid[0]]
    rows = [*zip_longest(*headings, fillvalue=""), *grid[1:]]
    widths = [min(40, max(map(len, column))) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def grid_html(grid: Grid) -> str:
    """A table whose first row is its headings; nothing, if it has no other."""
    return table_html(grid[0], (map(escape, row) for row in grid[1:])) if len(grid) > 1 else ""


def pairs_html(rows: Sequence[Row], style: str, value: str = "{}") -> str:
    """A table of labels and texts. ``value`` is the HTML around each text."""
    body = "".join(
        f'<tr><th scope="row">{escape(label)}</th><td>{value.format(escape(text))}</td></tr>' for label, text in rows
    )
    return f'<table class="{style}">{body}</table>' if rows else ""


def reading_html(findings: Findings) -> str:
    """How the file was read."""
    columns = grid_html([["Heading in the file", "Taken as"], *findings.headings])
    return f"{heading_html('How the file was read')}<p>{escape(' '.join(findings.notes))}</p>{columns}"


def tables_html(entries: Sequence[Finding], first: int = 1) -> str:
    """A line for each test, with a column for each figure."""
    html = ""
    for title, (headings, *rows) in summary.tables(entries, first):
        shown = [badge_html if heading == "Result" else escape for heading in headings]
        table = table_html(headings, (map(call, shown, row) for row in rows))
        html += f'{heading_html(title)}<div class="report-summary">{table}</div>'
    errors = [f"{number}. {entry.id}: {entry.error}" for number, entry in enumerate(entries, first) if entry.error]
    return html + "".join(note_html(error, "error") for error in errors)


def summary_html(findings: Findings, first: int = 0, most: int | None = None) -> str:
    """The report's head, a line for each of the chosen tests, what was not used, and a chart if all are chosen."""
    entries = findings.entries[first:][:most]
    html = pairs_html(summary.head(findings), "calc-grid report-particulars") + tables_html(entries, first + 1)
    if findings.noted:
        html += f"<p>For information. {escape(summary.noted_words(findings.noted))}</p>"
    if findings.unused:
        html += note_html(findings.unused_words(), "caution" if findings.unread() else "plain")
    if len(entries) == len(findings.entries) and (chart := chart_of_verdicts([e.verdict for e in entries])):
        html += f"{heading_html('Control chart')}<div class='report-chart'>{svg(chart, 560)}</div>"
    return html


def entry_html(entry: Finding) -> str:
    """All that a checker needs for one test."""
    detail = entry.detail() if entry.detail else Detail([], [], None)
    error = f'<p class="calc-error"><b>Error.</b> {escape(entry.error)}</p>' if entry.error else ""
    cautions = "".join(f'<p class="calc-caution"><b>Caution.</b> {escape(caution)}</p>' for caution in entry.cautions)
    inputs = grid_html(entry.inputs()) if entry.inputs else ""
    facts = pairs_html(list(dict.fromkeys([("Sample", entry.id), *entry.facts, *entry.noted])), "calc-grid")
    chart = svg(detail.chart, 400) if detail.chart else ""
    return (
        f"{error}{pairs_html(entry.results, 'calc-results', '<output>{}</output>')}{cautions}"
        f"{grid_html(detail.grid)}{inputs and heading_html('Inputs, as written')}{inputs}"
        f'<div class="report-sides"><div>{facts}</div><div>{chart}</div></div>'
        f"{steps_html(detail.working)}"
    )


def html_report(findings: Findings) -> Iterator[str]:
    """The report, a piece at a time."""
    entries, made = findings.entries, f"{escape(findings.name)}, worked out by compaction {__version__}"
    yield pages.opening(f"Compaction report: {findings.name}")
    yield f"<h1>Compaction report</h1>{summary_html(findings)}{SIGNATURES}"
    yield f'<p class="calc-hint">{made}. Each test follows in full, with its cautions.</p>'
    for number, entry in enumerate(entries, 1):
        yield (
            f'\n<section class="report-test"><h2>{number}. {escape(entry.id)}</h2>{entry_html(entry)}'
            f'<p class="calc-hint">{made}. Corrections for oversize follow ASTM D4718-87.</p></section>'
        )
    yield f'\n<section class="report-test">{reading_html(findings)}</section>{pages.CLOSING}'


FORMATS = {"text": _text, "json": _json, "csv": _csv, "html": html_report}
DOWNLOADS = {"html": "Report to print", "csv": "Results as CSV", "json": "As JSON", "text": "As text"}
MARKS = {"csv": "\ufeff"}  # A file opens with its mark, by which Excel knows that it is UTF-8.
SUFFIXES = {"text": ".txt", "json": ".json", "csv": ".csv", "html": ".html"}
