"""The worksheet's questions about a sheet: its specification, each unread text, and what each heading means."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from html import escape
from typing import Any

from ..display.markup import note_html
from ..display.panels import Button, Element, Entry, Html, Pick
from ..sheets.files.cells import column_letter
from ..sheets.findings import MOST_VALUES, Findings, MarkedCell, MarkedRows, Unused
from ..sheets.layouts.headings import MEANINGS
from ..sheets.options import FOR_INFORMATION, Options, one_line, plain
from ..sheets.profile import field_of
from ..sheets.reporting.asking import change_words, changed_and_gone, daily_pattern
from ..support.changing_lines import ChangedLine, any_words_pattern, covers, is_pattern
from ..support.signs import points_below_zero

IN_BOXES = ("required_pct", "greatest_pct", "dry_limit_pct", "wet_limit_pct")
_MOST_ASKED, _MOST_LABELS = 60, 80
_UNANSWERED, _ASIDE, _WHOLE, _DAILY = "", "aside", "whole", "daily"
# A list is known by a heading (empty for a line), and by the text that it asks about or else by one of these.
_Key = tuple[str, str]
_WHOLE_COLUMN, _IN_ITS_CELL = "\ncolumn", "\ncell"  # No such text has a line break.
_OPENING = (
    '<p class="calc-heading">Questions about this form</p><p>Enter the specification, if the sheet does not give '
    "it. Then set aside each unread text that does not affect a verdict. While text is unread, PASS is shown as "
    "PASS?. The worksheet remembers your answers for sheets with the same headings. It remembers the specification "
    "for each project.</p>"
)
_STYLES = (
    '<p class="calc-heading">The sheet, as it was read</p><p>The program used <span class="sheet-label">headings and '
    'labels</span> and <span class="sheet-value">their values</span>. It did not use <span class="sheet-unused">cells '
    "in this style</span>. If a table is large, only its first rows and columns are shown.</p>"
)
_MEANINGS = sorted([FOR_INFORMATION, *(each.label for field, each in MEANINGS.items() if field != "named_curve")])


class Questions:
    """They keep their order as they are answered. Names start with ``prefix``, and a new ``round`` has new boxes."""

    def __init__(self, prefix: str) -> None:
        self._prefix, self.round = prefix, 0
        self._asked: dict[_Key, tuple[str, str]] = {}  # The name of each list, and the answer that it was shown with.
        self._patterns: dict[str, str] = {}  # The pattern that is offered for each line.

    def view(self, findings: Findings) -> Iterator[Element]:
        if all(entry.kind == "compaction" for entry in findings.entries):
            return
        given = {field_of(label): text for label, text in findings.options.values.items()}
        changed = change_words(findings, with_lines=False)
        changes = {each.now: each for each in changed_and_gone(findings)[0]}
        yield Html("questions", _OPENING + (changed and note_html(changed, "caution")))
        for field in IN_BOXES:
            label = f"{MEANINGS[field].label} ({'points' if 'limit' in field else '%'})"
            yield Entry(self.box(field), label, "specify", value=given.get(field, ""), narrow=True)
        yield from (Button("specify", "Use this specification"), Html("after-specification", ""))
        yield Html("sign", cautions_html(findings.notes, "sign"), announced=True)
        if points := points_below_zero(given.get("dry_limit_pct", "")):
            yield from (Button("unsign", f"Allow {points} % below optimum"), Html("after-sign", ""))
        picks = dict(
            self._line_pick(item, findings, changes.get(item.texts[0])) for item in findings.unused if not item.heading
        )
        picks |= (pick for item in findings.unused if item.heading for pick in self._column_picks(item, findings))
        ordered = [key for key in self._asked if key in picks]
        # The answered ones give way, so that every question is reached in the end.
        shown = set(sorted(ordered, key=lambda key: picks[key].value != _UNANSWERED)[:_MOST_ASKED])
        for key in (key for key in ordered if key in shown):
            if not key[0] and key[1] in changes:
                yield Html(f"before-{picks[key].name}", _change_html(changes[key[1]]))
            yield from (picks[key], Html(f"after-{picks[key].name}", ""))
        if len(picks) > _MOST_ASKED:
            more = f"{len(picks) - _MOST_ASKED:,} more questions are hidden. Unanswered questions are shown first."
            yield Html("more-questions", f"<p>{more}</p>")

    def sheet_view(self, sheets: Mapping[str, MarkedRows], said: Mapping[str, str]) -> Html:
        """The sheets as tables, each cell marked with what it was read as. ``said`` has the user's meanings."""
        picks: dict[str, Pick] = {}

        def cell_html(cell: MarkedCell) -> str:
            content = escape(f"{cell.text:.60}")
            if cell.meaning:
                content += f'<span class="calc-hint">{escape(cell.meaning)}</span>'
            if cell.label and cell.label not in picks and len(picks) < _MOST_LABELS:
                own = said.get(cell.label)
                choices = {_UNANSWERED: "Change…" if own is None else "Undo my choice", _WHOLE: "Leave it out"}
                # Here one list serves a column and a line of the same name, so can't call either of them harmless.
                choices |= {each: each for each in _MEANINGS if each != FOR_INFORMATION}
                choices |= {own: own} if own else {}  # If the list lacked it, a browser would choose "Undo".
                chosen = _UNANSWERED if own is None else own or _WHOLE
                _, picks[cell.label] = self._pick((cell.label, _IN_ITS_CELL), f"“{cell.label:.40}” is", choices, chosen)
                content += Html.place_of(picks[cell.label])
            return f'<td class="sheet-{cell.style}">{content}</td>'

        html = _STYLES
        for title, rows in sheets.items():
            width = max((len(cells) for _, cells in rows), default=0)
            head = "".join(f'<th scope="col">{column_letter(number)}</th>' for number in range(1, width + 1))
            body = "".join(f'<tr><th scope="row">{at}</th>{"".join(map(cell_html, cells))}</tr>' for at, cells in rows)
            caption = f"<caption>{escape(title)}</caption>" if title else ""
            table = f'<table class="sheet-cells">{caption}<tr><td></td>{head}</tr>{body}</table>'
            html += f'<div class="calc-wide" tabindex="0">{table}</div>'
        return Html("sheet", html, picks=tuple(picks.values()))

    def box(self, name: str) -> str:
        return f"{self._prefix}-{name}-{self.round}"

    def _pick(self, key: _Key, label: str, choices: Mapping[str, str], chosen: str) -> tuple[_Key, Pick]:
        name = self._asked[key][0] if key in self._asked else f"{self._prefix}-{len(self._asked)}"
        self._asked[key] = name, chosen
        return key, Pick(name, label, {_UNANSWERED: "Not read", **choices}, chosen, "answer", verbatim=True)

    def _line_pick(self, item: Unused, findings: Findings, change: ChangedLine | None) -> tuple[_Key, Pick]:
        line, choices = item.texts[0], {_ASIDE: "Set aside, until the line changes"}
        in_use = next((each for each in findings.options.aside_lines if is_pattern(each) and covers(each, line)), "")
        offered = (change and daily_pattern(change, findings)) or any_words_pattern(line)
        self._patterns[line] = pattern = in_use or offered
        if pattern:
            what = "Set aside if it has no numbers" if "{words}" in pattern else "It changes daily"
            choices[_DAILY] = f"{what}: “{pattern:.60}”"
        return self._pick(("", line), item.words(), choices, _DAILY if in_use else _ASIDE * item.is_aside)

    def _column_picks(self, item: Unused, findings: Findings) -> Iterator[tuple[_Key, Pick]]:
        is_whole, is_read = findings.options.leaves_out(item.heading), findings.is_read(item.heading)
        few = item.texts if is_read or (len(item.texts) <= MOST_VALUES and not is_whole) else ()
        if not is_read:
            is_a_line_too = findings.is_column_and_line(item.heading)
            meanings = [each for each in _MEANINGS if each != FOR_INFORMATION or not is_a_line_too]
            choices = {_WHOLE: "Set the whole column aside"} | {each: f"It means: {each}" for each in meanings}
            label = f"The column “{item.heading}” ({item.place})" if few else item.words()
            yield self._pick((item.heading, _WHOLE_COLUMN), label, choices, _WHOLE * is_whole)
        for text in few:
            label = f"In “{item.heading}”, the value “{text}”"
            yield self._pick((item.heading, text), label, {_ASIDE: "Set this value aside"}, _ASIDE * item.is_aside)

    def answered(self, options: Options, values: Mapping[str, Any]) -> Options:
        """The options, with whatever the lists now say."""
        lines, cells, columns = list(options.aside_lines), list(options.aside_cells), dict(options.columns)
        for (heading, text), (name, shown) in self._asked.items():
            if (answer := values.get(name, shown)) == shown:
                continue
            if text in (_WHOLE_COLUMN, _IN_ITS_CELL):
                columns = {old: new for old, new in columns.items() if plain(old) != plain(heading)}
                columns |= {heading: "" if answer == _WHOLE else answer} if answer else {}
            elif heading:
                said = f"{heading}={text}"
                cells = [each for each in cells if one_line(each) != said] + [said] * (answer == _ASIDE)
            else:
                lines = [each for each in lines if not covers(one_line(each), text)]
                lines += {_ASIDE: [text], _DAILY: [self._patterns[text]]}.get(answer, [])
        return replace(options, aside_lines=lines, aside_cells=cells, columns=columns)

    def specified(self, options: Options, action: str, values: Mapping[str, Any]) -> Options:
        """The options, with the specification that is in the boxes. The action "unsign" drops a minus sign."""
        typed = {field: values[self.box(field)].strip() for field in IN_BOXES if self.box(field) in values}
        if action == "unsign":
            typed["dry_limit_pct"] = points_below_zero(typed["dry_limit_pct"]) or typed["dry_limit_pct"]
        others = {label: text for label, text in options.values.items() if field_of(label) not in typed}
        return replace(options, values=others | {MEANINGS[field].label: text for field, text in typed.items() if text})


def cautions_html(notes: Iterable[str], kind: str) -> str:
    """Those of these notes that are cautions of this kind."""
    return "".join(note_html(note, "caution") for note in notes if getattr(note, "kind", "") == kind)


def _change_html(change: ChangedLine) -> str:
    before = now = ""
    for old, new in change.parts():
        shape = "{}" if old == new else "<b><u>{}</u></b>"
        before, now = before + shape.format(escape(old)), now + shape.format(escape(new))
    return f'<p class="calc-caution">This line has changed.<br>Before: “{before}”<br>Now: “{now}”</p>'
