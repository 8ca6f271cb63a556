"""The compaction tests of an AGS file, each beside the peak that its laboratory reported."""

from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace

from compaction import formulas
from compaction.proctor import Peak
from compaction.rock_limits import NEGLIGIBLE_PCT
from compaction.support import checks
from compaction.support.checks import InputError
from compaction.units import DENSITY_UNITS, WATER_DENSITY, convert, density_text, percent_text, short

from ...support.typed import read_number, read_unit
from ..files.ags_groups import AgsRow, Group
from ..findings import NOT_STATED, Finding, quoted
from ..layouts.constants import RowBlock
from ..layouts.headings import Heading
from ..layouts.layout import Layout, laid_out
from ..options import Options, unreadable
from .laboratory import SAME_PEAK_MG_M3, compare_reported, find_peak, note_reported, without_error

_KEYS = ("LOCA_ID", "HOLE_ID", "SAMP_TOP", "SAMP_REF", "SAMP_TYPE", "SAMP_ID", "SPEC_REF", "SPEC_DPTH", "CMPG_TESN")
_LABELS = {"water_pct": "Water content (CMPT_MC)", "dry_density": "Dry density (CMPT_DDEN)"}
_FACTS = {"CMPG_MOLD": "Mold", "CMPG_PDEN": "Particle density (# if assumed)"}
_READ = {"HEADING", "CMPT_TESN", "CMPT_MC", "CMPT_DDEN", "CMPG_MAXD", "CMPG_MCOP", "CMPG_TYPE", "CMPG_METH", "CMPG_REM"}
_SIEVES_MM = {"CMPG_200": 20.0, "CMPG_375": 37.5}
_READ |= {*_SIEVES_MM, "CMPG_STAB", "CMPG_STYP"}
_HARMLESS = {*_KEYS, *_FACTS, "CMPG_LAB", "CMPG_CRED", "SPEC_BASE", "SPEC_DESC", "FILE_FSET"}
_FIELD_NAMES = ("LOCA_ID", "HOLE_ID", "IDEN_DPTH", "IDEN_TESN")
_FIELD_COLUMNS = {"IDEN_IDEN": "wet_density", "IDEN_MC": "water_pct", "IDEN_TYPE": "field_method", "IDEN_DATE": "date"}


def ags_entries(summaries: Group, points: Group, options: Options) -> Iterator[Finding]:
    """A test for every summary, and for every set of points that has none."""
    headings = [group.records[0].cells for group in (summaries, points) if group.records]
    keys = [key for key in _KEYS if all(key in each for each in headings)]
    by_test: dict[tuple[str, ...], list[AgsRow]] = {}
    for point in points.records:
        by_test.setdefault(_key(point, keys), []).append(point)
    summarized = {_key(summary, keys) for summary in summaries.records}
    firsts = [found[0] for key, found in by_test.items() if key not in summarized]
    tests = summaries.records + [AgsRow(each.line, {key: each.cells.get(key, "") for key in keys}) for each in firsts]
    own = _unit(points, "CMPT_DDEN", options) if points.records else _unit(summaries, "CMPG_MAXD", options)
    for done, summary in enumerate(tests):
        options.progress("tests worked out", done, len(tests))
        found = by_test.get(_key(summary, keys), [])
        name = " / ".join(filter(None, (summary.cells.get(key) for key in keys))) or f"Line {summary.line}"
        entry = Finding(id=name, kind="compaction", unit=options.unit or own)
        _summary(entry, summary, summaries, options)
        _note_the_rest(entry, [summary, *found], keys)
        try:
            _peak(entry, summary, found, own)
        except InputError as error:
            entry.error, entry.error_kind = error.in_words({error.field: error.field} | _LABELS), error.kind
        yield entry


def _note_the_rest(entry: Finding, records: Iterable[AgsRow], keys: Collection[str]) -> None:
    """Print every cell that was not read. Unless its heading is known to be harmless, a caution quotes it."""
    unread: dict[tuple[str, str], int] = {}
    for record in records:
        for heading, text in record.cells.items():
            if not text or heading in keys or heading in _READ:
                continue
            if heading in _HARMLESS:
                entry.noted += [] if (heading, text) in entry.noted else [(heading, text)]
            else:
                unread.setdefault((heading, text), record.line)
    if quotes := "; ".join(f"{heading}, {quoted(text)} (line {line})" for (heading, text), line in unread.items()):
        entry.warn("unread", f"The program did not read these cells: {quotes}. Check that they don't affect the peak.")


def _key(record: AgsRow, keys: list[str]) -> tuple[str, ...]:
    """A depth may be 1.5 in one group and 1.50 in the other."""
    values = []
    for key in keys:
        value = record.cells.get(key, "")
        with suppress(ValueError):
            value = str(float(value)) if key in ("SAMP_TOP", "SPEC_DPTH") else value
        values.append(value)
    return tuple(values)


def _unit(group: Group, heading: str, options: Options) -> str:
    written = group.units.get(heading, "")
    unit = read_unit(written) if written else options.unit
    if unit not in DENSITY_UNITS:
        found = f"the unit “{written:.20}”, which is not a unit of density" if written else "no unit"
        raise unreadable(f"the column {heading} has {found}. Correct the unit, or give a missing unit with --unit.")
    return unit


def _number(record: AgsRow, heading: str) -> float:
    place = f"Line {record.line}, column {heading}"
    if not record.whole:
        raise InputError(place, "the row does not have one cell for each heading. Correct the row in the file.")
    if not record.cells.get(heading):
        raise InputError(place, "the cell is empty. Ask the laboratory for the value.")
    return read_number(place, record.cells[heading].removeprefix("#"))


def _optional(entry: Finding, summary: AgsRow, heading: str, check: Callable[[str, float], float]) -> float | None:
    """A summary's number, as ``check`` returns it. None if the cell is empty, or can't be used."""
    if text := summary.cells.get(heading):
        with without_error(entry, f"{heading}, “{text:.20}” (line {summary.line})"):
            return check(heading, _number(summary, heading))
    return None


def _summary(entry: Finding, summary: AgsRow, group: Group, options: Options) -> None:
    def in_our_unit(heading: str, density: float) -> float:
        return density and convert(density, _unit(group, heading, options), entry.unit)

    maximum = _optional(entry, summary, "CMPG_MAXD", in_our_unit)
    note_reported(entry, maximum or None, _optional(entry, summary, "CMPG_MCOP", checks.number) or None)
    cells = summary.cells
    method = "; ".join(dict.fromkeys(filter(None, (cells.get("CMPG_TYPE"), cells.get("CMPG_METH")))))
    entry.more |= {"method": method or None, "remarks": cells.get("CMPG_REM") or None}
    entry.results.append(("Compaction method", method or NOT_STATED))
    _note_additions(entry, summary)
    entry.facts += [(label, cells[heading]) for heading, label in _FACTS.items() if cells.get(heading)]
    entry.results += [("Laboratory's remarks", cells["CMPG_REM"])] if cells.get("CMPG_REM") else []


def _note_additions(entry: Finding, summary: AgsRow) -> None:
    """What was taken out of the soil before the test, and what was put in."""
    shares = {mm: _optional(entry, summary, heading, checks.percent) for heading, mm in _SIEVES_MM.items()}
    retained = {mm: share for mm, share in shares.items() if share is not None}
    if retained:
        mm = min(retained)
        entry.more |= {"oversize_pct": retained[mm], "sieve_mm": mm, "retained_37_5mm_pct": shares[37.5]}
        listed = ", ".join(f"{percent_text(share)} on the {short(mm)} mm sieve" for mm, share in retained.items())
        entry.results.append(("Oversize", listed))
        if max(retained.values()) > NEGLIGIBLE_PCT:
            entry.warn(
                "uncorrected",
                f"The oversize is over {NEGLIGIBLE_PCT:g} % ({listed}). If the oversize was not in the mold, make a "
                "rock correction before you compare a fill with this peak.",
            )
    amount, agent = _optional(entry, summary, "CMPG_STAB", checks.percent), summary.cells.get("CMPG_STYP", "")
    if amount or (agent and amount is None and agent.lower() not in ("none", "n/a", "-")):
        entry.more |= {"stabilizer": agent or None, "stabilizer_pct": amount}
        entry.results.append(("Stabilizer", f"{f'{short(amount)} % ' if amount else ''}{agent}".strip()))


def _peak(entry: Finding, summary: AgsRow, points: list[AgsRow], unit: str) -> None:
    entry.inputs = lambda: [
        ["Line", "Water content (%)", f"Dry density ({DENSITY_UNITS[unit].label})"],
        *([str(point.line), point.cells.get("CMPT_MC", ""), point.cells.get("CMPT_DDEN", "")] for point in points),
    ]
    waters, densities = [], []
    for point in points:
        if point.whole and not point.cells.get("CMPT_DDEN", "").strip("0."):
            words = f"The dry density on line {point.line} is empty or 0, so that point was not used."
            entry.warn("placeholder", words)
            continue
        place = f"Line {point.line}, column"
        waters.append(checks.water_content(f"{place} CMPT_MC", _number(point, "CMPT_MC")))
        density = checks.density(f"{place} CMPT_DDEN", _number(point, "CMPT_DDEN"), unit)
        densities.append(convert(density, unit, entry.unit))
    if not waters:
        problem = "the file has no points for this test, so its peak can't be checked. Ask the laboratory for them."
        raise InputError(f"Line {summary.line}", problem)
    written = summary.cells.get("CMPG_PDEN", "")
    gravity = _optional(entry, summary, "CMPG_PDEN", checks.gravity) if written.strip("#0. ") else None
    if gravity and written.startswith("#"):
        words = f"The laboratory assumed the particle density ({gravity:g}), and did not measure it."
        entry.warn("assumed-gravity", words)
    peak = find_peak(entry, waters, densities, gravity, list)
    _note_whether_corrected(entry, peak)
    if not entry.more.get("reported_is_corrected"):
        compare_reported(entry, peak)


def _note_whether_corrected(entry: Finding, peak: Peak) -> None:
    """Some laboratories report a maximum with the rock put in, and don't say so."""
    reported, share_pct = entry.more["reported_dry_density"], entry.more.get("oversize_pct")
    if not (reported and share_pct and peak.specific_gravity and entry.more["sieve_mm"] == 20):
        return
    rock = peak.specific_gravity * WATER_DENSITY[entry.unit]
    corrected = formulas.total_density(peak.dry_density, rock, share_pct / 100)
    off_corrected = abs(convert(reported - corrected, entry.unit, "Mg/m3"))
    off_plain = abs(convert(reported - peak.dry_density, entry.unit, "Mg/m3"))
    # A reported maximum is rounded to 0.01 Mg/m³, and its curve was not drawn just as ours is.
    if off_corrected <= SAME_PEAK_MG_M3 / 2 and off_plain > SAME_PEAK_MG_M3:
        entry.more["reported_is_corrected"] = True
        entry.warn(
            "already-corrected",
            "The laboratory's maximum is corrected for oversize already. The peak of the points becomes "
            f"{density_text(corrected, entry.unit)} with {percent_text(share_pct)} oversize at the file's particle "
            "density. Do not correct the maximum again.",
        )
    elif off_plain <= SAME_PEAK_MG_M3 / 2 < off_corrected:
        entry.more["reported_is_corrected"] = False


def field_table(group: Group, options: Options) -> Layout:
    """The field tests, as a log."""
    found = (heading for record in group.records for heading in record.cells)
    columns = [each for each in dict.fromkeys([*_FIELD_COLUMNS, *found]) if each not in ("HEADING", *_FIELD_NAMES)]
    units = {"IDEN_IDEN": _unit(group, "IDEN_IDEN", options)}
    headings = [Heading("test", None), *(Heading(_FIELD_COLUMNS.get(each), units.get(each)) for each in columns)]
    rows = []
    for record in group.records:
        name = " / ".join(filter(None, map(record.cells.get, _FIELD_NAMES)))
        extra = [] if record.whole else ["0"]  # An extra number marks a misshapen row, as it does in any table.
        rows.append((record.line, [name, *(record.cells.get(each, "") for each in columns), *extra]))
    return replace(laid_out(["Test", *columns], headings, [], [RowBlock(rows, {})], "", options), kind="field")
