"""From an xlsx workbook to rows of text, a `Sheet` for each of its sheets."""

import io
import re
import zipfile
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import cache, partial
from xml.etree.ElementTree import Element, fromstring, iterparse

from compaction.support.checks import InputError

from ..options import Options, check_bytes, check_rows, unreadable
from . import parts
from .cells import UNSAVED, Cell, CellAddress, CellCount, CellMark, NumberedCells, Sheet, column_letter, row_and_column
from .margins import Margin, margins_of
from .number_formats import FORMAT, is_percentage, words_shown

_MOST_MERGED = 2_000_000
_MOST_EMPTY = 200  # An empty cell that ends a row may head a column, but borders can run to the sheet's edge.
_LAST_ROW, _LAST_COLUMN = 2**20, 2**14
STRUCK, RAISED = "struck through", "raised text"
# What is only spelling, with ^ before the raised part: the power of a unit, 1st, and a small o for a degree or "No".
_SPELLING = re.compile(r"(?i).*((?<![a-z])([cdm]?m|ft|in|yd)\.?\^[-−]?[23]|\d\^(st|nd|rd|th)|(\bn|[( ])\^o)", re.S)


def sheets(data: bytes, options: Options) -> dict[str, Sheet]:
    """Every sheet by its title, hidden or not. One that is only a chart is left out, unless it has margins."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return dict(_sheets(archive, options))
    except InputError:
        raise
    except ImportError:
        problem = "the part of the program that reads workbooks did not load."
        raise unreadable(f"{problem} Check your internet connection, or save the file as CSV.") from None
    except Exception as error:  # A damaged workbook fails in any number of ways.
        raise unreadable(f"the xlsx workbook is damaged ({error!s:.100}). Save it again as xlsx or CSV.") from None


def _sheets(archive: zipfile.ZipFile, options: Options) -> Iterator[tuple[str, Sheet]]:
    check_bytes(sum(part.file_size for part in archive.infolist()), "the uncompressed workbook")
    total = sum(archive.read(name).count(b"</row>") for name in archive.namelist())
    check_rows(total)
    book = fromstring(archive.read(parts.main_part(archive)))
    reader, count = CellReader(archive, book), CellCount()
    for title, (kind, path), is_hidden in parts.listed_sheets(archive, book):
        lines, hidden_rows, number = list[NumberedCells](), set[int](), 0
        for _, element in iterparse(archive.open(path)):
            if parts.tag_of(element) == "row":
                number = _following(number, int(float(element.get("r", 0))), _LAST_ROW)
                options.progress("rows read", min(number, total), total)
                if cells := reader.row(element, title, number):
                    count.add(title, number, len(cells))
                    lines.append((number, cells))
                if parts.is_set(element, "hidden"):
                    hidden_rows.add(number)
                element.clear()
        # The last element to end is the sheet itself, with all that it has besides its rows.
        width = max((len(cells) for _, cells in lines), default=0)
        margins = margins_of(archive, path, element) + _spread_merges(lines, element, width)
        hidden = (each for each in element.iterfind("{*}cols/{*}col") if parts.is_set(each, "hidden"))
        spans = ((int(each.get("min") or 1), int(each.get("max") or each.get("min") or 0)) for each in hidden)
        hidden_columns = {column for first, last in spans for column in range(max(first, 1), min(last, width) + 1)}
        if margins or kind != "chartsheet":
            yield title, Sheet(lines, hidden_rows, hidden_columns, margins, is_hidden)


def _following(last: int, stated: int, most: int) -> int:
    """The number of a row or a column. One that states no number follows the one before."""
    if not last < (stated or last + 1) <= most:
        raise ValueError("some cells are stored out of order")
    return stated or last + 1


def _spread_merges(lines: list[NumberedCells], sheet: Element, width: int) -> list[Margin]:
    """Put a merged value in every cell of its merge, in the rows that hold anything. Returns what that covers."""
    numbers, done, covered = [number for number, _ in lines], 0, []
    for merge in sheet.iterfind("{*}mergeCells/{*}mergeCell"):
        (top, left), (bottom, right) = map(row_and_column, merge.get("ref", "").partition(":")[::2])
        rows, right = lines[bisect_left(numbers, top) : bisect_right(numbers, bottom)], min(right, width)
        done += sum(max(right - min(left - 1, len(cells)), 0) for _, cells in rows)
        if done > _MOST_MERGED:
            raise unreadable(f"the sheet has more than the limit of {_MOST_MERGED:,} merged cells. Unmerge the cells.")
        if rows and rows[0][0] == top and 0 < left <= len(rows[0][1]) and (text := rows[0][1][left - 1]):
            for number, cells in rows:
                covered += [
                    (f"cell {column_letter(column)}{number}, under a merge", cell)
                    for column, cell in enumerate(cells[left - 1 : right], left)
                    if cell not in ("", text)
                ]
                cells += [""] * (right - len(cells))
                cells[left - 1 : right] = [text] * (right - left + 1)
    return covered


class CellReader:
    """Reads cells by a workbook's styles and shared texts. ``book`` is the part that lists its sheets."""

    def __init__(self, archive: zipfile.ZipFile, book: Element) -> None:
        from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format, is_timedelta_format
        from openpyxl.utils import datetime

        styles = next(parts.elements(archive, "styles", "styleSheet"), Element("none"))
        formats = {str(key): code for key, code in BUILTIN_FORMATS.items()}
        for each in styles.iterfind("{*}numFmts/{*}numFmt"):
            formats[each.get("numFmtId", "")] = each.get("formatCode", "")
        struck = {str(place) for place, font in enumerate(styles.iterfind("{*}fonts/{*}font")) if _is_struck(font)}
        borders = enumerate(styles.iterfind("{*}borders/{*}border"))
        crossed = {str(place) for place, border in borders if _is_crossed(border)}
        self._styles = dict[str, tuple[str, bool]]()
        for place, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")):
            is_struck = style.get("fontId", "0") in struck or style.get("borderId", "0") in crossed
            self._styles[str(place)] = formats.get(style.get("numFmtId", ""), "General"), is_struck
        self._is_a_date, self._is_a_duration = cache(is_date_format), cache(is_timedelta_format)
        self._shared = list(map(_text_and_marks, parts.elements(archive, "sharedStrings", "si")))
        is_from_1904 = any(parts.is_set(each, "date1904") for each in book)
        epoch = datetime.MAC_EPOCH if is_from_1904 else datetime.WINDOWS_EPOCH
        self._from_days = partial(datetime.from_excel, epoch=epoch)
        # Some programs write 0 in place of working a formula out, and leave the work to the spreadsheet.
        self._unsaved = ("", "0") if any(parts.is_set(each, "fullCalcOnLoad") for each in book) else ("",)

    def row(self, row: Element, title: str, number: int) -> list[str]:
        """A row's cells, if it holds anything."""
        cells, column = dict[int, str](), 0
        for element in (each for each in row if parts.tag_of(each) == "c"):
            column = _following(column, row_and_column(element.get("r", ""))[1], _LAST_COLUMN)
            if len(element) and (cell := self._cell(element, (title, number, column))):
                cells[column] = cell
        width = max(*cells, min(column, _MOST_EMPTY)) if cells else 0
        return [cells.get(column, "") for column in range(1, width + 1)]

    def _cell(self, element: Element, address: CellAddress) -> Cell:
        number_format, is_struck = self._styles.get(element.get("s", "0"), ("General", False))
        value, marks = self._value(element, number_format)
        if not isinstance(value, float):
            text = parts.decoded(str(value).removesuffix(" 00:00:00"))
        else:
            text = f"{100 * value:.12g}%" if is_percentage(value, number_format) else f"{value:z.15g}"
        struck, words = [CellMark(STRUCK, text)] * is_struck, words_shown(value, number_format)
        return Cell.at(address, text, (*struck, *marks, *[CellMark(FORMAT, words)] * bool(words)))

    def _value(self, element: Element, number_format: str) -> tuple[object, list[CellMark]]:
        """A text, a number or a date; and the marks inside a text."""
        kind, inner = element.get("t", "n"), {parts.tag_of(each): each for each in element}
        saved = inner["v"].text or "" if "v" in inner else ""
        if kind == "inlineStr" and "is" in inner:
            return _text_and_marks(inner["is"])
        if kind == "n" and "f" in inner and saved in self._unsaved:
            return UNSAVED, []
        if kind == "s" and saved:
            return self._shared[int(saved)]
        if kind == "n" and saved:
            if self._is_a_date(number_format) and abs(float(saved)) < 500_000:  # Much more is beyond the calendar.
                return self._from_days(float(saved), timedelta=self._is_a_duration(number_format)), []
            return float(saved), []
        if kind == "b" and saved:
            return str(saved != "0"), []
        return saved.replace("T", " ") if kind == "d" else saved, []


def _text_and_marks(element: Element) -> tuple[str, list[CellMark]]:
    """A text without what is raised, and each run of it that is struck through or raised."""
    text, marks = element.findtext("{*}t", ""), []
    for run in element.iterfind("{*}r"):
        words = run.findtext("{*}t", "")
        shift = "".join(each.get("val", "") for each in run.iterfind(".//{*}vertAlign"))
        if _is_struck(run) and words.strip():
            marks.append(CellMark(STRUCK, words.strip()))
        is_raised = shift == "superscript" and not _SPELLING.fullmatch(f"{text[-10:]}^{words.strip(' )]')}")
        # A lowered run is part of a symbol, but never of a number.
        if (is_raised and words.strip()) or (shift == "subscript" and text[-1:].isdigit()):
            marks.append(CellMark(RAISED, words.strip()))
        else:
            text += words
    return text.strip() or "".join(mark.text for mark in marks if mark.kind == RAISED), marks


def _is_struck(font: Element) -> bool:
    return any(each.get("val", "1") not in ("0", "false") for each in font.iterfind(".//{*}strike"))


def _is_crossed(border: Element) -> bool:
    has_a_line = border.find("{*}diagonal[@style]") is not None
    return has_a_line and (parts.is_set(border, "diagonalUp") or parts.is_set(border, "diagonalDown"))
