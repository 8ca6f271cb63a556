"""Where the inspector is in the field log, and all that is typed but not saved. It outlasts a reload."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from .records import Values

FORMS = ("job", "zone", "curve", "test", "strike", "settle", "reach", "archive")
# What the next test opens with. Whatever decides a verdict, or was measured, lasts only for the day.
CARRIED = ("field_method", "probe_depth", "tester", "gauge")
CARRIED_FOR_A_DAY = ("zone", "lift", "sand_density", "in_cone", "density_count", "moisture_count")
ENDS_WITH_THE_DAY = (*CARRIED_FOR_A_DAY, "curve")


@dataclass
class Screen:
    """``editing`` is the key of what the form changes, and ``parents`` its revisions when the form opened.

    ``form_number`` is part of each box's name, and so gives every form fresh boxes. ``nights`` does the same for the
    boxes that a new day empties. ``held`` has each unsaved test while another form is open, and ``carried`` what each
    job's next test opens with. ``finishing`` is the key of the unfinished entry that the form is mending, and
    ``interrupted`` that of the failure whose retest this form broke into.
    """

    form: str = "job"
    form_number: int = 0
    job: str = ""
    editing: str = ""
    parents: list[str] = field(default_factory=list)
    retesting: str = ""
    opening: Values = field(default_factory=dict)
    typed: Values = field(default_factory=dict)
    shows_particulars: bool = False
    day: str = ""
    chosen: str = ""
    report_has_working: bool = False
    held: dict[str, Values] = field(default_factory=dict)
    carried: dict[str, Values] = field(default_factory=dict)
    finishing: str = ""
    interrupted: str = ""
    today: str = ""
    nights: int = 0

    @property
    def values(self) -> Values:
        return self.opening | self.typed

    @property
    def is_new_test(self) -> bool:
        return self.form == "test" and not (self.editing or self.retesting or self.finishing)

    @property
    def draft_key(self) -> str:
        """Where in ``held`` this form's test is kept."""
        return " ".join(filter(None, [self.job, self.retesting, self.finishing, self.editing, *self.parents]))

    def box_name(self, name: str) -> str:
        night = f".{self.nights}" if self.nights and name in ENDS_WITH_THE_DAY else ""
        return f"{name}-{self.form_number}{night}"

    def typed_in(self, values: Mapping[str, Any]) -> Values:
        """Those of a page's values that are from this form's boxes, by their plain names."""
        names = {box: box.rpartition("-")[0] for box in values if values[box] is not None}
        return {name: values[box] for box, name in names.items() if box == self.box_name(name)}

    def turn_to(self, today: str) -> None:
        """On a new day, forget all that must not carry overnight. A saved test's own figures stay."""
        if today == self.today:
            return
        self.today, stale = today, [*self.held.values(), *self.carried.values()]
        if self.form == "test" and not (self.editing or self.finishing):
            stale += [self.opening, self.typed]
            self.nights += 1
        for values in stale:
            for name in ENDS_WITH_THE_DAY:
                values.pop(name, None)


def screen_in(text: str) -> Screen | None:
    """The screen that a browser remembered, even from the last edition; None if it is of no use."""
    try:
        stored: dict[str, Any] = dict(json.loads(text))
    except (ValueError, TypeError):
        return None
    stored.setdefault("form_number", stored.get("turn", 0))
    known = {name: stored.get(name, default) for name, default in vars(Screen()).items()}
    if any(type(known[name]) is not type(default) for name, default in vars(Screen()).items()):
        return None
    return Screen(**known) if known["form"] in FORMS else None
