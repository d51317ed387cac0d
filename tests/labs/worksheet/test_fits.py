import pytest
from django.utils import translation

from labs.worksheet.fits import ClassLimit
from labs.worksheet.kinds import UnreadableError
from labs.worksheet.units import um

LARGEST = ClassLimit(takes="largest", within=(0, 100))


@pytest.mark.parametrize(
    ("takes", "value"),
    [("largest", 12.018), ("smallest", 12.007), ("tolerance", 0.011), ("nominal", 12)],
)
def test_a_cell_takes_its_own_figure_of_the_class(takes, value):
    assert ClassLimit(takes=takes).read("Ø12 m6") == value
    assert ClassLimit(takes=takes).advice()


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("12e8", 11.968),
        ("12е8", 11.968),
        ("12E9", 12.075),
        ("12м6", 12.018),
        ("1,5E-3", 0.0015),
        ("1,2e+1", 12),
        ("12 мм", 12),
        ("12 мкм", 0.012),
        ("Ø6,05", 6.05),
        (1e-05, 0.00001),
    ],
)
def test_classes_and_numbers_are_told_apart(typed, value):
    assert LARGEST.read(typed) == value


def test_a_tolerance_may_be_typed_as_plus_or_minus():
    assert ClassLimit(takes="tolerance").read("±0,4") == 0.8


def test_a_cell_in_micrometres_gets_micrometres():
    assert ClassLimit(takes="tolerance", of=um).read("12H7") == 18


@pytest.mark.parametrize(
    ("typed", "reason"),
    [
        ("12q6", "no such tolerance class"),
        ("600e8", "at most 500 mm"),
        ("200H7", "Must be from"),
        ("12H7/g6", "not a number"),
        ("5 кг", "wrong kind of unit"),
    ],
)
def test_a_refusal_says_why(typed, reason):
    with translation.override("en"), pytest.raises(UnreadableError, match=reason):
        LARGEST.read(typed)


def test_a_class_is_never_suspected_of_being_micrometres():
    assert LARGEST.looks_a_thousand_off("12000")
    assert not LARGEST.looks_a_thousand_off("12e3")
