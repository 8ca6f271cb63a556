"""The log's tests as a CSV, and a CSV's rows as copies of tests. The backup, not this, is how a log travels."""

import csv
import hashlib
import io
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import date

from compaction.support.checks import InputError
from compaction.units import DENSITY_UNITS

from ..sheets.files import text
from ..support.files import spreadsheet_text
from . import forms, status_text
from .log import Log
from .records import EDITED, NO_LIMIT, NO_ROCK, LoggedTest, Readings, Reference, Specification, Values, Whereabouts
from .standings import FieldStanding, standings
from .store import Revision
from .versions import Version, version_of

# The reader of sheets passes over a heading that opens with "Log:", except for the sand cone's and the status.
_FIRST_HEADINGS = {
    "test": "Test",
    "location": "Location",
    "date": "Date",
    "project": "Project",
    "unit": "Units",
    "field_method": "Field method",
    "wet_density": "Wet density",
    "dry_density": "Dry density",
    "water_pct": "Water content (%)",
    "oversize_pct": "Oversize (%)",
    "sieve": "Sieve",
    "oversize_gravity": "Oversize gravity",
    "oversize_water_pct": "Oversize water content (%)",
    "max_dry_density": "Maximum dry density",
    "optimum_water_pct": "Optimum water content (%)",
    "reference_oversize_pct": "Oversize in the maximum (%)",
    "method": "Compaction method",
    "required_pct": "Required compaction (%)",
    "dry_limit_pct": "Allowed dry of optimum",
    "wet_limit_pct": "Allowed wet of optimum",
    "basis": "Basis",
    "curve_name": "Log: curve",
    "retest_of": "Log: retest of",
    "sand_density": "Log: sand's density",
    "in_cone": "Log: sand in the cone (lb or kg)",
    "poured": "Log: sand poured (lb or kg)",
    "soil_mass": "Log: fill from the hole (lb or kg)",
    "curve": "Log: curve's key",
    "job": "Log: job's key",
    "copy_of": "Log: test's key",
}
HEADINGS = _FIRST_HEADINGS | {
    "greatest_pct": "Greatest compaction (%)",
    "specific_gravity": "Specific gravity",
    "csv_status": "Log: status",
    "csv_history": "Log: history",
    "retest_reason": "Log: reason for the retest",
    "rework": "Log: done to the fill",
    "zone_name": "Log: zone",
    "station": "Log: station",
    "offset": "Log: offset",
    "lift": "Log: lift",
    "probe_depth": "Log: probe depth",
    "tester": "Log: tester",
    "gauge": "Log: gauge",
    "density_count": "Log: density standard count",
    "moisture_count": "Log: moisture standard count",
    "remarks": "Log: remarks",
    "zone": "Log: zone's key",
    "retests": "Log: retested test's key",
    "day": "Log: day's key",  # The date again, in a form that no spreadsheet rewrites.
    "check": "Log: check",  # It shows whether the row has been edited since.
}
_NEGATIVE = re.compile(r"-[0-9]+(\.[0-9]+)?")
_WORDS = ("field_method", "sieve", "basis")
_FIGURES = [name for part in (Readings, Reference, Specification) for name in part.names() if name not in _WORDS]
_CHECKED = [*_FIGURES, *Whereabouts.names(), "unit", "sieve", "basis", "day", "csv_status"]
_CHECKED += ["retests", "retest_reason", "copy_of", "rework"]
# Left out of every digest while empty, so that an earlier CSV's still hold.
_ADDED_LATER = ("greatest_pct", "rework", "specific_gravity")


def as_csv(log: Log, job: str) -> str:
    """A row for each test, struck out or not, and for each side of a dispute."""
    file = io.StringIO()
    writer = csv.writer(file, quoting=csv.QUOTE_ALL)
    writer.writerow(HEADINGS.values())
    for standing in standings(log, job).values():
        for version in map(version_of, standing.history.choices):
            cells = _cells(standing, version, job)
            cells["check"] = _check(cells)
            row = (cells.get(name, "") for name in HEADINGS)
            writer.writerow(cell if _NEGATIVE.fullmatch(cell) else spreadsheet_text(cell) for cell in row)
    return "\ufeff" + file.getvalue()  # Excel needs the mark to know that it is UTF-8.


def _cells(standing: FieldStanding, version: Version, job: str) -> Values:
    test = version.test
    cells = version.revision.values | {"test": standing.label, "job": job, "csv_status": standing.status}
    cells["greatest_pct"] = test.zone.specification.greatest_pct or NO_LIMIT
    cells["day"] = f"day {test.date}"
    if test.csv_status == EDITED and standing.status != "pass":
        cells["csv_history"] = "Someone had edited this test's row in an earlier CSV file."
    cells["copy_of"] = test.copy_of if version.revision.from_csv else standing.key
    if test.curve.reference.sieve == NO_ROCK:
        cells["sieve"] = ""
    if standing.retest_of:
        cells |= {"retest_of": standing.retest_of.label, "retests": test.retests or standing.retest_of.key}
    if standing.was_changed or standing.status == "disputed" or version.editions_differ or standing.judgment.notes:
        cells["csv_history"] = " ".join(status_text.story(standing))
    return cells


def _check(row: Mapping[str, str]) -> str:
    """A digest of all in a row that bears on its verdict, however a spreadsheet spells its numbers."""
    texts = []
    for name in _CHECKED:
        cell = " ".join(row.get(name, "").split())
        with suppress(InputError):
            cell = forms.plain_figure(name, cell, row.get("unit", "")) if name in _FIGURES and cell else cell
        if cell or name not in _ADDED_LATER:
            texts.append(cell)
    return _digest(*texts)


def is_export(data: bytes) -> bool:
    """Whether a file looks like a log's own CSV."""
    try:
        return "log: test's key" in text.decoded(data, None)[0][:4000].lower()
    except InputError:
        return False


def from_csv(data: bytes) -> list[Revision]:
    """The copies of tests, jobs, zones and curves in an export. Raises `InputError` if any row can't be read."""
    content = text.decoded(data, None)[0]
    separator = max(text.SEPARATORS, key=content[:2000].count)
    spellings = {heading.lower(): heading for heading in HEADINGS.values()}
    lines = list(text.lines(content, separator))
    start = next((place for place, (_, cells) in enumerate(lines) if "log: test's key" in map(str.lower, cells)), 0)
    headings = [spellings.get(cell.lower(), cell) for cell in lines[start][1]] if lines else []
    if lacking := [heading for heading in _FIRST_HEADINGS.values() if heading not in headings]:
        problem = f"the file has no column “{lacking[0]}”, so it is not a field log's export. Open it in the worksheet."
        raise InputError("file", problem)
    if twice := [heading for heading in HEADINGS.values() if headings.count(heading) > 1]:
        raise InputError("file", f"the file has two columns called “{twice[0]}”. Delete one of the two columns.")
    found: dict[str, Revision] = {}
    for number, cells in lines[start + 1 :]:
        if cells == lines[start][1]:
            continue
        typed = (cell[1:] if cell.startswith("'") and spreadsheet_text(cell[1:]) == cell else cell for cell in cells)
        written = dict(zip(headings, typed, strict=False))
        row = {name: written.get(heading, "") for name, heading in HEADINGS.items()}
        try:
            if any(cells[len(headings) :]):
                raise InputError("row", "there are more cells than headings. Check for a comma inside a number.")
            found |= {each.id: each for each in _copies(row) if each.id not in found}
        except InputError as error:
            raise InputError("file", f"in row {number}, {error.in_words(HEADINGS)}") from None
    return list(found.values())


def _copies(row: Values) -> Iterator[Revision]:
    job, values = row["job"], _test_values(row)
    test = LoggedTest.read(values)
    zone = {"zone_name": test.zone.name, **vars(test.zone.specification)}
    if test.zone.key in ("", job):
        yield _copy("job", job, job, {"name": test.project, "unit": test.unit} | zone)
    else:
        yield _copy("zone", test.zone.key, job, zone)
    corrected = "no" if test.curve.reference.reference_oversize_pct == "0" else "yes"
    curve = {"name": test.curve.name, "method": test.curve.method, "corrected": corrected}
    yield _copy("curve", test.curve.key, job, curve | vars(test.curve.reference))
    # The same row gives the same test on any device, whatever a spreadsheet has done to its date.
    unit, *parts = test.substance()
    cells = ({name: cell for name, cell in vars(part).items() if cell or name not in _ADDED_LATER} for part in parts)
    key = _digest(test.copy_of, unit, *cells)
    yield _copy("test", key, job, values, key)


def _test_values(row: Values) -> Values:
    if not (row["copy_of"] and row["job"] and row["curve"]):
        raise InputError("copy_of", "a code that the log wrote is missing. Add new tests in the log, not in the file.")
    if row["unit"] not in DENSITY_UNITS:
        raise InputError("unit", f"“{row['unit']:.20}” is not a known unit. Use one of {', '.join(DENSITY_UNITS)}.")
    values = {
        name: " ".join(cell.split()) for name, cell in row.items() if cell and name not in ("job", "day", "check")
    }
    values |= {name: forms.plain_figure(name, row[name], row["unit"]) for name in _FIGURES if row[name]}
    values["sieve"] = row["sieve"] or NO_ROCK
    values["test"] = re.sub(r"(-[A-Z]{2})+$", "", row["test"])
    values["date"] = row["day"].removeprefix("day ") or _day(row["date"])
    # The first edition's CSV had none of these columns.
    if (row["check"] or row["csv_status"] or row["day"]) and row["check"] != _check(row):
        values["csv_status"] = EDITED
    elif row["csv_status"] == "struck":
        values["struck"] = "yes"
    return values


def _day(written: str) -> str:
    """A date as 2026-12-19, if it can be read in one way only; or else as it was written."""
    first, second, third, *_ = map(int, [*re.findall(r"[0-9]{1,4}", written), "0", "0", "0"])  # 0 is in no date.
    days = set()
    for year, month, day in [(first, second, third), (third, first, second), (third, second, first)]:
        with suppress(ValueError):
            days |= {date(year, month, day).isoformat()} if year > 1900 else set()
    return days.pop() if len(days) == 1 else written


def _digest(*parts: object) -> str:
    return f"c{hashlib.sha256(ascii(parts).encode()).hexdigest()[:14]}"


def _copy(kind: str, of: str, job: str, values: Mapping[str, str], key: str = "") -> Revision:
    given = {name: cell for name, cell in values.items() if cell}
    entry = {"id": key or _digest(of, sorted(given.items())), "kind": kind, "of": of, "job": job, "time": ""}
    return Revision(entry | {"parents": [], "source": "csv", "values": given})
