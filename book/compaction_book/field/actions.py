"""What each button of the field log does. `panel` draws the result."""

import json
import zlib
from collections.abc import Mapping
from typing import Any

from compaction.support.checks import InputError

from ..display.markup import note_html
from . import backups, editing, forms, markup, store
from .amendments import Amendment, amendments
from .editing import Draft
from .history import History
from .log import Log
from .records import FROM_THE_OVEN, Values
from .screen import CARRIED, CARRIED_FOR_A_DAY, ENDS_WITH_THE_DAY, Screen, screen_in
from .standings import FieldStanding, standings
from .status_text import first_few, status_words
from .store import Revision, new_id, new_revision, now
from .versions import Version

_SECOND_TAP = note_html("Your last tap saved nothing, because the form had already closed.", "plain")
_NOT_ARCHIVED = (
    "The job was not archived. Either the job changed after its backup, or this device cannot store the log. "
    "Save a new backup, and try again."
)
_ON_A_TEST = ("correct", "retest", "strike", "restore", "settle")


def keep_action(choice: Revision) -> str:
    """The name of the button that settles a dispute in favor of this revision."""
    return f"keep-{zlib.crc32(choice.text.encode()):x}"


class LogActions:
    """What the store would not take stays in ``unsaved``, to be offered again and to be backed up."""

    def __init__(self) -> None:
        self.screen, self._has_screen = Screen(), False
        self.log, self.unsaved = Log([]), list[Revision]()
        self._made: list[Revision] = []
        self._stored: tuple[Revision, ...] = ()
        self.message = ""
        self.message_if_unsaved = ""  # What to say in its place, if the store has not taken what was just made.
        self.undoable = self.just_saved = ""
        self._archiving: Revision | None = None
        self._backed_up = Log([])  # What the last backup's file holds.

    def state(self) -> str:
        return json.dumps(vars(self.screen))

    def resume(self, state: str) -> None:
        if screen := screen_in(state):
            self.screen, self._has_screen = screen, True

    def take_in(self, stored: tuple[Revision, ...]) -> None:
        """Take the store as it is now, which another tab may have changed."""
        self._take_in_archives(stored)
        known = {each.text for each in stored} if self._made else set()
        self._stored, self.unsaved = stored, [each for each in self._made if each.text not in known]
        self._update_log()
        self._turn_the_day(self.has_readings())
        jobs, screen = self.log.jobs(), self.screen
        is_gone = any(key and not self.log.find(screen.job, key) for key in (screen.editing, screen.retesting))
        if screen.job not in jobs and (screen.job or (jobs and not self._has_screen)):
            self._go_to(next(reversed(jobs), ""))
        elif is_gone and screen.form != "job":
            self._go_to(screen.job)
        self._has_screen = True
        is_settled = screen.form == "settle" and not self.edited().is_disputed
        must_wait = screen.form == "test" and not screen.editing and self.log.disputed_setup(screen.job)
        if is_settled or must_wait or (screen.form == "reach" and not self.asked_about()):
            self._go_to(screen.job)

    def _take_in_archives(self, stored: tuple[Revision, ...]) -> None:
        """Let go of what has been archived, here or in another tab, so that it is not taken for unsaved."""
        note, self._archiving = self._archiving, None
        if note and any(each.id == note.id for each in stored):
            self._made = [each for each in self._made if each.job != note.job]
            words = f"The job “{note.values['name']}” is archived. To bring the job back, import its backup file."
            self.message = note_html(words, "right")
        elif note:
            self.message = note_html(_NOT_ARCHIVED, "error")
        if self._made and (jobs := {each.job for each in stored if each.kind == "archive"}):
            gone = {each.text for each in self._stored if each.job in jobs} - {each.text for each in stored}
            self._made = [each for each in self._made if each.text not in gone]

    def _turn_the_day(self, had_readings: bool) -> bool:
        """Begin a new day if it is one, and fill in any only choice. Returns whether a test was left half entered."""
        screen, today = self.screen, now()[:10]
        is_new_day = screen.today not in ("", today)
        is_begun = is_new_day and screen.form == "test" and not screen.editing and had_readings
        if is_new_day:
            self.just_saved, self.message = "", markup.begun_html(screen.today, screen.values) if is_begun else ""
        screen.turn_to(today)
        if screen.form == "test":
            screen.opening = self._only_choices() | screen.opening
        return is_begun

    def _only_choices(self) -> Values:
        """The zone and the curve, where the job has just one. Among several, the wrong one could pass a loose fill."""
        choices = {"zone": list(self.log.zones(self.screen.job)), "curve": list(self.log.curves(self.screen.job))}
        return {name: found[0] for name, found in choices.items() if len(found) == 1}

    def has_readings(self) -> bool:
        """Whether anything has been typed that belongs to this one test."""
        names = ("location", "wet_density", "dry_density", "poured", "soil_mass", *FROM_THE_OVEN)
        return any(map(self.screen.values.get, names))

    def changes(self) -> list[Amendment]:
        """The job's changes of figures."""
        return [each for each in amendments(self.log, self.screen.job).values() if each.has_new_figures]

    def asked_about(self) -> Amendment | None:
        """The change that the form asks about."""
        return next((each for each in self.changes() if each.revision.id in self.screen.parents), None)

    def to_confirm(self) -> list[Revision]:
        """The form's zone and curve, if only a CSV gave them."""
        chosen = self.screen.values.get("zone"), self.screen.values.get("curve")
        return [head for key, head in self.log.unconfirmed(self.screen.job).items() if key in chosen]

    def tests(self) -> dict[str, FieldStanding]:
        """The tests of the job in hand."""
        return standings(self.log, self.screen.job)

    def waiting(self) -> list[Revision]:
        """The job's unfinished entries that nobody has given up on."""
        return [each for each in self.log.unfinished(self.screen.job).values() if "given up" not in each.values]

    def edited(self) -> History:
        """The history of what the form changes."""
        history = self.log.find(self.screen.job, self.screen.editing)
        assert history
        return history

    def _parents(self) -> list[Version]:
        test = self.tests()[self.screen.editing]
        return [each for each in test.versions if each.revision.id in self.screen.parents] or [test.saved]

    def draft(self, *, may_wait: bool = False) -> Draft:
        """The test in hand. Raises `InputError` until it is whole."""
        log, screen, test = self.log, self.screen, self.tests().get(self.screen.editing or self.screen.retesting)
        if test and screen.editing:
            return editing.correction(log, test, self._parents(), screen.values, may_wait=may_wait)
        key = screen.finishing if screen.finishing in log.unfinished(screen.job) else new_id()
        return editing.new_test(log, screen.job, key, screen.values, test, may_wait=may_wait)

    def act(self, action: str, values: Mapping[str, Any]) -> str | None:
        screen, typed = self.screen, self.screen.typed_in(values)
        had_readings = self.has_readings()  # What is typed now may be the first key of a new day.
        if action != "save-waiting":
            screen.typed |= typed
        was_left_overnight = self._turn_the_day(had_readings)
        if action == "type" or (was_left_overnight and action in ("save", "oven")):
            return None
        if action in ("save", "oven") and not typed:
            self.message = self.message.removesuffix(_SECOND_TAP) + _SECOND_TAP
            return None
        undoable, self.undoable = self.undoable, ""
        self.message = self.message_if_unsaved = ""
        verb, _, key = action.removeprefix("row-").partition(":")
        try:
            if action in ("save", "oven"):
                self._save(may_wait=action == "oven")
            elif action == "archive" and screen.form == "archive":
                return self._archive()
            elif verb in _ON_A_TEST:
                self._take_up(verb, key or values.get("chosen", ""))
            elif action == "undo":
                self._take_up("restore", undoable)
            elif action == "save-waiting":
                self._save_waiting(values)
            elif action.startswith("keep-") and screen.form == "settle":
                self._settle(action)
            elif action == "import":
                self._import(*values["import"])
            elif action in ("backup", "share-backup", "job-backup"):  # The file has now been handed over.
                held = self._backed_up
                self._add(*(backups.backup_note(held, job) for job in held.jobs() if job in self.log.jobs()))
            else:
                self._move(action, values)
        except InputError as error:
            self.message = note_html(f"Not saved. {forms.error_words(error)}", "error")
        return store.as_text(self.unsaved) if self.unsaved else None

    def _add(self, *revisions: Revision) -> None:
        self._made += revisions
        self.unsaved += revisions
        self._update_log()

    def _update_log(self) -> None:
        """Bring the log up to date. If its revisions have only moved into the store, no test is judged again."""
        every = [*self._stored, *self.unsaved]
        if {each.text for each in every} != {each.text for each in self.log.revisions}:
            self.log = Log(every)

    def _say(self, done: str, subject: str, style: str = "plain", more_html: str = "") -> None:
        unsaved = f"{subject} is NOT SAVED. If you close this page, you will lose that work. Save a backup now."
        self.message = note_html(done, style) + more_html
        self.message_if_unsaved = note_html(unsaved, "error") + more_html

    def _leave_form(self, *, keeps_curve: bool = False) -> None:
        """Hold on to a test that has not been saved. Its curve is asked again, if the curves may change meanwhile."""
        screen = self.screen
        if screen.is_new_test and screen.typed:
            opening = {name: text for name, text in screen.opening.items() if name != "zone"}
            held = opening | screen.typed
            is_its_own = keeps_curve and self.has_readings()
            screen.held[screen.job] = {name: text for name, text in held.items() if name != "curve" or is_its_own}
        elif screen.form == "test" and screen.typed:
            screen.held[screen.draft_key] = screen.typed
        screen.typed = {}

    def _open(
        self, form: str, opening: Values, history: History | None = None, *, retesting: str = "", finishing: str = ""
    ) -> None:
        self._leave_form(keeps_curve=form == "test")
        screen, self.just_saved = self.screen, ""
        screen.interrupted = screen.retesting if form in ("job", "zone", "curve") else ""
        screen.form, screen.opening, screen.retesting, screen.finishing = form, dict(opening), retesting, finishing
        screen.editing, screen.parents = (history.of, history.head_ids) if history else ("", [])
        screen.form_number += 1
        if form == "test":
            screen.typed = screen.held.pop(screen.draft_key, {})
        if screen.is_new_test:
            screen.opening, screen.typed = screen.values | self._only_choices(), {}

    def _go_to(self, job: str) -> None:
        """Open the form that a job needs next."""
        self._leave_form()
        self.screen.job = job
        zones, curves = self.log.zones(job), self.log.curves(job)
        if disputed := self.log.disputed_setup(job):
            self._open("settle", {}, disputed[0])
        elif not zones:
            self._open("job", vars(self.log.jobs()[job]) if job else {})
            self.screen.editing = job
        elif not curves:
            self._open("curve", {})
        elif failure := self.tests().get(self.screen.interrupted):
            self._open_retest(failure)
        else:
            self._open("test", self._carried())

    def _carried(self) -> Values:
        """What the last test on this device had, that the next is likely to have too."""
        last = self.screen.carried.get(self.screen.job)
        if last is None:
            methods = [each.test.readings.field_method for each in self.tests().values()]
            last = {"field_method": methods[-1] if methods else "Gauge"}
        return {name: last[name] for name in CARRIED + CARRIED_FOR_A_DAY if last.get(name)}

    def _move(self, action: str, values: Mapping[str, Any]) -> None:
        screen, (verb, _, form) = self.screen, action.partition("-")
        screen.day, screen.chosen = values.get("day", screen.day), values.get("chosen", screen.chosen)
        if "report-kind" in values:
            screen.report_has_working = values["report-kind"] == "working"
        if action == "cancel":
            screen.typed = screen.typed if screen.is_new_test else {}
            self._go_to(screen.job if screen.job in self.log.jobs() else next(reversed(self.log.jobs()), ""))
        elif action == "job" and values["job"] in self.log.jobs():
            self._go_to(values["job"])
        elif action == "particulars":
            screen.shows_particulars = not screen.shows_particulars
        elif action == "finish" and (waiting := self.waiting()):
            self._open("test", waiting[0].values, finishing=waiting[0].of)
        elif action in ("answer", "answer-again"):
            self._open("reach", {})
            unanswered = [each.revision.id for each in self.changes() if not each.answer]
            screen.parents = unanswered[:1] if action == "answer" else [values.get("change", "")]
        elif action == "confirm":
            self._add(*map(backups.checked_note, self.to_confirm()))
            self._say("You confirmed the values that came from the CSV file.", "Your confirmation")
        elif (twins := self.log.twins(screen.job)) and action == f"join:{twins[1]}":
            self._add(new_revision("join", twins[1], screen.job, {"into": twins[0]}))
            self._say("The two curves are now one curve.", "The joining of the curves")
            self._go_to(screen.job)
        elif action == "give-up" and (entry := self.log.unfinished(screen.job).get(screen.finishing)):
            self._add(new_revision("unfinished", entry.of, entry.job, entry.values | {"given up": "yes"}, [entry.id]))
            self._go_to(screen.job)
        elif verb == "new" and form in ("job", "zone", "curve", "archive"):
            self._open(form, {})
        elif verb == "edit":
            history = self.log.find(screen.job, screen.job if form == "job" else screen.values.get(form, ""))
            if history is None:
                words = f"No {form} is chosen. First choose the {form} in the form for a new test. Then try again."
                self.message = note_html(words, "error")
            else:
                self._open(history.kind, history.heads[-1].values, history)

    def _take_up(self, action: str, key: str) -> None:
        """Open the form that does something to a saved test."""
        if not (test := self.tests().get(key)):
            return
        self.screen.chosen = key
        if test.status == "disputed":
            self._open("settle", {}, test.history)
        elif test.status == "struck":
            self._add(editing.restoring(test))
            self._say(f"Test {test.label} is restored, and counts again.", f"The restoring of test {test.label}")
        elif action == "strike":
            self._open("strike", {}, test.history)
        elif action == "correct":
            self._open("test", test.saved.revision.values | self._setup_of(test), test.history)
        elif action == "retest":
            self._open_retest(test)

    def _open_retest(self, test: FieldStanding) -> None:
        # If its retest failed too, that is the one to repeat: a pass then clears both.
        test = next(
            (each for each in reversed(self.tests().values()) if each.status == "open" and test in each.lineage()), test
        )
        same = vars(test.test.spot) | {"field_method": test.test.readings.field_method} | self._setup_of(test)
        self._open("test", self._carried() | same, retesting=test.key)

    def _setup_of(self, test: FieldStanding) -> Values:
        zone, curve = self.log.setup_of(test.test, self.screen.job)
        return {"zone": zone, "curve": curve}

    def _save(self, *, may_wait: bool) -> None:
        screen, saved = self.screen, ""
        if screen.form == "test":
            saved = self._add_test(self.draft(may_wait=may_wait))
            screen.typed = {}
        elif screen.form == "reach" and (change := self.asked_about()):
            self._add(editing.answering(self.log, change, screen.values))
            self._say(self._doubted_words(), "Your answer")
        elif screen.form == "strike":
            test = self.tests()[screen.editing]
            self._add(editing.striking(test, self._parents(), screen.values))
            self._say(f"Test {test.label} is struck out. The report still shows the test.", "Your strike-out")
            self.undoable = test.key
        elif screen.form in ("job", "zone", "curve"):
            self._save_setup()
        self._go_to(screen.job)
        self.just_saved = saved

    def _doubted_words(self) -> str:
        labels = [each.label for each in self.tests().values() if each.status == "doubtful"]
        return f"Your change is saved. Tests that are now marked PASS? (doubtful): {first_few(labels) or 'none'}."

    def _save_setup(self) -> None:
        screen, key = self.screen, self.screen.editing or new_id()
        is_new_job = screen.form == "job" and not screen.editing
        unit = "" if is_new_job else self.log.jobs()[screen.job].unit
        values = forms.checked(screen.form, screen.values, unit)
        if screen.form == "job":
            others = [job.name.casefold() for of, job in self.log.jobs().items() if of != key]
            if values["name"].casefold() in others:
                raise InputError("name", "another job already has this name. Open that job, or enter a different name.")
            screen.job, values = key, {"unit": unit} | values
        history = self.log.find(screen.job, key)
        if history is None:
            self._add(new_revision(screen.form, key, screen.job, values))
        else:
            self._add(*editing.amending(self.log, history, values, screen.parents or history.head_ids, screen.values))
            self._say(self._doubted_words(), "Your change")

    def _add_test(self, draft: Draft) -> str:
        """Save a test, and return its key."""
        screen, revision = self.screen, draft.to_save()
        self._add(revision)
        if not revision.parents:
            names = CARRIED + CARRIED_FOR_A_DAY if draft.version.test.date == screen.today else CARRIED
            # Nobody chose these for the tests to come.
            not_chosen = {"zone", "lift"} if draft.version.test.is_retest else self._only_choices().keys() & {"zone"}
            not_asked = set() if draft.version.test.readings.poured else {"sand_density", "in_cone"}
            kept = {name: revision.values.get(name, "") for name in names if name not in not_chosen | not_asked}
            screen.carried[screen.job] = screen.carried.get(screen.job, {}) | kept
        screen.day, screen.chosen = draft.version.test.date, revision.of
        test = self.tests()[revision.of]
        self._say(f"Test {test.label} is in the log: {status_words(test)}.", f"Test {test.label}")
        return test.key

    def _save_waiting(self, values: Mapping[str, Any]) -> None:
        """Save a new test that was handed in before Python had started, without touching the form that is open."""
        then = screen_in(values["screen"]) or self.screen
        typed = then.values | then.typed_in(values)
        if then.today != values["pressed on"]:  # The page showed an earlier day's form.
            stale = [name for name in ENDS_WITH_THE_DAY if typed.get(name) == then.values.get(name)]
            typed = self._only_choices() | {name: text for name, text in typed.items() if name not in stale}
        typed["date"] = typed.get("date") or values["pressed on"]
        key, job = values["key"], then.job if then.job in self.log.jobs() else self.screen.job
        if any(each.of == key for each in self.log.revisions):
            return  # The page was reloaded just as it was being saved.
        try:
            if then.job != self.screen.job or then.job not in self.log.jobs():
                raise InputError("job", "you entered this test for a job that is not open. Open that job to save it.")
            self._add_test(editing.new_test(self.log, job, key, typed, entered_on=values["pressed on"]))
        except InputError:
            self._add(new_revision("unfinished", key, job, typed))
            raise

    def _settle(self, action: str) -> None:
        history = self.edited()
        for choice in history.choices:
            if keep_action(choice) == action:
                self._add(editing.settling(self.log, history, choice, self.screen.values))
                words = "The version that you chose now counts. The report still shows the other version."
                self._say(words, "Your choice")
                self._go_to(self.screen.job)

    def backup(self, job: str = "") -> str:
        """The text of a backup, of one job or of all."""
        self._backed_up = Log(each for each in self.log.revisions if job in ("", each.job))
        return store.as_text(self._backed_up.revisions)

    def _archive(self) -> str:
        if not backups.is_backed_up(self.log, self.screen.job):
            raise InputError("job", "no backup contains the whole job. Save this job's backup before you archive it.")
        self._archiving = backups.archive_note(self.log, self.screen.job)
        return store.archiving(self.unsaved, self._archiving)

    def _import(self, name: str, data: bytes) -> None:
        try:
            found = backups.imported(self.log, data)
        except InputError as error:
            self.message = note_html(f"The file {name} was not imported: {error.problem}", "error")
            return
        job, had_curves = self.screen.job, bool(self.log.curves(self.screen.job))
        self._add(*found.new)
        summary, lines = f"Imported {name}: {found.summary}", markup.list_html(found.lines)
        if job and found.job not in ("", job):
            summary += f" The open job is still {self.log.jobs()[job].name}. To open another job, use the “Job” list."
        self._say(summary, f"The data from {name}", "caution" if lines else "right", lines)
        if not had_curves and (self.log.curves(job) or (found.job and not job)):
            self._go_to(job or found.job)
