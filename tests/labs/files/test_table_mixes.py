"""Known tables, laid out in random mixes of the ways people use."""

from itertools import zip_longest

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from labs.catalog import find_lab
from labs.files.accounting import IGNORED, Choices
from labs.files.pages import Layout
from labs.files.tables import account_for_table, column_title
from labs.worksheet.kinds import RowOf, Series
from tests.support.sketches import sketch

pytestmark = pytest.mark.usefixtures("english")
# With the hundredths between which each column's values are drawn.
TABLES = [
    ("gauge-position", "parts", {"delta": (-40, 40), "reading": (0, 50)}),
    ("clamping", "rings", {"D": (6000, 6100), "d": (5400, 5500), "b": (1700, 1900)}),
    ("electrostatic", "voltages", {"U": (10000, 30000), "pull": (100, 900)}),
    (
        "clamping",
        "chuck",
        {"ring": (1, 3), "M": (10, 90), "readings_11": (0, 900), "readings_22": (-900, 0)},
    ),
]
CHANCE = ("may be a mean", "worked out")


def known_rows(random, cells, ranges, repeats):
    def value(cell):
        number = random.randint(*ranges[cell.key])
        return number if isinstance(cell.kind, RowOf) else number / 100

    rows = {}
    for _row in range(random.randint(1, 6)):
        row = {
            c.key: [value(c) for _ in range(repeats)] if isinstance(c.kind, Series) else value(c)
            for c in cells
        }
        rows[tuple(one for one in row.values() if not isinstance(one, list))] = row
    return list(rows.values())


def columns_of(random, cell, rows, repeats, way):
    """Each as its title, repeat number, unit and values."""
    in_microns = cell.unit.code == "mm" and random.random() < 0.5
    unit = "мкм" if in_microns else cell.unit.russian
    title = random.choice([cell.key, column_title(cell).rsplit(",", 1)[0]])

    def text(value):
        return f"{value * (1000 if in_microns else 1):g}".replace(".", ",")

    values = [row[cell.key] for row in rows]
    if way["down"] and isinstance(cell.kind, Series):
        return [(title, "", unit, [text(one) for row in values for one in row])]
    if not isinstance(cell.kind, Series):
        below = repeats - 1 if way["down"] else 0
        lines = [[text(one)] + [way["key"] or text(one)] * below for one in values]
        return [(title, "", unit, [one.strip() for line in lines for one in line])]
    columns = []
    for at in range(repeats):
        name = {"numbered": f"{title} {at + 1}", "repeated": title}.get(way["span"], way["span"])
        name = title if at == 0 and way["span"] != "numbered" else name
        number = str(at + 1) if way["numbers"] else ""
        columns.append((name, number, unit, [text(row[at]) for row in values]))
    if way["mean"] is not None:
        means = [text(round(sum(row) / repeats, 4)) for row in values]
        columns.append((way["mean"], "", "", means))
    return columns


def laid_out(random, cells, rows, repeats):
    def maybe():
        return random.random() < 0.35

    way = {
        "down": repeats > 1 and maybe(),
        "key": random.choice(["^", " ", None]),
        "span": random.choice(["<", "", "numbered", "repeated"]),
        "numbers": maybe(),
        "mean": random.choice([None, None, "", "Среднее"]),
    }
    units = random.choice(["inside", "below", "above"])
    columns = [one for cell in cells for one in columns_of(random, cell, rows, repeats, way)]
    if maybe():
        columns.insert(0, ("№", "", "", [str(n + 1) for n in range(len(columns[0][3]))]))
    titles = [
        f"{title}, {unit}"
        if units == "inside" and unit and len(title) > 0 and title != "<"
        else title
        for title, _number, unit, _values in columns
    ]
    lines = [titles]
    if any(numbers := [column[1] for column in columns]):
        lines.append(numbers)
    if units != "inside":
        lines.insert(len(lines) if units == "below" else 0, [column[2] for column in columns])
    lines += map(list, zip(*(column[3] for column in columns), strict=True))
    hidden = set()
    if maybe():
        hidden.add(len(lines))
        lines.append(["7"] * len(titles))
    if maybe():
        lines.append(["Итого", *["99"] * (len(titles) - 1)])
    is_turned = maybe()
    if is_turned:
        swap = {"<": "^", "^": "<"}
        lines = [[swap.get(t, t) for t in line] for line in zip_longest(*lines, fillvalue="")]
    above = [["Лабораторная работа 3"], []] if maybe() else []
    lines = above + lines + ([[], ["Выполнил: Иванов"]] if maybe() else [])
    if is_turned:
        return sketch(lines, hidden_columns=hidden)
    return sketch(lines, hidden_rows={row + len(above) for row in hidden})


@settings(max_examples=400, derandomize=True, deadline=None)
@given(st.sampled_from(TABLES), st.randoms(use_true_random=True))
def test_a_known_table_comes_back_or_one_is_told_what_was_left_out(known, random):
    lab, key, ranges = known
    table = find_lab(lab).worksheet.find_table(key)
    cells = [cell for cell in table.inputs if cell.key in ranges]
    random.shuffle(cells)
    repeats = random.randint(3, 5) if any(isinstance(c.kind, Series) for c in cells) else 1
    rows = known_rows(random, cells, ranges, repeats)
    pages = [sketch("Бригада 2/Иванов"), laid_out(random, cells, rows, repeats)]
    pages.insert(0, sketch([[c.key for c in cells], ["1"] * len(cells)], is_hidden=True))
    account = account_for_table(table, [Layout(pages)], Choices())
    assert account.unaccounted() == []
    assert account.problems == []
    if account.items != rows:
        # Only arithmetic can mislead, and then a note names the very column or line.
        told = [note for note in account.notes if any(word in note for word in CHANCE)]
        assert [note for note in told if "Итого" not in note and "Среднее" not in note]


WORDS = ["", "", "U", "pull", "pull 2", "remark", "1", "2", "3", "1,5", "ср", "Н", "-", "Иванов"]
LINES = st.tuples(st.integers(0, 1), st.integers(0, 6))


@settings(max_examples=300, derandomize=True, deadline=None)
@given(
    st.lists(st.lists(st.sampled_from(WORDS), max_size=5), max_size=6),
    st.dictionaries(LINES, st.booleans(), max_size=2),
    st.dictionaries(LINES, st.sampled_from(["U", "pull", IGNORED, "other"]), max_size=3),
    st.dictionaries(LINES, st.sampled_from(["kN", "mm", "?"]), max_size=1),
)
def test_any_page_with_any_choices_is_accounted_for(lines, rows, columns, units):
    table = find_lab("electrostatic").worksheet.find_table("voltages")
    choices = Choices(rows=rows, columns=columns, units=units)
    account = account_for_table(table, [Layout([sketch(lines)])], choices)
    assert account.unaccounted() == []
    assert account.items or account.problems
