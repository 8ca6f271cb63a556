"""Only a person's edit of a box changes what is stored for that box.

Seeded people type, reload and import in two tabs of every panel that stores anything. A dictionary of what they last
typed is the model. `tests/browser/test_two_tabs.py` does the same to the site's adapter.
"""

import json
from random import Random

import pytest

from compaction_book.desk import remembering
from compaction_book.desk.worksheet import Worksheet
from compaction_book.display.panels import store_of
from compaction_book.field import store as log_store
from compaction_book.field.panel import FieldLog
from compaction_book.notebook.panels import Shown
from compaction_book.notebook.store_file import StoreFile
from compaction_book.panel_catalog import open_panel
from compaction_book.practice import exam, hand_ins, progress
from compaction_book.practice.assigning import AssignedSheet
from compaction_book.practice.assignment import Assignment
from compaction_book.practice.exam import Exam
from compaction_book.practice.record import Record
from tests.field.driving import DENSE, on_site

SEEDS = range(12)
WORK = Assignment((7, 8), 4, "pcf", 4)
TEXTS = ["", "", "1", "12.5", "119.3 pcf", "<b>"]


def tab(panel, folder):
    return Shown(panel, StoreFile(folder, store_of(panel)))


def record(folder):
    return progress.parsed(StoreFile(folder).read().text)


def filled(texts):
    return {box: text for box, text in texts.items() if text}


def type_in(shown, box, text, model, key=None):
    """A box that already shows the text gets no keystroke."""
    if shown.controls[box].value != text:
        shown.controls[box].value = model[key or box] = text
    assert shown.fault.value == ""


def import_into(folder, theirs):
    shown = tab(Record(), folder)
    shown.act("import", **{"import": ("other.json", json.dumps(theirs).encode())})
    return shown


def elsewhere(chance, mine, kind, boxes):
    """Another machine's copy of the record, in which some of these boxes were changed or emptied later."""
    text = json.dumps(mine)
    for box, details in chance.sample(list(boxes.items()), 2):
        typed = chance.choice(["", "", "777"])
        text = progress.merged(text, progress.one_edit(mine, kind, box, typed, **details))
    return json.loads(text)


def fill_empty_boxes(model, theirs, mine, kind):
    known = {each["time"] for each in mine["events"]}
    for each in progress.events(theirs, kind):
        if each["time"] not in known and not model.get(each["id"]):
            model[each["id"]] = each["text"]


@pytest.mark.parametrize("seed", SEEDS)
def test_an_assignment(seed, tmp_path):
    def opened():
        return tab(AssignedSheet(f"{WORK.link('a.html')}&student=3"), tmp_path)

    chance, model, names, boxes = Random(seed), {}, {}, hand_ins.boxes(WORK, 3)
    tabs = [opened(), opened()]
    for _ in range(30):
        which, step = chance.randrange(2), chance.choice(["type"] * 4 + ["name", "check", "reload", "import"])
        if step == "type":
            type_in(tabs[which], chance.choice(boxes), chance.choice(TEXTS), model)
        elif step == "name":
            type_in(tabs[which], "name", chance.choice(["Ann", "Bo Li"]), names)
        elif step == "check":
            tabs[which].controls["check"].click()
        elif step == "reload":
            tabs[which] = opened()
        else:
            theirs = elsewhere(chance, mine := record(tmp_path), "answer", {box: {} for box in boxes})
            import_into(tmp_path, theirs)
            fill_empty_boxes(model, theirs, mine, "answer")
        assert filled(progress.texts(record(tmp_path), "answer")) == filled(model)
    for shown in tabs:
        shown.controls["sheet-file"].click()
        assert [shown.controls[box].value for box in boxes] == [model.get(box, "") for box in boxes]
        assert shown.controls["name"].value == names.get("name", "")
        handed_in = json.loads(shown._rows["answers"][0].make())
        assert filled(progress.texts(handed_in, "answer")) == filled(model)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_exam(seed, tmp_path):
    chance, model = Random(seed), {}
    older = json.loads(Exam().act("begin", {}))
    tabs = [tab(Exam(), tmp_path), tab(Exam(), tmp_path)]
    for shown in tabs:
        shown.controls["begin"].click()
    (begun,) = progress.events(record(tmp_path), "exam")
    boxes = {f"{begun['id']}-{place}": {"exam": begun["id"], "place": place} for place in (0, 1, 2)}
    for _ in range(30):
        which, step = chance.randrange(2), chance.choice(["type"] * 4 + ["go", "go", "reload", "import"])
        shown = tabs[which]
        if step == "type":
            place = shown.controls["place"].value
            box = f"reply-{begun['id']}-{place}-0"
            texts = list(getattr(shown._rows[box][0], "options", TEXTS))
            type_in(shown, box, chance.choice(texts), model, f"{begun['id']}-{place}")
        elif step == "go":
            shown.controls["place"].value = chance.choice("0126")
        elif step == "reload":
            tabs[which] = tab(Exam(), tmp_path)
        else:
            theirs = elsewhere(chance, mine := record(tmp_path), "reply", boxes)
            import_into(tmp_path, theirs | {"events": [*older["events"], *theirs["events"]]})
            fill_empty_boxes(model, theirs, mine, "reply")
        assert filled(progress.texts(record(tmp_path), "reply")) == filled(model)
        assert exam.in_progress(record(tmp_path)) == begun
    tabs[0].controls["finish"].click()
    tabs[1].controls["place"].value = "3"
    type_in(tabs[1], f"reply-{begun['id']}-3-0", "the last keystroke", model, f"{begun['id']}-3")
    tabs[0].controls["hand-in"].click()
    (handed,) = progress.events(record(tmp_path), "handed-in")
    assert filled({f"{begun['id']}-{place}": text for place, text in enumerate(handed["replies"])}) == filled(model)


@pytest.mark.parametrize("seed", SEEDS[:3])
@pytest.mark.parametrize("deck", ["chapter-7", "whole-job"])
def test_the_tutors(deck, seed, tmp_path):
    chance, tries, exports = Random(seed), 0, [record(tmp_path)]
    tabs = [tab(open_panel("tutor", deck), tmp_path) for _ in range(2)]
    for _ in range(15):
        which, step = chance.randrange(2), chance.choice(["answer", "answer", "reload", "import"])
        shown = tabs[which]
        if step == "answer":
            shown.controls["another"].click()
            shown.controls[next(name for name in shown.controls if name.startswith("reply"))].value = "1"
            shown.controls["check"].click()
            tries += 1
            exports.append(record(tmp_path))
        elif step == "reload":
            tabs[which] = tab(open_panel("tutor", deck), tmp_path)
        else:
            assert "no new attempts" in import_into(tmp_path, chance.choice(exports)).controls["message"].value
        assert sum(map(len, record(tmp_path)["objectives"].values())) == tries


@pytest.mark.parametrize("seed", SEEDS)
def test_the_worksheet(seed, tmp_path):
    def opened():
        shown = tab(Worksheet(), tmp_path)
        sheet = b"Test,Dry density (pcf),Maximum dry density (pcf),Zorp,Quux\nT1,110,114,7,2\nT2,111,114,7,2\n"
        shown.act("file", file=("day.csv", sheet))
        return shown

    chance, values, aside = Random(seed), {}, {}
    limits = {
        "required_pct": ("Required compaction", ["", "95", "98"]),
        "greatest_pct": ("Greatest compaction", ["", "102"]),
    }
    tabs = [opened(), opened()]
    for _ in range(16):
        which, step = chance.randrange(2), chance.choice(["type", "type", "answer", "answer", "reload"])
        shown = tabs[which]
        if step == "type":
            field, (label, texts) = chance.choice(list(limits.items()))
            type_in(shown, next(name for name in shown.controls if field in name), chance.choice(texts), values, label)
            shown.controls["specify"].click()
        elif step == "answer":
            column = chance.choice(["Zorp", "Quux"])
            lists = [each for each, _ in shown._rows.values() if "whole" in getattr(each, "options", ())]
            (box,) = (each.name for each in lists if f"“{column}” (column" in each.label)
            type_in(shown, box, chance.choice(["", "whole"]), aside, column)
        else:
            tabs[which] = opened()
        stored = list(remembering.remembered(StoreFile(tmp_path, Worksheet.store).read().text))
        assert {label: text for each in stored for label, text in each.values.items()} == filled(values)
        assert {column for each in stored for column in each.meanings} == set(filled(aside))


@pytest.mark.parametrize("seed", SEEDS[:4])
def test_the_field_log(seed, tmp_path):
    def box(shown, name):
        return next(shown.controls[each] for each in shown.controls if each.rpartition("-")[0] == name)

    chance, store = Random(seed), StoreFile(tmp_path, FieldLog.store)
    store.add(on_site().device["log"])
    tabs, typed, saved, backups = [tab(FieldLog(), tmp_path) for _ in range(2)], ["", ""], [], [store.read().text]
    for number in range(20):
        which, step = chance.randrange(2), chance.choice(["type", "type", "save", "reload", "import"])
        shown = tabs[which]
        if step == "type":
            for name, text in (DENSE | {"location": f"Place {number}"}).items():
                box(shown, name).value = text
            typed[which] = f"Place {number}"
        elif step == "save" and typed[which]:
            shown.controls["save"].click()
            saved.append(typed[which])
            typed[which] = ""
            backups.append(store.read().text)
        elif step == "reload":
            panel = FieldLog()
            panel.resume(shown.panel.state())
            tabs[which] = tab(panel, tmp_path)
        elif step == "import":
            shown.act("import", **{"import": ("backup.json", chance.choice(backups).encode())})
        tests = [each for each in log_store.parsed(store.read().text) if each.kind == "test"]
        assert sorted(each.values["location"] for each in tests) == sorted(saved)
        assert [box(shown, "location").value for shown in tabs] == typed
