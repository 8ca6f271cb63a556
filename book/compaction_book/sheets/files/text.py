"""From a file's bytes to rows of text, however it was saved."""

import codecs
import csv
import io
import json
import re
from collections.abc import Iterator

from compaction.support.cautions import Caution

from ..options import check_rows, unreadable
from .cells import MOST_CELLS, Cell, CellCount, NumberedCells

SEPARATORS = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars"}
GUESSED = Caution(
    "guessed-encoding",
    "The file is not UTF-8 text, so the program read it as Windows-1252. Some letters may be wrong. If names look "
    "wrong, save the file as UTF-8, or give --encoding.",
)
_WINDOWS_1252 = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
# Exports wrap text as ="…" to stop a spreadsheet from changing it, and Markdown as **…** to make it bold.
_WRAPPED = re.compile(r'^(?:="(.*)"|\*\*(.+)\*\*)$')
# The rule under the headings of a Markdown table, and the fence around the table.
_RULE = re.compile(r":?-{2,}:?|:-:?")
_FENCE = re.compile(r"(`{3,}|~{3,}) ?(csv|tsv|te?xt|plain(text)?|markdown|md)?", re.I)


def decoded(data: bytes, encoding: str | None) -> tuple[str, str]:
    """The text, with plain newlines, and a note of how it was read."""
    chosen = encoding or _encoding_of(data)
    note = f"The text is {chosen.upper().removesuffix('-SIG')}."
    try:
        text = data.decode(chosen)
    except LookupError:
        raise unreadable(f"the encoding “{encoding}” is not known. Use a name such as cp1251.") from None
    except UnicodeError:
        if encoding or chosen != "utf-8":
            raise unreadable(f"part of the file is not {chosen} text. Save the file again as CSV, in UTF-8.") from None
        # Byte by byte, so that one stray character doesn't garble a file that is otherwise UTF-8.
        text, note = data.decode("utf-8", "surrogateescape").translate(_WINDOWS_1252), GUESSED
    # Old programs end a file with Ctrl-Z, or pad it with zeros.
    text = text.lstrip("\ufeff").rstrip("\x1a\0").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in text:
        raise unreadable("the file is not a text file or an xlsx workbook. Save your table as CSV or xlsx.")
    check_rows(text.rstrip("\n").count("\n") + 1)
    return text, note


def _encoding_of(data: bytes) -> str:
    """What the file's opening mark says; or else UTF-16 if every other byte is zero, as it is in Western text."""
    if data.startswith((codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE, codecs.BOM_UTF32_BE)):
        return json.detect_encoding(data)
    even, odd = data[:400:2].count(0), data[1:400:2].count(0)
    if max(even, odd) > min(len(data), 400) / 4 > min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"


def separators_in(text: str) -> list[str]:
    """The separators to try. Decimal commas are in every line, so any other that is in most lines comes first."""
    first_lines = list(filter(None, text[:200_000].split("\n", 60)[:60]))
    found = [each for each in SEPARATORS if each in text[:200_000]] or [","]
    return sorted(
        found, key=lambda each: each == "," or 2 * sum(each in line for line in first_lines) <= len(first_lines)
    )


def lines(text: str, separator: str) -> Iterator[NumberedCells]:
    """The rows that hold anything, numbered as a spreadsheet would number them."""
    widest = 1 + max(line.count(separator) for line in text.split("\n"))
    if widest * (1 + text.count("\n")) > MOST_CELLS:  # Count first: so many cells would fill the memory.
        count = CellCount()
        for number, texts in _rows(text, separator):
            count.add("", number, len(texts))
    for number, texts in _rows(text, separator):
        yield number, [each and Cell.at(("", number, column), each) for column, each in enumerate(texts, 1)]


def _rows(text: str, separator: str) -> Iterator[NumberedCells]:
    stream = io.StringIO(text)
    reader = csv.reader(stream, delimiter=separator, skipinitialspace=True, strict=True)
    number, has_marks = 0, any(mark in text for mark in ('="', "**", "--", ":-", "```", "~~~"))
    while True:
        start, number = stream.tell(), number + 1
        try:
            cells = next(reader)
        except StopIteration:
            return
        except csv.Error:
            # A stray quotation mark would swallow the rows below it. Let it spoil only its own.
            stream.seek(start)
            cells = [re.sub(r'^"(.*)"$', r"\1", cell.strip()) for cell in stream.readline().split(separator)]
        cells = [cell.strip() for cell in cells]
        if has_marks:
            filled = list(filter(None, cells))
            is_markup = all(map(_RULE.fullmatch, filled)) or (len(filled) == 1 and _FENCE.fullmatch(filled[0]))
            cells = [] if is_markup else [_WRAPPED.sub(r"\1\2", cell) for cell in cells]
        if any(cells) and not (number == 1 and text.startswith(f"sep={separator}\n")):  # That line is only for Excel.
            yield number, cells
