"""A profile: a person's answers about one form and the values of one project, as TOML; and reading a sheet by them."""

import json
import tomllib
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from compaction.rock_correction import BASIS_NAMES
from compaction.support.cautions import Caution
from compaction.units import DENSITY_UNITS

from ..support.changing_lines import covers, is_pattern
from ..support.signs import sign_question
from ..support.typed import read_unit
from .files import text
from .findings import Findings
from .layouts.constants import set_by_user
from .layouts.harmless import is_meaning
from .layouts.headings import read_heading, with_role
from .options import FOR_INFORMATION, Options, listed, one_line, plain, unreadable
from .reading import read_bytes

FORMAT, VERSION, LARGEST_BYTES = "compaction-profile", 1, 1_000_000
_SETTINGS = ("unit", "basis", "encoding")
PROJECT = "Project"
_COLUMN_OR_LINE = (
    "“{:.40}” is the name of a column and also of a line. The program did not use the answer “For information”, "
    "because that answer could mean either one. Set the column and the line aside separately."
)


def field_of(label: str) -> str:
    """The field that a value's label names."""
    return read_heading(label).field or ""


@dataclass(frozen=True)
class Profile:
    """``headings`` are those of the form that it was made from. A meaning that is empty leaves its column out."""

    headings: Sequence[str] = ()
    settings: Mapping[str, str] = field(default_factory=dict)
    values: Mapping[str, str] = field(default_factory=dict)
    meanings: Mapping[str, str] = field(default_factory=dict)
    aside_lines: Sequence[str] = ()
    aside_cells: Sequence[str] = ()

    @property
    def project(self) -> str:
        """The name of the project that it was saved for, if that is known."""
        return next((one_line(name) for label, name in self.values.items() if field_of(label) == "project"), "")

    def project_values(self) -> dict[str, str]:
        """The requirement, the limits, the maximum and the like."""
        return _without(self.values, (*with_role("form"), "project", "date"))

    def of_form(self) -> "Profile":
        """Only the answers that hold for every project. An exact line may state a value, so stays with its project."""
        values = {label: text for label, text in self.values.items() if field_of(label) in with_role("form")}
        settings = {name: value for name, value in self.settings.items() if name != "basis"}
        return replace(self, settings=settings, values=values, aside_lines=list(filter(is_pattern, self.aside_lines)))

    def unnamed(self) -> "Profile":
        """The same answers with no project's name, so that a sheet's own name is seen."""
        return replace(self, values=_without(self.values, ["project"]))

    def on_form(self, form: Sequence[str]) -> "Profile":
        """The answers for a sheet with these headings. What dismissed a line dismisses no column, nor the reverse."""
        moved = set(map(plain, self.headings)) ^ set(map(plain, form)) if self.headings and form else set()
        dismissing = ("", plain(FOR_INFORMATION))
        kept = {
            old: new for old, new in self.meanings.items() if plain(old) not in moved or plain(new) not in dismissing
        }
        return replace(self, meanings=kept)

    def under(self, options: Options, name: str) -> Options:
        """These answers, with those that are given today over them. A date is never used on another day."""
        values = _without(self.values, ["date", *map(field_of, options.values)])
        meanings = {old: new for old, new in self.meanings.items() if not options.renames(old)}
        settings: dict[str, Any] = {each: getattr(options, each) or self.settings.get(each) for each in _SETTINGS}
        return replace(
            options,
            **settings,
            columns={**meanings, **options.columns},
            values={**values, **options.values},
            aside_lines=[*self.aside_lines, *options.aside_lines],
            aside_cells=[*self.aside_cells, *options.aside_cells],
            profile=name,
            remembered=frozenset([*options.remembered, *map(plain, meanings)]),
        )

    def toml(self) -> str:
        """The text of its file."""
        meanings = {heading: means for heading, means in self.meanings.items() if means}
        whole = [heading for heading in self.meanings if heading not in meanings]
        cells: dict[str, list[str]] = {}
        for heading, _, value in (cell.partition("=") for cell in self.aside_cells):
            cells.setdefault(heading, []).append(value)
        sections = [
            "# Answers about one form, for `compaction report --profile` and the worksheet. You may edit them.",
            f"format = {_toml(FORMAT)}\nversion = {VERSION}\nheadings = {_toml(self.headings)}\n",
            f"# The unit, the basis and the encoding.\n[settings]\n{_pairs(self.settings)}",
            f"# For every test that has no value of its own.\n[values]\n{_pairs(self.values)}",
            f"# The form's heading, and what it means.\n[meanings]\n{_pairs(meanings)}",
            "# What does not affect a verdict. A line must stay the same, except at {number}, {date} or {words}.",
            f"[aside]\nlines = {_toml(self.aside_lines)}\ncolumns = {_toml(whole)}\n",
            f"# Columns in which only these values are harmless.\n[aside.values]\n{_pairs(cells)}",
        ]
        return "\n".join(sections)


def _without(values: Mapping[str, str], fields: Collection[str]) -> dict[str, str]:
    return {label: text for label, text in values.items() if field_of(label) not in fields}


def project_of(findings: Findings) -> str:
    """The project that a file's tests name. Several names count as one project, which is none of them."""
    return " | ".join(sorted({one_line(entry.project) for entry in findings.entries} - {""}))


def profile_of(findings: Findings) -> Profile:
    """What a run was told. It keeps only the exact lines that this sheet has, since they go with today's values."""
    options = findings.options
    patterns = [each for each in map(one_line, options.aside_lines) if is_pattern(each)]
    aside = [each.texts[0] for each in findings.unused if each.is_aside and not each.heading]
    lines = [line for line in aside if not any(covers(pattern, line) for pattern in patterns)]
    project, values = project_of(findings), _without(options.values, ["date", "project"])
    return Profile(
        findings.form,
        {name: getattr(options, name) for name in _SETTINGS if getattr(options, name)},
        values | ({PROJECT: project} if project else {}),
        {heading: means.strip() for heading, means in options.columns.items()},
        list(dict.fromkeys([*lines, *patterns])),
        list(dict.fromkeys(map(one_line, options.aside_cells))),
    )


def _toml(value: str | Sequence[str]) -> str:
    """A text, or a list of texts. JSON spells them as TOML does, except that it lets the character DEL stand."""
    return json.dumps(value, ensure_ascii=False, indent=4).encode(errors="replace").decode().replace("\x7f", "\\u007f")


def _pairs(pairs: Mapping[str, str | Sequence[str]]) -> str:
    return "".join(f"{_toml(name)} = {_toml(value)}\n" for name, value in pairs.items())


def read_profile(data: bytes) -> Profile:
    """The profile in a file. Raises `InputError` at anything in it that is not understood."""
    try:
        if len(data) > LARGEST_BYTES:
            raise unreadable("the file is too large to be a profile. Check that you chose the right file.")
        document = tomllib.loads(text.decoded(data, None)[0])
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise unreadable(f"the file is not a profile, or it has a typing mistake: {error}.") from None
    if document.get("format") != FORMAT or type(document.get("version")) is not int:
        raise unreadable(f'the file is not a profile. A profile has format = "{FORMAT}" and version = {VERSION}.')
    if document["version"] != VERSION:
        raise unreadable(
            f"the profile has version {document['version']}, but this program reads only version {VERSION}. Update "
            "the book."
        )
    _table(document, "the file", ("format", "version", "headings", "settings", "values", "meanings", "aside"))
    aside = _table(document.get("aside", {}), "[aside]", ("lines", "columns", "values"))
    listed = _table(aside.get("values", {}), "[aside.values]")
    left_out = _texts(aside.get("columns", []), "columns")
    profile = Profile(
        _texts(document.get("headings", []), "headings"),
        _settings(_table(document.get("settings", {}), "[settings]", _SETTINGS)),
        _words(document.get("values", {}), "[values]"),
        _words(document.get("meanings", {}), "[meanings]") | dict.fromkeys(left_out, ""),
        _texts(aside.get("lines", []), "lines"),
        [f"{heading}={value}" for heading, values in listed.items() for value in _texts(values, heading)],
    )
    set_by_user(Options(values=profile.values))
    for heading, means in profile.meanings.items():
        if not is_meaning(means):
            raise unreadable(
                f"the profile says that “{heading:.40}” means “{means:.40}”, which is not a known heading. Use a "
                "heading from the page “Data files”."
            )
    return profile


def _table(found: object, what: str, keys: Sequence[str] = ()) -> dict[str, Any]:
    if not isinstance(found, dict):
        raise unreadable(f'in the profile, {what} must be a section with lines such as "Name" = "value".')
    if unknown := [key for key in found if keys and key not in keys]:
        raise unreadable(f"{what} has “{unknown[0]:.40}”, which is not known. Use only: {', '.join(keys)}.")
    return found


def _texts(found: object, what: str) -> list[str]:
    if not isinstance(found, list) or not all(type(each) in (str, int, float) for each in found):
        raise unreadable(f'in the profile, “{what:.40}” must be a list, such as ["A", "B"].')
    return [str(each) for each in found]


def _words(found: object, what: str) -> dict[str, str]:
    for name, value in _table(found, what).items():
        if type(value) not in (str, int, float):
            raise unreadable(f"in {what}, “{name:.40}” must be a number, or text in quotation marks.")
    return {name: str(value) for name, value in _table(found, what).items()}


def _settings(found: object) -> dict[str, str]:
    settings = _words(found, "[settings]")
    if "unit" in settings:
        settings["unit"] = read_unit(settings["unit"]) or settings["unit"]
    for name, choices in (("unit", DENSITY_UNITS), ("basis", BASIS_NAMES)):
        if name in settings and settings[name] not in choices:
            raise unreadable(
                f"the profile's {name}, “{settings[name]:.20}”, is not allowed. Use one of these: {', '.join(choices)}."
            )
    return settings


def read_with_profile(data: bytes, file_name: str, today: Options, profile: Profile, name: str) -> Findings:
    """The findings by today's answers, and by those of the profile that belong to this sheet."""
    tried = profile.unnamed().under(today, name)
    findings = read_with_answers(data, file_name, tried)
    profile = profile.on_form(findings.form)
    project, given = project_of(findings), {*map(field_of, today.values), today.basis and "basis"}
    values = profile.project_values() | ({"Basis": profile.settings["basis"]} if "basis" in profile.settings else {})
    left = listed({label: text for label, text in values.items() if field_of(label) not in given})
    notes, doubt = [] if "date" in given else date_notes([profile]), ""
    if project and profile.project and not is_same_project(project, profile.project):
        doubt = f"The profile is for the project “{profile.project:.80}”, but this sheet is for “{project:.80}”."
        doubt += left and f" The program did not use these values of the profile: {left}."
        notes, profile = [*notes, Caution("profile", doubt)], profile.of_form()
    elif project and left and not profile.project:
        doubt = f"The profile names no project, so these values may not be for “{project:.80}”: {left}."
    options = (profile.unnamed() if project else profile).under(today, name)
    if doubt and "project" not in given:
        advice = f'If this project has other values, give them with --set. Then add --set "{PROJECT}=NAME".'
        options = replace(options, doubts=[Caution("unread", f"{doubt} {advice}")])
    if options != tried:
        findings = read_with_answers(data, file_name, options)
    for pattern in filter(is_pattern, map(one_line, today.aside_lines)):
        if not any(covers(pattern, line) for line in findings.lines()):
            words = f"No unread line matches “{pattern:.80}”, so the program did not use that pattern."
            notes.append(Caution("unfitted-pattern", f"{words} Write the whole line in --aside-line."))
    return replace(findings, notes=[*findings.notes, *notes])


def date_notes(profiles: Iterable[Profile]) -> list[Caution]:
    """A note if any of these profiles has a date, which only an earlier edition would have saved."""
    words = "The date in the profile was not used, because it is for another day. Set the date again if you need it."
    return [Caution("profile", words)] if any("date" in map(field_of, each.values) for each in profiles) else []


def is_same_project(one: str, other: str) -> bool:
    """Whether two names differ in nothing but their capitals, accents and spaces."""
    return plain(one.lower()) == plain(other.lower())


def read_with_answers(data: bytes, file_name: str, options: Options) -> Findings:
    """The findings, with a note of each answer that is unclear, and of each dry limit that has a minus sign."""
    findings, notes = read_bytes(data, file_name, options), list[Caution]()
    if unclear := list(filter(findings.is_column_and_line, filter(options.is_for_information, options.columns))):
        columns = {label: means for label, means in options.columns.items() if label not in unclear}
        findings = read_bytes(data, file_name, replace(options, columns=columns))
        notes.append(Caution("profile", _COLUMN_OR_LINE.format(unclear[0])))
    limits = (text for label, text in options.values.items() if field_of(label) == "dry_limit_pct")
    notes += [Caution("sign", question) for question in map(sign_question, limits) if question]
    notes += [each for entry in findings.entries for each in entry.cautions if each.kind == "sign"]
    return replace(findings, notes=[*findings.notes, *dict.fromkeys(notes)])
