"""Small logs in which a curve was revised, a job came back, or a form misled. Each needs 95 %.

124.2 pcf at 12 % is 110.9 pcf dry: 97.3 % of 114 pcf, 96.4 % of 115 pcf, and 94.0 % of 118 pcf.
"""

import json
from pathlib import Path

import pytest

from compaction_book.cli import main

from .driving import CURVE, DENSE, LOOSE, READINGS, ROLLED, SPARING, Tab, on_site, set_day

CASES = Path(__file__).with_name("cases")
CLAY = {"location": "Sta 9", "wet_density": "124.2", "water_pct": "12", "oversize_pct": "0"}
WHY = {"reason": "A slip of the thumb"}
CONE = {"field_method": "Sand cone", "sand_density": "95", "in_cone": "3.5", "poured": "10.5", "soil_mass": "9.763"}


@pytest.fixture(autouse=True)
def their_day(monkeypatch):
    set_day(monkeypatch, "2026-12-26")


def opened(*names):
    tab = Tab()
    for name in names:
        tab.take((CASES / name).read_bytes())
    return tab


def join_button(tab):
    (button,) = (each for name, each in tab.elements.items() if name.startswith("join"))
    return button


def stored_version(tab):
    return json.loads(tab.device["log"])["version"]


def test_a_mistaken_no_is_corrected_in_the_curves_own_form():
    tab = opened("no-then-yes.json").press("edit-curve").save({"reaches_back": "yes"})
    assert (tab.statuses(), "Say why" in tab.text("message")) == (["pass"], True)
    report = tab.save(WHY).download("report")
    assert (
        tab.statuses(),
        "An earlier answer (“no”, 2026-12-25) was corrected" in report,
        WHY["reason"] in report,
    ) == (
        ["doubtful"],
        True,
        True,
    )
    assert tab.press("answer-again").save(SPARING).statuses() == ["pass"]


@pytest.mark.parametrize("form", ["edit-curve", "edit-job"])
def test_a_form_with_nothing_new_says_so(form):
    tab = opened("no-then-yes.json").press(form).save(SPARING)
    assert "you have changed nothing" in tab.text("message")


def test_a_second_tap_keeps_the_result_and_says_that_it_saved_nothing():
    tab = on_site().fill(DENSE)
    boxes = tab.boxes
    tab.press("save").boxes = boxes
    message = tab.press("save").text("message")
    assert (len(tab.tests()), "Test 1 is in the log" in message, "saved nothing" in message) == (1, True, True)


def test_a_waiting_test_is_finished_on_the_curve_that_stands_and_is_on_that_days_report():
    tab = opened("waiting.json").press("correct").fill({"water_pct": "12"})
    assert "97.3" in tab.text("verdict")
    report = tab.press("save").press("day", day="2026-12-26").download("report")
    assert (tab.statuses(), "97.3" in report, "made on 2026-12-25, finished on 2026-12-26" in report) == (
        ["pass"],
        True,
        True,
    )
    assert ("Changed after" in report, "No reason" in report) == (False, False)


def test_a_waiting_test_takes_the_rocks_figures_that_its_curve_has_gained():
    (test,) = opened("waiting-for-rock.json").press("correct").save({"oversize_pct": "8"}).tests()
    assert (test.latest.verdict is not None, test.was_corrected) == (True, False)


def test_a_correction_that_lifts_a_doubt_needs_a_reason():
    tab = opened("doubt-corrected.json")
    tab.press("correct", chosen=tab.tests()[1].key).save({"wet_density": "126"})
    assert (tab.statuses(), "Say why" in tab.text("message")) == (["open", "doubtful"], True)
    assert (tab.save(WHY).statuses(), "124.2 pcf wet" in tab.download("report")) == (["cleared", "pass"], True)


def test_a_pass_shows_its_figure_on_the_curve_that_stands_and_keeps_the_old_one():
    tab = opened("older-backup.json").press("edit-curve").save({"max_dry_density": "114", "reaches_back": "yes"} | WHY)
    assert all(words in tab.text("day-table") for words in ("97.3", "saved as PASS at 96.4"))


def test_a_job_with_no_curve_hides_neither_the_other_jobs_nor_the_backup():
    tab = opened("no-curve-yet.json")
    assert tab.elements["backup"].file_name == "Quarry-Lane-backup-2026-12-26.json"
    assert "Mill Road: New test" in tab.press("job", job=next(iter(tab.elements["job"].options))).text("heading")


def test_an_import_leaves_the_open_job_open():
    tab = opened("two-jobs.json")
    tab.press("job", job=next(iter(tab.elements["job"].options))).take((CASES / "two-jobs.json").read_bytes())
    assert "The open job is still Mill Road" in tab.text("message")
    assert [each.test.project for each in tab.save(CLAY).tests()] == ["Mill Road"]


@pytest.mark.parametrize("order", [1, -1])
def test_an_older_backup_does_not_hide_what_was_archived(order, capsys):
    names = ["archived.json", "older-backup.json"][::order]
    tab = opened(*names)
    main(["report", *(str(CASES / name) for name in names)])
    for said in (tab.text("partly-restored"), tab.download("report"), capsys.readouterr().out):
        assert ("with 1 open failure" in said, "No failure is open" in said) == (True, False)
    tab.press("new-archive").download("job-backup")
    assert "an earlier archive held 2 tests, with 1 open failure" in tab.press("archive").text("archived")


@pytest.mark.parametrize("lists_its_revisions", [True, False])
def test_the_archives_own_backup_ends_the_warning_though_other_tests_have_come(lists_its_revisions):
    tab = on_site(DENSE)
    older = Tab().take(tab.download("backup")).save(DENSE | {"location": "Other phone"}).download("backup")
    whole = tab.save(LOOSE).press("new-archive").download("job-backup")
    stored = tab.press("archive").device["log"]
    tab = Tab({"log": stored if lists_its_revisions else stored.replace('"held"', '"unknown"')})
    assert "Tests may be missing" in tab.take(older).text("message")
    assert "Tests may be missing" not in tab.take(whole).text() + Tab(tab.device).download("report")


def test_twin_curves_are_pointed_out_and_joined():
    tab = opened("twin-curves.json")
    assert ("Clay B" in tab.text("twins"), "Two curves are called" in tab.download("report")) == (True, True)
    assert sorted(tab.press(join_button(tab).name).statuses()) == ["doubtful", "doubtful"]
    (choice,) = (name for name in ("choice-1", "choice-2") if "118" in tab.text(name))
    tab.fill(WHY).press([name for name in tab.elements if name.startswith("keep-")][int(choice[-1]) - 1])
    assert (tab.statuses(), stored_version(tab), tab.text("twins")) == (["doubtful"] * 2, 4, "")
    tab.fill({"curve": tab.option("curve", "Clay B")}).press("edit-curve")
    assert tab.save({"max_dry_density": "114", "reaches_back": "yes"} | WHY).statuses() == ["pass"] * 2


def test_two_phones_zones_of_one_name_are_pointed_out_until_one_is_renamed():
    zone = {"required_pct": "95", "dry_limit_pct": "2", "wet_limit_pct": "2", "basis": "finer"}
    tab = on_site()
    other = Tab(dict(tab.device)).press("new-zone").save(zone | {"zone_name": "core"})
    tab.press("new-zone").save(zone | {"zone_name": "Core"})
    tab.save(DENSE | {"zone": tab.option("zone", "Core")}).take(other.download("backup"))
    told = [tab.text("message"), tab.text("twins"), tab.download("report")]
    assert ["Two zones are called" in each for each in told] == [True] * 3
    assert [name for name in tab.elements if name.startswith("join")] == []
    tab.fill({"zone": tab.option("zone", "core")}).press("edit-zone").save({"zone_name": "Filter"} | WHY)
    assert tab.text("twins") == ""


def test_the_warning_and_the_button_both_say_that_a_joining_is_final():
    tab = opened("twin-curves.json")
    assert ("cannot undo" in tab.text("twins"), "cannot be undone" in join_button(tab).label) == (True, True)


def test_a_second_tap_joins_no_pair_that_was_not_shown():
    tab = on_site()
    for name in ("Pit A", "Pit B", "Pit B"):
        tab.press("new-curve").save(CURVE | {"name": name})
    shown = join_button(tab).name
    curves = tab.press(shown).press(shown).panel.log.curves(tab.panel.screen.job)
    assert sorted(each.name for each in curves.values()) == ["Pit A", "Pit B", "Pit B"]


def test_a_failure_on_either_twin_is_retested_and_corrected_with_no_reason():
    first = on_site()
    tabs = [Tab().take(first.download("backup")).press("new-curve").save(CURVE | {"name": "Pit B"}) for _ in "AB"]
    for tab, place in zip(tabs, "AB", strict=True):
        first.take(tab.save(LOOSE | {"location": place, "curve": tab.option("curve", "Pit B")}).download("backup"))
    first.press(join_button(first).name)
    for place in "AB":
        assert "is in the log" in first.on(place, "correct").save({"wet_density": "128"}).text("message")
        first.on(place, "retest").save(ROLLED | READINGS)
    assert sorted(first.statuses()) == ["cleared", "cleared", "pass", "pass"]


def test_a_retest_is_at_the_place_to_which_its_failure_was_corrected():
    assert [(each.status, each.differences) for each in opened("same-place.json").tests()] == [
        ("cleared", []),
        ("pass", []),
    ]


def test_a_curve_from_a_csv_is_confirmed_before_its_first_use():
    tab = opened("changed-curve.csv").save(CLAY)
    assert (len(tab.tests()), "115 at 12" in tab.text("unconfirmed"), "PASS" in tab.text("verdict")) == (1, True, False)
    tab.press("edit-curve").save({"max_dry_density": "118", "reaches_back": "yes"} | WHY)
    report = tab.press("confirm").press("save").download("report")
    assert (tab.statuses(), "Before the change: Clay A; 115 at 12" in report) == (["doubtful", "open"], True)


def test_a_retest_gives_later_tests_no_lift():
    tab = on_site().press("particulars").save(LOOSE | {"lift": "2"}).save(DENSE | {"lift": "5"})
    assert tab.on(LOOSE["location"], "retest").save(ROLLED | READINGS).shown()["lift"] == "5"


def test_a_gauge_test_keeps_the_days_sand_calibration():
    tab = on_site(
        CONE | {"location": "A", "water_pct": "11.6", "oversize_pct": "20"}, {"field_method": "Gauge"} | DENSE
    )
    shown = tab.fill({"field_method": "Sand cone"}).shown()
    assert (len(tab.tests()), shown["sand_density"], shown["in_cone"]) == (2, "95", "3.5")


def test_the_first_key_of_a_morning_begins_no_test_yesterday(monkeypatch):
    tab = on_site(DENSE)
    set_day(monkeypatch, "2026-12-27")
    assert ("You began" in tab.fill(LOOSE).text("message"), len(tab.press("save").tests())) == (False, 2)


@pytest.mark.parametrize("rock", ["250", "100", "-5"])
def test_a_waiting_test_takes_no_impossible_rock(rock):
    tab = on_site().fill(DENSE | {"water_pct": "", "oversize_pct": rock}).press("oven")
    assert (tab.tests(), "less than 100 %" in tab.text("message")) == ([], True)


def test_a_stored_log_with_an_exemption_and_joined_curves_opens_whole():
    """Two devices each had a curve "Clay" of 115 pcf. The curves were joined, and changed to 118 pcf with a "No"."""
    text = (CASES.parents[1] / "stored" / "field-log-v4-exempt-and-joined.json").read_text("utf-8")
    tab = Tab({"log": text})
    assert {each.test.spot.location: (each.status, each.latest.today.compaction_pct) for each in tab.tests()} == {
        "North, exempt": ("pass", 96.4),
        "South, exempt": ("pass", 96.4),
        "North, waited": ("pass", 96.4),
        "North, loose": ("open", 93.2),  # 120 pcf at 12 % is 107.1 pcf dry.
        "North, late": ("doubtful", 96.4),  # The two late tests came after the answer, one on each curve.
        "South, late": ("doubtful", 96.4),
        "After the change": ("open", 94.0),
    }
    assert all("FAIL at 94.0 %" in each.doubts[0] for each in tab.tests() if each.status == "doubtful")
    assert [each.words() for each in tab.panel.log.curves(tab.panel.screen.job).values()] == ["Clay: 118 at 12 %"]
    assert (stored_version(tab), tab.elements["backup"].make()) == (4, text)
