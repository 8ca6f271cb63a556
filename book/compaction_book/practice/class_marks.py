"""A class's marks on one assignment, as a table and as CSV."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape

from ..display.markup import heading_html, note_html, rich, table_html
from ..support.words import counted
from .assignment import Assignment
from .hand_ins import RIGHT, AnswerSheet
from .markup import csv_text


@dataclass(frozen=True)
class Given:
    """A file that was opened. ``trouble`` says why it can't be marked."""

    file_name: str
    name: str = ""
    sheets: Sequence[AnswerSheet] = ()
    trouble: str = ""


class ClassMarks:
    """Every file is either marked, or listed with the reason why not."""

    def __init__(self, work: Assignment, files: Sequence[Given]) -> None:
        self._work = work
        pairs = [(sheet, file) for file in files for sheet in file.sheets if sheet.work == work]
        self._marked = sorted(pairs, key=lambda pair: (pair[0].student, pair[1].name, pair[1].file_name))
        self._unmarked = [file for file in files if all(sheet.work != work for sheet in file.sheets)]
        self._numbers = Counter(sheet.student for sheet, _ in pairs)
        self._names = Counter(file.name.casefold() for _, file in pairs)

    def _note(self, sheet: AnswerSheet, file: Given) -> str:
        same_number = self._numbers[sheet.student]
        notes = {
            "The student gave no name.": not file.name,
            f"{same_number} files have student number {sheet.student}. Check who sent each file.": same_number > 1,
            "Another file has the same student name. Check who sent each file.": file.name
            and self._names[file.name.casefold()] > 1,
        }
        return " ".join(note for note, holds in notes.items() if holds)

    @staticmethod
    def _why_not(file: Given) -> str:
        others = "; ".join(dict.fromkeys(sheet.work.title for sheet in file.sheets))
        if file.trouble:
            return file.trouble
        if others:
            return f"this file answers another assignment: {others}. To mark this file, choose that assignment."
        return "this file has no answers to an assignment. Ask the student for the file from “My answers, to hand in”."

    def _rows(self) -> list[list[str]]:
        rows = []
        for sheet, file in self._marked:
            marks = [mark for mark, _ in sheet.marks]
            rows.append([file.name, str(sheet.student), str(marks.count(RIGHT)), *marks])
            rows[-1] += [self._note(sheet, file), file.file_name]
        return rows

    def _headings(self, problem: str) -> list[str]:
        numbers = [f"{problem}{number}" for number in range(1, self._work.count + 1)]
        return ["Name", "Number", f"Score (of {self._work.count})", *numbers]

    def _slips_html(self) -> str:
        made: dict[tuple[str, str], list[int]] = {}
        for sheet, _ in self._marked:
            for number, (slip, advice) in enumerate(sheet.marks, 1):
                if advice:
                    made.setdefault((slip, advice), []).append(number)
        rows = [
            [slip, str(len(numbers)), ", ".join(map(str, sorted(set(numbers)))), rich(advice)]
            for (slip, advice), numbers in sorted(made.items(), key=lambda each: (-len(each[1]), each[0]))
        ]
        table = table_html(["Mistake", "Times", "Problems", "What the student is told"], rows)
        return heading_html("The mistakes that the class made most often") + table if rows else ""

    def html(self) -> str:
        """What needs a look, then the marks in order of number, then the slips."""
        rows = self._rows()
        heading = f"{self._work.title}. {counted(len(rows), 'hand-in')} marked."
        notes = [f"{file.file_name} was not marked: {self._why_not(file)}" for file in self._unmarked]
        notes += [f"{row[-1]} ({row[0] or f'number {row[1]}'}): {row[-2]}" for row in rows if row[-2]]
        cells = [
            [f'<span style="white-space: nowrap">{escape(name or "No name given")}</span>']
            + [f"<b>{number} (!)</b>" if note else number, score]
            + ["✓" if mark == RIGHT else escape(mark) for mark in marks]
            for name, number, score, *marks, note, _ in rows
        ]
        return (
            f'<p class="calc-heading">{heading}</p>{"".join(note_html(note, "caution") for note in notes)}'
            f"{table_html(self._headings(''), cells)}{self._slips_html()}"
        )

    def csv(self) -> str:
        """The same marks. A file that was not marked has a row with no score."""
        blanks = [""] * (self._work.count + 2)
        rest = [[file.name, *blanks, f"Not marked: {self._why_not(file)}", file.file_name] for file in self._unmarked]
        return csv_text([[*self._headings("Problem "), "Note", "File"], *self._rows(), *rest])
