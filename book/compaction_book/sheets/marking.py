"""A sheet as the worksheet shows it, with each cell marked by what it was read as."""

from collections.abc import Sequence

from .claims import TABLE, TEST, CellLedger, Claim
from .files.cells import Cell, NumberedCells
from .findings import MarkedCell, MarkedRows
from .layouts.constants import labeled_in
from .layouts.layout import BadHeadings
from .options import plain

_SHOWN_LINES, _SHOWN_TESTS, _SHOWN_COLUMNS = 60, 8, 40


def marked(title: str, lines: Sequence[NumberedCells], ledger: CellLedger) -> MarkedRows:
    """A sheet's opening lines, each cell marked by its claim. Of a long table, only the first tests are shown."""
    rows, tests = [], 0
    # A list beside a line would change the column of the same name.
    headings = {plain(claim.label) for claim in ledger.values() if claim.reader == TABLE}
    for number, row in lines[:400]:
        claims = [
            ledger.get(cell.address if isinstance(cell, Cell) else (title, number, column))
            for column, cell in enumerate(row[:_SHOWN_COLUMNS], 1)
        ]
        readers = {claim.reader for claim in claims if claim}
        tests = tests + 1 if TEST in readers and TABLE not in readers else 0
        if tests <= _SHOWN_TESTS:
            labeled = (each for each in labeled_in(ledger.free(row)) if each.values)
            labels = {each.cell: each.label for each in labeled if plain(each.label) not in headings}
            rows.append((number, [_cell(*pair, labels) for pair in zip(row, claims, strict=False)]))
    return rows[:_SHOWN_LINES]


def marked_headings(refusal: BadHeadings) -> MarkedRows:
    """A sheet that could not be read. Each of its likeliest headings can be given a meaning."""
    ledger = CellLedger()
    ledger.enter(Claim(TABLE, [heading], label=heading, meaning="not used") for heading in refusal.headings)
    rows = marked("", refusal.lines, ledger)
    return [(number, [cell if cell.label else MarkedCell(cell.text) for cell in cells]) for number, cells in rows]


def _cell(text: str, claim: Claim | None, labels: dict[str, str]) -> MarkedCell:
    if claim is None:
        label = labels.get(text, "")
        return MarkedCell(text, "unused" if text else "plain", label and "not used", label)
    style = "unused" if claim.rest or claim.meaning == "not used" else "value" if claim.is_used else "plain"
    if not claim.label or (text and text != claim.cells[0]):
        return MarkedCell(text, style)
    meaning = claim.meaning + (f"; not understood: {claim.rest:.60}" if claim.rest not in ("", claim.label) else "")
    return MarkedCell(text or claim.label, "label" if style == "value" else style, meaning, claim.label)
