"""The field log, as a panel: set a job up once, and then judge and keep each test."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from compaction.support.checks import InputError

from ..display.markup import heading_html, note_html
from ..display.panels import Button, Download, Element, Entry, Html, Panel, Pick, Saved, Upload
from ..support.stored import LARGEST_BYTES
from ..support.words import counted
from . import backups, choosing, daily, forms, markup, reports, sheet, store
from .actions import LogActions, keep_action
from .amendments import change_words
from .editing import Draft, setup_choices
from .log import setup_words
from .records import NOTHING, LoggedJob
from .screen import CARRIED, CARRIED_FOR_A_DAY
from .standings import FieldStanding
from .status_text import archive_warning, status_words, title, twin_warnings, version_words
from .versions import version_of

_SETUP_NAMES = {"job": "job", "zone": "zone", "curve": "laboratory curve"}
_JUDGED_BUTTONS = {"correct": "Correct the test", "retest": "Retest", "strike": "Strike out"}
_TEST_BUTTONS = {
    "disputed": {"settle": "Choose the right version"},
    "struck": {"restore": "Restore the test"},
    "waiting": {"correct": "Finish the test", "strike": "Strike out"},
}
_REACH = (
    "If a change also applies to the earlier tests, the log judges those tests with the new values. A saved PASS that "
    "would now fail becomes PASS? (doubtful). A saved FAIL stays a FAIL."
)
_FROM_A_CSV = (
    "The values below came from a CSV file, so they may be out of date. Compare the values with the specification and "
    "the laboratory's latest report. If a value is wrong, change the job, the zone or the curve at the end of the page."
)


class FieldLog(LogActions, Panel):
    """Draws the log. It is `Resumable`."""

    title = "Field log"
    store = store.FORMAT

    def static_html(self) -> str:
        return ""

    def view(self, saved: Saved) -> list[Element]:
        elements = list(self._trouble(saved))
        screen, job = self.screen, self.log.jobs().get(self.screen.job)
        job_forms = {"test": self._test_form, "archive": self._archive_form}
        other_forms = {"strike": self._strike_form, "settle": self._settle_form, "reach": self._reach_form}
        if job and screen.form in job_forms:
            elements += job_forms[screen.form](job)
        else:
            elements += other_forms.get(screen.form, self._setup_form)()
        if job and (screen.form in ("test", "settle") or not self.log.curves(screen.job)):
            elements += [*self._day(job), *self._keeping(job, saved), *self._setup()]
        if archived := backups.archived(self.log):
            elements.append(Html("archived", markup.list_html(archived)))
        label = "Import a backup from another device (or a CSV file, which only adds tests)"
        return [*elements, Upload("import", label, "", LARGEST_BYTES)]

    def _trouble(self, saved: Saved) -> Iterator[Element]:
        """Take in the store, and say what is wrong with it."""
        trouble = saved.trouble
        try:
            self.take_in(store.parsed(saved.text))
        except InputError as error:
            self.take_in(())
            trouble = f"the program cannot read the stored log, and has not changed it: {error.problem}"
            yield Download("rescue", "Save a copy of the stored log", store.FILE_NAME, lambda: saved.text or "")
        if trouble or self.unsaved:
            words = f"NOT SAVED: {trouble or 'the stored log was erased.'}"
            if count := len({each.of for each in self.unsaved if each.kind == "test"}):
                words += f" {counted(count, 'test')} {'is' if count == 1 else 'are'} only on this page."
            words += " Save a backup before you close this page."
            yield Html("trouble", note_html(words, "error"), announced=True)
        if (waiting := self.waiting()) and not self.screen.finishing:
            places = ", ".join(f"“{each.values.get('location', '')}”" for each in waiting)
            words = f"NOT JUDGED: {counted(len(waiting), 'test')} that you entered while the page loaded ({places})."
            yield Html("unfinished", note_html(words, "error"), announced=True)
            yield Button("finish", "Open the entry, to correct and save it")
        if room := markup.room_html(saved.text):
            yield Html("room", room)
        if self.screen.form == "test":
            yield from self._warnings()

    def _warnings(self) -> Iterator[Element]:
        """What is amiss with the job's set-up, each with its way out."""
        log, job, is_new_test = self.log, self.screen.job, self.screen.is_new_test
        for note in backups.partly_restored(log, job)[-1:]:
            yield Html("partly-restored", note_html(archive_warning(note), "caution"))
        if is_new_test and (changes := [each for each in self.changes() if not each.answer]):
            words = f"A change was made on {changes[0].title}. {changes[0].lines()[-1]}"
            yield Html("unanswered", note_html(words, "caution"))
            yield Button("answer", "Say whether the change applies to earlier tests")
        if is_new_test and (twins := twin_warnings(log, job)):
            curves = [setup_words(log.histories("curve", job)[key].heads[-1]) for key in log.twins(job)]
            yield Html("twins", note_html(" ".join(twins), "caution") + markup.list_html(curves))
            for key in log.twins(job)[1:]:
                yield Button(f"join:{key}", "Join the two curves (this cannot be undone)")
        if unconfirmed := [setup_words(each) for each in self.to_confirm()]:
            yield Html("unconfirmed", note_html(_FROM_A_CSV, "caution") + markup.list_html(unconfirmed))
            yield Button("confirm", "These values are right")

    def _message(self) -> Html:
        text = self.message_if_unsaved if self.unsaved and self.message_if_unsaved else self.message
        return Html("message", text, announced=True)

    def _filled(self, boxes: Iterable[Entry | Pick]) -> list[Element]:
        """The boxes under this form's own names, holding what has been typed."""
        values = self.screen.values
        return [replace(box, name=self.screen.box_name(box.name), value=values.get(box.name, "")) for box in boxes]

    def _setup_form(self) -> Iterator[Element]:
        screen, job = self.screen, self.log.jobs().get(self.screen.job)
        heading = heading_html(f"{'Change the' if screen.editing else 'Set up a'} {_SETUP_NAMES[screen.form]}")
        is_change = bool(screen.editing and self.log.find(screen.job, screen.editing))
        yield Html("heading", f"{heading}<p>{_REACH}</p>" if is_change else heading)
        unit = job.unit if job and (screen.form != "job" or screen.editing) else ""
        yield from self._filled(forms.boxes(screen.form, screen.values, unit))
        yield from self._filled([forms.REASON, forms.REACH] if is_change else [])
        yield Button("save", f"Save the {screen.form}", main=True)
        if self.log.curves(screen.job):
            yield Button("cancel", "Cancel")
        yield self._message()

    def _reach_form(self) -> Iterator[Element]:
        change = self.asked_about()
        assert change
        of = self.log.original_of(change.revision.of)
        doubted = [
            f"{title(each)} ({each.test.date}). {' '.join(each.doubts)}"
            for each in self.tests().values()
            if each.judgment.doubts and of in self.log.setup_of(each.test, self.screen.job)
        ]
        html = heading_html(f"The change of {change.title}") + markup.list_html(change.lines())
        yield Html("heading", f"{html}<p>{_REACH}</p>{markup.list_html(doubted)}")
        yield from self._filled([forms.REASON, forms.REACH])
        yield from (Button("save", "Save the answer", main=True), Button("cancel", "Cancel"), self._message())

    def _archive_form(self, job: LoggedJob) -> Iterator[Element]:
        key = self.screen.job
        words = (
            f"Archiving removes the job from this device. The job has {backups.contents_words(self.log, key)}. "
            "Later backups will not contain the job, so keep this job's backup file in a safe place. To bring the "
            "whole job back, import that file."
        )
        yield Html("heading", heading_html(f"Archive {job.name}") + note_html(words, "caution"))
        name = f"{_file_name(job.name)}-archive-{self.screen.today}.json"
        yield Download("job-backup", "Save this job's backup", name, lambda: self.backup(key))
        if backups.is_backed_up(self.log, key):
            state = note_html("A backup contains the whole job. Check that you have the backup file.", "right")
            yield from (Html("archive-state", state, announced=True), Button("archive", "Archive the job", main=True))
        else:
            yield Html("archive-state", note_html("No backup contains the whole job yet.", "plain"), announced=True)
        yield from (Button("cancel", "Cancel"), self._message())

    def _strike_form(self) -> Iterator[Element]:
        test = self.tests()[self.screen.editing]
        words = f"Result: {status_words(test)}. A test that you strike out no longer counts, but stays on the report."
        yield Html("heading", heading_html(f"Strike out {title(test)}") + note_html(words, "caution"))
        yield from self._filled([forms.REASON])
        yield from (Button("save", "Strike out the test", main=True), Button("cancel", "Cancel"), self._message())

    def _settle_form(self) -> Iterator[Element]:
        history = self.edited()
        is_test = history.kind == "test"
        what = f"Test {self.tests()[history.of].label}" if is_test else f"This {history.kind}"
        words = f"{what} has different versions. Which version is right? The report will still show every version."
        yield Html("heading", note_html(words, "caution"))
        yield self._message()
        yield from self._filled([forms.REASON])
        for number, choice in enumerate(history.choices, 1):
            words = version_words(version_of(choice)) if is_test else setup_words(choice)
            yield Html(f"choice-{number}", note_html(f"{number}. {words}", "plain"))
            yield Button(keep_action(choice), f"Keep version {number}")
        if is_test:
            yield from (Html("after-choices", ""), Button("cancel", "Cancel"))

    def _in_hand(self, *, may_wait: bool = False) -> tuple[Draft | None, str]:
        try:
            return self.draft(may_wait=may_wait), ""
        except InputError as error:
            return None, forms.error_words(error)

    def _test_form(self, job: LoggedJob) -> Iterator[Element]:
        screen, (draft, waiting) = self.screen, self._in_hand()
        earlier = self.tests().get(screen.editing or screen.retesting)
        is_waiting = bool(earlier and screen.editing and earlier.status == "waiting")
        what = "New test"
        if earlier:
            verb = "Finish" if is_waiting else "Correct" if screen.editing else "Retest of"
            what = f"{verb} test {earlier.label}"
        # A draft that comes back after a retest must not pass for the test that was just saved.
        is_touched = any(text != screen.opening.get(name, "") for name, text in screen.typed.items())
        saved = None if (self.has_readings() and is_touched) or self.unsaved else self.tests().get(self.just_saved)
        banner = markup.saved_banner_html(saved) if saved else markup.banner_html(draft, waiting)
        yield Html("verdict", banner, announced=True)
        yield Html("heading", heading_html(f"{job.name}: {what}"))
        yield from self._zone_and_curve(job, earlier)
        boxes = forms.boxes("test", screen.values, job.unit)
        if screen.shows_particulars:
            boxes += forms.PARTICULARS
        if earlier and (screen.retesting or earlier.test.is_retest):
            boxes.insert(0, forms.DONE)
            is_unlike = screen.values.get("rework") == NOTHING or (draft and draft.differences)
            if is_unlike or screen.values.get("retest_reason"):
                boxes.append(forms.RETEST_REASON)
        so_far = draft or self._in_hand(may_wait=True)[0]
        if (screen.editing and not is_waiting) or screen.values.get("reason") or (so_far and so_far.changes):
            boxes.append(forms.REASON)
        yield from self._filled(boxes)
        # What the folded boxes hold is shown, so that none is saved unseen.
        folded = [box.name for box in forms.PARTICULARS if box not in boxes and screen.values.get(box.name)]
        given = "; ".join(f"{forms.LABELS[name]}: {screen.values[name]}" for name in folded)
        yield Html("before-save", given and markup.hint_html(given))
        fresh = [box.name for box in boxes if box.name not in CARRIED + CARRIED_FOR_A_DAY]
        if len(self.log.curves(screen.job)) > 1:
            fresh.append("curve")
        empties = tuple(map(screen.box_name, fresh)) if screen.is_new_test else ()
        yield Button("save", "Save the test", main=True, empties=empties)
        if is_waiting or not screen.editing:
            yield Button("oven", "Wait for the oven")
        yield Button("particulars", "Fewer boxes" if screen.shows_particulars else "Date, station, lift, tester…")
        if earlier or screen.finishing:
            yield Button("cancel", "Cancel")
        if screen.finishing:
            yield Button("give-up", "This entry was not a test")
        yield self._message()
        if self.undoable:
            yield Button("undo", "Undo")
        yield Html("result", markup.result_html(draft))

    def _zone_and_curve(self, job: LoggedJob, earlier: FieldStanding | None) -> Iterator[Element]:
        screen = self.screen
        zones, curves = setup_choices(self.log, screen.job, earlier.test if earlier else None)
        zone_names = {key: f"{each.short_name}: {each.specification.compaction} %" for key, each in zones.items()}
        curve_names = {key: each.words() for key, each in curves.items()}
        if len(zones) > 1:
            yield from self._filled([forms.list_box("zone", "Zone", zone_names)])
        zone = zones.get(screen.values.get("zone", ""))
        yield Html("specification", markup.hint_html(f"{zone.words()}.") if zone else "")
        curve_names[choosing.UNSURE] = "Not sure: use a one-point test"
        yield from self._filled([forms.list_box("curve", "Curve", curve_names)])
        if screen.values.get("curve") == choosing.UNSURE:
            yield from self._filled(choosing.boxes(job.unit))
            advice = choosing.advice_html(list(curves.values()), screen.values, job.unit)
            yield Html("one-point", advice, announced=True)

    def _day(self, job: LoggedJob) -> Iterator[Element]:
        screen, days = self.screen, daily.days(self.log, self.screen.job)
        if not days:
            return
        day = screen.day if screen.day in days else days[0]
        tests = daily.tests_of(self.log, screen.job, day)
        unsettled = [each for each in self.tests().values() if each.is_unsettled and each not in tests]
        listed = {each.key: each for each in [*unsettled, *tests]}
        chosen = listed.get(screen.chosen) or tests[-1]
        yield Html("day-heading", heading_html(f"Tests of {day or 'no date'}", ruled=True))
        if len(days) > 1:
            yield Pick("day", "Day", {each: each or "No date" for each in days}, day, "day")
        yield Html("day-table", markup.tests_html(tests) + markup.chart_html(tests))
        if unsettled:
            heading = heading_html("Tests from other days that still need action")
            yield Html("unsettled", heading + markup.tests_html(unsettled))
        names = {key: f"{each.label}. {each.test.spot.location:.24}" for key, each in listed.items()}
        yield from (Pick("chosen", "Test", names, chosen.key, "choose"), Html("after-chosen", ""))
        buttons = _TEST_BUTTONS.get(chosen.status, _JUDGED_BUTTONS)
        yield from (Button(action, label) for action, label in buttons.items())
        yield Html("working", markup.working_html(chosen))
        yield from self._reports(job, day)

    def _reports(self, job: LoggedJob, day: str) -> Iterator[Element]:
        log, key, working = self.log, self.screen.job, self.screen.report_has_working

        def report(day: str | None) -> str:
            return "".join(reports.report([daily.job_report(log, key, day)], "html", working=working))

        name = _file_name(job.name)
        yield Html("reports", heading_html("Report", ruled=True))
        yield Pick("report-kind", "Kind of report", reports.KINDS, "working" if working else "table", "report-kind")
        yield Html("after-report-kind", "")
        yield Download("report", "Report of this day", f"{name}-{_file_name(day)}.html", lambda: report(day))
        yield Download("report-all", "Report of the whole job", f"{name}-report.html", lambda: report(None))
        yield Download("export-csv", "Tests as CSV", f"{name}.csv", lambda: sheet.as_csv(log, key))

    def _keeping(self, job: LoggedJob, saved: Saved) -> Iterator[Element]:
        log = self.log
        state = markup.backup_html(log, self.screen.job, saved.persistent)
        yield Html("keeping", heading_html("Backup", ruled=True) + state)
        name = f"{_file_name(job.name)}-backup-{self.screen.today}.json"
        backup = Download("backup", "Save a backup", name, self.backup)
        yield from (backup, replace(backup, name="share-backup", label="Share a backup", shared=True))

    def _setup(self) -> Iterator[Element]:
        jobs = {
            key: f"{job.name:.30} ({counted(len(self.log.histories('test', key)), 'test')})"
            for key, job in self.log.jobs().items()
        }
        yield Html("setup", heading_html("Jobs, zones and curves", ruled=True))
        yield from (Pick("job", "Job", jobs, self.screen.job, "job"), Html("after-job", ""))
        yield Button("new-job", "New job")
        if self.screen.form == "test":
            yield from (Button("edit-job", "Change this job"), Button("new-zone", "New zone"))
            if len(self.log.zones(self.screen.job)) > 1:
                yield Button("edit-zone", "Change the chosen zone")
            yield from (Button("new-curve", "New curve"), Button("edit-curve", "Change the chosen curve"))
            yield Button("new-archive", "Archive this job")
            if changes := {each.revision.id: change_words(each.revision) for each in self.changes()}:
                yield Html("changes", heading_html("Earlier changes", ruled=True))
                yield from (Pick("change", "Change", changes, [*changes][-1]), Html("after-change", ""))
                yield Button("answer-again", "Correct the answer about earlier tests")


def _file_name(text: str) -> str:
    return re.sub(r"\W+", "-", text).strip("-")[:60] or "field-log"
