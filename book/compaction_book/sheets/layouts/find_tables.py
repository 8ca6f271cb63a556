"""Finding a file's tables, whichever way they run and whatever stands around them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from ..files.cells import NumberedCells, Sheet
from ..options import Options, unreadable
from .across import labels_of, tables_across
from .columns import KIND_NAMES, missing, read_headings, suggested_kind
from .constants import is_number, is_value
from .curves import curves_in, with_curves
from .down import HEADING_ROWS, outside_fields, tables_down
from .headings import MEANINGS, MEASURED, fields_of
from .layout import BadHeadings, Layout, UnknownHeadings
from .naming_by_sums import named_by_sums
from .series import series_in
from .suggestions import offer, suggestions


def tables_in(sheets: Mapping[str, Sheet], options: Options) -> dict[str, Sequence[Layout] | BadHeadings]:
    """The tables of each sheet that is not hidden, or else why it has none. Raises if no sheet has any."""
    named = {title: named_by_sums(sheet.lines, options) for title, sheet in sheets.items() if not sheet.is_hidden}
    if not named:
        raise unreadable("the workbook has no visible sheet. Unhide the sheet that has your tests, and save the file.")
    ready = {title: _sides_moved_up(lines, options) for title, (lines, _) in named.items()}
    curves = {title: table for title, lines in ready.items() if (table := curves_in(lines, title, options))}
    found: dict[str, Sequence[Layout] | BadHeadings] = {}
    for title, lines in ready.items():
        table = curves.get(title) or next(iter(curves.values()), None)
        rest = [line for line in lines if line not in curves[title].lines] if title in curves else lines
        outside = outside_fields(rest, options) | fields_of(table.says if table else [])
        try:
            down = list(tables_down(rest, outside, options))
            layouts = [each for each in down if each.blocks] or list(tables_across(rest, outside, options)) or down
            if not layouts:
                raise _no_table(lines, options)
            first, *others = (with_curves(each, table, options) if table else each for each in layouts)
            found[title] = [replace(first, notes=[*first.notes, *named[title][1]]), *others]
        except BadHeadings as refusal:
            refusal.lines, found[title] = sheets[title].lines, refusal
    refusals = [each for each in found.values() if isinstance(each, BadHeadings)]
    if len(refusals) == len(found):
        raise likeliest(refusals)
    return found


def likeliest(refusals: Iterable[BadHeadings]) -> BadHeadings:
    """The refusal that came nearest to a table."""
    return max(refusals, key=lambda refusal: (refusal.known, len(refusal.headings)))


def _no_table(lines: Sequence[NumberedCells], options: Options) -> UnknownHeadings:
    """The refusal for the row or the column that is likeliest to be the headings."""
    cells, headings = max(
        ((cells, read_headings(cells, options)) for _, cells in lines[:HEADING_ROWS]),
        key=lambda row: (len(fields_of(row[1])), sum(not any(map(str.isdigit, cell[:2])) for cell in row[0] if cell)),
        default=([], []),
    )
    # A column counts as headings only by its labels that have numbers beside them.
    _, labels, says = labels_of([line for line in lines[:HEADING_ROWS] if sum(map(is_number, line[1])) > 1], options)
    if len(fields_of(says)) > len(fields_of(headings)) or (fields_of(says) and len(fields_of(headings)) < 2):
        cells, headings = labels, says

    fields, constants = fields_of(headings), outside_fields(lines, options)
    kind = suggested_kind(fields, constants)
    needed = missing(kind, fields | constants)
    wanted = " and ".join(f"“{MEANINGS[name].label}”" for name in needed)
    unknown = list(dict.fromkeys(cell for cell, each in zip(cells, headings, strict=True) if cell and not each.field))
    if any(each.is_a_number for each in headings):
        words = [f"the table has no column for {wanted}, which the program needs for {KIND_NAMES[kind]}."]
        words += [f"These headings are not known: {_listed(unknown)}."] if unknown else []
    else:
        words = [f"the program did not recognize the headings. For {KIND_NAMES[kind]}, the program needs {wanted}."]
    words.append(f"The program found these headings: {_listed(cells)}.")
    offers = suggestions(unknown, fields, series_in(lines, options))
    words += [offer(heading, name) for heading, name in offers.items()]
    if unknown and not offers:
        words.append('Say what each heading means, in the worksheet or with --column "YOUR HEADING=Dry density (pcf)".')
    if constant := next((name for name in needed if name in ("mold_mass", "mold_volume", "tin_mass")), None):
        example = f"{MEANINGS[constant].label}={'944 cm3' if constant == 'mold_volume' else '… g'}"
        words.append(f'If the value is the same for every test, set it in the worksheet, or with --set "{example}".')
    return UnknownHeadings(" ".join(words), cells, len(fields), offers)


def _listed(names: Sequence[str]) -> str:
    return ", ".join(f"“{name:.40}”" for name in list(dict.fromkeys(filter(None, names)))[:30]) or "none"


def _sides_moved_up(lines: Sequence[NumberedCells], options: Options) -> Sequence[NumberedCells]:
    """The lines, with whatever stands beyond an empty column beside the table put above it. Rows keep their numbers."""
    for place, (number, cells) in enumerate(lines[:HEADING_ROWS]):
        measured = [index for index, each in enumerate(read_headings(cells, options)) if each.field in MEASURED]
        if measured and not any(map(is_number, cells[measured[0] : measured[-1] + 2])):
            opening, near = lines[: place + HEADING_ROWS], lines[place : place + HEADING_ROWS]
            filled = {index for _, row in near for index, cell in enumerate(row) if cell}
            width = max(filled) + 1
            empty = set(range(width)) - filled
            left = max((index for index in empty if index < measured[0]), default=0)
            right = min((index for index in empty if index > measured[-1]), default=width)
            above: list[NumberedCells] = []
            for start, end in ((right, max(len(row) for _, row in opening)), (0, left)):
                side = [(at, row[start:end]) for at, row in opening if any(row[start:end])]
                if _is_apart(side, number, options):
                    above += side
                    blanked = ((at, [*row[:start], *[""] * len(row[start:end]), *row[end:]]) for at, row in opening)
                    opening = [line for line in blanked if any(line[1])]
            return [*above, *opening, *lines[place + HEADING_ROWS :]] if above else lines
    return lines


def _is_apart(side: Sequence[NumberedCells], headings_row: int, options: Options) -> bool:
    """Whether these cells are a table of curves, or labels with values, and not just more of the table's columns."""
    beside = [(number, cells) for number, cells in side if number >= headings_row]
    if not beside:
        return False
    number, first = beside[0]
    if number > headings_row or any(map(is_value, first)):
        return any(cell and not is_value(cell) for _, cells in beside for cell in cells)
    # A table of curves names each once, where the table's own columns would repeat them.
    curves = curves_in(side, "", options)
    names = [row[curves.name] for _, row in curves.rows] if curves else []
    return bool(names) and len(set(names)) == len(names)
