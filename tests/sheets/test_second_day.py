"""One form on two days: what changed is shown, and one project's values never judge another's tests."""

import json

import pytest

from compaction_book.cli import main
from compaction_book.desk import remembering
from compaction_book.desk.worksheet import Worksheet
from compaction_book.display.panels import Html, Pick
from compaction_book.notebook.panels import Shown
from compaction_book.notebook.store_file import StoreFile
from compaction_book.sheets.layouts.harmless import rest_of_title
from compaction_book.sheets.profile import Profile
from compaction_book.support.changing_lines import ChangedLine, covers
from tests.sheets.common import CASES

HEADINGS = ["Test", "Dry density (pcf)", "Max dry density (pcf)"]
PASSED, DOUBTFUL, UNJUDGED = "2 tests: 2 passed", "2 tests: 2 doubtful", "2 tests: 2 with no verdict"


def case(name, old="", new=""):
    return (CASES / f"{name}.csv").read_text("utf-8").replace(old, new)


class Day:
    """The worksheet, opened anew on one file."""

    def __init__(self, folder, sheet):
        self.shown = Shown(Worksheet(), StoreFile(folder, Worksheet.store))
        self.shown.act("file", file=("day.csv", sheet.encode()))

    def elements(self, kind):
        assert self.shown.fault.value == ""
        return [each for each in self.shown.panel.view(self.shown.panel._saved) if isinstance(each, kind)]

    def text(self):
        return " ".join(each.html for each in self.elements(Html))

    def outcome(self):
        return self.shown.controls["status"].value.partition(".</p>")[0].rpartition(". ")[2]

    def question(self, words):
        (pick,) = (each for each in self.elements(Pick) if each.action == "answer" and words in each.label)
        return pick

    def answer(self, words, answer="aside"):
        self.shown.controls[self.question(words).name].value = answer
        return self

    def box(self, field):
        return self.shown.controls[self.shown.panel._questions.box(field)]

    def specify(self, **texts):
        for field, text in texts.items():
            self.box(field).value = text
        return self.press("specify")

    def set(self, field, text):
        self.shown.controls["name"].value = field
        self.box("value").value = text
        return self.press("set")

    def press(self, button):
        self.shown.controls[button].click()
        return self


def remember_as_released(folder, profile):
    profiles = {" | ".join(profile.headings): profile.toml()}
    document = {"format": remembering.FORMAT, "version": 1, "profiles": profiles}
    StoreFile(folder, Worksheet.store).add(json.dumps(document))


def test_a_changed_specification_is_shown_and_is_never_offered_as_changing_daily(tmp_path):
    first = Day(tmp_path, case("specification-1")).specify(required_pct="95")
    assert list(first.question("Min. 95").options) == ["", "aside"]
    assert "For information" not in [each for html in first.elements(Html) for p in html.picks for each in p.options]
    assert first.answer("Min. 95").outcome() == PASSED
    second = Day(tmp_path, case("specification-2")).press("keep")
    assert (second.outcome(), list(second.question("Min. 98").options)) == (DOUBTFUL, ["", "aside"])
    assert "Min. <b><u>95</u></b> of" in second.text()
    assert "Min. <b><u>98</u></b> of" in second.text()


def test_the_sheets_own_requirement_is_not_offered_as_changing_daily_either(tmp_path):
    def day(name):
        return Day(tmp_path, case(name, "Report\n", "Report\nRequired compaction (%):,95\n"))

    assert day("specification-1").answer("Min. 95").outcome() == PASSED
    assert list(day("specification-2").question("Min. 98").options) == ["", "aside"]


def test_an_answer_about_a_footer_covers_neither_a_column_nor_a_figure(tmp_path):
    first = Day(tmp_path, case("remarks-1"))
    assert "For information" not in first.question("The column “Remarks”").options
    assert first.answer("Dry and sunny", "daily").outcome() == "2 tests: 1 passed, 1 doubtful"
    second = Day(tmp_path, case("remarks-2"))
    asked = ("The column “Remarks”", "“Pumping - rejected”", "raised to 98")
    assert (second.outcome(), [second.question(each).value for each in asked]) == (DOUBTFUL, ["", "", ""])
    assert Day(tmp_path, case("remarks-1", "Dry and sunny", "Cold")).question("Cold").value == "daily"


def test_one_answer_lasts_for_every_report_number_and_can_be_taken_back(tmp_path):
    Day(tmp_path, case("report-number-1")).specify(required_pct="95").answer("No. 14").answer("Specification")
    second = Day(tmp_path, case("report-number-2")).press("keep")
    assert (second.outcome(), second.answer("No. 15", "daily").outcome()) == (DOUBTFUL, PASSED)
    later = Day(tmp_path, case("report-number-2", "No. 15", "No. 116")).press("keep")
    assert (later.outcome(), "has changed" in later.text()) == (PASSED, False)
    assert Day(tmp_path, case("report-number-2", "No. 15", "No. 15 void")).press("keep").outcome() == DOUBTFUL
    later.answer("No. 116", "")
    assert Day(tmp_path, case("report-number-2")).press("keep").outcome() == DOUBTFUL


def alder(folder):
    day = Day(folder, case("other-project-1")).specify(required_pct="95").set("max_dry_density", "120.3 pcf")
    assert day.set("date", "2026-03-02").set("project", "Alder Creek").outcome() == PASSED
    return day


def test_nothing_of_the_first_project_is_used_for_another(tmp_path):
    alder(tmp_path)
    second = Day(tmp_path, case("other-project-2"))
    assert second.outcome() == UNJUDGED
    assert [each for each in ("Alder", "2026-03-02", "120.3 pcf") if each in second.text()] == []


def test_a_sheet_with_no_name_takes_a_projects_values_with_one_tap_but_not_its_date(tmp_path):
    alder(tmp_path)
    second = Day(tmp_path, case("other-project-1"))
    assert (second.outcome(), second.press("adopt-0").outcome()) == (UNJUDGED, PASSED)
    assert ("Alder Creek" in second.text(), "2026-03-02" in second.text()) == (True, False)


def test_typing_another_projects_name_leaves_the_first_projects_values_behind(tmp_path):
    day = alder(tmp_path).set("project", "Birch Road")
    assert (day.outcome(), day.box("required_pct").value) == (UNJUDGED, "")
    assert (day.set("project", "alder creek").outcome(), day.press("keep").outcome()) == (DOUBTFUL, PASSED)


def test_each_project_keeps_its_own_requirement_and_its_own_lines(tmp_path):
    assert Day(tmp_path, case("project-a")).specify(required_pct="95").answer("95%").outcome() == PASSED
    other = Day(tmp_path, case("project-b"))
    assert other.outcome() == UNJUDGED
    assert other.specify(required_pct="98").answer("98%").outcome() == "2 tests: 2 failed"
    again = Day(tmp_path, case("project-a"))
    assert (again.outcome(), again.box("required_pct").value, again.press("keep").outcome()) == (DOUBTFUL, "95", PASSED)
    assert Day(tmp_path, case("project-b")).outcome() == "2 tests: 2 failed"
    assert Day(tmp_path, case("project-a", "95%", "98%")).press("keep").outcome() == DOUBTFUL


def test_an_answer_about_the_form_holds_for_every_project(tmp_path):
    def day(name):
        return Day(tmp_path, case(name, "Max dry density (pcf)\n1,115.2,120.0", "MDD (pcf),Zorp\n1,115.2,120.0,7"))

    day("project-a").specify(required_pct="95")
    day("project-b").answer("The column “Zorp”", "whole")
    assert day("project-a").question("“Zorp”").value == "whole"


def test_the_boxes_do_not_confirm_a_maximum_that_they_do_not_show(tmp_path):
    Day(tmp_path, case("other-project-1")).specify(required_pct="95").set("max_dry_density", "120.3 pcf")
    second = Day(tmp_path, case("other-project-1")).specify(required_pct="95")
    assert (second.outcome(), second.press("keep").outcome()) == (DOUBTFUL, PASSED)


def test_a_profile_opened_on_another_projects_sheet_gives_no_plain_pass(tmp_path):
    profile = Profile(HEADINGS, values={"Project": "Alder", "Greatest compaction": "96"})
    day = Day(tmp_path, case("project-b", "Specification: 98% of ASTM D698", "Required compaction (%):,95"))
    day.shown.act("profile", profile=("alder.toml", profile.toml().encode()))
    assert (day.outcome(), "Greatest compaction = 96" in day.text()) == (DOUBTFUL, True)
    assert day.press("keep").outcome() == PASSED


def test_a_released_memory_needs_one_tap_and_gives_no_date(tmp_path):
    values = {"Required compaction": "95", "Date": "2026-03-02"}
    remember_as_released(tmp_path, Profile(HEADINGS, values=values, aside_lines=["Specification: 95% of ASTM D698"]))
    day = Day(tmp_path, case("project-a")).press("adopt-0")
    assert (day.outcome(), "2026-03-02" in day.text()) == (PASSED, False)
    assert Day(tmp_path, case("project-a")).press("keep").outcome() == PASSED


@pytest.mark.parametrize(
    ("line", "outcome"),
    [
        *((line, PASSED) for line in ("Zorp: fine", "Zorp: 2026-03-02")),
        *((line, DOUBTFUL) for line in ("Zorp,98", "Zorp: 98", "Zorp: Min. 98 of D698")),
    ],
)
def test_a_released_whatever_it_says_covers_no_number(tmp_path, line, outcome):
    profile = Profile(HEADINGS, values={"Required compaction": "95"}, meanings={"Zorp": "For information"})
    remember_as_released(tmp_path, profile)
    sheet = case("specification-2", "Specification: Min. 98 of ASTM D698 max. dry density", line)
    assert Day(tmp_path, sheet).press("keep").outcome() == outcome


def test_a_released_answer_that_may_be_about_a_footer_does_not_cover_the_column(tmp_path):
    remember_as_released(tmp_path, Profile([*HEADINGS, "Remarks"], meanings={"Remarks": "For information"}))
    day = Day(tmp_path, case("remarks-2", "Compaction requirement raised to 98 from today", "Cold"))
    assert (day.question("The column “Remarks”").value, "did not use the answer" in day.text()) == ("", True)


def test_the_worksheet_asks_about_a_minus_sign(tmp_path):
    sheet = "Test,DD (pcf),w (%),MDD (pcf),OMC (%)\n1,115.2,11,120,12\n2,116.4,12,120,12"
    day = Day(tmp_path, sheet).specify(required_pct="95", dry_limit_pct="-2", wet_limit_pct="+2")
    assert (day.outcome(), "Is the minus sign right?" in day.text()) == ("2 tests: 2 failed", True)
    assert (day.press("unsign").outcome(), day.box("dry_limit_pct").value) == (PASSED, "2")
    assert "minus sign" not in day.text()


def report(capsys, folder, sheet, *options):
    (folder / "day.csv").write_text(sheet, "utf-8")
    assert main(["report", str(folder / "day.csv"), "--format=json", *map(str, options)]) == 0
    found = json.loads(capsys.readouterr().out)
    return found | {"plain": [bool(each.get("passed") and not each["doubtful"]) for each in found["tests"]]}


def test_the_command_shows_a_change_and_takes_a_pattern(tmp_path, capsys):
    profile, lines = tmp_path / "ours.toml", ["Daily Field Density Report No. 14", "Specification: 95% of ASTM D698"]
    answers = ["--set=Required compaction=95", *(f"--aside-line={line}" for line in lines)]
    report(capsys, tmp_path, case("report-number-1"), *answers, "--save-profile", profile)
    second = report(capsys, tmp_path, case("report-number-2"), "--profile", profile)
    assert "No. 14” is now “Daily Field Density Report No. 15” (“14” → “15”)" in second["head"]["Changed"]
    main(["report", str(tmp_path / "day.csv"), "--profile", str(profile)])
    pattern = "--aside-line=Daily Field Density Report No. {number}"
    assert pattern in capsys.readouterr().out.replace('"', "")
    report(capsys, tmp_path, case("report-number-2"), "--profile", profile, pattern, "--save-profile", profile)
    later = report(capsys, tmp_path, case("report-number-2", "No. 15", "No. 99"), "--profile", profile)
    assert (second["plain"], later["plain"], "Changed" in later["head"]) == ([False] * 2, [True] * 2, False)


def test_the_command_keeps_a_profiles_values_for_its_own_project(tmp_path, capsys):
    first = case("project-a", "Specification: 95% of ASTM D698", "Required compaction (%):,95")
    other, profile = first.replace("Alder Creek Levee", "Birch Road Bridge"), tmp_path / "ours.toml"
    report(capsys, tmp_path, first, "--set=Greatest compaction=96.5", "--save-profile", profile)
    assert report(capsys, tmp_path, first, "--profile", profile)["plain"] == [True, False]
    found = report(capsys, tmp_path, other, "--profile", profile)
    assert (found["plain"], "Greatest compaction = 96.5" in found["notes"][-1]) == ([False, False], True)
    assert report(capsys, tmp_path, other, "--profile", profile, "--set=Project=Birch")["plain"] == [True, True]


def test_another_projects_profile_gives_no_plain_pass_even_if_it_holds_no_values(tmp_path, capsys):
    sheet, profile = case("project-a", "Specification: 95% of ASTM D698", "Required compaction (%):,95"), "birch.toml"
    (tmp_path / profile).write_text(Profile(values={"Project": "Birch Road Bridge"}).toml())
    assert report(capsys, tmp_path, sheet)["plain"] == [True, True]
    assert report(capsys, tmp_path, sheet, "--profile", tmp_path / profile)["plain"] == [False, False]


@pytest.mark.parametrize("named", [[], ["--set=Project=Alder Creek"]])
def test_the_command_reuses_no_date_and_passes_no_other_project_on_a_maximum(tmp_path, capsys, named):
    values = ["--set=Required compaction=95", "--set=Maximum dry density=120.3 pcf", "--set=Date=2026-03-02", *named]
    report(capsys, tmp_path, case("other-project-1"), *values, "--save-profile", tmp_path / "ours.toml")
    same = report(capsys, tmp_path, case("other-project-1"), "--profile", tmp_path / "ours.toml")
    assert (same["plain"], same["head"]["Date of tests"]) == ([True, True], "not stated")
    assert (
        report(capsys, tmp_path, case("other-project-2"), "--profile", tmp_path / "ours.toml")["plain"] == [False] * 2
    )


def test_the_command_tells_of_an_old_date_and_of_a_minus_sign(tmp_path, capsys):
    (tmp_path / "old.toml").write_text(Profile(values={"Date": "2026-03-02", "Allowed dry of optimum": "-2"}).toml())
    found = report(capsys, tmp_path, case("project-a"), "--profile", tmp_path / "old.toml")
    assert [each.split()[:4] for each in found["notes"][-2:]] == [
        ["Is", "the", "minus", "sign"],
        ["The", "date", "in", "the"],
    ]


@pytest.mark.parametrize(
    ("before", "now", "pattern"),
    [
        ("Issued 2026-03-02 by A", "Issued 2026-04-13 by A", "Issued {date} by A"),
        ("Issued Monday, 2 March 2026", "Issued Fri 3 Apr 2026", "Issued {date}"),
        ("No. 14 of 3/2/26", "No. 15 of 3/3/26", "No. {number} of {date}"),
        ("No. 14, lift 3", "No. 15, lift 4", ""),
        ("No. 14", "No. 14 void", ""),
        ("Target 92%", "Target 98%", ""),
        ("Target 95.0", "Target 98.0", ""),
    ],
)
def test_only_one_number_or_date_is_offered_as_changing_daily(before, now, pattern):
    assert ChangedLine(before, now).daily_pattern(["95"]) == pattern


@pytest.mark.parametrize("line", ["No. 15%", "No. 15 or 98", "No. 95-98", "No. ", "Nox 15", "No. 2026-03-02"])
def test_a_number_in_a_pattern_is_one_number_and_no_more(line):
    assert (covers("No. {number}", "No. 15"), covers("No. {number}", line)) == (True, False)


@pytest.mark.parametrize(
    ("text", "is_a_date"),
    [
        *(
            (text, True)
            for text in ("2026-03-02", "2/3/26", "Mon 2 Mar 26", "March 2026", "2 de mar. de 2026", "May 4")
        ),
        *((text, False) for text in ("98", "May 98", "2/3/98", "2 March 95", "2026-03-02.5", "95-03-02")),
    ],
)
def test_a_title_and_a_pattern_agree_on_what_is_a_date(text, is_a_date):
    assert (covers("Issued {date}", f"Issued {text}"), not rest_of_title(f"Issued {text}")) == (is_a_date, is_a_date)


def test_the_basis_belongs_to_the_project(tmp_path):
    profile = Profile(HEADINGS, {"basis": "total", "unit": "pcf"}, {"Project": "Alder Creek Levee"})
    remember_as_released(tmp_path, profile)
    days = [Day(tmp_path, case(name)).shown._rows["save-profile"][0].make() for name in ("project-a", "project-b")]
    assert [('"basis" =' in each, '"unit" =' in each) for each in days] == [(True, True), (False, True)]


def test_the_command_takes_no_answer_that_could_be_about_a_column_or_a_footer(tmp_path, capsys):
    found = report(capsys, tmp_path, case("remarks-2"), "--column=Remarks=For information")
    assert (found["plain"], "a column and also of a line" in found["notes"][-1]) == ([False, False], True)


LOG = "Test,DD (pcf),MDD (pcf),Required{}\n1,116,120,95{}\n\n{}"
WITH_COLUMN, WITH_LINE = LOG.format(",Remarks", ",Pumping", ""), LOG.format("", "", "Remarks: Rejected")
WITH_BOTH = LOG.format(",Remarks", ",Pumping", "Remarks: Rejected")


@pytest.mark.parametrize("headings", [[], ["Test", "DD (pcf)", "MDD (pcf)", "Required"]])
def test_for_information_on_a_label_lets_no_95_become_98(tmp_path, capsys, headings):
    (path := tmp_path / "old.toml").write_text(Profile(headings, meanings={"Zorp": "For information"}).toml())
    for answer in (f"--profile={path}", "--column=Zorp=For information"):
        found = report(capsys, tmp_path, LOG.format("", "", "Zorp: 98"), answer)
        assert (found["plain"], found["unused"]) == ([False], ["“Zorp: 98” (row 4)"])
        assert report(capsys, tmp_path, LOG.format("", "", "Zorp: dry"), answer)["plain"] == [True]


def test_leaving_out_a_column_covers_no_footer_and_setting_a_footer_aside_no_column(tmp_path, capsys):
    answers = ["--column=Remarks=", "--aside-line=Remarks: Rejected"]
    assert [report(capsys, tmp_path, WITH_BOTH, each)["plain"] for each in answers] == [[False], [False]]
    assert report(capsys, tmp_path, WITH_BOTH, *answers)["plain"] == [True]


@pytest.mark.parametrize("meaning", ["", "For information"])
@pytest.mark.parametrize(("first", "second"), [(WITH_COLUMN, WITH_LINE), (WITH_LINE, WITH_COLUMN)])
def test_a_saved_answer_does_not_move_between_a_column_and_a_footer(tmp_path, capsys, meaning, first, second):
    path = tmp_path / "ours.toml"
    assert report(capsys, tmp_path, first, f"--column=Remarks={meaning}", "--save-profile", path)["plain"] == [True]
    later = [report(capsys, tmp_path, each, "--profile", path)["plain"] for each in (first, second, WITH_BOTH)]
    assert later == [[True], [False], [False]]
    day = Day(tmp_path, second)
    day.shown.act("profile", profile=("ours.toml", path.read_bytes()))
    assert day.outcome() == "1 test: 1 doubtful"


def test_the_list_for_a_column_does_not_stand_beside_a_line_of_its_name(tmp_path):
    (sheet,) = (each for each in Day(tmp_path, f"Remarks,Fine\n{WITH_COLUMN}").elements(Html) if each.name == "sheet")
    (pick,) = (each for each in sheet.picks if "Remarks" in each.label)
    assert sheet.html.index(Html.place_of(pick)) > sheet.html.index("MDD")


def test_the_command_tells_of_a_pattern_that_is_not_a_whole_line(tmp_path, capsys):
    found = report(capsys, tmp_path, case("report-number-2"), "--aside-line=Report No. {number}")
    assert "No unread line matches “Report No. {number}”" in found["notes"][-1]


@pytest.mark.parametrize(
    "answers",
    [
        {"values": {"Greatest compaction": "102"}},
        {"values": {"Allowed wet of optimum": "none"}},
        {"values": {"Oversize gravity": "2.6", "Oversize": "0"}},
        {"settings": {"basis": "total"}},
    ],
)
def test_the_values_of_a_profile_with_no_project_are_confirmed_once_for_a_sheet_that_has_one(tmp_path, capsys, answers):
    sheet = case("project-a", "Specification: 95% of ASTM D698", "Required compaction (%):,95")
    (path := tmp_path / "old.toml").write_text(Profile(**answers).toml())
    old = ["--profile", path, "--save-profile", path]
    for _ in range(2):  # To save the profile is not to confirm it.
        found = report(capsys, tmp_path, sheet, *old)
        assert [(each["passed"], each["doubtful"]) for each in found["tests"]] == [(True, True)] * 2
        assert "The profile names no project" in found["tests"][0]["cautions"][-1]
    assert report(capsys, tmp_path, sheet, *old, "--set=Project=Alder Creek Levee")["plain"] == [True, True]
    assert report(capsys, tmp_path, sheet, *old)["plain"] == [True, True]


def test_a_profile_with_no_project_needs_no_confirming_if_none_of_its_values_is_used(tmp_path, capsys):
    sheet = case("project-a", "Specification: 95% of ASTM D698", "")
    (path := tmp_path / "old.toml").write_text(Profile((), {"basis": "total"}, {"Required compaction": "90"}).toml())
    assert report(capsys, tmp_path, sheet, "--profile", path, "--basis=finer")["plain"] == [False, False]
    today = ["--basis=finer", "--set=Required compaction=95"]
    assert report(capsys, tmp_path, sheet, "--profile", path, *today)["plain"] == [True, True]


SIGNED = "Test,DD (pcf),w (%),MDD (pcf),OMC (%),Required (%),{}\n1,115.2,11,120,12,95,{}"


@pytest.mark.parametrize(
    ("heading", "limit", "is_asked"),
    [
        ("Allowed dry of optimum", "-2", True),
        ("Allowed dry of optimum", "−0.5 %", True),
        ("Allowed dry of optimum", "2", False),
        ("Allowed dry of optimum", "0", False),
        ("Allowed wet of optimum", "-2", False),
        ("Allowed either side of optimum", "-2 to +2", False),
        ("Allowed either side of optimum", "+1 to +3", False),
    ],
)
def test_a_minus_sign_in_the_sheets_own_dry_limit_is_asked_about(tmp_path, capsys, heading, limit, is_asked):
    sheet = SIGNED.format(heading, limit)
    found = report(capsys, tmp_path, sheet)
    places = [found["notes"], found["tests"][0]["cautions"], [Day(tmp_path, sheet).text()]]
    assert [" ".join(each).count("Is the minus sign right?") > 0 for each in places] == [is_asked] * 3
    assert found["tests"][0]["passed"] is (limit in ("2", "-2 to +2"))


@pytest.mark.parametrize("values", [{}, {"Required compaction": "95"}, {"Project": "Alder Creek Levee"}])
def test_the_worksheet_tells_of_an_old_profiles_date(tmp_path, values):
    def is_told(day):
        return "The date in the profile was not used" in day.shown.controls["status"].value

    dated, day = Profile(HEADINGS, values=values | {"Date": "2026-03-02"}), Day(tmp_path / "a", case("project-a"))
    assert not is_told(day)
    day.shown.act("profile", profile=("old.toml", dated.toml().encode()))
    assert (is_told(day), "2026-03-02" in day.text()) == (True, False)
    remember_as_released(tmp_path, dated)
    assert is_told(Day(tmp_path, case("project-a")))


WEIGHED = (
    "Note: rolled by 3 rollers\nTest,DD (pcf),Water content (%),MDD (pcf),Required compaction (%)\n1,118,12,120,95\n"
)


@pytest.mark.parametrize("meaning", ["Wet density", "Wet density (pcf)", "wet unit weight, lb/ft3", "Densidad húmeda"])
@pytest.mark.parametrize("heading", ["DD (pcf)", "dd (PCF)"])
def test_a_list_that_nobody_touched_changes_no_meaning(tmp_path, heading, meaning):
    day = Day(tmp_path, WEIGHED)
    day.shown.act("profile", profile=("p.toml", Profile(meanings={heading: meaning}).toml().encode()))
    lists = [*day.elements(Pick), *(pick for each in day.elements(Html) for pick in each.picks)]
    assert [each.label for each in lists if each.value not in each.options] == []  # A browser would choose the first.
    day.answer("3 rollers").shown.controls["unit"].value = "pcf"
    assert (day.outcome(), Day(tmp_path, WEIGHED).outcome()) == ("1 test: 1 failed",) * 2  # 118 / 1.12 / 120 is 87.8 %.


def test_a_profile_can_be_adopted_once_the_sheet_is_seen_to_name_its_project(tmp_path):
    day = Day(tmp_path, "Test,Dry density (pcf),MDD (pcf),Works\n1,115,120,Dam A\n2,116,120,Dam A\n")
    profile = Profile(values={"Project": "Dam A", "Required compaction": "95"})
    day.shown.act("profile", profile=("p.toml", profile.toml().encode()))
    assert day.answer("The column “Works”", "Project").outcome() == UNJUDGED
    assert day.press("adopt-0").outcome() == PASSED


@pytest.mark.parametrize("other", ["Project No.", "Contract", "Site", "Job #"])
@pytest.mark.parametrize(
    "form",
    [
        "{other}:,17\nProject:,{name}\nTest,DD (pcf),Required\nA,116,95",
        "Job name:,{name}\n{other}:,17\nTest,DD (pcf),Required\nA,116,95",
        "Test,{other},Project,DD (pcf),Required\nA,17,{name},116,95",
    ],
)
def test_a_shared_number_does_not_make_two_projects_one(tmp_path, capsys, form, other):
    first, second = (form.format(other=other, name=name) for name in ("Alder", "Birch"))
    report(capsys, tmp_path, first, "--set=Maximum dry density=120 pcf", "--save-profile", tmp_path / "ours.toml")
    found = [report(capsys, tmp_path, each, "--profile", tmp_path / "ours.toml")["plain"] for each in (first, second)]
    assert found == [[True], [False]]
