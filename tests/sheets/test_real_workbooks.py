"""What real workbooks hold besides plain values. The expected figures are worked by hand."""

import textwrap
from datetime import date
from random import Random

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from compaction import InputError
from compaction_book.sheets.files.number_formats import words_shown
from compaction_book.sheets.layouts.harmless import is_a_default_tab, rest_of_title
from compaction_book.sheets.layouts.headings import read_heading
from compaction_book.sheets.reporting.formats import FORMATS
from tests.chapters.stored import ROOT
from tests.sheets.common import HEADINGS, ROWS, read, workbook
from tests.sheets.test_nothing_unread import SPECIFIED, case, outcomes, set_aside
from tests.sheets.test_workbooks import repacked

LOG = [["Test", "Dry density (pcf)", "MDD (pcf)", "Required (%)"], ["A", 116, 120, 95], ["B", 117, 120, 95]]


def cautions(findings):
    return " ".join(caution for each in findings.entries for caution in each.cautions)


@pytest.mark.parametrize(
    ("name", "expected", "quoted"),
    [
        ("wet-basis-water.csv", ["PASS?"], ["Water content (% of wet mass)"]),
        ("bracket-words-column.csv", ["PASS?"] * 3, ["98 under pavement"]),
        ("title-limit.csv", ["PASS?"] * 3, ["minimum compaction 98"]),
        ("tab-name.xlsx", ["PASS?"] * 3, ["Road base 98%"]),
        ("struck-row.xlsx", ["PASS", "PASS?", "PASS"], ["T2 (struck through)"]),
        ("superscript-mark.xlsx", ["PASS?"], ["116.1 (raised text: 2)"]),
        ("merged-across.xlsx", ["PASS", "FAIL", "PASS"], []),
        ("heading-line-break.xlsx", ["PASS"] * 3, []),
        ("project-number.csv", ["PASS"] * 2, []),
        ("ags-remarks.ags", [""], ["Withdrawn", "Rammer dropped 200 mm only", "discard"]),
    ],
)
def test_a_case(name, expected, quoted):
    findings = case(name)
    assert outcomes(findings) == expected
    assert [text for text in quoted if text not in cautions(findings)] == []


@pytest.mark.parametrize("name", ["title-limit.csv", "tab-name.xlsx", "bracket-words-column.csv"])
def test_one_answer_settles_a_title_a_tab_or_a_heading(name):
    assert (len(case(name).unread()), outcomes(set_aside(name))) == (1, ["PASS"] * 3)


def test_the_figures_of_the_cases():
    assert case("superscript-mark.xlsx").entries[0].dry_density == 116.1
    (curve,) = case("merged-proctor.xlsx").entries
    assert (round(curve.dry_density, 1), round(curve.water_pct, 1)) == (108.2, 12.7)
    percents = [each.more["compaction_pct"] for each in case("crash-side-label.csv").entries]
    assert percents == pytest.approx([115.4 / 1.2, 116.1 / 1.2, 118.3 / 1.2])
    assert ("Project No.", "26-118") in case("project-number.csv").noted


def test_a_summary_is_no_requirement_until_a_person_says_so():
    name = "summary-as-requirement.csv"
    assert outcomes(case(name)) == ["No verdict"] * 3
    assert "may be only a summary" in " ".join(case(name).notes)
    assert outcomes(case(name, values=SPECIFIED)) == ["PASS?", "FAIL", "FAIL"]
    assert outcomes(case(name, values={"Required compaction": "84"})) == ["PASS"] * 3
    assert outcomes(case(name, columns={"Min compaction (%)": "Required compaction"})) == ["PASS"] * 3


@pytest.mark.parametrize(
    ("line", "is_taken"),
    [
        *((f"Min compaction,{figure}", False) for figure in ("90", "97.0", "94.3", "94.33")),
        *((f"Min compaction,{figure}", True) for figure in ("94", "90.1", "94.30")),
        ("Required compaction,90", True),
    ],
)
def test_only_a_figure_that_repeats_the_least_the_greatest_or_the_mean_is_held_back(line, is_taken):
    sheet = f"Test,DD (pcf),MDD (pcf),Compaction (%)\nA,108,120,90\nB,115.2,120,96\nC,116.4,120,97\n\n{line}"
    assert (read(sheet).entries[2].verdict is not None) == is_taken


def test_a_row_of_least_or_greatest_values_is_no_test():
    findings = read("Test,DD (pcf),MDD (pcf),Required\nA,116,120,95\nB,110,120,95\nMin,110,120,95\nMax,116,120,95")
    assert (outcomes(findings), len(findings.unread())) == (["PASS?", "FAIL"], 2)


def test_the_greatest_density_under_a_log_is_no_maximum():
    log, line = "Test,DD (pcf),Required\nA,101,95\nB,103,95\n", "Max dry density (pcf),103\n"
    assert outcomes(read(f"{log}\n{line}")) == ["No verdict"] * 2
    assert outcomes(read(line + log)) == ["PASS?"] * 2
    assert outcomes(read(line.replace("103", "103.1") + log)) == outcomes(read(f"MDD (pcf),103\n{log}")) == ["PASS"] * 2
    assert outcomes(read(f"{log}\nMDD (pcf),103")) == ["PASS?"] * 2


@pytest.mark.parametrize("seed", range(40))
def test_a_summary_gives_no_plain_pass_however_the_results_are_written(seed):
    chance = Random(seed)
    densities = [round(chance.uniform(100, 118), 1) for _ in range(chance.randint(2, 6))]
    headings, cells = chance.choice(
        [
            ("DD (pcf)", lambda dry: f"{dry}"),
            ("Wet density (pcf),w (%)", lambda dry: f"{dry * 1.1:.2f},10"),
            ("DD (kg/m3)", lambda dry: f"{dry * 16.0185:.1f}"),
        ]
    )
    log = f"Test,{headings}\n" + "".join(f"T{place},{cells(dry)}\n" for place, dry in enumerate(densities))
    stated, label, value = chance.choice(
        [
            ("MDD (pcf),120", "Min compaction", min(densities) / 1.2),
            ("Required,95", "Max dry density (pcf)", max(densities)),
        ]
    )
    sheet = f"{stated}\n{log}\n{label},{value:.{chance.randint(0, 2)}f}"
    findings = read(sheet)
    assert "PASS" not in outcomes(findings)
    assert "may be only a summary" in "".join(FORMATS["text"](findings))
    assert "PASS?" not in outcomes(read(sheet, columns={label: label}))


@pytest.mark.parametrize(
    ("figure", "answer", "expected"),
    [
        ("84", {}, "PASS?"),
        ("84", {"values": {"Required compaction": "84"}}, "PASS"),
        ("84", {"aside_lines": ["Min compaction 84"]}, "PASS?"),
        ("84", {"values": {"Required compaction": "98"}}, "PASS?"),
        ("84", {"values": {"Required compaction": "98"}, "columns": {"Min compaction": ""}}, "FAIL"),
        ("83.7", {}, "PASS"),
        ("84.9", {}, "PASS"),
    ],
)
def test_a_limit_within_half_a_point_of_the_least_result_is_confirmed(figure, answer, expected):
    sheet = f"Min compaction,{figure}\nTest,DD (pcf),MDD (pcf)\nA,84.3,100\nB,97,100"
    assert outcomes(read(sheet, **answer))[1] == expected


RESULTS = "Test,Lift,DD (pcf),MDD (pcf),Compaction (%)\nA,1,108,120,90\nB,2,115.2,120,96\nC,3,116.4,120,97\n"


@pytest.mark.parametrize(
    ("figure", "expected"),
    [("90", ["PASS?"] * 3), ("94.3", ["FAIL", "PASS?", "PASS?"]), ("95", ["FAIL", "PASS", "PASS"])],
)
@pytest.mark.parametrize("sheet", [RESULTS + "\nRequired compaction,{}", "Required compaction,{}\n" + RESULTS])
def test_a_clear_label_that_repeats_a_result_is_used_but_gives_no_plain_pass(sheet, figure, expected):
    findings = read(sheet.format(figure))
    assert outcomes(findings) == expected
    assert ("used the number, but asks" in " ".join(findings.notes)) == ("PASS?" in expected)


@pytest.mark.parametrize(
    ("answer", "outcome"),
    [
        ({"values": {"Required compaction": "90.0"}}, "PASS"),
        ({"aside_lines": ["Required compaction 90"]}, "PASS"),
        ({"aside_lines": ["Required compaction"]}, "PASS?"),
        ({"values": SPECIFIED}, "PASS?"),
    ],
)
def test_only_an_answer_about_that_very_number_confirms_it(answer, outcome):
    assert outcomes(read(f"{RESULTS}\nRequired compaction,90", **answer)) == [outcome] * 3


def test_a_clear_limit_is_no_summary_of_the_lifts_or_beside_a_column_of_its_own():
    log = "Test,Lift,DD (pcf),w (%),MDD (pcf),OMC (%),Required,Compaction (%)\nA,2,114,11,120,12,95,95\n"
    findings = read(f"Allowed dry of optimum,2\nRequired compaction,95\n{log}")
    assert (outcomes(findings), "summary" in " ".join(findings.notes)) == (["PASS"], False)


@pytest.mark.parametrize(
    ("title", "is_harmless"),
    [
        *((f"Log {day}", True) for day in ("", "2026-03-04", "4/3/26", "4 March 2026", "Mar. 4th, 2026", "May 2026")),
        *((f"Log {text}", False) for text in ("98", "No. 14", "95/98/100", "2010", "May 98", "4/3/26 98", "4/3/26.5")),
    ],
)
def test_a_title_holds_only_words_and_a_date(title, is_harmless):
    assert (rest_of_title(title) == "") is is_harmless


def test_a_default_tab():
    names = ["Sheet1", "Hoja 12", "Sheet1 (2)", "Sheet1 98", "Lift1"]
    assert list(map(is_a_default_tab, names)) == [True, True, True, False, False]


@pytest.mark.parametrize(
    ("heading", "rest"),
    [
        *((each, "") for each in ("DRY UNIT WEIGHT, γd [lb/ft³]", "dry_density_kg_m3", "Water content, w (%)", "%M")),
        *((each, "") for each in ("Water (%) = (b - c)/(c - a) x 100", "3. Wet density (pcf)", "Percent of MDD")),
        *((each, "") for each in ("Retained on 3/4 in. (%)", "Weight of dry soil, pcf", "Mold + base plate, W1 (g)")),
        ("Moisture content (% of dry weight)", ""),
        ("Water content (%, wet)", "wet"),
        ("Moisture (% wet)", "wet"),
        ("%Moist", ""),
        ("Dry density (pcf) n/a", "n a"),
        ("Required compaction = 98", "98"),
        ("Required compaction 98", "98"),
        ("Required compaction, base", "base"),
        ("Dry density (corrected) (pcf)", "corrected"),
        ("Dry density (kg/m3) (pcf)", "kg m3"),
        ("Percent of maximum, wet", "wet"),
        ("Dry density* (pcf)", "*"),
        *((each, "") for each in ("Water content (%) = Mw/Ms × 100", "Wet density, γt (pcf)", "MDD, γd max (pcf)")),
        ("Wet density (pcf) = (a − b) / c", ""),
        ("Water content (%) = Mw/Mt", "mw mt"),
        ("Water content (% v/v)", "v v"),
        ("Dry density, γwet (pcf)", "γwet"),
        ("Wet density, ρd (pcf)", "ρd"),
    ],
)
def test_a_heading_gives_all_that_it_did_not_understand(heading, rest):
    assert (bool(read_heading(heading).field), read_heading(heading).rest) == (True, rest)


@pytest.mark.parametrize(
    ("value", "number_format", "words"),
    [
        *(
            (5, each, "")
            for each in ("0.0", "0.0%", "#,##0.00;[Red]-#,##0.00", '_(* #,##0_);_(* \\(#,##0\\);_(* "-"_)')
        ),
        *((date(2026, 3, 4), each, "") for each in ("m/d/yy", 'd" de "mmmm', "[$-409]d\\-mmm\\-yy;@")),
        (5, '0.0" void"', "void"),
        (5, "0.0\\*", "*"),
        (5, "0.0 ±2", "±2"),
        (5, '[<3]0" low";0" high"', "high"),
        (-5, '0;0" a;b"', "a;b"),
        ("A", '@" void"', "void"),
        ("A", '0" pcf"', ""),
        (date(2026, 3, 4), 'm/d" void"', "void"),
    ],
)
def test_the_words_of_a_number_format(value, number_format, words):
    assert words_shown(value, number_format) == words


@pytest.mark.parametrize(("unit", "first"), [("pcf", "PASS"), ("kg/m3", "PASS?")])
def test_a_number_format_may_show_only_its_columns_unit(unit, first):
    data = workbook(LOG, change=lambda sheet: setattr(sheet["B2"], "number_format", f'0.0" {unit}"'))
    assert outcomes(read(data)) == [first, "PASS"]


def raised(before, text, after=""):
    return CellRichText(before, TextBlock(InlineFont(vertAlign="superscript"), text), after)


def test_the_raised_power_of_a_unit_is_no_mark():
    assert (
        outcomes(read(workbook([["Test", raised("Dry density (lb/ft", "3", ")"), *LOG[0][2:]], *LOG[1:]])))
        == ["PASS"] * 2
    )


def test_raised_text_is_found_among_shared_strings_as_excel_saves_it():
    runs = '<r><t>116</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>2</t></r>'
    strings = f'<sst xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><si>{runs}</si></sst>'
    kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
    data = repacked(
        workbook([[CellRichText(each) if isinstance(each, str) else each for each in row] for row in LOG]),
        ('t="n"><v>116<', 't="s"><v>0<'),
        ("</Types>", f'<Override PartName="/xl/sharedStrings.xml" ContentType="{kind}"/></Types>'),
        more={"xl/sharedStrings.xml": strings},
    )
    assert (read(data).entries[0].dry_density, outcomes(read(data))) == (116, ["PASS?", "PASS"])


def test_a_struck_point_of_a_curve_is_quoted():
    findings = read(workbook([HEADINGS, *ROWS], change=lambda sheet: setattr(sheet["C3"], "font", Font(strike=True))))
    assert "1.825 (struck through)" in findings.entries[0].cautions[-1]


def test_every_date_is_printed():
    sheet = "Test,Date,DD (pcf),MDD (pcf)\nA,May 1,116,120\nB,May 2 void,116,120\nC,May 3,116,120"
    assert "May 2 void" in "".join(FORMATS["text"](read(sheet)))


def test_a_csv_of_over_20_million_cells_is_refused():
    with pytest.raises(InputError, match=r"limit of 20,000,000 cells\. Row 1 is 2,003 columns wide"):
        read("Sample,Water content (%),Dry density (pcf)" + "," * 2000 + "\n" + "A,12,110\n" * 10_000)


def test_the_steps_of_a_first_report_give_what_the_manual_says():
    manual = (ROOT / "book" / "files.md").read_text("utf-8")
    sheet = textwrap.dedent(manual.partition("```text\n")[2].partition("```")[0])
    assert [round(each.more["compaction_pct"], 1) for each in read(sheet).entries] == [96.2, 94.0, 98.6]
    assert outcomes(read(sheet, values=SPECIFIED)) == ["PASS", "FAIL", "PASS?"]
    assert outcomes(read(sheet, values=SPECIFIED, aside_cells=["Remarks=Near the culvert"]))[2] == "PASS"
