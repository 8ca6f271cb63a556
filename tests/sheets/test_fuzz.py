"""Any bytes give a result or an InputError."""

import json
import re

from hypothesis import given, settings
from hypothesis import strategies as st

from compaction import InputError
from compaction_book.desk.questions import Questions
from compaction_book.desk.worksheet import EXAMPLES, example
from compaction_book.sheets.claims import DISPUTED
from compaction_book.sheets.options import one_line
from compaction_book.sheets.reporting.formats import FORMATS
from tests.sheets.common import CASES, read, table
from tests.sheets.test_accounting import CURVES, NAMING, PLACES, placed
from tests.sheets.test_ags import AGS3, AGS4
from tests.sheets.test_layouts import FORMS
from tests.sheets.test_reading import SAVED

SEEDS = [
    *map(example, EXAMPLES),
    AGS3.encode(),
    AGS4.encode(),
    SAVED["decimal commas"].encode(),
    SAVED["units row"].encode(),
    *(text.encode() for text in FORMS.values()),
    *(placed("Kosteus", "±2", where).encode() for where in PLACES[:6]),
    table([], [[*row, "", *curve] for row, curve in zip(NAMING, [*CURVES, []], strict=True)]).encode(),
    *(path.read_bytes() for path in sorted(CASES.iterdir()) if path.suffix != ".xlsx"),
]
PIECES = [
    "",
    "0",
    "-1",
    "1e-300",
    "1e11",
    "nan",
    "100",
    "1,850",
    "0/0",
    "1/0",
    "1/0.0",
    '"',
    ";",
    "\n",
    "\t",
    "%",
    "é",
    "\0",
    "#",
    "<CONT>",
    "Basis",
    "z",
    "(kg)",
    "none",
    "Mold mass: 4200 g",
    "MDD",
    "Sample",
    "0 pcf",
    "±2",
    "-2 to +1",
    "Fail",
    "Curve",
    '="1"',
    "Tolerance",
    "Jar after (g)",
    "Hole volume (cm3)",
    ",,",
]


def claimed_twice(findings):
    cells = (cell for rows in findings.marked().values() for _, row in rows for cell in row)
    return [cell.text for cell in cells if cell.meaning == DISPUTED]


def survives(data):
    try:
        findings = read(data)
    except InputError as error:
        message = error.problem
    else:
        written = {name: "".join(write(findings)) for name, write in FORMATS.items()}
        Questions("ask").sheet_view(findings.marked(), {})
        assert [text for text in claimed_twice(findings) if one_line(text) not in findings.unused_words()] == []
        tests = json.loads(written["json"], parse_constant=lambda name: 1 / 0)["tests"]
        return all(test["error"] or test["dry_density"] or test["kind"] == "hilf" for test in tests)
    return bool(message)


@given(
    st.sampled_from([b"", b"PK\x03\x04", b"\xff\xfe", b'"**CMPG"\n"*', b'"GROUP","CMPT"\n"HEADING",']),
    st.binary(max_size=300),
)
def test_any_bytes(opening, rest):
    assert survives(opening + rest)


@settings(max_examples=1200)
@given(st.sampled_from(SEEDS), st.randoms(use_true_random=False))
def test_good_files_with_cells_spoiled(seed, chance):
    pieces = re.split(r'([,;\n"])', seed.decode())
    for _ in range(chance.randint(1, 5)):
        pieces[chance.randrange(len(pieces))] = chance.choice(PIECES if chance.random() < 0.6 else pieces)
    assert survives("".join(pieces).encode())


@given(
    st.sampled_from([*SEEDS, SAVED["later sheet"], SAVED["utf-16"], (CASES / "merged-limits.xlsx").read_bytes()]),
    st.integers(0, 6000),
    st.binary(max_size=3),
    st.booleans(),
)
def test_good_files_with_bytes_spoiled_or_cut_off(seed, place, junk, cut):
    place %= len(seed)
    assert survives(seed[:place] + junk + (b"" if cut else seed[place + len(junk) :]))
