"""The field log's screen as HTML. All of a user's text is escaped here."""

from collections.abc import Sequence
from dataclasses import replace
from html import escape

from compaction.specification import Verdict, moisture_words
from compaction.units import percent_text

from ..display.chart import Axis
from ..display.control_chart import chart_of_verdicts
from ..display.markup import badge_html, heading_html, note_html, table_html, verdict_html
from ..display.svg import svg
from ..sheets.reporting.formats import entry_html
from ..support.words import counted
from . import backups, forms, reports, status_text
from .editing import Draft
from .log import Log
from .records import NO_LIMIT, LoggedTest, Specification, Values
from .screen import CARRIED_FOR_A_DAY
from .standings import FieldStanding

# Ours: with no moisture window, a loose fill this far from optimum is unlikely to come right by rolling alone.
_FAR_FROM_OPTIMUM_PCT = 2
_MOST_CHARTED = 60
_ROW_BUTTONS = {"open": ("retest", "Retest"), "doubtful": ("retest", "Retest"), "waiting": ("correct", "Finish")}
_TOO_DENSE = "Stop rolling. Check the curve and the rock content. If both are right, {}. Then roll less, and retest."


def hint_html(text: str) -> str:
    """A line of small print."""
    return f'<span class="calc-hint">{escape(text)}</span>'


def list_html(lines: Sequence[str]) -> str:
    """A list of plain texts."""
    return f"<ul>{''.join(f'<li>{escape(line)}</li>' for line in lines)}</ul>" if lines else ""


def next_step(verdict: Verdict, specification: Specification) -> str:
    """What to tell the foreman."""
    offset = verdict.wet_of_optimum_pct or 0
    dry, wet = specification.dry_limit_pct, specification.wet_limit_pct
    if verdict.passed:
        return "Nothing more is needed at this location."
    if verdict.too_dense and verdict.water_passed is not False:
        return _TOO_DENSE.format("loosen the fill")
    if verdict.water_passed is False:
        # A window may lie wholly to one side of optimum, so the side is told by its middle.
        too_wet = dry == NO_LIMIT or (wet != NO_LIMIT and offset > (float(wet) - float(dry)) / 2)
    elif abs(offset) > _FAR_FROM_OPTIMUM_PCT and (wet if offset > 0 else dry) == NO_LIMIT:
        too_wet = offset > 0
    else:
        return "Roll the fill again, and retest."
    if verdict.too_dense:
        return _TOO_DENSE.format("disk the fill and let it dry" if too_wet else "loosen, wet and mix the fill")
    if too_wet:
        return "Dry the fill: turn it over with a disk harrow, and let it dry in the air. Then roll it, and retest."
    return "Wet the fill, and mix the water in. Then roll the fill, and retest."


def _banner_html(verdict: Verdict | None, doubt: str, test: LoggedTest | None = None, news: str = "") -> str:
    """A verdict. Before its figures come any ``news``, and the zone and the curve of the ``test``."""
    lead = f"{news}{test.zone.short_name}, curve {test.curve.name:.24}." if test else ""
    banner = verdict_html(verdict, doubt).replace("<span>", f"<span>{escape(lead)} ", 1)
    return f'<div class="field-verdict">{banner}</div>'


def banner_html(draft: Draft | None, lacking: str) -> str:
    """The verdict of the test in hand, or what it lacks."""
    if not draft:
        return _banner_html(None, lacking)
    version = draft.version
    if version.error:
        return _banner_html(None, forms.error_words(version.error))
    needs_reason = draft.differences and version.outcome != "fail" and not version.test.retest_reason
    doubt = "Give a reason." if needs_reason else "See the caution below." if draft.doubts else ""
    return _banner_html(version.verdict, doubt, version.test)


def saved_banner_html(standing: FieldStanding) -> str:
    """The result of the test that has just been saved."""
    news = f"Test {standing.label} saved. "
    if standing.status == "unjudged":
        return _banner_html(None, " ".join(status_text.doubts(standing)), standing.test, news)
    if standing.status in ("waiting", "disputed"):
        return _banner_html(None, f"{status_text.status_words(standing).capitalize()}.", standing.test, news)
    return _banner_html(standing.latest.verdict, "Marked doubtful." if standing.doubts else "", standing.test, news)


def begun_html(day: str, typed: Values) -> str:
    """A warning that the test in the form was begun on an earlier day, with the figures that the night took out."""
    words = f"This test is not saved. You began it on {day}. If you made the test on that day, enter that date."
    names = [name for name in CARRIED_FOR_A_DAY if name != "zone" and typed.get(name)]
    emptied = "; ".join(f"{forms.LABELS[name]} {typed[name]}" for name in names)
    more = f" The log emptied these boxes overnight: {emptied}." if emptied else ""
    return note_html(words + more, "caution")


def result_html(draft: Draft | None) -> str:
    """What follows from the test in hand."""
    if not draft or draft.version.verdict is None:
        return ""
    verdict = draft.version.verdict
    step = next_step(verdict, draft.version.test.zone.specification)
    cautions = [f"Your entry {' and '.join(dict.fromkeys(draft.changes))}. Give a reason."] if draft.changes else []
    if is_unlike := draft.differences and verdict.passed:
        cautions.append(f"This retest was made {' and '.join(draft.differences)}. To clear the failure, give a reason.")
    cautions += [*draft.doubts, *verdict.cautions]
    if verdict.doubtful or draft.doubts or is_unlike:
        step = "Read the caution below, and find its cause before you accept the fill."
    return f"<p><b>Next.</b> {step}</p>" + "".join(note_html(caution, "caution") for caution in cautions)


def tests_html(tests: Sequence[FieldStanding]) -> str:
    """A table of tests, narrow enough for a phone."""
    rows = []
    for each in tests:
        verdict, number = each.latest.verdict, escape(each.label)
        hints = "".join(map(hint_html, [f"curve {each.test.curve.name}", *status_text.remarks(each)]))
        place, figures = escape(each.test.spot.words()), ""
        if verdict is not None and each.status != "disputed":
            figures = percent_text(verdict.compaction_pct) + hint_html(moisture_words(verdict.wet_of_optimum_pct or 0))
        if each.status == "struck":
            place, figures = f"<s>{place}</s>", f"<s>{figures}</s>"
        result = badge_html(status_text.STATUSES[each.status].word)
        if each.status in _ROW_BUTTONS:
            verb, label = _ROW_BUTTONS[each.status]
            named = f'data-action="row-{verb}:{escape(each.key)}" aria-label="{label} test {number}"'
            result += f'<button type="button" class="field-row-button" style="display: none" {named}>{label}</button>'
        rows.append([number, place + hints, figures, result])
    return table_html(["No.", "Location", "Compaction", "Result"], rows)


def chart_html(tests: Sequence[FieldStanding]) -> str:
    """The control chart of the tests that count."""
    judged = [each for each in tests if each.status not in ("struck", "disputed")][-_MOST_CHARTED:]
    verdicts = [each.latest.verdict for each in judged]
    doubted = [place for place, each in enumerate(judged, 1) if each.status == "doubtful"]
    chart = chart_of_verdicts(verdicts, doubted)
    if not chart:
        return ""
    every = max(1, len(judged) // 8)
    ticks = {float(place): f"{each.label:.6}" for place, each in enumerate(judged, 1) if (place - 1) % every == 0}
    drawing = svg(replace(chart, x=Axis("Test", ticks=ticks)), 340)
    return f'<div class="field-chart">{drawing}</div>'


def working_html(standing: FieldStanding) -> str:
    """A saved test in full, with its history."""
    doubts = "".join(note_html(each, "caution") for each in standing.doubts)
    working = "" if standing.status == "disputed" else entry_html(reports.finding(standing))
    history = heading_html("History") + list_html(status_text.story(standing))
    return f"{doubts}<details><summary>Calculation and history of this test</summary>{working}{history}</details>"


def room_html(stored: str | None) -> str:
    """A warning, once the log has taken most of the room that a browser gives."""
    if not stored or len(stored) < backups.NEARLY_FULL:
        return ""
    share = min(100, round(100 * len(stored) / backups.BROWSER_HOLDS))
    words = f"The log fills about {share} % of the browser's storage. When the storage is full, you cannot save tests."
    return note_html(f"{words} Open a finished job, and tap “Archive this job” below.", "caution")


def backup_html(log: Log, job: str, persistent: bool | None) -> str:
    """When a backup was last made, and how safe the log is here."""
    notes = (history.heads[-1] for history in log.histories("export", job).values())
    saved = [(int(text), each.time) for each in notes if (text := each.values.get("changes", "")[:9]).isdecimal()]
    held, time = max(saved, default=(0, ""))
    since = backups.change_count(log, job) - held
    words = f"Last backup: {time[:16].replace('T', ' ')}." if saved else "No backup of this job is recorded."
    if saved and since > 0:
        words += f" That backup does not contain {counted(since, 'later change')}."
    if since > 0:
        words += " Work that is in no backup can be lost. Save a backup."
    if persistent:
        words += " This browser has agreed to keep the log until you clear the browser's data."
    elif persistent is False:
        words += " This browser may erase the log. Add the site to your home screen, and save a backup every day."
    return note_html(words, "caution" if since > 0 else "right")
