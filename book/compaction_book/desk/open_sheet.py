"""The file that is open in the worksheet: its findings, the answers about it, and which of them are unconfirmed."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace

from compaction.support.cautions import Caution
from compaction.support.checks import InputError

from ..display.markup import note_html
from ..display.panels import Button, Element, Html
from ..sheets.findings import Findings, MarkedRows
from ..sheets.layouts.constants import set_by_user
from ..sheets.layouts.layout import BadHeadings
from ..sheets.marking import marked_headings
from ..sheets.options import Options, listed, one_line
from ..sheets.profile import Profile, date_notes, is_same_project, profile_of, project_of, read_with_answers
from . import remembering

_DOUBT = Caution(
    "unread", "You have not confirmed the values from an earlier sheet. Answer the question above the results."
)
_REMEMBERED = "the answers that the worksheet remembers for these headings"


def _words(profile: Profile) -> str:
    whose = f"the project “{profile.project:.80}”" if profile.project else "a sheet with no project name"
    return f"You gave these values for {whose}: {listed(profile.project_values())}."


def _without_project(answers: Options, profile: Profile) -> Options:
    """The answers, without the values and the exact lines of this profile's project."""
    old, lines = profile.project_values(), set(profile.aside_lines) - set(profile.of_form().aside_lines)
    return replace(
        answers,
        basis=None if answers.basis == profile.settings.get("basis") else answers.basis,
        values={label: text for label, text in answers.values.items() if old.get(label) != text},
        aside_lines=[line for line in answers.aside_lines if line not in lines],
    )


class OpenSheet:
    """``with_settings`` adds the worksheet's own lists, such as the unit, to the answers.

    Remembered values wait for a person's tap. Those of the project's ``own`` profile are in use, and others are not.
    A method that takes the ``stored`` text returns anything to add to that store.
    """

    def __init__(self, name: str, data: bytes, with_settings: Callable[[Options], Options]) -> None:
        self._name, self._data, self._with_settings = name, data, with_settings
        self.answers, self.error = Options(), ""
        self._project = ""  # As the sheet named it when it could last be read.
        self.own: Profile | None = None
        self._others: Sequence[Profile] = ()
        self.findings: Findings | None = None
        self.sheets: Mapping[str, MarkedRows] = {}
        self.offers: Mapping[str, str] = {}
        self.notes: Sequence[str] = ()  # About the profile that the answers came from.
        self._known = Profile()  # The answers as this tab last took them from the store, or gave them to it.

    @property
    def _form(self) -> Sequence[str]:
        return self.findings.form if self.findings else []

    def confirmation(self) -> Iterator[Element]:
        """The question about the values that wait for a tap."""
        if self.own:
            question = "Are these values right for this sheet? Until you confirm, PASS is shown as PASS?."
            words = f"{_words(self.own)} {question}"
            yield from (Html("own-values", note_html(words, "caution")), Button("keep", "Yes, use them", main=True))
        for place, other in enumerate(self._others):
            words = f"{_words(other)} The worksheet is not using these values. This sheet "
            words += f"is for “{self._project:.80}”." if self._project else "names no project."
            yield Html(f"other-values-{place}", note_html(words, "caution"))
            if not (self._project and other.project) or is_same_project(self._project, other.project):
                label = f"This sheet is for “{other.project:.30}”" if other.project else "Use them for this project"
                yield Button(f"adopt-{place}", label, verbatim=True)
        if self._others and not self.own:
            yield Button("keep", "Go on without those values")
        yield Html("after-values", "")

    def _read(self, answers: Options) -> None:
        self.answers, self.findings, self.error, self.offers = answers, None, "", {}
        options = replace(self._with_settings(answers), doubts=[_DOUBT] if self.own or self._others else [])
        try:
            self.findings = read_with_answers(self._data, self._name, options)
        except InputError as error:
            self.error = f"Could not read {self._name}: {error.problem}"
            if isinstance(error, BadHeadings):
                self.sheets, self.offers = {"": marked_headings(error)}, error.offers
        else:
            self.sheets, self.offers = self.findings.marked(), self.findings.offers
            self._project = project_of(self.findings)

    def start(self, stored: str | None) -> None:
        """Read the file. What was said of another file is used only if that had the very same headings."""
        self._read(Options())
        cells = {one_line(cell.text) for rows in self.sheets.values() for _, row in rows for cell in row}
        for profile in remembering.remembered(stored):
            if profile.headings and (not cells or profile.headings[0] in cells):
                self._read(profile.unnamed().under(Options(), _REMEMBERED))
                if self._form == profile.headings:
                    self._recall(remembering.stored_for(self._form, stored), Options())
                    return
        if self.answers.profile:
            self._read(Options())

    def _recall(self, profiles: Sequence[Profile], today: Options) -> None:
        """Start from the profile of this sheet's project, or else from the answers about its form."""
        project, source = self._project, _REMEMBERED if profiles else today.profile
        own = next((each for each in profiles if is_same_project(each.project, project)), None)
        # Where the sheet or a profile names no project, only a person knows whether the two belong together.
        unsure = [each for each in profiles if each is not own and not (project and (each.project or own))]
        self.own = own if own and own.project_values() else None
        self._others = [each for each in unsure if each.project_values()]
        unnamed = (each for each in unsure if not (each.project or each.project_values()))
        self._known = own or next(unnamed, profiles[0].of_form() if profiles else Profile())
        self.notes = date_notes([self._known, *self._others])
        self._read(self._known.unnamed().under(today, source))

    def answer(self, answers: Options, stored: str | None, *, confirms: bool = False) -> str | None:
        """Read the file again. Raises `InputError`, and changes nothing, if a value can't be set."""
        set_by_user(answers)
        is_unchanged = answers == self.answers and bool(self.own or self._others)
        if confirms:
            self.own, self._others = None, ()
        self._read(answers)
        return None if confirms and is_unchanged else self._remember(remembering.stored_for(self._form, stored), stored)

    def name_project(self, answers: Options, stored: str | None) -> str | None:
        """Take answers in which a person has typed a project's name. Another project takes no value from the last."""
        set_by_user(answers)
        last = self._project
        self._read(answers)
        profiles = remembering.stored_for(self._form, stored)
        if self.findings and not is_same_project(last, self._project):
            if last or self.own:
                answers = _without_project(answers, self._known)
            else:  # The values that were just given now have a project.
                profiles = [each if each.project else each.of_form() for each in profiles]
            self._recall(profiles, answers)
        return self._remember(profiles, stored)

    def adopt(self, place: int, answers: Options, stored: str | None) -> str | None:
        """Use the values of one of the other profiles, which a person says are for this sheet."""
        today = _without_project(answers, self.own) if self.own else answers
        return self.answer(self._others[place].under(today, answers.profile), stored, confirms=True)

    def open_profile(self, profile: Profile, name: str, stored: str | None) -> str | None:
        """Use a profile's answers. Its values are used only if it is for this sheet's project."""
        earlier, self.notes = self.answers, date_notes([profile])
        self._read(profile.unnamed().under(Options(), name))
        profile = profile.on_form(self._form)
        if is_same_project(profile.project, self._project) or not (profile.project or profile.project_values()):
            self.own, self._others = None, ()
            return self.answer(profile.unnamed().under(Options(), name), stored)
        self._others = [each for each in (*self._others, profile) if each.project_values()]
        return self.answer(profile.of_form().under(earlier, name), stored)

    def forget(self, stored: str | None) -> str:
        """Drop the answers about this form, for every project."""
        form, self._known, self.own, self._others, self.notes = self._form, Profile(), None, (), ()
        self._read(Options())
        return remembering.to_store(form, [], stored)

    def _remember(self, profiles: Sequence[Profile], stored: str | None) -> str | None:
        before, self._known = self._known, profile_of(self.findings) if self.findings else Profile()
        if not self._form:
            return None
        profiles = remembering.updated(profiles, before if before.headings == self._form else Profile(), self._known)
        return remembering.to_store(self._form, profiles, stored)
