"""A number that only repeats a column's least, greatest or mean value may be a summary, and is asked about."""

from collections.abc import Collection, Iterator, Sequence
from statistics import fmean

from ..files.cells import Cell, NumberedCells, cell_at, number_in
from ..options import Options
from .constants import Constant, RowBlock, is_same_value, set_by_user
from .harmless import heads_row_numbers, is_harmless
from .headings import MAXIMUMS, MEASURED, SPECIFICATION, WORDINGS, Heading, all_words, fields_of

_STATING = frozenset(WORDINGS["other"]["stating"].split())


def summaries_in(
    blocks: Sequence[RowBlock],
    cells: Sequence[str],
    headings: Sequence[Heading],
    options: Options,
    like_results: Collection[str] = (),
) -> list[Constant]:
    """The constants that a verdict would rest on, and that may only sum up one block or all of them.

    ``like_results`` are the fields whose values repeat a calculated result, which may have no column. A compaction
    test's maximum often is its greatest point. A maximum above a log is seldom a summary, so it needs both signs.
    """
    constants = [each for block in blocks for each in block.constants.values()]
    is_a_log = "required_pct" in {*fields_of(headings), *set_by_user(options), *(each.field for each in constants)}
    parts = [(constants, [row for block in blocks for row in block.rows])]
    parts += [(list(block.constants.values()), list(block.rows)) for block in blocks if len(blocks) > 1]
    found = []
    for own, rows in parts:
        first_row = min((cell.address[1] for _, row in rows[:1] for cell in row if isinstance(cell, Cell)), default=0)
        for each in own:
            is_a_maximum = each.field in MAXIMUMS and is_a_log
            if not (is_a_maximum or each.field in SPECIFICATION) or _is_settled(each, headings, options):
                continue
            like_a_column = any(_repeats(each, rows, index) for index in _could_sum_up(each, cells, headings, options))
            signs = like_a_column, each.field in like_results and not is_clearly_labeled(each)
            if all(signs) if is_a_maximum and each.row <= first_row else any(signs):
                found.append(each)
    return list(dict.fromkeys(found))


def is_clearly_labeled(summary: Constant) -> bool:
    """Whether its label has a word such as "required". Such a value is used, but no test passes plainly on it."""
    return bool(all_words(summary.label) & _STATING)


def note_about(summary: Constant, *, is_used: bool) -> str:
    """Tell the reader why a number is in doubt."""
    effect = "used the number, but asks you to confirm it" if is_used else "did not use it"
    return (
        f"“{summary.label:.40}” ({summary.origin.lower()}) is {summary.text:.20}, which matches the smallest, largest "
        f"or mean result. The number may be only a summary, so the program {effect}. "
        "Check the specification. If the number is right, set the same value yourself, in the worksheet or with --set. "
        f'If the number is only a summary, leave its label out, in the worksheet or with --column "{summary.label}=".'
    )


def _is_settled(constant: Constant, says: Sequence[Heading], options: Options) -> bool:
    """Whether the user has explained its label, or set the same value. A clear label is also settled by a column."""
    given = set_by_user(options).get(constant.field)
    is_confirmed = options.renames(constant.label) or (given is not None and is_same_value(given.text, constant.text))
    return is_confirmed or (constant.field in fields_of(says) and is_clearly_labeled(constant))


def _could_sum_up(constant: Constant, cells: Sequence[str], says: Sequence[Heading], options: Options) -> Iterator[int]:
    """The places of the unknown columns, and of the measurements of its kind. A clear label sums up no lifts."""
    for index, column in enumerate(says):
        is_no_result = is_harmless(cells[index], options) or (cells[index] and heads_row_numbers(cells[index]))
        could_be_a_result = not column.field and not (is_no_result and is_clearly_labeled(constant))
        if could_be_a_result or (column.field in MEASURED and column.measure == constant.says.measure):
            yield index


def _repeats(constant: Constant, rows: Sequence[NumberedCells], index: int) -> bool:
    numbers = (number_in(cell_at(cells, index)) for _, cells in rows)
    figure, values = number_in(constant.text), [each for each in numbers if each is not None and abs(each) < 1e9]
    if figure is None or not values:
        return False
    decimals = len(constant.text.replace(",", ".").partition(".")[2])
    rounding = 0.5 * 10 ** -max(decimals, 1) + 1e-9
    return any(abs(figure - summary(values)) <= rounding for summary in (min, max, fmean))
