"""Tables of a user's text, as CSV, plain text or HTML. The text stays text in each."""

import csv
import io
import textwrap
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from html import escape
from itertools import zip_longest
from typing import Any

from compaction.support.results import Row

from ..support.files import spreadsheet_text
from .markup import table_html

Grid = Sequence[Sequence[str]]


def _cell(value: Any) -> Any:
    if isinstance(value, float):
        return f"{value:.6g}"
    text = " ".join(value) if isinstance(value, list) else value
    return spreadsheet_text(text) if isinstance(text, str) else text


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
