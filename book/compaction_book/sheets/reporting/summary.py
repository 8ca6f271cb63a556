"""A file's tests at a glance: what they were for, and a table with a column for each figure."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date
from typing import Any

from compaction.support.results import Row
from compaction.units import DENSITY_UNITS, fixed, short

from ...display.markup import verdict_word
from ...display.tables import Grid
from ...support.words import counted
from ..findings import MOST_IN_THE_HEAD, NOT_STATED, Finding, Findings
from ..options import listed
from .asking import change_words

TITLES = {"compaction": "Compaction tests", "field": "Field density tests", "hilf": "Rapid tests, by Hilf's method"}

# A figure's key, and its heading. A column that no test fills is left out.
_COLUMNS = {
    "compaction": {
        "method": "Method",
        "dry_density": "Maximum dry density ({})",
        "water_pct": "Optimum (%)",
        "oversize_pct": "Oversize (%)",
        "corrected_dry_density": "Corrected maximum ({})",
        "corrected_water_pct": "Corrected optimum (%)",
        "reported_dry_density": "Reported maximum ({})",
        "reported_water_pct": "Reported optimum (%)",
        "stabilizer_pct": "Stabilizer (%)",
    },
    "field": {
        "dry_density": "Dry density ({})",
        "water_pct": "Water (%)",
        "oversize_pct": "Oversize (%)",
        "max_dry_density": "Uncorrected maximum ({})",
        "compaction_pct": "Compaction (%)",
        "required_pct": "Required (%)",
        "greatest_pct": "Greatest (%)",
        "wet_of_optimum_pct": "From optimum (points)",
    },
    "hilf": {
        "density_ratio_pct": "D (%)",
        "cylinder_ratio_pct": "C (%)",
        "required_pct": "Required D (%)",
        "greatest_pct": "Greatest D (%)",
        "wet_of_optimum_pct": "From optimum (points)",
        "dry_density": "Maximum dry density ({})",
        "water_pct": "Optimum (%)",
    },
}
_ROCK_IGNORED = ("no-oversize", "unchecked-compaction")
_COUNTED = {
    "PASS": "passed",
    "PASS?": "doubtful",
    "FAIL": "failed",
    "No verdict": "with no verdict",
    "Error": "with an error",
}


def head(findings: Findings) -> list[Row]:
    """What a report opens with: its particulars, what a pass does and doesn't say, and what a person has set."""
    entries, options = findings.entries, findings.options
    judged = [entry for entry in entries if entry.verdict is not None]
    dates = list(dict.fromkeys(filter(None, (entry.date for entry in entries))))
    bases = (f"{entry.more['basis']} basis" for entry in judged if entry.more.get("oversize_pct"))
    rows = [
        ("Project", _distinct(entry.project for entry in entries) or NOT_STATED),
        ("Date of tests", " to ".join(dict.fromkeys(dates[:1] + dates[-1:])) or NOT_STATED),
        ("Date of report", date.today().isoformat()),
        ("Specification", _distinct(entry.specification for entry in entries) or NOT_STATED),
        ("With oversize, judged on", _distinct(bases)),
        ("Outcome", outcome_counts(entries)),
        *(_coverage(judged) if judged else ()),
        ("Profile", options.profile),
        ("Set by hand", listed(options.values)),
        ("Changed", change_words(findings)),
    ]
    return [(label, text) for label, text in rows if text]


def _distinct(texts: Iterator[str]) -> str:
    distinct = list(dict.fromkeys(filter(None, texts)))
    more = len(distinct) - MOST_IN_THE_HEAD
    return " | ".join(distinct[:MOST_IN_THE_HEAD]) + (f" | and {more} more" if more > 0 else "")


def _coverage(judged: Sequence[Finding]) -> list[Row]:
    verdicts = [entry.verdict for entry in judged if entry.verdict is not None]
    field_cautions = [{each.kind for each in entry.cautions} for entry in judged if entry.kind == "field"]
    checks = {
        ("the greatest compaction", "upper limit not judged"): [each.greatest_pct is not None for each in verdicts],
        ("the water content", "water not judged"): [each.water_passed is not None for each in verdicts],
        ("the rock", "rock not allowed for"): [kinds.isdisjoint(_ROCK_IGNORED) for kinds in field_cautions],
    }
    covered = ["the least compaction", *(what for (what, _), made in checks.items() if made and all(made))]
    not_covered = [
        words + (f" in {made.count(False):,} of {counted(len(made), 'test')}" if any(made) else "")
        for (_, words), made in checks.items()
        if not all(made)
    ]
    return [("A PASS covers", ", ".join(covered)), ("It doesn't cover", "; ".join([*not_covered, "colors not read"]))]


def noted_words(noted: Sequence[Row]) -> str:
    """Harmless particulars, in one line."""
    return "; ".join(f"{label}: {text}" for label, text in noted)


def outcome_counts(entries: Sequence[Finding]) -> str:
    """How many tests there are, and how many have each outcome."""
    found = Counter(map(outcome, entries))
    counts = ", ".join(f"{found[key]:,} {words}" for key, words in _COUNTED.items() if found[key])
    return counted(len(entries), "test") + (counts and f": {counts}")


def outcome(entry: Finding) -> str:
    """One word or two for a test."""
    if entry.verdict is not None:
        return verdict_word(entry.verdict)
    if entry.kind != "compaction" and (entry.more or not entry.error):
        return "No verdict"
    return "Error" if entry.error else ""


def tables(entries: Sequence[Finding], first: int = 1) -> Iterator[tuple[str, Grid]]:
    """A title and a table for each kind and unit, with the tests numbered from ``first``."""
    groups: dict[tuple[str, str], dict[int, Finding]] = {}
    for number, entry in enumerate(entries, first):
        groups.setdefault((entry.kind, entry.unit), {})[number] = entry
    for (kind, unit), group in groups.items():
        tests, label = group.values(), DENSITY_UNITS[unit].label
        columns = [["No.", *map(str, group)], ["Test", *(entry.id for entry in tests)]]
        columns += [
            [name.format(label), *(_figure(key, each) for each in tests)] for key, name in _COLUMNS[kind].items()
        ]
        columns += [["Result", *map(outcome, tests)], ["Remarks", *map(_remarks, tests)]]
        yield TITLES[kind], list(zip(*(column for column in columns if any(column[1:])), strict=True))


def _figure(key: str, entry: Finding) -> str:
    value: Any = entry.more.get(key, getattr(entry, key, None))
    if value is None or isinstance(value, str):
        return f"{value or '':.40}"
    if key == "wet_of_optimum_pct":
        return f"{fixed(abs(value))} {'wet' if value > 0 else 'dry'}" if fixed(value) != "0.0" else "0.0"
    if key.endswith("density"):
        return fixed(value, DENSITY_UNITS[entry.unit].decimals)
    return short(value) if key in ("required_pct", "greatest_pct") else fixed(value)


def _remarks(entry: Finding) -> str:
    reason = entry.verdict.reason if entry.verdict is not None and not entry.verdict.passed else ""
    cautions = counted(len(entry.cautions), "caution") if entry.cautions else ""
    return "; ".join(filter(None, [reason, entry.error and "see its error", cautions]))
