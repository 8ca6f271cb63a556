"""Results, working and tables as HTML, the same in JupyterLab and on the site. All text is escaped here."""

from collections.abc import Iterable, Mapping, Sequence
from html import escape

from compaction.specification import Verdict, moisture_words
from compaction.support.results import Row
from compaction.units import fixed, percent_text, short

from .chart import SUBSCRIPT

_STYLES = {"PASS": "pass", "PASS?": "doubt", "FAIL": "fail", "FAIL?": "doubt"}
_DOUBTS = {
    "unlikely-compaction": "The relative compaction is outside the likely range. Check the test.",
    "above-zero-air-voids": "The test is above zero air voids, so a number is probably wrong.",
    "small-hole": "The hole is too small for a reliable density.",
    "unsure-peak": "The peak of the curve is uncertain. Compact a dried specimen.",
    "report-out-of-scope": "The laboratory's sample had too much oversize for its test method.",
    "unread": "The file has text or values that the program did not use. Check them.",
}


def rich(text: str) -> str:
    """Escaped text with its subscripts set.

    >>> rich("γ_T < 3")
    'γ<sub>T</sub> &lt; 3'
    """
    return SUBSCRIPT.sub(r"\1<sub>\2</sub>", escape(text))


def results_html(results: Sequence[Row], cautions: Sequence[str]) -> str:
    """The results, then the cautions."""
    rows = "".join(
        f'<tr><th scope="row">{rich(label)}</th><td><output>{rich(value)}</output></td></tr>'
        for label, value in results
    )
    notes = "".join(f'<p class="calc-caution"><b>Caution.</b> {rich(text)}</p>' for text in cautions)
    return f'<table class="calc-results">{rows}</table>{notes}'


def heading_html(text: str, *, ruled: bool = False) -> str:
    """A heading within a panel or a report."""
    return f'<p class="calc-heading{" panel-rule" if ruled else ""}">{escape(text)}</p>'


def steps_html(working: Sequence[Row]) -> str:
    """What each step finds, over its arithmetic."""
    steps = "".join(f"<li>{rich(what)}<br><span>{rich(sum_)}</span></li>" for what, sum_ in working)
    return f'{heading_html("Working")}<ol class="calc-working">{steps}</ol>' if steps else ""


def error_html(message: str) -> str:
    """Why there is no result."""
    return f'<p class="calc-error" role="alert">{escape(message)}</p>'


def note_html(text: str, style: str) -> str:
    """A line that may hold a user's own text. ``style`` is right, error, caution or plain."""
    return f'<p class="calc-{style}">{escape(text)}</p>'


def verdict_word(verdict: Verdict) -> str:
    """PASS or FAIL, with a question mark after a doubtful pass."""
    if verdict.doubtful:
        return "PASS?"
    return "PASS" if verdict.passed else "FAIL"


def badge_html(word: str) -> str:
    """A verdict's word in a table. Only a plain pass is green."""
    style = _STYLES.get(word)
    return f'<b class="calc-{style}">{word}</b>' if style else escape(word)


def doubt_words(verdict: Verdict) -> list[str]:
    """Each doubt about a pass, in a few words."""
    return [_DOUBTS[doubt.kind] for doubt in verdict.doubts] if verdict.doubtful else []


def required_words(verdict: Verdict) -> str:
    """The compaction that was asked for: "95 %", or "95 to 100 %"."""
    greatest = "" if verdict.greatest_pct is None else f" to {short(verdict.greatest_pct)}"
    return f"{short(verdict.required_pct)}{greatest} %"


def verdict_html(verdict: Verdict | None, doubt: str = "") -> str:
    """A verdict in large words and color, with its margins. With a ``doubt``, it is not shown as one to act on."""
    if verdict is None:
        return f'<p class="calc-verdict calc-verdict-none"><b>No verdict</b> <span>{escape(doubt)}</span></p>'
    word = verdict_word(verdict)
    lines = [escape(doubt), *doubt_words(verdict)]
    if doubt and not verdict.doubtful:
        word += "?"
    if not verdict.passed:
        lines.append(f"{verdict.reason.capitalize()}.")
    margin = fixed(verdict.density_margin_pct, signed=True)
    lines.append(f"{percent_text(verdict.compaction_pct)} against {required_words(verdict)}, margin {margin} points.")
    if verdict.passed and verdict.density_margin_pct < -1e-9:
        lines.append("The fill passes only when rounded.")
    if verdict.water_margin_pct is None:
        lines.append("The water content was not judged.")
    else:
        water = moisture_words(verdict.wet_of_optimum_pct or 0).capitalize()
        lines.append(f"{water}, margin {fixed(verdict.water_margin_pct, signed=True)} points.")
    words = " ".join(filter(None, lines)).replace(" %", "\N{NO-BREAK SPACE}%")
    return f'<p class="calc-verdict calc-verdict-{_STYLES[word]}"><b>{word}</b> <span>{words}</span></p>'


def flags_html(**flags: bool) -> str:
    """The HTML attributes that are true.

    >>> flags_html(data_live=True, checked=False)
    ' data-live'
    """
    return "".join(f" {name.replace('_', '-')}" for name, is_set in flags.items() if is_set)


def options_html(options: Mapping[str, str], chosen: object) -> str:
    """The entries of a drop-down list, from values and their labels."""
    return "".join(
        f'<option value="{escape(value)}"{flags_html(selected=value == chosen)}>{escape(label)}</option>'
        for value, label in options.items()
    )


def table_html(headings: Sequence[str], rows: Iterable[Iterable[str]]) -> str:
    """A table, which scrolls sideways if it must. The headings are text; the cells are HTML already."""
    head = "".join(f'<th scope="col">{escape(heading)}</th>' if heading else "<td></td>" for heading in headings)
    body = "".join(f"<tr>{''.join(f'<td>{cell}</td>' for cell in row)}</tr>" for row in rows)
    return (
        '<div class="calc-wide" tabindex="0">'
        f'<table class="calc-grid"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>'
    )
