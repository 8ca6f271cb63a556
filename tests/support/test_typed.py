import pytest

from compaction import InputError
from compaction_book.support.typed import read_number


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("12.5", 12.5),
        ("12,5", 12.5),
        (".5", 0.5),
        ("12.", 12),
        ("0,075", 0.075),
        ("1,850.5", 1850.5),
        ("1\u00a0850,5", 1850.5),
        ("+2", 2),
        ("1e3", 1000),
    ],
)
def test_numbers_as_people_type_them(text, value):
    assert read_number("x", text) == value


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("1,850", "could be 1850 or 1.850"),
        ("nan", "not a number"),
        ("1_0", "not a number"),
        ("1 2", "not a number"),
        ("1.2.3", "not a number"),
        ("1e999", "too large"),
    ],
)
def test_what_is_not_guessed(text, message):
    with pytest.raises(InputError, match=message):
        read_number("x", text)


def test_wide_digits_are_digits_but_raised_ones_are_not():
    assert (read_number("", "１２９．３"), read_number("", "－２")) == (129.3, -2)
    with pytest.raises(InputError, match="not a number"):
        read_number("", "129²")
