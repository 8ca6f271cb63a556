"""What a sheet says outside its cells: headers, footers, comments, tips, text boxes, charts and pictures."""

import html
import re
import zipfile
from collections.abc import Iterator
from xml.etree.ElementTree import Element, fromstring

from ..options import one_line
from .parts import Link, decoded, links, tag_of

Margin = tuple[str, str]

PICTURE = ("a picture", "(a picture, which can't be read)")
_PAGES = {"odd": "the page's", "even": "the even pages'", "first": "the first page's"}
# "Page 1 of 3" is only a page number. The other codes are a font, a color, a size, and those of one letter.
_CODE = re.compile(r'&&|(?i:page\s*)?&P(?:\s*(?:of|/)\s*&N)?|&"[^"]*"|&K[\dA-Fa-f+-]{6}|&\d\d?|&[A-Z+-]')
_IN_PLACE_OF_CODE = {"&&": "&", "&L": " ", "&C": " ", "&R": " "}  # The last three start a section.
_DRAWINGS = ("drawing", "chart", "chartUserShapes", "diagramData")
_OLD_TEXT_BOX = re.compile(r"<(\w+:textbox)\b[^>]*(?<!/)>(.*?)</\1>", re.S)


def margins_of(archive: zipfile.ZipFile, path: str, sheet: Element) -> list[Margin]:
    """Each place that holds text, and its text on one line. The ``sheet`` is the part at ``path``."""
    found, attached = [], _attached(archive, path)
    for each in sheet.iterfind(".//{*}headerFooter/*"):
        pages, end = tag_of(each)[:-6], tag_of(each)[-6:]  # Such as "odd" and "Footer".
        text = _CODE.sub(lambda code: _IN_PLACE_OF_CODE.get(code[0], ""), each.text or "")
        found.append((f"{_PAGES.get(pages, pages)} {end.lower()}", text))
    for each in (*sheet.iterfind(".//{*}dataValidation"), *sheet.iterfind(".//{*}hyperlink")):
        found.append(("a cell's tip", " ".join(each.get(name, "") for name in ("promptTitle", "prompt", "tooltip"))))
    found += [*_comments(archive, attached), *_drawn(archive, attached)]
    return list(dict.fromkeys((place, line) for place, text in found if (line := one_line(decoded(text)))))


def _attached(archive: zipfile.ZipFile, path: str) -> list[Link]:
    """All that a sheet links to, and all that its drawings and charts link to in turn."""
    found = list(dict.fromkeys(links(archive, path).values()))
    seen = set(found)
    for kind, target in found:
        if kind in (*_DRAWINGS, "vmlDrawing"):
            more = [each for each in dict.fromkeys(links(archive, target).values()) if each not in seen]
            seen.update(more)
            found += more
    return found


def _comments(archive: zipfile.ZipFile, attached: list[Link]) -> Iterator[Margin]:
    parts = [fromstring(archive.read(path)) for kind, path in attached if kind in ("threadedComment", "comments")]
    threads = [each for part in parts for each in part.iterfind(".//{*}threadedComment")]
    for each in threads:
        yield f"a comment on {each.get('ref', 'a cell')}", each.findtext("{*}text", "")
    # Excel repeats each thread as a comment of the old kind, for programs that know no other.
    in_threads = {each.get("ref") for each in threads}
    for each in (each for part in parts for each in part.iterfind(".//{*}comment")):
        if each.get("ref") not in in_threads:
            yield f"a comment on {each.get('ref', 'a cell')}", _words(each)


def _drawn(archive: zipfile.ZipFile, attached: list[Link]) -> Iterator[Margin]:
    for kind, path in attached:
        if kind == "image":
            yield PICTURE
        elif kind in _DRAWINGS:
            for box in fromstring(archive.read(path)).iterfind(".//{*}p/.."):
                yield "a chart" if kind == "chart" else "a text box", " ".join(map(_words, box.iterfind("{*}p")))
        elif kind == "vmlDrawing":  # It is seldom sound XML.
            data = archive.read(path)
            for _, content in _OLD_TEXT_BOX.findall(data.decode("utf-16" if b"\0" in data else "utf-8", "replace")):
                yield "a text box", html.unescape(re.sub(r"<[^<>]*>", " ", content))


def _words(element: Element) -> str:
    return "".join(each.text or "" if tag_of(each) == "t" else " " * (tag_of(each) == "br") for each in element.iter())
