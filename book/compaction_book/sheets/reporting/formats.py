"""The findings as text, JSON, CSV or HTML, a piece at a time. All of a user's text in the HTML is escaped here."""

import json
from collections.abc import Iterator, Sequence
from html import escape
from operator import call
from typing import Any

from compaction import __version__

from ...display import pages
from ...display.control_chart import chart_of_verdicts
from ...display.markup import badge_html, heading_html, note_html, steps_html, table_html
from ...display.svg import svg
from ...display.tables import aligned, csv_lines, grid_html, pairs_html, printable
from ..findings import Detail, Finding, Findings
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


def _csv(findings: Findings) -> Iterator[str]:
    records = [_record(entry) for entry in findings.entries]
    if findings.unused:
        records[0]["unused"] = findings.unused_words()
    records[0]["head"] = summary.noted_words([*summary.head(findings), *findings.noted])
    return csv_lines(records)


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
