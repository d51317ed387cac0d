import csv
from decimal import Decimal
from itertools import pairwise

import pytest

from labs.metrology import iso286
from labs.metrology.iso286 import Reason, ToleranceError
from labs.metrology.iso286_tables import FUNDAMENTAL
from tests.support.worksheets import REFERENCE, needs_reference

SIZES = [Decimal(bound) for bound in FUNDAMENTAL["a"]]


def micrometres(text):
    size = iso286.parse(text)
    return size.upper * 1000, size.lower * 1000


@needs_reference
def test_every_reference_row_holds_at_both_ends_of_its_range():
    with (REFERENCE / "iso286.csv").open() as file:
        rows = list(csv.DictReader(file))
    assert len(rows) > 1000
    for row in rows:
        wanted = Decimal(row["upper_um"]), Decimal(row["lower_um"])
        for size in (Decimal(row["over_mm"]) + Decimal("0.001"), row["upto_mm"]):
            assert micrometres(f"{size}{row['class']}") == wanted, row


@pytest.mark.parametrize(
    ("text", "upper", "lower"),
    [
        ("12m6", 18, 7),
        ("6H6", 8, 0),
        ("6H14", 300, 0),
        ("100h18", 0, -5400),
        ("10h01", 0, "-0.4"),
        ("10h1", 0, -1),
        ("40a11", -310, -470),
        ("40C11", 280, 120),
        ("25js7", "10.5", "-10.5"),
        ("25j6", 9, -4),
        ("25J7", 12, -9),
        ("25k6", 15, 2),
        ("25k8", 33, 0),
        ("25K8", 10, -23),
        ("2K7", 0, -10),
        ("25N9", 0, -52),
        ("2N9", -4, -29),
        ("25M9", -8, -60),
        ("25P7", -14, -35),
        ("25P9", -22, -74),
        ("25U8", -48, -81),
        ("300M6", -9, -41),
        ("500zc11", 3000, 2600),
    ],
)
def test_each_rule_of_the_standard_gives_its_deviations(text, upper, lower):
    assert micrometres(text) == (Decimal(upper), Decimal(lower))


def test_limit_sizes_are_exact():
    size = iso286.parse("12m6")
    assert (size.smallest, size.largest) == (Decimal("12.007"), Decimal("12.018"))
    assert size.tolerance == iso286.standard_tolerance(Decimal(12), "6") == Decimal("0.011")


@pytest.mark.parametrize("letters", ["k", "m", "n", "p", "r", "s", "u", "x", "z", "zc"])
def test_a_shaft_basis_fit_is_as_tight_as_its_hole_basis_twin(letters):
    for size in SIZES[1:]:
        hole, shaft = iso286.limits(size, "H", "7"), iso286.limits(size, letters, "6")
        twin_hole = iso286.limits(size, letters.upper(), "7")
        assert twin_hole.upper - iso286.limits(size, "h", "6").lower == hole.upper - shaft.lower


def test_zones_move_away_from_nominal_with_the_size_and_along_the_alphabet():
    for column in FUNDAMENTAL.values():
        values = [value for value in column.values() if value is not None]
        assert values == sorted(values)
    for size in SIZES[6:]:
        letters = sorted(set(FUNDAMENTAL) - {"cd", "ef", "fg"})
        uppers = [iso286.limits(size, letter, "7").upper for letter in letters]
        assert all(a < b for a, b in pairwise(uppers))


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("12Н7", "12H7"),
        ("12к6", "12k6"),
        ("12е8", "12e8"),
        ("12Р7", "12P7"),
        ("12м6", "12m6"),
        (" Ø 12 H 7 ", "12H7"),
        ("⌀12\u00a0H7\u202c", "12H7"),
        ("ф12H7", "12H7"),
        ("12,5h6", "12.5h6"),
        ("12Js7", "12JS7"),
    ],
)
def test_a_designation_is_read_as_people_type_it(typed, meant):
    assert iso286.parse(typed) == iso286.parse(meant)


@pytest.mark.parametrize(
    ("reason", "texts"),
    [
        (Reason.NOT_A_DESIGNATION, ["", "12", "H7", "12H", "-12H7", "12H7/g6", "1" * 99 + "H7"]),
        (Reason.UNKNOWN_CLASS, ["12q6", "12H19", "12H07", "12j9", "12J5", "12zA7", "12ж7"]),
        (Reason.SIZE_OUT_OF_RANGE, ["0H7", "500,001H7"]),
        (Reason.NOT_FOR_THIS_SIZE, ["24t6", "12cd7", "12j8", "1a11", "1N9", "12K9", "9P2"]),
    ],
)
def test_a_refusal_gives_its_reason(reason, texts):
    for text in texts:
        with pytest.raises(ToleranceError) as refusal:
            iso286.parse(text)
        assert refusal.value.reason is reason, text
