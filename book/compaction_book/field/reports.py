"""The log's report as HTML, text, JSON or CSV. All of a user's text is escaped here."""

import json
from collections.abc import Iterator, Sequence
from html import escape
from typing import Any

from compaction import __version__

from ..display import pages
from ..display.markup import badge_html, heading_html, table_html
from ..display.tables import aligned, csv_lines, pairs_html, printable
from ..sheets.findings import Finding, pair_text
from ..sheets.reporting.formats import SIGNATURES, entry_html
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
        notes = [f"{job.name}: {note}" for job in reports for note in job.job_notes]
        yield json.dumps({"version": __version__, "day": reports[0].day, "notes": notes})[:-1] + ', "tests": [\n'
        yield ",\n".join(json.dumps(record) for job in reports for record in _records(job)) + "\n]}\n"
    elif format == "csv":
        records: list[dict[str, Any]] = []
        for job in reports:  # A CSV has no place but a row for what is said of the whole job.
            records += [*_records(job), *({"id": job.name, "kind": "note", "cautions": [it]} for it in job.job_notes)]
        yield from csv_lines(records)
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


def _matter_html(matter: Matter) -> str:
    """A line for each thing that happened, unless there was only one; and any table of retests."""
    html = ("<br>" if len(matter.lines) > 2 else " ").join(map(escape, matter.lines))
    if matter.table:
        headings, *rows = matter.table
        short = '<span class="calc-date">{}</span>'  # A date, or a figure with its unit, stays on one line.
        cells = ([short.format(escape(each)) if 8 < len(each) < 20 else escape(each) for each in row] for row in rows)
        html += f'<div style="font-size: 0.85em">{table_html(headings, cells)}</div>'
    return f"<li><b>{escape(matter.title)}.</b> {html}</li>"


def body_html(job: JobReport) -> str:
    """A job's particulars, all that is amiss, and then its tests."""
    html = pairs_html(job.particulars, "calc-grid report-particulars")
    for title, matters in job.matters.items():
        html += heading_html(f"{title} ({len(matters)})")
        html += f'<ul class="daily-matters">{"".join(map(_matter_html, matters))}</ul>'
    html += "" if job.matters else f'<p class="calc-plain">{_NOTHING_OPEN}</p>'
    html += "".join(f"<p>{escape(note)}</p>" for note in job.notes) + heading_html("Tests")
    rows = []
    for each in job.tests:
        number, *cells, result, remarks = daily.row(each, dated=not job.day)
        shape = "<s>{}</s>" if each.status == "struck" else "{}"
        rows.append([escape(number), *map(shape.format, map(escape, cells)), badge_html(result), escape(remarks)])
    table = table_html(daily.headings(job.unit), rows)
    return f'{html}<div class="daily-tests">{table}</div><p class="calc-hint">{daily.KEY}</p>'


def _job_html(job: JobReport, working: bool) -> str:
    html = f"<h1>{escape(job.title)}</h1>{body_html(job)}"
    html += f'<div class="daily-signing">{heading_html(job.title)}{SIGNATURES}</div>'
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
        # A disputed test has no figures, and one that doesn't count has no ``passed``.
        entry = Finding(id="", kind="field", unit=test.unit) if standing.status == "disputed" else finding(standing)
        record |= {"dry_density": entry.dry_density, "water_pct": entry.water_pct} | entry.more
        if entry.verdict is not None:
            record["compared_dry_density"], record["compared_max_dry_density"] = daily.compared(standing)
        record |= {"passed": standing.status in ("pass", "doubtful"), "doubtful": standing.status == "doubtful"}
        if standing.status in ("struck", "waiting", "unjudged", "disputed"):
            del record["passed"], record["doubtful"]
        record |= {"cautions": [*entry.cautions, *standing.doubts], "error": entry.error}
        record["retest_of"] = standing.retest_of.label if standing.retest_of else None
        record["retest_reason"] = test.retest_reason
        record["rework"] = test.rework or None
        record["cleared_by"] = standing.cleared_by.label if standing.cleared_by else None
        record["history"] = status_text.story(standing)
        yield record
