"""A week on site: the night, the oven, what was typed, and a finished job."""

import json

import pytest

from compaction_book.cli import main
from compaction_book.field import backups, sheet
from compaction_book.sheets.layouts.harmless import WORDINGS
from compaction_book.sheets.options import Options
from compaction_book.sheets.reading import read_bytes

from .driving import CURVE, DENSE, JOB, LOOSE, READINGS, ROLLED, Tab, on_site, set_day

CORE = {"zone_name": "Core", "required_pct": "98", "dry_limit_pct": "2", "wet_limit_pct": "2", "basis": "finer"}
# (10.5 − 3.5) / 95 = 0.073684 ft³, and 9.763 / 0.073684 = 132.5 pcf.
CONE = {"field_method": "Sand cone", "sand_density": "95", "in_cone": "3.5", "poured": "10.5", "soil_mass": "9.763"}
OVEN = {"water_pct": "11.6", "oversize_pct": "20"}


@pytest.fixture
def monday_night(monkeypatch):
    set_day(monkeypatch, "2026-03-02")
    tab = on_site().press("new-zone").save(CORE).press("particulars")
    tab.save(DENSE | {"zone": tab.option("zone", "95 %"), "density_count": "2451", "tester": "R. O."})
    assert tab.shown()["zone"]
    set_day(monkeypatch, "2026-03-03")
    return tab


@pytest.mark.parametrize("closed", [True, False])
def test_nothing_that_decides_or_was_measured_carries_overnight(monday_night, closed):
    tab = monday_night.reloaded() if closed else monday_night
    assert "Zone: no zone is chosen" in tab.save(DENSE).text("message")
    assert "Core, curve Pit A" in tab.fill({"zone": tab.option("zone", "Core")}).text("verdict")
    report = tab.press("save").download("report")
    assert (tab.statuses(), "2451" in report, "R. O." in report) == (["pass", "open"], False, True)


def test_nor_into_a_test_saved_before_python_has_started(monday_night):
    tab = monday_night
    boxes = {tab.panel.screen.box_name(name): text for name, text in DENSE.items()}
    tab.press("save-waiting", key="k1", screen=tab.panel.state(), **boxes, **{"pressed on": "2026-03-03"})
    assert (tab.statuses(), "NOT JUDGED" in tab.text("unfinished")) == (["pass"], True)


def test_a_test_left_half_entered_is_not_saved_as_todays_in_silence(monkeypatch):
    set_day(monkeypatch, "2026-03-02")
    tab = on_site().press("particulars").fill(DENSE | {"density_count": "2451"})
    set_day(monkeypatch, "2026-03-03")
    message = tab.press("save").text("message")
    assert (tab.tests(), "began it on 2026-03-02" in message, "2451" in message) == ([], True, True)
    assert tab.save({"date": "2026-03-02"}).statuses() == ["pass"]


def test_a_report_names_each_tests_own_tester_and_a_pass_by_rounding():
    tab = on_site().press("particulars").save(DENSE | {"tester": "R. O."}).save(DENSE)
    # 124.5 / 1.14 / 115 = 94.97 %.
    report = tab.save(DENSE | {"tester": "", "wet_density": "124.5", "water_pct": "14", "oversize_pct": "0"}).download(
        "report"
    )
    assert ("R. O. (no. 1 to 2) | Not recorded (no. 3)" in report, report.count("only when rounded")) == (True, 1)


def test_the_banner_shows_what_was_saved_until_the_next_test_is_begun():
    tab = on_site(LOOSE)
    assert all(words in tab.text("verdict") for words in ("FAIL", "Test 1 saved", "92.9"))
    assert "FAIL" not in tab.fill({"location": "Next"}).text("verdict")


def test_a_test_waits_for_the_oven(monkeypatch, tmp_path, capsys):
    set_day(monkeypatch, "2026-03-02")
    tab = on_site(LOOSE).press("retest").fill(ROLLED | CONE).press("oven")
    assert (tab.statuses(), json.loads(tab.device["log"])["version"]) == (["open", "waiting"], 3)
    assert Tab().take(tab.download("export-csv")).statuses() == ["open", "waiting"]
    set_day(monkeypatch, "2026-03-04")
    assert "Waiting for the oven (1)" in tab.save({"field_method": "Gauge"} | DENSE).download("report")
    (path := tmp_path / "log.json").write_text(tab.download("backup"), "utf-8")
    main(["report", str(path), "--format", "json"])
    assert "passed" not in json.loads(capsys.readouterr().out)["tests"][1]

    finish = f"row-correct:{tab.tests()[1].key}"
    assert f'data-action="{finish}"' in tab.text("unsettled")
    tab.press(finish).fill({"water_pct": "11.6"}).press("oven").press(finish).save({"oversize_pct": "20"})
    report = tab.download("report-all")
    assert (tab.statuses(), tab.tests()[1].test.date) == (["cleared", "pass", "pass"], "2026-03-02")
    assert [words for words in ("corrected", "Changed after", "Waiting", "No reason") if words in report] == []


def test_changing_what_was_already_measured_is_a_correction():
    tab = on_site().fill(CONE | {"location": "A"}).press("oven").press("correct").save(OVEN | {"soil_mass": "9.8"})
    assert ("already measured" in tab.text("message"), tab.statuses()) == (True, ["waiting"])
    assert "Changed after saving" in tab.save({"reason": "Misread"}).download("report")


def test_a_finished_test_cannot_go_back_to_waiting_nor_a_wild_figure_wait():
    assert on_site(LOOSE).press("correct").fill({"water_pct": "", "reason": "Why not"}).press("oven").statuses() == [
        "open"
    ]
    assert on_site().fill({"location": "A", "wet_density": "1325"}).press("oven").statuses() == []


def test_a_waiting_row_of_the_csv_is_no_pass_as_a_sheet():
    tab = (
        on_site(DENSE)
        .fill(DENSE | {"oversize_pct": ""})
        .press("oven")
        .save(LOOSE)
        .press("retest")
        .save(ROLLED | READINGS)
    )
    entries = read_bytes(tab.download("export-csv").encode(), "log.csv", Options()).entries
    plain = [bool(each.more.get("passed") and not each.more.get("doubtful")) for each in entries]
    assert plain == [True, False, False, True]


def test_the_reader_of_sheets_knows_the_logs_own_headings():
    listed = {name.strip() for name in WORDINGS["harmless"]["log"].split(",")}
    ours = {each.lower().removeprefix("log: ") for each in sheet.HEADINGS.values() if each.startswith("Log: ")}
    assert [each for each in ours - listed if not each.startswith(("sand", "fill from"))] == []
    assert listed - ours == {"revision"}  # The first edition's CSV had that.


def test_a_retests_readings_outlast_other_forms():
    tab = on_site(LOOSE, LOOSE | {"location": "B"})
    first, second = (f"row-retest:{each.key}" for each in tab.tests())
    assert f'data-action="{first}"' in tab.text("day-table")
    tab.press(first).fill(ROLLED | READINGS).press("new-curve").save(CURVE | {"name": "Pit B"})
    assert ("Retest of test 1" in tab.text("heading"), tab.shown()["wet_density"]) == (True, "132.5")
    assert tab.press(second).shown()["wet_density"] == ""
    assert tab.reloaded().press(first).press("save").statuses() == ["cleared", "open", "pass"]


def test_a_job_is_archived_only_once_a_backup_holds_it_and_comes_back_whole():
    tab = on_site(DENSE).press("new-job").save(JOB | {"name": "Road"}).save(CURVE).save(LOOSE).save(DENSE)
    tab.download("backup")
    tab.save(LOOSE).press("new-archive")
    assert ("3 tests, with 2 open failures" in tab.text("heading"), "archive" in tab.elements) == (True, False)
    assert len(tab.press("archive").tests()) == 4
    backup, before = tab.download("job-backup"), tab.device["log"]
    tab.press("archive")
    assert (tab.statuses(), "NOT SAVED" in tab.text(), "2 open failures" in tab.text("archived")) == (
        ["pass"],
        False,
        True,
    )
    assert "“Road” is archived" in tab.text("message")
    assert len(tab.device["log"]) < len(before) / 2
    assert len(Tab({"log": before}).take(tab.download("backup")).tests()) == 4
    assert (sorted(tab.take(backup).statuses()), tab.text("archived")) == (["open", "open", "pass", "pass"], "")


def test_archiving_loses_no_test_of_another_tab_and_that_tab_brings_none_back():
    tab = on_site(DENSE).press("new-archive")
    tab.download("job-backup")
    other = Tab(tab.device).save(LOOSE)
    assert ("was not archived" in tab.press("archive").text("message"), len(tab.tests())) == (True, 2)
    tab.download("job-backup")
    tab.press("archive")
    other.view()
    assert (other.press("cancel").tests(), other.text("trouble")) == ([], "")


def test_a_backup_is_noted_for_what_its_file_held():
    tab = on_site(DENSE).press("new-archive")
    tab.elements["job-backup"].make()
    Tab(tab.device).save(LOOSE)
    tab.view()
    assert "archive" not in tab.press("job-backup").elements


def test_a_full_store_can_be_archived_and_is_warned_of(monkeypatch):
    tab = on_site(DENSE)
    assert tab.text("room") == ""
    monkeypatch.setattr(backups, "NEARLY_FULL", len(tab.device["log"]))
    tab.full = True
    assert "Archive this job" in tab.save(LOOSE).text("room")
    backup = tab.press("new-archive").download("job-backup")
    tab.full = False
    assert (tab.press("archive").tests(), tab.text("trouble"), len(Tab().take(backup).tests())) == ([], "", 2)
