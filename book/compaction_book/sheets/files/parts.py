"""Finding the parts of a workbook's archive. They may have any names: links lead from one to the next."""

import posixpath
import re
import zipfile
from collections.abc import Iterator
from xml.etree.ElementTree import Element, fromstring, iterparse

Link = tuple[str, str]  # The last word of a part's type, such as "worksheet" or "image"; and its path.


def links(archive: zipfile.ZipFile, path: str) -> dict[str, Link]:
    """The links from a part, by their ids. Those of the archive itself are from the path ""."""
    folder, name = posixpath.split(path)
    try:
        listed = fromstring(archive.read(posixpath.join(folder, "_rels", f"{name}.rels")))
    except KeyError:
        return {}
    return {
        each.attrib["Id"]: (
            each.get("Type", "").rpartition("/")[2],
            posixpath.normpath(posixpath.join("/", folder, each.get("Target", ""))).lstrip("/"),
        )
        for each in listed
    }


def _linked(archive: zipfile.ZipFile, path: str, kind: str, usual: str) -> str:
    """The part of this kind that a part links to, or else the usual one."""
    return next((target for its_kind, target in links(archive, path).values() if its_kind == kind), usual)


def main_part(archive: zipfile.ZipFile) -> str:
    """The part that lists the sheets."""
    return _linked(archive, "", "officeDocument", "xl/workbook.xml")


def listed_sheets(archive: zipfile.ZipFile, book: Element) -> Iterator[tuple[str, Link, bool]]:
    """Each sheet's title, the link to it, and whether it is hidden."""
    targets = links(archive, main_part(archive))
    for sheet in book.iterfind("{*}sheets/{*}sheet"):
        for name, key in sheet.attrib.items():
            if name.endswith("}id") and key:  # An old macro is listed as a sheet, with no part.
                yield sheet.attrib["name"], targets[key], sheet.get("state", "visible") != "visible"


def elements(archive: zipfile.ZipFile, kind: str, tag: str) -> Iterator[Element]:
    """Each such element in the workbook's part of this kind. It is emptied when the next is asked for."""
    path = _linked(archive, main_part(archive), kind, f"xl/{kind}.xml")
    for _, element in iterparse(archive.open(path)) if path in archive.namelist() else ():
        if tag_of(element) == tag:
            yield element
            element.clear()


def tag_of(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def is_set(element: Element, flag: str) -> bool:
    return element.get(flag) in ("1", "true")


def decoded(text: str) -> str:
    """The text, with a tab or a line break in place of Excel's code for it."""
    return re.sub("_x000([9AaDd])_", lambda code: chr(int(code[1], 16)), text).strip()
