"""A zone's greatest compaction, from its box to the report, the backup and the CSV."""

import csv
import io
import json
from pathlib import Path

import pytest

from compaction import InputError
from compaction_book.field import store
from compaction_book.support.stored import opened

from .driving import DENSE, JOB, ROLLED, SPARING, Tab, on_site

STORED = Path(__file__).parents[1] / "stored"
LIMITED, COLUMN = {"greatest_pct": "100"}, "Greatest compaction (%)"


def at(compaction_pct, water_pct=14, **more):
    """A test with no rock, against the curve's 115 pcf at 14 %."""
    wet = 115 * compaction_pct / 100 * (1 + water_pct / 100)
    return DENSE | {"wet_density": f"{wet:.4f}", "water_pct": str(water_pct), "oversize_pct": "0"} | more


def rows(text):
    return list(csv.DictReader(io.StringIO(text.removeprefix("\ufeff"))))


def test_each_edge():
    tab = on_site(*map(at, (94.94, 94.96, 100.04, 100.06)), job=LIMITED)
    assert tab.statuses() == ["open", "pass", "pass", "open"]
    report = tab.download("report")
    assert all(words in report for words in ("The fill is too dense.", "95 to 100 %; water", "<td>95 to 100</td>"))


@pytest.mark.parametrize(
    ("water", "advice"),
    [(14, "loosen the fill. Then"), (11, "loosen, wet and mix"), (16.5, "disk the fill and let it dry")],
)
def test_nobody_is_told_to_roll_a_fill_that_is_too_dense(water, advice):
    tab = on_site(job=LIMITED).fill(at(101, water))
    assert all(words in tab.text("result") for words in ("Stop rolling", advice))
    assert "against 95 to 100\xa0%, margin −1.0 points" in tab.text("verdict")


def test_a_limit_below_the_requirement_is_refused():
    tab = Tab().save(JOB | {"greatest_pct": "94.9"})
    assert "Greatest compaction: the upper limit, 94.9 %, is below Required" in tab.text("message").replace("“", "")
    assert not tab.device


@pytest.mark.parametrize(("typed", "version"), [("", 2), ("None", 2), ("100 %", 3)])
def test_only_a_log_with_a_limit_is_closed_to_earlier_editions(typed, version):
    tab = on_site(at(101), job={"greatest_pct": typed})
    assert tab.statuses() == ["pass" if version == 2 else "open"]
    for text in (tab.device["log"], tab.download("backup"), on_site().take(tab.download("backup")).device["log"]):
        assert json.loads(text)["version"] == version
    if version == 3:
        with pytest.raises(InputError, match="newer edition"):
            opened(tab.device["log"], store.FORMAT, 2, "a field log")


def test_taking_the_limit_away_is_reported_and_clears_nothing():
    tab = (
        on_site(at(101), job=LIMITED)
        .press("edit-job")
        .save({"greatest_pct": ""} | SPARING)
        .save(at(101.5, location="B"))
    )
    assert (tab.statuses(), json.loads(tab.device["log"])["version"]) == (["open", "pass"], 4)
    assert "95 to 100 %" in tab.download("report").partition("Before the change:")[2].partition("After the change:")[0]
    assert tab.on("Lift 1", "retest").save(ROLLED | at(99)).statuses() == ["cleared", "pass", "pass"]


@pytest.mark.parametrize(("job", "cell", "statuses"), [(LIMITED, "100", ["pass", "open"]), ({}, "none", ["pass"] * 2)])
def test_the_csv_carries_it(job, cell, statuses):
    tab = on_site(at(99), at(101), job=job)
    exported = tab.download("export-csv")
    assert [row[COLUMN] for row in rows(exported)] == [cell] * 2
    assert Tab().take(exported).press("confirm").save(at(102)).statuses() == [*statuses, statuses[-1]]
    assert tab.take(exported).statuses() == statuses


@pytest.mark.parametrize("cell", ["", "none", "102"])
def test_a_limit_edited_in_the_csv_gives_no_plain_pass(cell):
    exported = on_site(at(101), job=LIMITED).download("export-csv")
    edited = exported.replace('"100"', f'"{cell}"')
    (test,) = Tab().take(edited).tests()
    assert (test.status, test.test.csv_status) == ("doubtful", "edited")


def test_a_csv_from_before_the_limit_verifies_and_gives_the_keys_that_it_gave_then():
    tests = Tab().take((STORED / "field-log-v2.csv").read_bytes()).tests()
    assert [(each.key, each.test.csv_status) for each in tests] == [
        ("c9fbde81306a2da", "pass"),
        ("c878da9710d1d0b", "open"),
    ]


def test_a_stored_log_of_format_3_opens():
    tab = Tab({"log": (STORED / "field-log-v3.json").read_text("utf-8")})
    assert [each.latest.verdict.reason for each in tab.tests() if each.status == "open"] == ["too dense"]
    assert tab.statuses() == ["pass", "open", "cleared", "pass", "waiting"]
    assert not any(each.latest.editions_differ for each in tab.tests())
