from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from labs.worksheet import units
from labs.worksheet.display import format_number
from labs.worksheet.kinds import Block, Number, Series, UnreadableError
from labs.worksheet.numbers import NumberError, parse_number, split_series
from labs.worksheet.precision import add, at_most
from tests.support.worksheets import INPUTS

TYPED = [line.split("\t") for line in (INPUTS / "numbers.tsv").read_text().split("\n")[1:] if line]
MORE = [
    ["1.250,5", "N", "1250.5"],
    ["12.", "mm", "12"],
    ["2,1×10⁻³", "mm", "0.0021"],
    ["5·10^(-2)", "mm", "0.05"],
    ["150 Н·мм", "N·m", "0.15"],
    ["0,0024 м²", "cm²", "24"],
    ["-2°30′36″", "deg", "-2.51"],
    ["0°2′", "′", "2"],
    ["0,125 000", "mm", "0.125"],
    ["1,250,000", "mm", "error: not a number"],
    ["2,1x105", "MPa", "error: not a number"],
    ["12 фут", "mm", "error: not a number"],
    ["1_000", "mm", "error: not a number"],
    ["2°75′", "deg", "error: out of range"],
    ["1e-999", "mm", "error: out of range"],
]


@pytest.mark.parametrize(("typed", "unit", "value"), TYPED + MORE)
def test_a_number_is_read_as_its_writer_meant(typed, unit, value):
    if value.startswith("error: "):
        with pytest.raises(NumberError, match=value.removeprefix("error: ")):
            parse_number(typed, units.find_unit(unit))
    else:
        assert parse_number(typed, units.find_unit(unit)) == Decimal(value)


@pytest.mark.parametrize(
    ("typed", "readings"),
    [
        ("5 5,5 -4", ["5", "5,5", "-4"]),
        ("5; 6;7;", ["5", "6", "7"]),
        ("5, 6, 7", ["5", "6", "7"]),
        ("1 250; 1 300", ["1 250", "1 300"]),
        ("500 г 0,6 кгс", ["500 г", "0,6 кгс"]),
        ("1\t2\r\n3", ["1", "2", "3"]),
        ("500; 520; 510г", ["500 г", "520 г", "510г"]),
        ("1\u00a0250 1\u00a0300 г", ["1250 г", "1300 г"]),
        ("1 250\t1 300", ["1 250", "1 300"]),
    ],
)
def test_a_list_is_parted_at_semicolons_or_spaces(typed, readings):
    assert split_series(typed) == readings


@pytest.mark.parametrize("typed", ["0,5 мм; 0,6; 0,7", "0,5 0,6\n0,7 0,8 мм"])
def test_bare_readings_beside_another_unit_are_refused_not_guessed(english, typed):
    with pytest.raises(UnreadableError, match="unit after every reading"):
        Block(Number(units.um)).read(typed)


def test_a_zero_or_the_cells_own_unit_leaves_no_doubt():
    assert Block(Number(units.um)).read("0,5 мм; 0\n1 2 мм") == [[500, 0], [1000, 2000]]
    assert Block(Number(units.um)).read("5 мкм; 6") == [[5, 6]]


def test_a_bad_reading_in_a_block_is_named_by_line_and_place(english):
    with pytest.raises(UnreadableError, match=r"Line 2\. Reading 3: “x” is not a number"):
        Block(Number()).read("1 2 3\n4 5 x")


@pytest.mark.parametrize(
    ("value", "shown"), [(419.5675, "419,568"), (-0.0004, "0,000"), (-2.0005, "−2,001")]
)
def test_rounding_is_half_up_whatever_floats_do(value, shown):
    assert format_number(value, places=3) == shown


def test_a_size_on_its_limit_is_within_it():
    assert at_most(abs(add((20.021, -20))), 0.021)
    assert not at_most(abs(add((20.02101, -20))), 0.021)


@pytest.mark.parametrize(
    ("kind", "typed", "doubted"),
    [
        (Number(units.mm, (1, 100)), "23930", True),
        (Number(units.mm, (1, 100)), "23930 мкм", False),
        (Number(units.mm, (1, 100)), "23,93", False),
        (Number(units.um, typical=(-50, 50)), "0,012", True),
        (Number(units.um, typical=(-50, 50)), "0", False),
        (Series(Number(units.um, typical=(-50, 50))), "0,005; 0,006; 0", True),
        (Series(Number(units.um, typical=(-50, 50))), "5; 0,05; 6", False),
    ],
)
def test_a_value_a_thousand_times_off_is_doubted(kind, typed, doubted):
    assert kind.looks_a_thousand_off(typed) == doubted


@given(st.floats(-1e25, 1e25).filter(lambda x: x == 0 or abs(x) > 1e-25))
def test_whatever_we_show_we_can_read_back(value):
    assert float(parse_number(format_number(value, digits=9))) == pytest.approx(
        value, rel=1e-8, abs=0
    )


@settings(max_examples=1500)
@given(st.text("0123456789.,;-−+eеx·^⁵⁻()°′″ мкгНю\n\u202c", max_size=14) | st.text(max_size=200))
def test_any_text_is_a_finite_number_or_a_clear_refusal(text):
    for kind in (
        Number(units.mm),
        Number(units.deg),
        Series(Number(units.newton)),
        Block(Number(), 2),
    ):
        try:
            assert "inf" not in repr(kind.read(text))
        except UnreadableError as error:
            assert str(error)  # noqa: PT017
