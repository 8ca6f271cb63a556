"""Which reader claims each cell, what it leaves over, and how the worksheet shows that."""

import pytest
from openpyxl.styles import Font

from compaction_book.sheets.claims import (
    DISPUTED,
    HARMLESS,
    TABLE,
    TEST,
    CellLedger,
    Claim,
    curve_claims,
    leftover_claims,
    table_claims,
    unread_on,
)
from compaction_book.sheets.files.cells import Cell, Sheet
from compaction_book.sheets.files.text import lines
from compaction_book.sheets.layouts.find_tables import tables_in
from compaction_book.sheets.layouts.layout import BadHeadings
from compaction_book.sheets.marking import marked, marked_headings
from compaction_book.sheets.options import Options
from compaction_book.sheets.reporting.summary import outcome
from compaction_book.sheets.working import tables
from compaction_book.sheets.working.grouping import grouped
from compaction_book.sheets.working.rows import SheetTable
from tests.sheets.common import read, read_cells, workbook
from tests.sheets.test_unread import HEADINGS, LOG, ROW, unread, with_column


def readers(text, **options):
    """The texts that each reader has claimed, in the order of the sheet."""
    sheet, options, ledger, found = Sheet(list(lines(text, ";"))), Options(**options), CellLedger(), {}
    (layout,) = tables_in({"": sheet}, options)[""]
    table = SheetTable(layout, sheet, None)
    tables.tests_among(table, grouped(table)[1])
    ledger.enter(table_claims(table, options))
    ledger.enter(curve_claims(layout.curves, ledger, options) if layout.curves else [])
    ledger.enter(leftover_claims(sheet, [table], ledger, options))
    for cell in (cell for _, row in sheet.lines for cell in row if cell):
        found.setdefault(ledger.on(cell).reader, []).append(cell)
    return {reader: ";".join(cells) for reader, cells in found.items()}


def test_the_readers_of_a_table_that_runs_down():
    head = "Test;Dry density;MDD\n;pcf;pcf\n"
    assert readers(f"Report\nRequired compaction;95\nWeather: Dry;Client:\n{head}A;96;100\n7\n{head}\nRedo") == {
        HARMLESS: "Report;Weather: Dry;Client:;7",
        "required_pct": "Required compaction;95",
        TABLE: "Test;Dry density;MDD;pcf;pcf;Test;Dry density;MDD;pcf;pcf",
        TEST: "A;96;100",
        "": "Redo",
    }


def test_the_readers_of_a_table_that_runs_across():
    assert readers("x;a.;Trial;;1;2;3\n;b.;Dry density (pcf);0;0;96;97;0\n;c.;MDD (pcf);;;100;100") == {
        "": "x;0;0",
        TABLE: "a.;Trial;1;b.;Dry density (pcf);0;c.;MDD (pcf)",
        TEST: "2;3;96;97;100;100",
    }


CURVES = "Curve;MDD;Tester;Code\n;pcf\nP;100;Jo\nQ;110;Al;old\n\nTest;Dry density (pcf);Curve;Required\nA;96;P;95\n"


def test_the_readers_of_a_table_of_curves():
    assert readers(CURVES, columns={"Code": ""}) == {
        TABLE: "Curve;MDD;Tester;Code;pcf;P;Q;110;Al;old;Test;Dry density (pcf);Curve;Required",
        TEST: "100;Jo;A;96;P;95",
    }


@pytest.mark.parametrize(
    ("old", "new", "quoted"),
    [
        ("110", "110 pcf", []),
        ("110", "110 void", ["110 void"]),
        ("Q", "Q at 98 %", ["Q at 98 %"]),
        ("Curve;MDD", "Withdrawn curve;MDD", ["Withdrawn curve"]),
    ],
)
def test_what_a_table_of_curves_leaves_over(old, new, quoted):
    assert unread(CURVES.replace(old, new), columns={"Code": ""}) == quoted


def test_the_heading_over_the_curves_may_be_explained():
    sheet = CURVES.replace("Curve;MDD", "Zorp;MDD")
    assert unread(sheet, columns={"Code": "", "Zorp": "Sample"}) == []


def test_a_cell_that_two_readers_claim_is_unread():
    cell, ledger = Cell.at(("", 1, 1), "95"), CellLedger()
    rows = [(1, [cell])]
    ledger.enter([Claim(TABLE, [cell]), Claim(TABLE, [cell])])
    assert unread_on("", Sheet(rows), ledger, (), Options()) == []
    ledger.enter([Claim(TEST, [cell])])
    assert ledger.on(cell)[:2] == (DISPUTED, [cell])
    assert [each.words() for each in unread_on("", Sheet(rows), ledger, (), Options())] == ["“95” (row 1)"]
    ((_, [shown]),) = marked("", rows, ledger)
    assert (shown.style, shown.label, shown.meaning) == ("unused", "95", DISPUTED)
    assert ledger.on("a text that is no cell")[:2] == ("", [])


def shown(sheet, **options):
    rows = read_cells(sheet, **options).marked()[""]
    return {cell.text: (cell.style, cell.label, cell.meaning) for _, cells in rows for cell in cells if cell.text}


def test_the_worksheet_shows_what_each_cell_was_read_as():
    above = "Required compaction;95\nWeather;Dry\nLocation (rejected);Dam\n"
    assert shown(f"{above}Test;Dry density;MDD (pcf);Lift;Code\n;pcf;;ft\nA;96;100;3;R;stray\nB;96;100;3\n") == {
        "Required compaction": ("label", "Required compaction", "Required compaction"),
        "Weather": ("plain", "Weather", "for information"),
        "Location (rejected)": ("unused", "Location (rejected)", "Location; not understood: rejected"),
        "Test": ("label", "Test", "Test"),
        "Dry density": ("label", "Dry density", "Dry density (pcf)"),
        "MDD (pcf)": ("label", "MDD (pcf)", "Maximum dry density (pcf)"),
        "Lift": ("plain", "Lift", "for information"),
        "Code": ("unused", "Code", "not used"),
        **dict.fromkeys(["95", "Dam", "pcf", "A", "B", "96", "100"], ("value", "", "")),
        **dict.fromkeys(["Dry", "ft", "3"], ("plain", "", "")),
        **dict.fromkeys(["R", "stray"], ("unused", "", "")),
    }


def test_an_unread_label_can_be_given_a_meaning_unless_a_column_has_its_name():
    rows = read_cells("Zorp;;7\nCode;8\nTest;Dry density (pcf);MDD (pcf);Code\nA;96;100;R\n").marked()[""]
    assert rows[0][1] == [("Zorp", "unused", "not used", "Zorp"), ("", "plain", "", ""), ("7", "unused", "", "")]
    assert rows[1][1] == [("Code", "unused", "", ""), ("8", "unused", "", "")]


def test_the_worksheet_shows_eight_tests_after_each_row_of_headings_and_all_other_lines():
    page = "Test;Dry density (pcf);MDD (pcf)\n" + "A;96;100\n" * 10
    rows = read_cells(f"Report\n{page}{page}\nChecked by: Jo").marked()[""]
    assert [number for number, _ in rows] == [*range(1, 11), *range(13, 22), 25]


def test_the_worksheet_shows_at_most_60_lines_and_40_columns():
    rows = read_cells("Test;Dry density (pcf);MDD (pcf)\nA;96;100" + ";x" * 50 + "\n" + "\nNote: more" * 70).marked()[
        ""
    ]
    assert (len(rows), len(rows[1][1])) == (60, 40)


def test_a_sheet_that_could_not_be_read_offers_a_list_for_each_likely_heading():
    with pytest.raises(BadHeadings) as refusal:
        read_cells("Sample;Nass;Dichte\nA;10;1.8\n")
    (_, headings), (_, values) = marked_headings(refusal.value)
    assert headings == [(each, "unused", "not used", each) for each in ("Sample", "Nass", "Dichte")]
    assert values[1:] == [("10", "plain", "", ""), ("1.8", "plain", "", "")]


def test_a_column_with_no_heading_is_shown_under_the_name_that_its_sums_give_it():
    rows = "".join(f"{n};{dry * (1 + w / 100):.2f};{w};{dry};120\n" for n, w, dry in DRIED)
    (_, headings), *_ = read_cells("Test;Wet density (pcf);;Dry density (pcf);MDD (pcf)\n" + rows).marked()[""]
    assert headings[2] == ("Column 3", "label", "Water content (%), recognized from its numbers", "Column 3")


DRIED = [(1, 10.2, 115.3), (2, 12.7, 117.1), (3, 14.1, 112.8), (4, 8.6, 118.4)]


def formatted(rows, place, number_format="General", font=None):
    def change(sheet):
        sheet[place].number_format, sheet[place].font = number_format, font or Font()

    return read(workbook(rows, change=change))


ABOVE = [["Required compaction", 95], ["MDD (pcf)", 100], ["Wet limit", 2], ["OMC", 12], ["Specific gravity", 2.7]]
ABOVE += [["Moisture tolerance", 2], ["Test", "Dry density (pcf)", "w (%)", "Depth"], ["A", 96, 12, 3]]


@pytest.mark.parametrize(
    ("place", "words", "quoted"),
    [
        *((place, words, "") for place, words in [("B1", "%"), ("B2", "pcf"), ("B6", "%"), ("D8", "ft")]),
        ("B1", "pcf", "“95 (number format: pcf)” (cell B1)"),
        ("B1", "ft", "“95 (number format: ft)” (cell B1)"),
        ("B2", "%", "“100 (number format: %)” (cell B2)"),
        ("B5", "%", "“2.7 (number format: %)” (cell B5)"),
        ("B8", "ft", "“Dry density (pcf)” (column B): “96 (number format: ft)”"),
        ("D8", "void", "“Depth” (column D): “3 (number format: void)”"),
    ],
)
def test_a_number_format_may_show_only_its_own_cells_unit(place, words, quoted):
    findings = formatted(ABOVE, place, f'0" {words}"')
    assert "".join(each.words() for each in findings.unread()).replace("sheet “Page 1”, ", "") == quoted
    assert outcome(findings.entries[0]) == ("PASS?" if quoted else "PASS")


def test_a_struck_label_is_an_unread_line():
    (item,) = formatted(ABOVE, "A3", font=Font(strike=True)).unread()
    assert (item.place, item.heading, item.texts) == ("sheet “Page 1”, cell A3", "", ("Wet limit (struck through)",))


@pytest.mark.parametrize(("words", "count"), [("pcf", 0), ("kg/m3", 1)])
def test_a_number_format_on_a_curve_that_no_test_names(words, count):
    rows = [["Curve", "MDD (pcf)"], ["P", 100], ["Q", 110], [], ["Test", "DD (pcf)", "Curve", "Required"]]
    assert len(formatted([*rows, ["A", 96, "P", 95]], "B3", f'0" {words}"').unread()) == count


@pytest.mark.parametrize(
    ("headings", "cells", "quoted"),
    [
        ("Water content 1 (%);Water content 2 (%)", "12;12.2", []),
        ("Water content 1 (%);Water content 2 (% of wet mass)", "12;12.2", ["Water content 2 (% of wet mass)"]),
        ("Water content 2 (%)", "12", ["Water content 2 (%)"]),
    ],
)
def test_a_headings_number_is_understood_only_beside_a_second_tin(headings, cells, quoted):
    assert unread(with_column(headings, cells)) == quoted


@pytest.mark.parametrize(("heading", "quoted"), [("No.", []), ("Lift", []), ("Times failed", ["Times failed"])])
def test_the_heading_of_a_column_that_counts_from_one(heading, quoted):
    assert unread(f"{HEADINGS};{heading}\n" + "".join(f"T{n};96;100;95;{n}\n" for n in (1, 2, 3))) == quoted


@pytest.mark.parametrize(("corner", "quoted"), [("Description", []), ("Item", []), ("Rejected", ["Rejected"])])
def test_the_corner_of_a_form_that_runs_across(corner, quoted):
    assert unread(f"{corner};Hole 1;Hole 2\nDry density (pcf);96;97\nMDD (pcf);100;100\nRequired;95;95") == quoted


@pytest.mark.parametrize(("unit", "quoted"), [("-", []), ("pcf", ["pcf"]), ("wet", ["wet"])])
def test_what_stands_under_a_heading_in_the_row_of_units(unit, quoted):
    sheet = f"Test;Dry density;MDD;Required;Wet limit;Depth\n;pcf;pcf;%;%;g\n{ROW};none;1\n"
    assert unread(sheet) == []
    window = f"Test;Dry density;MDD;Required;Moisture tolerance\n;pcf;pcf;%;{unit}\n{ROW};none\n"
    assert unread(window) == quoted


@pytest.mark.parametrize(("value", "is_read"), [("fine", True), ("2 May 2026", True), ("98", False)])
def test_a_label_that_is_only_for_information_may_have_no_number(value, is_read):
    line = f"Zorp: {value}"
    assert unread(f"{LOG}\n{line}", columns={"Zorp": "For information"}) == ([] if is_read else [line])
    assert unread(f"{LOG}\n{line}", columns={"Zorp": "Lift"}) == []


def test_a_summary_can_be_given_a_meaning_in_the_worksheet():
    found = shown("Test;DD (pcf);MDD (pcf);Compaction (%)\nA;90;100;90\nB;96;100;96\n\nMin compaction;90.0")
    assert (found["Min compaction"][:2], found["90.0"][0]) == (("unused", "Min compaction"), "unused")


@pytest.mark.parametrize("label", ["Min compaction", "Required compaction"])
@pytest.mark.parametrize("heading", ["Zorp", ""])
def test_a_limit_may_sum_up_an_unknown_column(label, heading):
    findings = read_cells(f"Test;{heading};DD (pcf);MDD (pcf)\nA;90;90;100\nB;96;96;100\n\n{label};90")
    (note,) = (each for each in findings.notes if "summary" in each)
    assert (note.startswith(f"“{label}” (row 5) is 90,"), "did not use it" in note) == (
        True,
        label.startswith("Min"),
    )


def test_a_limit_may_sum_up_one_block_but_no_column_of_another_measure():
    head, block = "Test;DD (pcf);MDD (pcf);Compaction (%)\n", "\nMin compaction;{}\nA;108;120;90\nB;115.2;120;96\n"
    notes = read_cells(f"{head}{block.format(90)}\nMin compaction;97\nC;116.4;120;97\nD;117.6;120;98\n").notes
    assert [each.split(",")[0][-2:] for each in notes if "summary" in each] == ["90", "97"]
    assert "summary" not in " ".join(read_cells(f"{HEADINGS}\n{ROW}\n\nGreatest compaction;96").notes)


def test_a_row_with_no_measurement_may_only_repeat_what_the_test_used():
    points = "".join(f"A;120;{added};{wet};95\n" for added, wet in [(-2, 115.64), (0, 122), (2, 120.36)])
    sheet = f"Test;Fill wet density (pcf);Added water (%);Wet density (pcf);Required compaction (%)\n{points}"
    findings = read_cells(f"{sheet}A\n", values={"Greatest compaction": "105"})
    assert (outcome(findings.entries[0]), findings.unread()) == ("PASS", [])


def test_a_minus_sign_in_a_dry_limit_is_asked_about():
    (entry,) = read_cells(with_column("w (%);OMC (%);Allowed dry of optimum", "15;12;-2")).entries
    assert ["Is the minus sign right?" in each for each in entry.cautions if each.kind == "sign"] == [True]


@pytest.mark.parametrize(("line", "result"), [("Oversize;2x", "PASS?"), ("Corrected MDD;104", "No verdict")])
def test_only_an_unused_number_takes_a_verdict_away(line, result):
    assert outcome(read_cells(f"{LOG}\n{line}").entries[0]) == result
