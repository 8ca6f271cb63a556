"""Generated sheets with their headings hidden or shuffled: no column is ever named wrongly, or offered wrongly."""

from random import Random

import pytest

from compaction import InputError
from compaction_book.sheets.files.text import lines
from compaction_book.sheets.layouts.headings import MEANINGS, Named
from compaction_book.sheets.layouts.naming_by_sums import named_by_sums
from compaction_book.sheets.layouts.suggestions import suggestions
from compaction_book.sheets.options import Options
from compaction_book.sheets.reporting.summary import outcome
from tests.sheets.common import read, table

UNITS = {"pcf": (62.428, 1), "kg/m3": (1000, 0), "t/m3": (1, 3), "g/cm3": (1, 2), "kN/m3": (9.807, 2)}
EXTRAS = [
    ["tin_mass", "tin_and_wet_mass", "tin_and_dry_mass"],
    ["sand_density", "sand_in_cone", "jar_before", "jar_after", "hole_soil_mass"],
    ["optimum_water_pct"],
    ["required_pct"],
    ["max_dry_density", "compaction_pct"],
    ["max_dry_density", "compaction_pct"],
]


def drawn(seed):
    """The true columns of a log, by field, each with its unit; and the true percent compactions."""
    random = Random(seed)
    unit = random.choice(list(UNITS))
    scale, decimals = UNITS[unit]
    peaks = [(random.uniform(1.7, 2.1), random.uniform(8, 14)) for _ in range(random.randint(1, 2))]
    tests = []
    for _ in range(random.randint(3, 12)):
        peak, optimum = random.choice(peaks)
        peak = round(peak * scale, decimals) / scale
        water, dry = optimum + random.uniform(-3, 2), peak * random.uniform(0.86, 1.01)
        wet, tin, solids = dry * (1 + water / 100), random.uniform(20, 60), random.uniform(200, 400)
        before, sand = round(random.uniform(7000, 7500)), round(random.uniform(2000, 3000))
        densities = {"wet_density": wet, "dry_density": dry, "max_dry_density": peak, "sand_density": 1.45}
        percents = {"water_pct": water, "optimum_water_pct": optimum, "compaction_pct": 100 * dry / peak}
        masses = {
            "tin_mass": tin,
            "tin_and_dry_mass": tin + solids,
            "tin_and_wet_mass": tin + solids * (1 + water / 100),
        }
        masses |= {"jar_before": before, "jar_after": before - sand - 1550, "sand_in_cone": 1550}
        row = {field: (f"{value * scale:.{decimals}f}", unit) for field, value in densities.items()}
        row |= {field: (f"{value:.1f}", "%") for field, value in (percents | {"required_pct": 95}).items()}
        row |= {
            field: (f"{value:.1f}", "g") for field, value in (masses | {"hole_soil_mass": sand / 1.45 * wet}).items()
        }
        tests.append(row)
    fields = ["wet_density", "dry_density", "water_pct"]
    fields += dict.fromkeys(field for extra in EXTRAS if random.random() < 0.5 for field in extra)
    if random.random() < 0.25:
        fields.remove(random.choice(fields))
    random.shuffle(fields)
    columns = {field: ([row[field][0] for row in tests], tests[0][field][1]) for field in fields}
    for number in range(random.randint(0, 3)):
        noise = [f"{random.uniform(1.6, 2.3) * scale:.{decimals}f}" for _ in tests]
        percents = [f"{random.uniform(5, 100):.1f}" for _ in tests]
        columns[f"noise {number}"] = random.choice([(noise, unit), (percents, "%")])
    return columns, [float(row["compaction_pct"][0]) for row in tests]


def written(columns, headings, across):
    rows = [headings, *zip(*(cells for cells, _ in columns.values()), strict=True)]
    first, *rest = list(zip(*rows, strict=True)) if across else rows
    return table(first, rest)


def names_given(seed, with_units):
    """For each column that the sums named: its true field, and the name."""
    columns, _ = drawn(seed)
    labels = {
        f"Zq{chr(97 + place)}x" + (f" ({unit})" if with_units else ""): field
        for place, (field, (_, unit)) in enumerate(columns.items())
    }
    unit = next((each for _, each in columns.values() if each in UNITS), "pcf")
    options = Options(unit=None if with_units else {"t/m3": "Mg/m3", "g/cm3": "Mg/m3"}.get(unit, unit))
    named, _ = named_by_sums(list(lines(written(columns, list(labels), seed % 2), ",")), options)
    found = [(labels[cell], cell.says.field) for _, cells in named for cell in cells if isinstance(cell, Named)]
    return columns, found


def check_hidden(seeds):
    named = whole = 0
    for seed in seeds:
        columns, found = names_given(seed, with_units=seed % 4 < 3)
        assert [pair for pair in found if pair[0] != pair[1]] == [], seed
        if seed % 4 < 3 and {"wet_density", "dry_density", "water_pct"} <= columns.keys():
            whole += 1
            named += ("dry_density", "dry_density") in found
    return named / whole


def check_shuffled(seeds):
    """With two headings of one unit swapped, a fill that is truly loose never passes plainly."""
    for seed in seeds:
        columns, percents = drawn(seed)
        if not {"wet_density", "dry_density", "water_pct", "max_dry_density", "compaction_pct"} <= columns.keys():
            continue
        headings = [
            f"{MEANINGS[field].label if field in MEANINGS else field} ({unit})" for field, (_, unit) in columns.items()
        ]
        random, units = Random(seed), [unit for _, unit in columns.values()]
        one = random.randrange(len(units))
        other = random.choice([place for place, unit in enumerate(units) if unit == units[one]])
        headings[one], headings[other] = headings[other], headings[one]
        try:
            entries = read(written(columns, headings, False), values={"Required compaction": "95"}).entries
        except InputError:
            continue
        assert [
            percent for each, percent in zip(entries, percents, strict=True) if outcome(each) == "PASS" and percent < 94
        ] == [], seed


def test_hidden_headings():
    assert check_hidden(range(120)) > 0.85


def test_shuffled_headings():
    check_shuffled(range(150))


@pytest.mark.slow
def test_many_more():
    assert check_hidden(range(120, 2000)) > 0.85
    check_shuffled(range(150, 1500))


ROWS = [[2.150, 9.0, 1.972], [2.060, 11.5, 1.848], [2.185, 10.2, 1.983], [1.985, 14.0, 1.741], [2.1, 12.0, 1.875]]
REQUIRED = {"values": {"Required compaction": "95", "Maximum dry density": "2.02 t/m3"}}


def test_a_row_with_a_slip_spoils_only_itself():
    rows = [*ROWS[:4], [2.1, 12.0, 1.975]]
    findings = read(table(["A (t/m3)", "B (%)", "C (t/m3)"], rows), **REQUIRED)
    assert [each.more.get("passed") for each in findings.entries] == [True, False, True, False, None]
    assert ("give 1.875 Mg/m³" in findings.entries[4].error, "in 4 of 5 rows" in findings.notes[-1]) == (True, True)


@pytest.mark.parametrize(
    ("headings", "columns"),
    [
        (["Dry density (t/m3)", "Water content (%)", "C (t/m3)"], {}),
        (["A (t/m3)", "B (%)", "C (t/m3)"], {"A (t/m3)": "Dry density", "B (%)": "Water content"}),
    ],
)
def test_where_words_and_sums_disagree_there_is_no_verdict(headings, columns):
    entries = read(table(headings, ROWS), columns=columns, **REQUIRED).entries
    assert {each.error_kind for each in entries} == {"words-and-sums-disagree"}


def test_a_compaction_written_as_a_decimal():
    rows = [[*row, 2.02, round(row[2] / 2.02, 3)] for row in ROWS]
    entries = read(table(["A (t/m3)", "B (%)", "C (t/m3)", "E (t/m3)", "Is"], rows)).entries
    assert [round(each.more["compaction_pct"], 1) for each in entries[:2]] == [97.6, 91.5]


def test_a_result_headed_as_the_requirement_passes_nothing():
    rows = [[dry, 2.02, round(100 * dry / 2.02, 1)] for _, _, dry in ROWS]
    assert not any(each.verdict for each in read(table(["DD (t/m3)", "MDD (t/m3)", "Required (%)"], rows)).entries)


def test_the_sums_guess_no_unit_and_take_no_masses_for_densities():
    with pytest.raises(InputError, match="has no unit"):
        read(table(["Wet density", "B (%)", "C"], ROWS))
    with pytest.raises(InputError, match="did not recognize"):
        read(table(["A (kg)", "B (%)", "C (kg)"], ROWS), unit="Mg/m3")
    with pytest.raises(InputError, match="did not recognize"):
        read(table(["A (t/m3)", "B (%)", "C (t/m3)"], ROWS[:2]))


@pytest.mark.parametrize(
    ("heading", "field"),
    [
        ("Dry densty (pcf)", "dry_density"),
        ("Our dry density at the pit (pcf)", "dry_density"),
        ("Gravel (%)", "oversize_pct"),
        ("Nassdichte (g/cm3)", None),
        ("D.C.H. (g/cm3)", None),
        ("Wet density before drying (pcf)", "wet_density"),
        ("Dry density required (pcf)", None),
        ("Dry density of the sand (pcf)", None),
        ("Relative compaction obtained (%)", "compaction_pct"),
        ("Compactación obtenida (%)", None),
        ("Water content above optimum (%)", None),
        ("Gravel size (mm)", None),
    ],
)
def test_an_offer_needs_words_for_it_and_none_against(heading, field):
    assert suggestions([heading], []).get(heading) == field


def test_a_misspelled_dry_density_is_offered_though_the_compaction_is_corrected_for_rock():
    rows = "".join(f"{n},{120 + 2 * n},{118 + n % 2},{97 - n},{20 + n}\n" for n in range(1, 5))
    with pytest.raises(InputError, match=r"Does “Dry densty \(pcf\)” mean “Dry density”\?"):
        read("Test,Dry densty (pcf),Max dry density (pcf),Compaction (%),Oversize (%)\n" + rows)
