"""The rule: a word or a figure, added anywhere, is printed, and only in a harmless shape does it leave a plain PASS."""

import csv
import io
import re
from contextlib import suppress
from random import Random

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.chart import BarChart
from openpyxl.styles import Border, Font, Side
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.hyperlink import Hyperlink

from compaction import InputError
from compaction_book.sheets.reporting.formats import FORMATS
from tests.sheets.common import CASES, read, workbook
from tests.sheets.test_fuzz import claimed_twice, survives
from tests.sheets.test_nothing_unread import PASSING, outcomes, rows_of

SHEETS = PASSING | {
    "particulars": """Density report
Project:,Dam,,Weather: Fair
Required compaction: 95 %,,,Allowed wet of optimum (%),2
No.,Test,Location,Date,Method,Wet density (pcf),Dry density (pcf),Water content (%),MDD (pcf),OMC (%),Elevation (ft)
1,A,East,May 1,T 99,130.5,116,12.5,120,12,301
2,B,West,May 2,T 99,130.5,117,11.5,120,12,302
3,C,Core,May 3,T 99,133.8,118,13.4,120,12,303""",
    "windows": """Test,DD (pcf),w (%),MDD (pcf),OMC (%),Required (%),Water tolerance
A,116,12.5,120,12,95,-2 to +1
B,117,11.5,120,12,95,±1 % of optimum""",
}
TITLE = "Density report"
# The names and particulars of these sheets, which are printed and not understood.
NAMES = {"A", "B", "C", "P-3", "Dam", "Weather: Fair", "East", "West", "Core", "May 1", "May 2", "May 3", "T 99"}
NAMES |= {"301", "302", "303"}
WORDS, FIGURES = (
    ["void", "zzkq", "under pavement", "不合格", "redo"],
    ["98", "87.5", "min 98", "98%", "±3", "⅞", "98％", "0"],
)
WAYS = ["{} {}", "{1} {0}", "{} ({})", "{} [%, {}]", "{} = {}", "{}, {}", "{}: {}"]


def with_text_added(chance, cell, text):
    gaps = [gap.start() for gap in re.finditer("[ )]", cell)]
    if gaps and chance.random() < 0.5:
        place = chance.choice(gaps)
        return f"{cell[:place]} {text}{cell[place:]}"
    return chance.choice(WAYS).format(cell, text)


def as_csv(rows):
    file = io.StringIO()
    csv.writer(file).writerows(rows)
    return file.getvalue()


def places_reached(layout, rows, down, across):
    """The places of the tests that a cell bears on."""
    if layout == "across":
        return [across - 1] if down > 3 and across else [0, 1, 2]
    tests = [place for place, row in enumerate(rows) if {"A", "B", "C"} & set(row)]
    if layout == "hilf":
        return [0]
    if layout == "curves" and rows[down][0] in ("P-1", "P-2"):
        return [int(rows[down][0][-1]) - 1]
    return [tests.index(down)] if down in tests else range(len(tests))


def plain_passes(findings, reached, count):
    found = outcomes(findings)
    return (found if len(found) != count else [found[place] for place in reached]).count("PASS")


def filled(rows):
    return [(down, across) for down, row in enumerate(rows) for across, cell in enumerate(row) if cell]


@pytest.mark.parametrize("layout", SHEETS)
def test_text_added_inside_any_cell(layout):
    chance, rows = Random(layout), rows_of(SHEETS[layout])
    count = len(read(as_csv(rows)).entries)
    assert outcomes(read(as_csv(rows))) == ["PASS"] * count
    wrong = []
    for down, across in filled(rows) * 6:
        cell, text, changed = rows[down][across], chance.choice(WORDS + FIGURES), [row[:] for row in rows]
        changed[down][across] = new = with_text_added(chance, cell, text)
        try:
            findings = read(as_csv(changed))
        except InputError:
            continue  # A refusal passes nothing.
        assert claimed_twice(findings) == [], new
        is_a_name = cell in NAMES or (layout == "down" and across == 1 and down > 4)
        is_harmless = (is_a_name or (cell == TITLE and text in WORDS)) and not re.search("[%％±]", new)
        passes = plain_passes(findings, places_reached(layout, rows, down, across), count)
        if text not in "".join(FORMATS["text"](findings)) or (passes and not is_harmless):
            wrong.append((down, across, new, passes))
    assert wrong == []


def test_only_a_formula_that_divides_by_the_dry_mass_is_a_plain_water_content():
    chance, wrong = Random(0), []
    for _ in range(200):
        wet, dry, tin = chance.sample(chance.choice([["a", "b", "c", "d"], ["m1", "m2", "m3"], ["W1", "W2", "W3"]]), 3)
        minus, over = chance.choice(["-", " - ", " − "]), chance.choice(["/", " / "])
        mass = chance.choice([wet, dry])
        formula = f"({wet}{minus}{dry}){over}{chance.choice([mass, f'({mass}{minus}{tin})'])}"
        heading = "Water content (%) = " + chance.choice(["{}", "{} x 100", "100 × {}"]).format(formula)
        findings = read(f"Test,Wet density (pcf),{heading},MDD (pcf),Required (%)\nA,129.3,12,120,95")
        if outcomes(findings) != ["PASS" if mass == dry else "PASS?"]:
            wrong.append(heading)
    assert wrong == []


def test_no_cell_of_a_stored_sheet_is_claimed_twice():
    found = {}
    for path in CASES.iterdir():
        with suppress(InputError):
            found[path.name] = claimed_twice(read(path.read_bytes()))
    assert (len(found) > 70, [name for name in found if found[name]]) == (True, [])


def test_a_cell_that_two_readers_claim_is_unread():
    log = "Test,DD (pcf),MDD (pcf),Required (%)\nA,116,120,95"
    assert outcomes(read(f"Location,East,Sample,S1\n{log}")) == ["PASS"]
    findings = read(f"Location,Sample,S1\n{log}")  # "Sample" is taken for the location, and also for a label.
    assert (claimed_twice(findings), outcomes(findings)) == (["Sample"], ["PASS?"])


def test_each_cell_is_marked_by_its_own_claim_and_shows_any_rest():
    sheet = "Required compaction,95,,Zorp,95\nTest,DD (pcf),Water content (% of wet mass),MDD (pcf)\nA,116,12,120"
    (_, labels), (_, headings), _ = read(sheet).marked()[""]
    assert [cell.style for cell in labels] == ["label", "value", "plain", "unused", "unused"]
    assert (headings[2].style, headings[2].meaning) == ("unused", "Water content (%); not understood: wet mass")


def strike(cell, text):
    cell.font = Font(strike=True)
    return "struck through"


def raise_text(cell, text):
    cell.value = CellRichText(cell.value, TextBlock(InlineFont(vertAlign="superscript"), text))
    return text


def add_to_format(cell, text):
    cell.number_format = f'@" {text}"'
    return text


def cross_out(cell, text):
    cell.border = Border(diagonal=Side("thin"), diagonalDown=True)
    return "struck through"


def add_as_currency(cell, text):
    cell.number_format = f"@[${text}-409]"
    return text


def add_a_prompt(cell, text):
    cell.parent.add_data_validation(DataValidation(sqref=cell.coordinate, prompt=text, showInputMessage=True))
    return text


def add_a_tooltip(cell, text):
    cell.hyperlink = Hyperlink(cell.coordinate, location="A1", tooltip=text)
    return text


def add_a_chart(cell, text):
    chart = BarChart()
    chart.y_axis.title = text
    cell.parent.add_chart(chart, cell.coordinate)
    return text


def name_the_tab(cell, text):
    cell.parent.title = f"Fill {text} 97"
    return text


MARKS = [strike, cross_out, raise_text, add_to_format, add_as_currency, add_a_prompt, add_a_tooltip, add_a_chart]


@pytest.mark.parametrize("mark", [*MARKS, name_the_tab])
@pytest.mark.parametrize("layout", SHEETS)
def test_a_mark_on_any_cell(layout, mark):
    chance, rows = Random(f"{layout} {mark.__name__}"), rows_of(SHEETS[layout])
    count = len(read(as_csv(rows)).entries)
    for down, across in chance.sample(filled(rows), 6):
        said = []

        def change(sheet, place=(down + 1, across + 1), said=said):
            said.append(mark(sheet.cell(*place), chance.choice(WORDS + FIGURES)))

        findings = read(workbook(rows, change=change))
        passes = plain_passes(findings, places_reached(layout, rows, down, across), count)
        assert (passes, said[0] in "".join(FORMATS["text"](findings))) == (0, True), (down, across)


LABELS = [
    ["Lift", "3"],
    ["Required compaction", "95"],
    ["Project: Dam"],
    ["MDD (pcf):", "120"],
    ["Min compaction", "96"],
]
LABELS += [["Mold volume", "944", "cm3"], ["Gauge depth", "6"], ["Remarks"], ["Sample: S"], ["Wet limit"], ["7"]]


def random_layout(chance):
    """One or two tables, either way round, with labels above, below and beside them."""
    cells = {}
    for _ in range(chance.randint(1, 2)):
        rows, top, left = (
            rows_of(chance.choice(list(SHEETS.values()))),
            chance.choice([0, 1, 9]),
            chance.choice([0, 2, 8]),
        )
        is_turned = chance.random() < 0.25
        for down, across in filled(rows):
            place = (top + across, left + down) if is_turned else (top + down, left + across)
            cells[place] = rows[down][across]
    for label in chance.sample(LABELS, chance.randint(0, 5)):
        top, left = chance.randrange(12), chance.choice([0, 6, 7, 12, 14])
        cells |= {(top, left + place): text for place, text in enumerate(label)}
    height, width = (1 + max(places) for places in zip(*cells, strict=True))
    return [[cells.get((down, across), "") for across in range(width)] for down in range(height)]


@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 12))])
def test_no_layout_of_tables_labels_and_merges_gives_a_traceback(seed):
    chance = Random(seed)

    def merge(sheet):
        for row in chance.sample(range(1, 16, 2), 3):
            left = chance.randint(1, 9)
            sheet.merge_cells(None, row, left, row + chance.randint(0, 1), left + chance.randint(0, 3))

    for number in range(150):
        rows = random_layout(chance)
        assert survives(as_csv(rows).encode() if number % 3 else workbook(rows, change=merge)), rows


@pytest.mark.parametrize("given", ["No. 4", "5 mm", "3/4 in.", "20 mm"])
@pytest.mark.parametrize("named", ["No. 4", "3/4 in.", "19 mm"])
@pytest.mark.parametrize(
    "sheet",
    [
        "Test,DD (pcf),MDD (pcf),Required (%),Retained on {named} (%),Sieve\nA,128,120,95,20,{given}",
        "Retained on {named} (%),20\nSieve,{given}\nTest,DD (pcf),MDD (pcf),Required (%)\nA,128,120,95",
        "Test,DD (pcf),MDD (pcf) (-{named}),Required (%),Oversize (%),Sieve\nA,128,120,95,20,{given}",
    ],
)
def test_a_sieve_in_a_heading_must_be_the_tests_own(sheet, named, given):
    (entry,) = read(sheet.format(named=named, given=given), basis="finer").entries
    is_the_same = (named == "No. 4") == (given in ("No. 4", "5 mm"))
    assert (entry.verdict is not None, "another sieve" in (entry.error or "")) == (is_the_same, not is_the_same)


@pytest.mark.parametrize("seed", range(8))
def test_a_specimen_that_is_merged_down_counts_once(seed):
    chance = Random(seed)
    text = chance.choice([SHEETS["units row"], "Sample,w (%),DD (pcf)\nS,10,108\nS,12,112\nS,14,109"])
    rows, tall, merges = rows_of(text), [], []
    for row in rows:
        height = chance.randint(2, 3) if row[0] in ("A", "B", "S") else 1
        merges += [(len(tall) + 1, column, len(tall) + height, column) for column in range(1, len(row) + 1)]
        tall += [row, *([""] * len(row) + ["zzkq"] for _ in range(height - 1))]
    findings = read(workbook(tall, change=lambda sheet: [sheet.merge_cells(None, *each) for each in merges]))
    figures = [[(each.id, each.dry_density, each.error) for each in found.entries] for found in (findings, read(text))]
    assert (figures[0], "zzkq" in findings.unused_words(), "PASS" in outcomes(findings)) == (figures[1], True, False)


def test_a_merged_density_with_its_own_maximum_is_another_test():
    rows = rows_of("Test,DD (pcf),MDD (pcf),Required (%)\nA,116,120,95\nB,,125,95")
    assert outcomes(read(workbook(rows, change=lambda sheet: sheet.merge_cells("B2:B3")))) == ["PASS", "FAIL"]


@pytest.mark.parametrize("layout", [each for each in SHEETS if each != "across"])
def test_a_lone_figure_under_a_table_or_beside_it_is_harmless_only_as_a_rows_number(layout):
    rows, wrong = rows_of(SHEETS[layout]), []
    count, width = len(read(as_csv(rows)).entries), max(map(len, rows))
    naming = {row.index(name) for row in rows for name in ("Test", "No.") if name in row}
    for across in range(width):
        found = outcomes(read(as_csv([*rows, [""] * across + ["98"]])))
        is_another_test = len(found) > count
        if "PASS" in found and across not in naming and not is_another_test:
            wrong.append(across)
    assert wrong == []


@pytest.mark.parametrize(
    ("numbers", "outcome"),
    [([0], "PASS"), ([1, 2], "PASS"), ([41, 42, 43], "PASS"), ([98], "PASS?"), ([97, 98], "PASS?")],
)
def test_a_column_with_no_heading_must_plainly_count_the_rows(numbers, outcome):
    rows = "".join(f"{number},T{number},116,120,95\n" for number in numbers)
    assert outcomes(read(f",Test,DD (pcf),MDD (pcf),Required\n{rows}")) == [outcome] * len(numbers)


@pytest.mark.parametrize(
    ("window", "outcome"),
    [
        *((each, "PASS") for each in ("±2% of optimum", "± 2 % of OMC", "±10", "-2 to +10 from optimum")),
        *((each, "No verdict") for each in ("±10% of optimum", "10 % of OMC", "-2 to +1 0", "-2 to +1 (0)")),
    ],
)
def test_a_window_is_read_whole_or_not_at_all(window, outcome):
    sheet = f"Test,DD (pcf),w (%),MDD (pcf),OMC (%),Required,Water tolerance\nA,112,13.9,116,12,95,{window}"
    assert outcomes(read(sheet)) == [outcome]
