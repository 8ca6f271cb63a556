"""The worksheet, through its JupyterLab widgets."""

import base64
import re

from compaction_book.desk.worksheet import Worksheet
from compaction_book.notebook.panels import Shown
from compaction_book.notebook.store_file import StoreFile
from tests.sheets.common import CASES, HEADINGS, ROWS, table, workbook
from tests.sheets.test_accounting import placed


def list_beside(shown, label):
    (pick,) = (each for each in shown._rows["sheet"][0].picks if each.label == f"“{label}” is")
    return shown.controls[pick.name]


def test_paste_map_choose_a_unit_and_download(tmp_path):
    shown = Shown(Worksheet(), StoreFile(tmp_path, Worksheet.store))
    controls, pasted = shown.controls, table(["Sample", "Nass (%)", "Dichte"], separator="\t")
    controls["pasted"].value = pasted
    controls["paste"].click()
    assert "these headings: “Sample”, “Nass (%)”" in controls["status"].value
    list_beside(shown, "Nass (%)").value = "Water content"
    list_beside(shown, "Dichte").value = "Dry density"
    assert "has no unit" in controls["status"].value
    controls["unit"].value = "Mg/m3"
    controls["shown"].value = "1"
    assert ("<td>1.825</td>" in controls["summary"].value, "1.685 Mg/m³" in controls["test"].value) == (True, True)
    controls["save-html"].click()
    script = shown.saving.outputs[0]["data"]["application/javascript"]
    assert "Mühle 1" in base64.b64decode(re.search(r'atob\("([^"]+)', script)[1]).decode()
    assert (controls["pasted"].value, shown.fault.value) == (pasted, "")


def test_a_file_that_cannot_be_read_leaves_no_old_result(tmp_path):
    shown = Shown(Worksheet(), StoreFile(tmp_path, Worksheet.store))
    shown.act("file", file=("lab.xlsx", workbook([HEADINGS, *ROWS])))
    summary = shown.controls["summary"]
    assert summary in shown.widget.children[2].children
    shown.act("file", file=("<b>.csv", b""))
    assert summary not in shown.widget.children[2].children
    assert "&lt;b&gt;.csv: the file is empty" in shown.controls["status"].value


def test_a_meaning_is_offered_a_value_is_set_and_neither_outlasts_its_file(tmp_path):
    shown = Shown(Worksheet(), StoreFile(tmp_path, Worksheet.store))
    controls, log = shown.controls, b"Test,Dry densty (pcf),MDD (pcf)\nA,114,120"
    shown.act("file", file=("log.csv", log))
    assert controls["confirm-1-0"].description == "Yes, “Dry densty (pcf)” means “Dry density”"
    controls["confirm-1-0"].click()
    assert "No verdict" in controls["summary"].value
    for value, words in (("high", "Nothing was set"), ("96", "Read log.csv")):
        controls["ask-1-value-0"].value = value
        controls["set"].click()
        assert words in controls["status"].value
    assert "FAIL" in controls["summary"].value
    shown.act("file", file=("next.csv", log.replace(b"densty", b"density")))
    assert "No verdict" in controls["summary"].value


def test_every_test_can_be_listed_and_a_long_file_is_counted(tmp_path):
    counts = []
    shown = Shown(Worksheet(progress=lambda *count: counts.append(count)), StoreFile(tmp_path, Worksheet.store))
    rows = [[f"T{number}", 114, 120] for number in range(1, 2101)]
    shown.act("file", file=("log.csv", table(["Test", "DD (pcf)", "MDD (pcf)"], rows).encode()))
    shown.controls["page"].value = "2000"
    assert (shown.controls["shown"].options[-1][0], counts[-1]) == ("2100. T2100", ("tests worked out", 2099, 2100))


def test_the_sheet_is_shown_marked_and_a_label_is_given_its_meaning_there(tmp_path):
    shown = Shown(Worksheet(), StoreFile(tmp_path, Worksheet.store))
    shown.act("file", file=("log.csv", placed("<Kosteus>", "±2", "above").encode()))
    sheet = shown.controls["sheet"].value
    assert ('class="sheet-unused">&lt;Kosteus&gt;' in sheet, 'class="sheet-value">116<' in sheet) == (True, True)
    assert ("PASS?" in shown.controls["summary"].value, "too dry" in shown.controls["summary"].value) == (
        True,
        False,
    )
    list_beside(shown, "<Kosteus>").value = "Allowed either side of optimum"
    assert ("too dry" in shown.controls["summary"].value, shown.fault.value) == (True, "")
    list_beside(shown, "<Kosteus>").value = "whole"
    assert "Set aside: “&lt;Kosteus&gt; ±2”" in shown.controls["summary"].value
    list_beside(shown, "<Kosteus>").value = ""
    assert "Not read: “&lt;Kosteus&gt; ±2”" in shown.controls["summary"].value


def day(number):
    return f"daily-{number}.csv", (CASES / f"daily-{number}.csv").read_bytes()


def questions(shown):
    lists = (each for name, (each, _) in shown._rows.items() if re.fullmatch(r"ask-\d+-\d+", name))
    return {each.label: each.name for each in lists if each not in shown._rows["sheet"][0].picks}


def test_a_form_is_asked_about_once_and_remembered_by_its_headings(tmp_path):
    shown = Shown(Worksheet(), StoreFile(tmp_path, Worksheet.store))
    shown.act("file", file=day(1))
    for field, text in (("required_pct", "95"), ("dry_limit_pct", "1"), ("wet_limit_pct", "3")):
        shown.controls[f"ask-1-{field}-0"].value = text
    for label, name in questions(shown).items():
        if "(row " in label or "value “A”" in label:
            shown.controls[name].value = "aside"
    assert "3 tests: 1 passed, 2 failed" in shown.controls["status"].value
    profile = shown._rows["save-profile"][0].make()

    tomorrow = Shown(Worksheet(), StoreFile(tmp_path, Worksheet.store))
    tomorrow.act("file", file=day(2))
    assert "2 tests: 2 doubtful" in tomorrow.controls["status"].value
    tomorrow.controls["keep"].click()
    assert "remembers for these headings. 2 tests: 1 passed, 1 doubtful" in tomorrow.controls["status"].value
    tomorrow.act("file", file=day(3))
    tomorrow.controls["keep"].click()
    assert "2 tests: 2 doubtful" in tomorrow.controls["status"].value
    tomorrow.act("file", file=("other.csv", day(2)[1].replace(b"Technician", b"Tester")))
    assert "2 with no verdict" in tomorrow.controls["status"].value

    tomorrow.act("file", file=day(2))
    tomorrow.controls["forget"].click()
    tomorrow.act("file", file=day(2))
    assert "2 with no verdict" in tomorrow.controls["status"].value
    tomorrow.act("profile", profile=("ours.toml", profile.encode()))
    assert "with ours.toml. 2 tests: 1 passed, 1 doubtful" in tomorrow.controls["status"].value
    assert (shown.fault.value, tomorrow.fault.value) == ("", "")
