"""The log's report as HTML, text, JSON or CSV. All of a user's text is escaped here."""

import json
from collections.abc import Iterator, Sequence
from html import escape
from typing import Any

from compaction import __version__

from ..display import pages
from ..display.markup import badge_html, table_html
from ..sheets.findings import Finding, pair_text
from ..sheets.reporting.formats import SIGNATURES, aligned, csv_lines, entry_html, pairs_html, printable
from ..sheets.working.acceptance import note_acceptance, note_figures
from . import daily, forms, status_text
from .daily import JobReport, Matter
from .standings import FieldStanding
from .versions import field_test

KINDS = {"table": "A row for each test", "working": "A row and the calculation for each test"}
_NOTHING_OPEN = "No failure is open, no pass is doubtful, and no verdict was changed or struck out."


def report(reports: Sequence[JobReport], format: str, *, working: bool = False) -> Iterator[str]:
    """The reports of one or more jobs, a piece at a time. With ``working``, each test follows in full."""
    if format == "json":
        yield from _json(reports)
    elif format == "csv":
        yield from csv_lines([each for job in reports for each in (*_records(job), *_job_records(job))])
    elif format == "text":
        yield from (f"{printable(line)}\n" for job in reports for line in _text(job, working))
    else:
        yield pages.opening(reports[0].title)
        yield from (f'<section class="daily">{_job_html(job, working)}</section>' for job in reports)
        yield pages.CLOSING


def finding(standing: FieldStanding) -> Finding:
    """A test's figures and working, as the reader of sheets would give them."""
    version, test = standing.latest, standing.test
    entry = Finding(id=status_text.title(standing), kind="field", unit=test.unit, facts=[("Curve", test.curve.name)])
    given = {forms.LABELS[name]: text for name, text in vars(test.readings).items() if text}
    entry.inputs = lambda: [list(given), list(given.values())]
    if version.error and standing.status != "waiting":
        entry.error, entry.error_kind = forms.error_words(version.error), version.error.kind
    if version.verdict is not None:
        numbers = field_test(test)
        entry.dry_density, entry.water_pct = version.verdict.fill.given_dry_density, numbers.water_pct
        entry.results.append(("Fill, as measured", pair_text(entry.dry_density, entry.water_pct, test.unit)))
        note_figures(entry, numbers, version.verdict)
        note_acceptance(entry, numbers, version.verdict)
    if standing.status != "pass":
        entry.results[:1] = [("Status", " ".join([f"{status_text.status_words(standing)}.", *standing.doubts]))]
    return entry


def _cell_html(text: str) -> str:
    """A short cell, such as a date or a figure with its unit, stays on one line."""
    return f'<span class="calc-date">{escape(text)}</span>' if 8 < len(text) < 20 else escape(text)


def _lines_html(matter: Matter) -> str:
    """A line for each thing that happened, unless there was only one."""
    html = ("<br>" if len(matter.lines) > 2 else " ").join(map(escape, matter.lines))
    if matter.table:
        headings, *rows = matter.table
        table = table_html(headings, (map(_cell_html, row) for row in rows))
        html += f'<div style="font-size: 0.85em">{table}</div>'
    return html


def _matters_html(job: JobReport) -> str:
    """The failures, doubts, disputes and changes."""
    html = ""
    for title, matters in job.matters.items():
        items = "".join(f"<li><b>{escape(each.title)}.</b> {_lines_html(each)}</li>" for each in matters)
        html += f'<p class="calc-heading">{title} ({len(matters)})</p><ul class="daily-matters">{items}</ul>'
    return html or f'<p class="calc-plain">{_NOTHING_OPEN}</p>'


def _row_html(standing: FieldStanding, dated: bool) -> list[str]:
    number, *cells, result, remarks = daily.row(standing, dated=dated)
    shape = "<s>{}</s>" if standing.status == "struck" else "{}"
    return [escape(number), *(shape.format(escape(cell)) for cell in cells), badge_html(result), escape(remarks)]


def body_html(job: JobReport) -> str:
    """A job's particulars, all that is amiss, and then its tests."""
    table = table_html(daily.headings(job.unit), (_row_html(each, not job.day) for each in job.tests))
    notes = "".join(f"<p>{escape(note)}</p>" for note in job.notes)
    return (
        f"{pairs_html(job.particulars, 'calc-grid report-particulars')}{_matters_html(job)}{notes}"
        f'<p class="calc-heading">Tests</p><div class="daily-tests">{table}</div><p class="calc-hint">{daily.KEY}</p>'
    )


def _job_html(job: JobReport, working: bool) -> str:
    html = f"<h1>{escape(job.title)}</h1>{body_html(job)}"
    html += f'<div class="daily-signing"><p class="calc-heading">{escape(job.title)}</p>{SIGNATURES}</div>'
    for test in job.tests if working else ():
        if test.status != "disputed":
            entry = finding(test)
            html += f'\n<section class="report-test"><h2>{escape(entry.id)}</h2>{entry_html(entry)}</section>'
    return html


def _text(job: JobReport, working: bool) -> Iterator[str]:
    yield job.title
    yield from (f"{label}: {text}" for label, text in job.particulars)
    for title, matters in job.matters.items():
        yield from ("", f"{title} ({len(matters)})")
        for matter in matters:
            yield f"  {matter.title}"
            yield from (f"    {line}" for line in (*matter.lines, *(aligned(matter.table) if matter.table else ())))
    if not job.matters:
        yield from ("", _NOTHING_OPEN)
    grid = [daily.headings(job.unit), *(daily.row(each, dated=not job.day) for each in job.tests)]
    yield from (*job.notes, "", *aligned(grid), daily.KEY, "")
    for entry in (finding(test) for test in job.tests if working and test.status != "disputed"):
        steps = entry.detail().working if entry.detail else []
        yield from (entry.id, *(f"  {label}: {text}" for label, text in (*entry.results, *steps)), "")


def _records(job: JobReport) -> Iterator[dict[str, Any]]:
    for standing in [*job.earlier, *job.tests]:
        test = standing.test
        record: dict[str, Any] = {"id": status_text.title(standing), "kind": "field", "unit": test.unit}
        record |= {"status": standing.status, "job": job.name, "number": standing.label, "date": test.date}
        record |= vars(test.spot) | vars(test.particulars) | {"zone": test.zone.name, "curve": test.curve.name}
        record |= _figures(standing)
        record["retest_of"] = standing.retest_of.label if standing.retest_of else None
        record["retest_reason"] = test.retest_reason
        record["rework"] = test.rework or None
        record["cleared_by"] = standing.cleared_by.label if standing.cleared_by else None
        record["history"] = status_text.story(standing)
        yield record


def _figures(standing: FieldStanding) -> dict[str, Any]:
    """A test's figures. One that doesn't count has no ``passed``, and a disputed one no figures."""
    if standing.status == "disputed":
        return {"dry_density": None, "water_pct": None, "cautions": [], "error": None}
    entry = finding(standing)
    figures = {"dry_density": entry.dry_density, "water_pct": entry.water_pct} | entry.more
    if standing.latest.verdict is not None:
        figures["compared_dry_density"], figures["compared_max_dry_density"] = daily.compared(standing)
    figures |= {"passed": standing.status in ("pass", "doubtful"), "doubtful": standing.status == "doubtful"}
    if standing.status in ("struck", "waiting", "unjudged"):
        del figures["passed"], figures["doubtful"]
    return figures | {"cautions": [*entry.cautions, *standing.doubts], "error": entry.error}


def _job_notes(job: JobReport) -> list[str]:
    return [*(f"{each.title}. {' '.join(each.lines)}" for each in job.other_matters), *job.notes]


def _job_records(job: JobReport) -> list[dict[str, Any]]:
    """Rows for what is said of the whole job, as a CSV has no other place for it."""
    return [{"id": job.name, "kind": "note", "cautions": [note]} for note in _job_notes(job)]


def _json(reports: Sequence[JobReport]) -> Iterator[str]:
    notes = [f"{job.name}: {note}" for job in reports for note in _job_notes(job)]
    about = {"version": __version__, "day": reports[0].day, "notes": notes}
    yield json.dumps(about)[:-1] + ', "tests": [\n'
    yield ",\n".join(json.dumps(record) for job in reports for record in _records(job))
    yield "\n]}\n"
