"""The ``compaction`` command."""

import argparse
import sys
from collections.abc import Sequence
from datetime import date
from pathlib import Path

from compaction import __version__
from compaction.rock_correction import BASIS_NAMES
from compaction.support.checks import InputError
from compaction.support.console import for_console
from compaction.units import DENSITY_UNITS

from .desk.command import report
from .desk.replacing import check_replaceable
from .launcher import workbook
from .sheets.layouts.harmless import is_meaning
from .sheets.layouts.headings import MEANINGS
from .sheets.options import FOR_INFORMATION
from .sheets.reporting.formats import FORMATS
from .support.files import write_whole
from .support.typed import read_unit


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    parser = argparse.ArgumentParser(prog="compaction", description="Compaction of Gravelly Soils: the workbook.")
    parser.add_argument("--version", action="version", version=f"compaction {__version__}")
    commands = parser.add_subparsers(title="commands", required=True)

    command = commands.add_parser("lab", help="copy the workbook to a folder and open it in JupyterLab")
    command.add_argument(
        "folder",
        metavar="DIR",
        nargs="?",
        type=Path,
        default=Path("compaction-workbook"),
        help="the folder for your copy; no file in it is overwritten (default: %(default)s)",
    )
    command.add_argument("--copy-only", action="store_true", help="don't open JupyterLab")
    command.add_argument(
        "--fetch-new", action="store_true", help="add this edition's chapters next to your older copies"
    )
    command.set_defaults(run=_lab)

    command = commands.add_parser("report", help="report on a data file (CSV, TSV, xlsx or AGS), or on field logs")
    command.add_argument(
        "files", metavar="FILE", type=Path, nargs="+", help="one sheet of tests, or backups of a field log to merge"
    )
    command.add_argument("--day", metavar="YYYY-MM-DD", type=_day, help="for a field log: the report of this day")
    command.add_argument("--working", action="store_true", help="for a field log: add the calculation of each test")
    command.add_argument(
        "--save-log", metavar="FILE", type=Path, help="save the merged field log; if FILE is a log, add to it"
    )
    command.add_argument(
        "--format", choices=FORMATS, help="default: the format that the ending of OUT names, or else text"
    )
    command.add_argument(
        "--unit",
        metavar="U",
        type=_unit,
        help="pcf, kg/m3, Mg/m3 or kN/m3: for the results, and for densities whose heading has none",
    )
    command.add_argument(
        "-o", "--output", metavar="OUT", type=Path, help="write the report here; only an earlier report is replaced"
    )
    command.add_argument("--basis", choices=BASIS_NAMES, help="the basis of each field test whose row gives no basis")
    command.add_argument(
        "--column",
        metavar="YOURS=OURS",
        type=_rename,
        action="append",
        default=[],
        help='say what a heading means, as in "DD=Dry density (pcf)"; nothing after = leaves it out; may be repeated',
    )
    command.add_argument(
        "--set",
        metavar="NAME=VALUE",
        type=_setting,
        action="append",
        default=[],
        help='set a value for every test that has none, as in "Required compaction=95"; may be repeated',
    )
    command.add_argument(
        "--aside-line",
        metavar="TEXT",
        action="append",
        default=[],
        help="set aside a line that does not affect a verdict, by its exact text; write {number}, {date} or {words} "
        "for the one part that changes daily; may be repeated",
    )
    command.add_argument(
        "--aside-value",
        metavar="HEADING=VALUE",
        type=_cell,
        action="append",
        default=[],
        help='set aside one value of a column, as in "Code=A"; may be repeated',
    )
    command.add_argument("--profile", metavar="FILE", type=Path, help="use the answers that were saved in this file")
    command.add_argument("--save-profile", metavar="FILE", type=Path, help="save your answers in this file")
    command.add_argument("--encoding", help="such as cp1251, for text that is not Unicode or Windows-1252")
    command.set_defaults(run=report)

    command = commands.add_parser("assignment", help="write problems to print, with different numbers for each student")
    command.add_argument("--chapters", required=True, help="such as 7,8 or 1-9")
    command.add_argument("--count", required=True, help="how many problems each student gets")
    command.add_argument(
        "--seed", required=True, help="any whole number; the same number always gives the same problems"
    )
    command.add_argument("--unit", metavar="U", type=_unit, default="pcf", help="default: %(default)s")
    command.add_argument(
        "--edition",
        metavar="N",
        help="the edition of the problems, as named in a link; edition 2 has more kinds of problem "
        "(default: the oldest edition that has all your chapters)",
    )
    command.add_argument("--students", default="1", help="how many sheets (default: %(default)s)")
    command.add_argument("--key", action="store_true", help="write the key, with the answers and their working")
    command.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        type=Path,
        required=True,
        help=".html to print; .csv for the key's answers and tolerances; .gift for Moodle",
    )
    command.set_defaults(run=_assignment)

    command = commands.add_parser("check", help="run notebooks again, and check their derivations with SymPy and Z3")
    command.add_argument(
        "notebooks",
        metavar="NOTEBOOK",
        type=Path,
        nargs="*",
        help="a notebook to check; its code will be run (default: the installed book)",
    )
    command.add_argument(
        "--timeout",
        metavar="SECONDS",
        type=_seconds,
        default=60,
        help="the time limit of a cell (default: %(default)s)",
    )
    command.set_defaults(run=_check)

    options = parser.parse_args(arguments)
    try:
        status: int = options.run(options)
    except KeyboardInterrupt:
        print("compaction: stopped by Ctrl-C, before the work was finished.", file=sys.stderr)
        return 130
    return status


def _unit(text: str) -> str:
    unit = read_unit(text)
    if unit not in DENSITY_UNITS:
        raise argparse.ArgumentTypeError(f"{text!r} is not a known unit. Use one of {', '.join(DENSITY_UNITS)}.")
    return unit


def _seconds(text: str) -> int:
    if not text.isdecimal() or not int(text):
        raise argparse.ArgumentTypeError(f"{text!r} is not a number of seconds. Give a whole number, such as 300.")
    return int(text)


def _day(text: str) -> str:
    try:
        return date.fromisoformat(text).isoformat()
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not a date. Write it as 2026-12-19.") from None


def _rename(text: str) -> tuple[str, str]:
    yours, equals, ours = text.rpartition("=")
    if not equals or not is_meaning(ours):
        known = "; ".join(meaning.label for meaning in MEANINGS.values())
        raise argparse.ArgumentTypeError(
            f"write your heading, then =, then one of these meanings: {known}; {FOR_INFORMATION}"
        )
    return yours, ours


def _setting(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError('write a name, then =, then its value, as in "Required compaction=95"')
    return name.strip(), value


def _cell(text: str) -> str:
    if "=" not in text:
        raise argparse.ArgumentTypeError('write a heading, then =, then one value of that column, as in "Code=A"')
    return text


def _assignment(options: argparse.Namespace) -> int:
    from .practice import gift
    from .practice.assignment import EDITIONS, MOST_STUDENTS, Assignment, whole_number

    try:
        typed = {name: getattr(options, name) for name in ("chapters", "count", "seed", "unit")}
        if options.edition is not None:
            typed["edition"] = str(whole_number("edition", options.edition, 1, len(EDITIONS)))
        asked = Assignment.read(typed)
        # A command that names no edition must always give the same problems, whatever editions are added later.
        work = asked if "edition" in typed else asked.in_oldest_edition()
        students = range(1, whole_number("students", options.students, 1, MOST_STUDENTS) + 1)
        ending, notes = options.output.suffix.lower(), []
        if ending in (".html", ".htm"):
            text = work.printable(students, options.key)
        elif ending == ".gift":
            text, notes = gift.bank(work, students), list(gift.left_out(work).values())
        elif ending == ".csv" and options.key:
            text = work.key_csv(students)
        else:
            endings = ".html for a page to print, .gift for Moodle, or .csv (only with --key) for the answers"
            raise InputError("output", f"the name {options.output} has the wrong ending. It must end in {endings}.")
        check_replaceable(options.output, "an assignment")
        write_whole(options.output, [text])
    except InputError as error:
        return _refuse(f"--{error.field}: {error.problem}")
    except OSError as error:
        return _refuse(f"can't write {options.output}: {error.strerror}. Check the folder, or choose another name.")
    if work != asked:
        notes.append(
            f"These problems are from edition {work.edition}. Edition {asked.edition} has more kinds of problem for "
            f"your chapters, so its key is different. To use edition {asked.edition}, or to match a link that has "
            f"edition={asked.edition}, add --edition {asked.edition}."
        )
    for note in filter(None, [work.caution(), *notes]):
        print(for_console(f"compaction: {note}"), file=sys.stderr)
    return 0


def _check(options: argparse.Namespace) -> int:
    from .proofs.audit.command import check  # SymPy takes a second to load, and no other command needs it.

    return check(options.notebooks, options.timeout)


def _refuse(message: str) -> int:
    print(for_console(f"compaction: {message}"), file=sys.stderr)
    return 2


def _lab(options: argparse.Namespace) -> int:
    folder = options.folder.expanduser()
    if not workbook.is_checkout(folder):
        try:
            new, kept = workbook.copy_workbook(folder)
            older = workbook.outdated(folder)
            fetched = [workbook.fetch_beside(path, folder) for path in older if options.fetch_new]
        except OSError as error:
            return _refuse(f"can't copy the workbook to {folder}: {error.strerror}. Choose another folder.")
        print(for_console(f"The workbook is in {folder}: {new} files copied, {kept} already there and not changed."))
        if fetched:
            print(
                "The new edition's chapters were saved next to your own copies: "
                f"{', '.join(path.name for path in fetched)}."
            )
        elif older:
            print(f"Your copies of these chapters are from an older edition: {', '.join(path.name for path in older)}.")
            print("To add the new chapters, run this command again with --fetch-new. Your copies will not be changed.")
    return 0 if options.copy_only else workbook.open_lab(folder)
