"""Blank forms, each as a page to print and as a workbook that the reader of sheets takes. The layouts are ours."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape
from importlib.util import find_spec
from pathlib import Path

from ..display.pages import document


@dataclass(frozen=True)
class Blank:
    """``particulars`` hold for the whole form. Each of ``lines`` runs across the columns, and may have a letter."""

    title: str
    particulars: Sequence[str]
    lines: Mapping[str, str]
    columns: int
    results: Sequence[str]  # On paper only: for a workbook, the report works them out.
    note: str
    conclusions: Sequence[str] = ()  # On paper only, under the plot.
    plot_rows: int = 0


SYSTEMS = {
    "us": {"density": "pcf", "mass": "lb", "volume": "ft3", "scale": ""},
    "si": {"density": "kg/m3", "mass": "g", "volume": "cm3", "scale": " × 1000"},
}
_ROCK = ["Sieve", "Oversize gravity", "Oversize water content (%)"]
_CURVE = ["Maximum dry density ({density})", "Optimum water content (%)", "Oversize in the maximum (%)"]
_LIMITS = ["Required compaction (%)", "Allowed dry of optimum (%)", "Allowed wet of optimum (%)"]
BLANKS = {
    "compaction-test": Blank(
        "Compaction test",
        ["Sample", "Compaction method", "Specific gravity", "Mold volume ({volume})", "Oversize (%)", *_ROCK],
        {
            "Trial": "",
            "Mold and soil mass ({mass})": "a",
            "Mold mass ({mass})": "b",
            "Tin and wet soil mass (g)": "c",
            "Tin and dry soil mass (g)": "d",
            "Tin mass (g)": "e",
        },
        6,
        [
            "Wet density ({density}): (a − b) / volume{scale}",
            "Water content (%): 100 (c − d) / (d − e)",
            "Dry density ({density}): wet density / (1 + water content / 100)",
        ],
        "With no oversize, write 0.",
        ["Maximum dry density, uncorrected", "Optimum, uncorrected", "Corrected maximum and optimum"],
        plot_rows=10,
    ),
    "field-test": Blank(
        "Field density tests, with rock",
        ["Field method", *_CURVE, *_ROCK, "Basis"],
        {"Test": "", "Location": "", "Wet density ({density})": "a", "Water content (%)": "b", "Oversize (%)": "c"}
        | dict.fromkeys(_LIMITS, ""),
        4,
        [
            "d. Dry density ({density}): a / (1 + b / 100)",
            "e. The same without its rock ({density}), by chapter 7",
            "f. The uncorrected maximum with this rock in ({density}), by chapter 7",
            "Compaction (%): finer basis, 100 e / the uncorrected maximum; total basis, 100 d / f",
            "Water content less optimum (points), by chapter 8",
            "Pass or fail",
        ],
        "Write 0 for no rock, and 0 for the oversize in an uncorrected maximum. The basis is finer or total.",
    ),
    "sand-cone": Blank(
        "Sand cone tests",
        ["Sand density ({density})", "Sand in the cone ({mass})", *_CURVE, *_ROCK, "Basis"],
        {"Test": "", "Location": "", "Jar before ({mass})": "a", "Jar after ({mass})": "b"}
        | {"Wet soil from the hole ({mass})": "c", "Water content (%)": "d", "Oversize (%)": "e"}
        | dict.fromkeys(_LIMITS, ""),
        4,
        [
            "f. Sand in the hole ({mass}): a − b − the sand in the cone",
            "g. Wet density ({density}): c × the sand's density / f",
            "Dry density ({density}): g / (1 + d / 100)",
            "Compaction (%), by chapter 12",
            "Pass or fail",
        ],
        "Weigh the jar with its sand. Write 0 for no rock, and 0 for the oversize in an uncorrected maximum.",
    ),
    "hilf-test": Blank(
        "Hilf's rapid test",
        ["Test", "Fill wet density ({density})", "Fill water content (%)", *_LIMITS],
        {"Trial": "", "Added water (%)": "z", "Wet density ({density})": "a"},
        5,
        ["Converted wet density ({density}): a / (1 + z / 100)"],
        "Every figure is for the soil that passes the No. 4 sieve (chapter 17). Added water is a percentage of the "
        "moist soil, and is negative for drying.",
        ["Peak converted density, and its z", "C and D (%)", "Optimum less fill (points)", "Pass or fail"],
        plot_rows=18,
    ),
}
_CELL = "<td></td>"
_STYLE = """<style>
.blank { width: 99.5%; font-size: 11.5px; margin: 0.8em 0; border-collapse: collapse; table-layout: fixed; }
.blank :is(th, td) { height: 2.7em; padding: 0 0.4em; border: 1px solid #555; font-weight: 400; text-align: left; }
.blank th { width: 34%; } .blank.pairs th { width: 27%; }
.blank.plot td { height: 6mm; border-color: #aaa; }
</style>"""


def _label(system: str, label: str) -> str:
    return f'<th scope="row">{escape(label.format(**SYSTEMS[system]).replace("m3", "m³").replace("ft3", "ft³"))}</th>'


def page(name: str, system: str) -> str:
    """The form, to print on one sheet."""
    blank = BLANKS[name]

    def pairs(labels: Sequence[str]) -> str:
        cells = [f"{_label(system, label)}<td></td>" for label in labels]
        rows = "".join(f"<tr>{''.join(cells[n : n + 2])}</tr>" for n in range(0, len(cells), 2))
        return f'<table class="blank pairs">{rows}</table>'

    lines = [*(f"{letter}. {label}" if letter else label for label, letter in blank.lines.items()), *blank.results]
    grid = "".join(f"<tr>{_label(system, line)}{_CELL * blank.columns}</tr>" for line in lines)
    # Squared paper for the curve, in the room that is left.
    plot = f'<table class="blank plot">{f"<tr>{_CELL * 30}</tr>" * blank.plot_rows}</table>' if blank.plot_rows else ""
    return document(
        blank.title,
        f"{_STYLE}<h1>{escape(blank.title)}</h1>{pairs(['Project', 'Date', *blank.particulars])}<p>{blank.note}</p>"
        f'<table class="blank">{grid}</table>{plot}{pairs([*blank.conclusions, "Tested by", "Checked by"])}'
        "<p>From <i>Compaction of Gravelly Soils</i>. It is not the form of any standard.</p>",
    )


def save_workbook(name: str, system: str, path: Path) -> None:
    """The form's measurements alone, with no formulas."""
    from openpyxl import Workbook, styles

    blank, book = BLANKS[name], Workbook()
    sheet = book.worksheets[0]
    edge = styles.Side(style="thin")
    sheet.title, sheet.column_dimensions["A"].width, sheet.column_dimensions["B"].width = "Form", 36, 16
    sheet.append([blank.title])
    sheet["A1"].font = styles.Font(bold=True, size=14)
    sheet.append([blank.note])
    row = 3
    for labels, count in ((["Project", "Date", *blank.particulars], 1), (list(blank.lines), blank.columns)):
        for label in labels:
            row += 1
            sheet.cell(row, 1, label.format(**SYSTEMS[system]))
            for column in range(1, count + 2):
                sheet.cell(row, column).border = styles.Border(edge, edge, edge, edge)
        row += 1
    sheet.page_setup.orientation = "landscape"
    book.save(path)


def write_missing(folder: Path) -> None:
    """Every form in both systems of units. One that is there may have been filled in, so it is left alone."""
    folder.mkdir(parents=True, exist_ok=True)
    for name in BLANKS:
        for system in SYSTEMS:
            printed, workbook = (folder / f"{name}-{system}.{ending}" for ending in ("html", "xlsx"))
            if not printed.exists():
                printed.write_text(page(name, system), "utf-8")
            if not workbook.exists() and find_spec("openpyxl"):
                save_workbook(name, system, workbook)
