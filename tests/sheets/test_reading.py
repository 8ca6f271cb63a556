"""Files as people really save them."""

import io
import zipfile

import pytest

from compaction import InputError
from tests.sheets.common import HEADINGS, PEAKS, ROWS, peaks, read, table, workbook

EUROPEAN = table(separator=";").replace(".", ",")
FRACTIONS = [[name, w / 100, density] for name, w, density in ROWS]
FIRST_NAMES = [[name if row % 3 == 0 else "", *rest] for row, (name, *rest) in enumerate(ROWS)]
SAVED = {
    "clean": table(),
    "mark": table().encode("utf-8-sig"),
    "utf-16": table(separator="\t", newline="\r\n").encode("utf-16"),
    "utf-16, no mark": table().encode("utf-16-be"),
    "utf-32": ("Site 🚧\n" + table()).encode("utf-32"),
    "code page": table(["Sample", "w (%)", "Dry density (Mg/m³)"]).encode("cp1252"),
    "stray byte": b"Site \xb0\n" + table().encode(),
    "dashes": table([*HEADINGS, "Gs"], [[*row, "-"] for row in ROWS]),
    "old mac": table(newline="\r"),
    "decimal commas": EUROPEAN,
    "sep line": "sep=;\n" + EUROPEAN,
    "quoted decimal commas": '"' + EUROPEAN.replace(";", '","').replace("\n", '"\n"')[:-1],
    "synonyms": table(["SAMPLE ID", "Moisture Content, w, %".replace(",", ";"), "dry unit weight [g/cm³]"]),
    "snake case": table(["sample_no", "water_pct", "dry_density_t_m3"]),
    "reordered": table(HEADINGS[::-1], [row[::-1] for row in ROWS]),
    "title": "Site 4, north; borrow\n\nTested by,RJ\n" + table(),
    "units row": table(["Sample", "Moisture", "Dry density"], [["", "(%)", "t/m3"], *ROWS]),
    "empty rows": table(newline="\n,,\n\n"),
    "names once": table(rows=FIRST_NAMES),
    "names above": table(rows=[["Mühle 1"], *(["", *row[1:]] for row in ROWS[:3]), *ROWS[3:]]),
    "headings again": table(rows=[*ROWS[:3], HEADINGS, *ROWS[3:]]),
    "units in cells": table(rows=[[name, f"{w} %", f"{density} t/m3"] for name, w, density in ROWS]),
    "said to be fractions": table(["Sample", "Water content (fraction)", HEADINGS[2]], FRACTIONS),
    "other columns": table(["Notes", *HEADINGS, ""], [["ok", *row, ""] for row in ROWS]),
    "stray quote": table([*HEADINGS, "Notes"], [[*ROWS[0], '"4 in. mold'], *ROWS[1:]]),
    "later sheet": workbook([["Cover"]], [["Title"], [], HEADINGS, *FIRST_NAMES]),
    "percent cells": workbook([HEADINGS, *FRACTIONS], percent_column="B"),
}


@pytest.mark.parametrize("saved", SAVED)
def test_it_reads_like_the_clean_file(saved):
    assert peaks(SAVED[saved]) == PEAKS
    assert [len(entry.cautions) for entry in read(SAVED[saved]).entries] == [1, 1]  # Only three points.


def test_another_code_page_can_be_named():
    assert peaks(table().replace("Mühle", "Шурф").encode("cp1251"), encoding="cp1251")[0][0] == "Шурф 1"


def test_two_sheets_keep_their_tests_apart():
    assert [name for name, *_ in peaks(workbook([HEADINGS, *ROWS[3:]], [HEADINGS, *ROWS[3:]]))] == [
        "Page 1 / B",
        "Page 2 / B",
    ]


def test_a_missing_unit_is_asked_for_and_a_given_one_converted():
    unitless = table(["Sample", "Moisture", "Dry density"])
    with pytest.raises(InputError, match=r"“Dry density” has no unit.*--unit"):
        read(unitless)
    assert peaks(unitless, unit="Mg/m3") == PEAKS
    assert peaks(table(), unit="kg/m3")[0] == ("Mühle 1", 1825, 12.5)


def test_a_comma_that_could_be_either_is_never_settled_in_silence():
    (entry,) = read('w (%),Dry density (kg/m3)\n10,"1,800"\n12,"1,850"\n14,"1,800"').entries
    assert entry.dry_density == pytest.approx(1850)
    assert "read “1,800” as 1800" in entry.cautions[-1]
    masses = "w (%);Mold (g);Mold and soil (g);Volume (cm3)\n10;4,210;6,100;944"
    assert "could be 4210 or 4.210" in peaks(masses)[0][1]


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        (["B", "wet", 1.685], "Row 6, column “Water content (%)”: “wet” is not a number"),
        (["B", 17.5, ""], "Row 6, column “Dry density (Mg/m3)”: the cell is empty"),
        (["B", 17.5, 105.2], "Row 6, column “Dry density (Mg/m3)”: 105.2 Mg/m³ is not possible"),
        (["B", -1, 1.685], "Row 6, column “Water content (%)”: −1 %"),
        (["B", 17, 1, 685], "Row 6, column “Water content (%)”: the row has more cells"),
        (["B", 21.5, 1.685], "Rows 5 to 7, column “Dry density (Mg/m3)”: the peak cannot be found"),
    ],
)
def test_a_bad_row_is_named_and_spoils_only_its_own_test(cells, message):
    good, (_, error) = peaks(table(rows=[*ROWS[:4], cells, ROWS[5]]))
    assert good == PEAKS[0]
    assert error.startswith(message)


def test_tests_are_not_run_together_in_silence():
    (entry,) = read(table(["Bag", *HEADINGS[1:]])).entries
    assert "all 6 rows as one test" in entry.cautions[-1]


def test_fractions_are_queried():
    assert "looks like a fraction" in peaks(table(rows=FRACTIONS))[0][1]


def test_unknown_headings_are_listed_and_can_be_mapped():
    foreign = table(["Probe", "Wassergehalt (%)", "Trockendichte (t/m³)"], separator=";")
    with pytest.raises(InputError, match=r"needs “Water content”.*“Dry density”.*: “Probe”, “Wassergehalt \(%\)”"):
        read(foreign)
    assert (
        peaks(
            foreign,
            columns={"probe": "Sample", "Wassergehalt (%)": "Water content", "Trockendichte (t/m³)": "Dry density"},
        )
        == PEAKS
    )


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "empty"),
        (table(rows=[]), "no rows of data"),
        (b"\xd0\xcf\x11\xe0\xa1", "old xls"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "not a text file"),
        (workbook([HEADINGS])[:900], "workbook is damaged"),
        (table(["Sample", "w (%)", "Dry density (psi)"]), "can't have the unit “psi”"),
        (table(rows=[["", "%", "pcf"], *ROWS]), "Make the units the same"),
    ],
    ids=range(7),
)
def test_files_that_cannot_be_used(content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_the_limits():
    with pytest.raises(InputError, match="50 MB"):
        read(b"1" * 50_000_001)
    with pytest.raises(InputError, match="500,000 rows"):
        read(table(rows=[]) + "a,1,2\n" * 500_001)
    for filler, message in (
        (b" " * 50_000_001, "uncompressed workbook is larger"),
        (b"<row></row>" * 500_002, "500,000 rows"),
    ):
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("xl/worksheets/sheet1.xml", filler)
        with pytest.raises(InputError, match=message):
            read(packed.getvalue())


@pytest.mark.parametrize(("written", "differs"), [("95", False), ("95.0", False), ("95%", False), ("96", True)])
def test_a_value_that_was_set_is_called_unused_only_if_the_sheet_has_another(written, differs):
    findings = read(f"Test,DD (pcf),MDD (pcf),Required (%)\nA,116,120,{written}", values={"Required compaction": "95"})
    assert ("set-value-unused" in [each.kind for each in findings.entries[0].cautions]) is differs
