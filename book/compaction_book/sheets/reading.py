"""Any supported file, told by its content and not its name, to its findings."""

import csv
import io
import re
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from compaction.support.checks import InputError, renamed

from .files import ags_groups, text, workbook
from .files.cells import Sheet
from .files.parts import main_part
from .findings import Findings
from .gathering import gather
from .layouts.constants import label_and_value, set_by_user
from .layouts.find_tables import likeliest, tables_in
from .layouts.layout import BadHeadings, Layout, UnknownHeadings
from .options import MOST_BYTES, Options, check_bytes, plain, unreadable
from .working.ags import ags_entries, field_table

_ASK = "Ask the laboratory for a file that has the tests."
_SAVE = "The program can't read that format. In your spreadsheet program, save the file as ordinary xlsx or as CSV."


def content_of(path: Path) -> bytes:
    """A file's bytes. Raises `InputError`, with its path, if it is too large or can't be opened."""
    try:
        with path.open("rb") as file, renamed(file=str(path)):
            data = file.read(MOST_BYTES + 1)
            check_bytes(len(data))
    except OSError as error:
        problem = f"the file can't be opened ({error.strerror}). Check its name and its folder."
        raise InputError(str(path), problem) from None
    return data


def read_file(path: Path, options: Options) -> Findings:
    """The findings in a file. Raises `InputError` if nothing in it can be used."""
    return read_bytes(content_of(path), path.name, options)


def read_bytes(data: bytes, name: str, options: Options) -> Findings:
    """The findings in a file's content. Raises `InputError` if nothing in it can be used."""
    check_bytes(len(data))
    refuse_other_binaries(data)
    if data.startswith(b"PK\x03\x04"):
        sheets, note = workbook.sheets(data, options), "It is an xlsx workbook."
        groups = {title: group for title, sheet in sheets.items() if (group := _as_ags(title, sheet))}
        if groups:
            others = {title: replace(sheet, lines=[]) if title in groups else sheet for title, sheet in sheets.items()}
            return _from_ags(name, "".join(groups.values()), 4, note, options, others)
        return _from_sheets(name, sheets, [note], options)
    content, note = text.decoded(data, options.encoding)
    if not content.strip():
        raise unreadable("the file is empty. Choose a file that has your tests in it.")
    refuse_markup(content)
    if version := ags_groups.version_of(content):
        return _from_ags(name, content, version, note, options, {})
    refusals = []
    for separator in text.separators_in(content):
        notes = [f"Its cells are separated by {text.SEPARATORS[separator]}.", note]
        try:
            return _from_sheets(name, {"": Sheet(list(text.lines(content, separator)))}, notes, options)
        except UnknownHeadings as refusal:
            refusals.append(refusal)
    raise likeliest(refusals)


def _as_ags(title: str, sheet: Sheet) -> str:
    """The AGS4 group that a sheet was made from; nothing, if it is any other sheet."""
    file = io.StringIO()
    writer = csv.writer(file, quoting=csv.QUOTE_ALL, lineterminator="\n")
    rows = [cells for _, cells in sheet.lines if cells[0] != "GROUP"]
    if len(rows) > 1 and rows[0][0] == "HEADING" and rows[1][0] in ("UNIT", "TYPE", "DATA"):
        group = next((cells[1] for _, cells in sheet.lines[:1] if cells[0] == "GROUP" and cells[1:]), title)
        writer.writerows([["GROUP", group], *(cells + [""] * (len(rows[0]) - len(cells)) for cells in rows), []])
    return file.getvalue()


def _from_ags(
    name: str, content: str, version: int, note: str, options: Options, others: Mapping[str, Sheet]
) -> Findings:
    if any(meaning.strip() for meaning in options.columns.values()):
        raise unreadable('AGS headings have fixed meanings. You can only leave a column out, with --column "HEADING=".')
    groups = ags_groups.read_groups(content, version)
    summaries, points, in_place = (groups[each] for each in ("CMPG", "CMPT", "IDEN"))
    if not (summaries.records or points.records or in_place.records):
        raise unreadable(f"this AGS file has no compaction tests (CMPG, CMPT) and no field tests (IDEN). {_ASK}")
    counts = f"{len(summaries.records)} summaries (CMPG) and {len(points.records)} points (CMPT)"
    counts += f", and {len(in_place.records)} field tests (IDEN)" if in_place.records else ""
    notes = [f"It is an AGS{version} file, with {counts}.", note, "The program made no rock correction to any peak."]
    entries = list(ags_entries(summaries, points, options)) if summaries.records or points.records else []
    found: dict[str, Sequence[Layout] | BadHeadings] = dict.fromkeys(others, UnknownHeadings("", [], 0, {}))
    if in_place.records:
        others, found[""] = {"": Sheet([]), **others}, [field_table(in_place, options)]
    findings = gather(Findings(name, notes, entries=entries, options=options), others, found)
    if not findings.entries:
        raise unreadable(f"none of the field tests (IDEN) in this AGS file has a measurement. {_ASK}")
    about = next((each.cells for each in groups["PROJ"].records), {})
    project = " ".join(filter(None, (about.get("PROJ_ID"), about.get("PROJ_NAME"))))
    given = {field: each.text for field, each in set_by_user(options).items()}
    for entry in findings.entries:
        entry.project, entry.date = given.get("project", project), given.get("date", entry.date)
    return replace(findings, marked=dict)


def _from_sheets(name: str, sheets: Mapping[str, Sheet], notes: list[str], options: Options) -> Findings:
    found = tables_in(sheets, options)
    _check_columns(sheets.values(), options)
    findings = gather(Findings(name, notes, options=options), sheets, found)
    if not findings.entries:
        raise unreadable("the file has headings, but no rows of data under them. Add your tests, and save the file.")
    return findings


def _check_columns(sheets: Iterable[Sheet], options: Options) -> None:
    """Refuse a meaning that was given to a heading or a label which the file doesn't have."""
    wanted = {plain(name): name for name in options.columns if not re.fullmatch(r"column \w+", plain(name))}
    wanted = {key: name for key, name in wanted.items() if key not in options.remembered}
    for cell in (cell for sheet in sheets for _, cells in sheet.lines if wanted for cell in cells):
        if not cell.replace(".", "").isdecimal():
            wanted.pop(plain(cell), None)
            wanted.pop(plain(label_and_value(cell)[0]), None)
    if wanted:
        name = next(iter(wanted.values()))
        raise unreadable(f"the file has no heading or label “{name:.60}”. Check its spelling in the option --column.")


def refuse_other_binaries(data: bytes) -> None:
    """Raise for anything but text or an ordinary xlsx workbook, where its format can be told."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise unreadable("the workbook is encrypted. Open it with its password, and save a copy with no password.")
        raise unreadable(f"the file is an old xls workbook (.xls). {_SAVE}")
    if data.startswith(b"%PDF"):
        raise unreadable("the file is a PDF, and the program can't read tables in a PDF. Ask for the spreadsheet.")
    if not data.startswith(b"PK\x03\x04"):
        return
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            names = archive.namelist()
            check_bytes(sum(part.file_size for part in archive.infolist() if part.filename == "_rels/.rels"))
            main = main_part(archive)
            opening = archive.open(main).read(2000) if main in names else b""
    except Exception:  # The reader of workbooks says how it is damaged.
        return
    if b"purl.oclc.org/ooxml" in opening:
        raise unreadable(f"the file is a workbook in the Strict Open XML format. {_SAVE}")
    for part, name in (
        ("content.xml", "an OpenDocument file (.ods)"),
        ("xl/workbook.bin", "a binary workbook (.xlsb)"),
        ("Index/Document.iwa", "an Apple Numbers file"),
    ):
        if part in names:
            raise unreadable(f"the file is {name}. {_SAVE}")
    if "word/document.xml" in names:
        raise unreadable("the file is a Word document. Copy its table, and paste the table into the worksheet.")
    if not re.search(rb"<(\w+:)?workbook\b", opening) and not any(name.startswith("xl/") for name in names):
        raise unreadable("the file is a zip archive. Unzip the archive, and open the file that is inside.")


def refuse_markup(text: str) -> None:
    """Raise for text that is XML, HTML or JSON."""
    opening = text[:3000].lstrip()
    if re.match(r"<(\?xml|!doctype|html|table|(\w+:)?diggs)", opening, re.I):
        if "diggs" in opening.lower():
            raise unreadable("the program can't read a DIGGS file. Ask for the tests as an AGS, xlsx or CSV file.")
        raise unreadable(f"the file contains XML or a web page, even if its name has another ending. {_SAVE}")
    if re.match(r'\[?\s*\{\s*"', opening):
        raise unreadable("the file is JSON, and the program can't read a table in JSON. Export the tests as CSV.")
