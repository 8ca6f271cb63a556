"""Each way in which a cell is used, harmless or set aside, beside its nearest neighbor that is not."""

import pytest

from compaction_book.sheets.layouts import harmless
from compaction_book.sheets.options import Options
from compaction_book.sheets.reporting.summary import outcome
from tests.sheets.common import read, read_cells, workbook

HEADINGS, ROW = "Test;Dry density (pcf);Maximum dry density (pcf);Required compaction (%)", "A;96;100;95"
LOG = f"{HEADINGS}\n{ROW}\n"


def unread(sheet, **options):
    """What is quoted. A first test that passes does so plainly if, and only if, that is nothing."""
    findings = read_cells(sheet, **options)
    quoted = [text for each in findings.unread() for text in each.texts]
    if findings.entries[0].kind == "field":
        assert (outcome(findings.entries[0]) == "PASS") == (not quoted)
    return quoted


def with_column(heading, cell):
    return f"{HEADINGS};{heading}\n{ROW};{cell}\n"


@pytest.mark.parametrize("cell", ["", "-", "–", "—", "n/a", "N/A", "NA"])
def test_a_cell_that_says_nothing(cell):
    assert unread(with_column("Remarks", f"{cell};{cell}") + f";{cell}\n") == []


@pytest.mark.parametrize(
    ("heading", "cell", "is_read"),
    [
        *(
            (heading, "3", True)
            for heading in ("Lift", "Lift No.", "Tester name", "Gauge ID", "Test depth", "For information")
        ),
        ("Elevation (ft, MSL.)", "3", True),
        ("Elevation (ft, NAVD.)", "3", False),
        ("Lift %", "3", False),
        ("Checked by", "Jo", True),
        ("Approved", "No", False),
        ("Remarks", "Redo", False),
        *(
            (heading, cell, False)
            for heading in ("Lift", "Location")
            for cell in ("3 %", "±3", "+/-3", "3*", "†3", "3²")
        ),
        ("Log: zone", "Core", True),
        ("Log: zone", "Core 98 %", False),
        ("Log: verdict", "Core", False),
        ("Basis", "Total", True),
        ("Basis", "all", False),
        ("Units", "pcf", True),
        ("Units", "stone", False),
        ("Tin mass (g)", "20", False),
        ("Water content (%);Added water (%)", "12;0", False),
        ("Sand density (pcf)", "90", False),
        ("Oversize gravity", "2.6", False),
        ("Oversize (%);Oversize gravity;Oversize water content;Oversize limit;Sieve", "0;2.6;2;30;No. 4", True),
        ("Oversize (%);Oversize gravity", "0;high", False),
        ("Mold volume (ft3)", "0.0333", True),
        ("Corrected maximum dry density (pcf)", "100", True),
        ("Corrected maximum dry density (pcf)", "100.1", False),
        ("Corrected optimum water content", "12", False),
        ("Corrected optimum water content", "0", True),
    ],
)
def test_a_cell_in_a_tests_row(heading, cell, is_read):
    assert unread(with_column(heading, cell)) == ([] if is_read else [cell.split(";")[-1]])


def test_weighings_that_a_test_by_gauge_has_no_need_of():
    tins = "Tin mass (g);Tin and wet soil mass (g);Tin and dry soil mass (g)"
    assert unread(with_column(tins, "20;;")) == []
    assert unread(with_column("Wet soil from the hole (lb);Sand density (pcf);Sand in the hole (lb)", ";90;")) == []


def test_harmless_cells_are_printed():
    sheet = with_column(
        "Lift;Log: zone;Log: check;Log: test's key;Night check;Date;Location", "3;98 %;c;k;Jo;May 1;Dam"
    )
    (entry,) = read_cells(sheet, columns={"Night check": "For information"}).entries
    assert (outcome(entry), entry.noted) == ("PASS", [("Lift", "3"), ("zone", "98 %"), ("Night check", "Jo")])
    printed = "Project;Compaction method;Field method;Units;Basis;Trial;Effort"
    assert read_cells(with_column(printed, "Dam;T 99;Gauge;pcf;total;7;Heavy")).entries[0].noted == [
        ("Compaction method", "T 99"),
        ("Field method", "Gauge"),
        ("Trial", "7"),
        ("Effort", "Heavy"),
    ]


def test_a_column_is_set_aside_whole_or_by_its_values():
    sheet = with_column("Code;", "A  1;x;y") + "B;96;100;95;R\n"
    assert [(each.place, each.heading, each.texts) for each in read_cells(sheet).unread()] == [
        ("column E", "Code", ("A 1", "R")),
        ("column F", "Column f", ("x",)),
        ("column G", "Column g", ("y",)),
    ]
    others = {"column F": "", "column G": ""}
    assert unread(sheet, columns=others | {"Code": ""}) == []
    assert [outcome(each) for each in read_cells(sheet, columns=others, aside_cells=["Code=A 1"]).entries] == [
        "PASS",
        "PASS?",
    ]
    assert unread(with_column("Tin mass (g)", "2"), aside_cells=["Tin mass (g)=2"]) == []


def test_what_a_hilf_test_does_nothing_with():
    def sheet(heading, cell):
        points = "".join(f"A;120;{added};{wet};95;{cell}\n" for added, wet in [(-2, 115.64), (0, 122), (2, 120.36)])
        return (
            f"Test;Fill wet density (pcf);Added water (%);Wet density (pcf);Required compaction (%);{heading}\n{points}"
        )

    assert outcome(read_cells(sheet("Oversize (%)", "20")).entries[0]) == "No verdict"
    for heading, cell in [
        ("Optimum water content", "0"),
        ("Compaction (%)", "0"),
        ("MDD (pcf)", "0"),
        ("Corrected MDD (pcf)", "0"),
    ]:
        assert unread(sheet(heading, cell)) == [cell]


def test_what_a_compaction_test_does_nothing_with():
    idle = ["Greatest compaction", "Compaction (%)", "Basis", "Added water", "Wet limit"]
    headings = ";".join(["Sample;w;Wet soil mass (g);Mold volume (cm3);Specific gravity", *idle])
    points = "".join(
        f"S;{water};{mass};1000;2.7*;0;0;total;0;0\n" for water, mass in [(10, 1870), (12, 2016), (14, 1938)]
    )
    findings = read_cells(f"Required compaction;95\n{headings}\n{points}")
    assert [each.heading for each in findings.unread()] == [*idle, "Required compaction"]


@pytest.mark.parametrize(
    ("heading", "cells", "expected"),
    [
        *((heading, ["7", "8.", "(9)"], True) for heading in ("No.", "", "Item", "Sl. No.")),
        ("Code", ["1", "(2)", "#3"], True),
        ("Code", ["1", "2"], False),
        ("Code", ["2", "3", "4"], False),
        ("No.", ["1", "3"], False),
        ("No.", ["A"], False),
        ("No.", [], False),
        ("Stones (%)", ["1", "2", "3"], False),
    ],
)
def test_a_column_that_only_numbers_the_rows(heading, cells, expected):
    assert harmless.only_numbers_the_rows(heading, cells) is expected


def test_what_a_person_may_say_that_a_heading_means():
    assert [harmless.is_meaning(each) for each in (" ", "Dry density", "Lift", "Code")] == [True, True, True, False]
    options = Options(columns={"Crew": "Tester"})
    assert [harmless.unused_as(each, options) for each in ("Crew", "Log: zone", "Code")] == ["for information"] * 2 + [
        "not used"
    ]


@pytest.mark.parametrize(
    ("line", "quoted"),
    [
        *(
            (line, None)
            for line in ("Weather: Dry", "Weather;Dry", "Weather:;Weather:;Dry", "Weather;:;Dry", "Time;9:30")
        ),
        *((line, None) for line in ("Weather:", "Remarks", "Remarks:;Tester:;Jo", "Weather:;Tester:", "=")),
        *((line, None) for line in ("Sieve", "OMC:", "OMC (%)", "Required compaction;95.0 %")),
        ("Weather: 98 %", "Weather: 98 %"),
        ("Weather;98 %", "Weather 98 %"),
        ("Weather;;Redo", "Weather Redo"),
        ("Weather: Dry;Redo", "Redo"),
        ("Weather;Dry;Redo;Redo", "Redo"),
        ("Weather;Result: redo", "Weather Result: redo"),
        ("Remarks: redo", "Remarks: redo"),
        ("Remarks;redo", "Remarks redo"),
        *(
            (line, line)
            for line in ("Remarks*", "OMC", "OMC ±:", "OMC = x", "Oversize:", "Required compaction:", "Redo")
        ),
        ("Project: Dam at 98 %", "Project: Dam at 98 %"),
        ("Redo;;Redo", "Redo Redo"),
        ("7;Redo", "7 Redo"),
    ],
)
def test_a_line_outside_the_table(line, quoted):
    assert unread(f"{LOG}\n{line}\n") == ([quoted] if quoted else [])


def test_the_title_the_particulars_and_a_spare_rows_number_are_printed():
    findings = read_cells(f"Report;Report\nWeather: Dry;Tester:;Jo;Client:\n{LOG}7\n")
    assert findings.noted == [("Title", "Report"), ("Row 5", "only the number 7"), ("Weather", "Dry"), ("Tester", "Jo")]
    assert findings.unused == []


@pytest.mark.parametrize(
    ("first", "quoted"),
    [("Fill: east", []), (";Fill", []), ("Target: 98", ["Target: 98"]), ("Fill;Redo", ["Fill Redo"])],
)
def test_only_a_lone_first_line_with_no_value_is_the_title(first, quoted):
    assert unread(f"{first}\n{LOG}") == quoted


def test_a_line_is_set_aside_by_its_text_or_for_one_day_by_its_labels():
    sheet = f"Target:;98;Roller:;7\n{LOG}"
    assert [(each.place, each.heading, each.is_aside) for each in read_cells(sheet).unused] == [("row 1", "", False)]
    assert unread(sheet, aside_lines=["Target:  98 Roller: 7"]) == []
    assert unread(sheet, columns={"Target": "", "Roller": ""}) == []
    for options in ({"columns": {"Target": ""}}, {"columns": {"Target": "", "Roller": ""}, "remembered": ["target"]}):
        assert unread(sheet, **options) == ["Target: 98 Roller: 7"]
    assert (
        unread(f"Target;95\nCrew:\nCrew: Jo\n{LOG}", columns={"Target": "Required compaction", "Crew": "Tester"}) == []
    )


@pytest.mark.parametrize(
    ("heading", "cell", "is_read"),
    [
        ("Water content (%)", "12", True),
        ("Water content (2 %)", "12", False),
        ("Water content ±", "12", False),
        ("Water content >", "12", False),
        ("Water content (w × 100 %)", "12", True),
        ("Location (rejected)", "Dam", False),
        ("Oversize > No. 4 (%)", "0", True),
        ("Oversize (%);Sieve >", "0;No. 4", True),
        ("Moisture tolerance ±", "none", True),
        ("Moisture tolerance (±2 %)", "none", False),
        ("Location" + "." * 192, "Dam", True),
        ("Location" + "." * 193, "Dam", False),
        ("Must be 98", "", False),
        ("Must be 98", "-", False),
        ("Log: zone", "", True),
        ("Log: sand poured (lb or kg)", "", True),
    ],
)
def test_a_heading_that_says_more_than_was_understood(heading, cell, is_read):
    assert unread(with_column(heading, cell)) == ([] if is_read else [heading])
    assert is_read or unread(with_column(heading, cell), columns={heading: "Tester"}) == []


def test_an_empty_column_that_has_been_answered_for():
    assert unread(with_column("Code", ""), aside_cells=["Code=A"]) == []


@pytest.mark.parametrize(("unit", "quoted"), [("(ft)", []), ("Depth", []), ("%", []), ("deep", ["deep"])])
def test_headings_and_units_may_stand_again(unit, quoted):
    head = f"Test;Dry density;MDD;Required compaction;Depth\n;pcf;pcf;%;{unit}\n"
    assert unread(f"{head}{ROW};1\n") == quoted
    assert unread(f"{head}{ROW};1\n{head.replace('Test', 'TEST')}B;97;100;95;1\n") == quoted * 2


ACROSS = "a.;Test;;A;B\nb.;Dry density;pcf;96;97\nc.;MDD;pcf;100;100\n;Required compaction;%;95;95\n"


@pytest.mark.parametrize(
    ("old", "new", "quoted"),
    [
        ("", "", []),
        ("97", "97;0.0 %", []),
        ("c.", "", ["a.", "b."]),
        ("c.", "0", []),
        ("c.", "(C)", []),
        (";Required", "Redo;Required", ["Redo"]),
        (";Required compaction;%", ";Required compaction >;%", ["Required compaction >"]),
        ("95;95", "95;95;7", ["7"]),
        ("Test;;A;B", "Trial;;1;2;3", []),
        ("Test;;A;B", "Test;;1;2;3", ["3"]),
        ("Test;;A;B", "Trial;;1;2;Redo", ["Redo"]),
    ],
)
def test_a_table_that_runs_across(old, new, quoted):
    assert unread(ACROSS.replace(old, new)) == quoted


def test_a_cell_is_named_by_its_row_in_a_table_that_runs_across():
    assert [(each.place, each.heading) for each in read_cells(f"{ACROSS};Code;;7;9\n").unread()] == [("row 5", "Code")]


CURVES = "Curve;MDD;Proctor method;Tester;Code\n;pcf;;;\nP;100;T 99;Jo;\nQ;110;T 180;;\n\n"
CURVES += "Test;Dry density (pcf);Curve;Required compaction (%)\nA;96;P;95\n"


@pytest.mark.parametrize(
    ("old", "new", "options", "quoted"),
    [
        ("Code", "", {}, []),
        ("Jo;", "Jo;old", {}, [("the table of curves", "old")]),
        ("Jo;", "Jo;old", {"columns": {"Code": ""}}, []),
        ("180;;", "180;;old", {}, [("row 4", "old")]),
        ("180;;", "180;;7", {}, [("row 4", "7")]),
        ("180;;", "180;;old", {"columns": {"Code": ""}}, []),
        (";Code\n;pcf;;;\nP;100;T 99;Jo;", ";\n;pcf;;;\nP;100;T 99;Jo;old", {}, [("row 3", "old")]),
        (";Code\n;pcf;;;", ";\n;pcf;;;old", {}, [("row 2", "old")]),
        (
            ";Code\n;pcf;;;\nP;100;T 99;Jo;\nQ;110;T 180;",
            ";\n;pcf;;;\nP;100;T 99;Jo;\nQ;110;T 180;9 %",
            {},
            [("row 4", "9 %")],
        ),
        ("", "", {}, [("row 1", "Code")]),
        ("Jo;\nQ;110;T 180;;\n", "Jo;old\nQ;110;98 %;;\n", {}, [("row 4", "98 %"), ("the table of curves", "old")]),
    ],
)
def test_a_table_of_curves(old, new, options, quoted):
    sheet = CURVES.replace(old, new)
    assert unread(sheet, **options) == [text for _, text in quoted]
    assert [each.place for each in read_cells(sheet, **options).unread()] == [place for place, _ in quoted]


def test_a_curves_particulars_are_printed_and_a_cell_beyond_the_log_is_named():
    findings = read_cells(CURVES.replace("Code", "").replace("P;95", "P;95;Redo"))
    assert findings.noted == [
        ("Proctor method of P", "T 99"),
        ("Tester of P", "Jo"),
        ("A curve that no test names", "Q"),
        ("Proctor method of Q", "T 180"),
    ]
    assert [(each.place, each.texts) for each in findings.unread()] == [("column E", ("Redo",))]


@pytest.mark.parametrize("count", [40, 41])
def test_a_sheet_with_no_table_and_over_40_lines_is_asked_about_as_one(count):
    def found(*last, **options):
        lists = [["Clay", "Silt"], *[["Sand"]] * (count - 2), last]
        return read(workbook([line.split(";") for line in LOG.splitlines()], lists), **options)

    findings = found("Required compaction", 98)
    assert (len(findings.unread()), outcome(findings.entries[0])) == (40 if count == 40 else 1, "No verdict")
    assert len(read_cells(LOG + "Redo\n" * count).unread()) == count
    if count == 41:
        (line,) = findings.unread()
        assert (line.place, line.texts[0][:-9]) == ("sheet “Page 2”, all of it", "41 lines, from “Clay Silt” on [")
        assert [
            outcome(found("Required compaction", each, aside_lines=line.texts).entries[0]) for each in (98, 99)
        ] == [
            "PASS",
            "No verdict",
        ]


def test_a_footer_is_unread():
    def add_footer(sheet):
        sheet.oddFooter.center.text = "Redo"

    (line,) = read(workbook([line.split(";") for line in LOG.splitlines()], change=add_footer)).unread()
    assert ("footer" in line.place, line.texts) == (True, ("Redo",))


@pytest.mark.parametrize(
    ("sheet", "quoted"),
    [
        (f"Mold volume;944\n{LOG}", ["Mold volume 944"]),  # It has no unit, so could not be used.
        (f"Project: Dam\nGreatest compaction;100 %\n{LOG}Project: Weir\nB;97;100;95\n", []),
        (f"Project: Dam\nProject: Weir\n{LOG}", ["Project: Weir"]),
        (f"Required compaction;95\n{LOG}".replace("100;95", "100;95.0 %"), []),
        (f"Required compaction;95,0\n{LOG}", ["Required compaction 95,0"]),
        (f"{HEADINGS};Moisture tolerance\n{ROW};none\n\nMoisture tolerance;none", []),
        (f"Moisture tolerance;2 %\n{HEADINGS};w;OMC;Moisture tolerance\n{ROW};14;14;2.0\n", []),
    ],
)
def test_a_label_is_read_only_if_the_tests_were_held_to_that_very_value(sheet, quoted):
    assert unread(sheet) == quoted


def test_a_unit_on_a_line_of_its_own_is_unread():
    assert unread(f"Test;Dry density;MDD;Required compaction\n;pcf;pcf;%\n{ROW}\n\n;;;;pcf\n") == ["pcf"]


def test_a_curves_name_with_a_percent_in_it_is_asked_about():
    assert unread(CURVES.replace("Code", "").replace("P;", "P 98%;")) == ["P 98%"]


def test_an_empty_column_of_a_table_of_curves():
    assert unread(CURVES.replace("Code", "OMC")) == []
    assert unread(CURVES.replace("Code", "Date (old curves)")) == ["Date (old curves)"]


def test_a_log_with_curves_may_have_a_spare_numbered_row_and_a_long_curve():
    assert unread(CURVES.replace("Code", "") + "7;;P\n") == ["7 P"]
    assert unread(CURVES.replace("Code", "").replace("180;;", "180;;;old") + "7\n") == ["old"]


@pytest.mark.parametrize("heading", ["MDD (pcf)", "Corrected MDD (pcf)"])
def test_a_maximum_beside_a_hilf_test_takes_its_verdict_away(heading):
    points = "".join(f"A;120;14;{added};{wet};95;110\n" for added, wet in [(-2, 115.64), (0, 122), (2, 120.36)])
    headings = "Test;Fill wet density (pcf);Fill water content;Added water (%);Wet density (pcf);Required compaction"
    assert outcome(read_cells(f"{headings};{heading}\n{points}").entries[0]) == "No verdict"


def test_an_empty_cell_hides_none_to_its_right_and_each_is_named_by_its_place():
    sheet = with_column("No.;Remarks;Code;OMC (%);Tin mass (g)", "7;;R;;20") + "B;96;100;95;8;Redo\n"
    findings = read_cells(f"Sand density;90 pcf\n{sheet}")
    assert [(each.place, each.heading, each.is_aside) for each in findings.unread()] == [
        ("column G", "Code", False),
        ("column I", "Tin mass (g)", False),
        ("row 1", "Sand density", False),
        ("column F", "Remarks", False),
    ]


@pytest.mark.parametrize(
    ("heading", "cell", "is_read"),
    [
        *((heading, "None", True) for heading in ("Wet limit", "Greatest compaction")),
        ("Corrected optimum water content", "none", False),
        ("Oversize (%)", "0*", False),
        ("Oversize (%);Laboratory oversize (%)", "0;20", False),
    ],
)
def test_none_is_read_only_as_a_limit_and_a_mark_is_never_read(heading, cell, is_read):
    assert unread(with_column(heading, cell)) == ([] if is_read else [cell.split(";")[-1]])


def test_a_test_with_an_error_lists_no_figure_that_its_working_stopped_short_of():
    assert [each.texts for each in read_cells(with_column("OMC", "14").replace(";96;", ";9600;")).unread()] == [
        ("9600",)
    ]
    assert read_cells(CURVES.replace("Code", "") + "B;96;Z;95\n").unread() == []
    twice = f"Oversize gravity;2.6\nOversize gravity;2.7\n{with_column('Oversize (%)', '0')}"
    assert [each.place for each in read_cells(twice).unread()] == ["row 2"]


def test_the_first_column_of_a_table_of_curves_is_named_as_its_own():
    sheet = "Curve;Code;MDD (pcf)\nP;old;100\n\nTest;Dry density (pcf);Curve;Required compaction\nA;96;P;95\n"
    assert [(each.place, each.texts) for each in read_cells(sheet).unread()] == [("the table of curves", ("old",))]
