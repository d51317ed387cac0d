"""Tables as people lay them out. In a sketch, “<” and “^” are cells merged with their neighbour."""

import json
from pathlib import Path

import pytest

from fixturelab.cli import read_table as command
from labs.catalog import find_lab
from labs.files.accounting import IGNORED, Choices
from labs.files.layouts import read_layouts
from labs.files.pages import Layout
from labs.files.tables import account_for_table
from tests.support.sketches import sketch

pytestmark = pytest.mark.usefixtures("english")
LAYOUTS = Path(__file__).parents[2] / "inputs" / "layouts"
EXPECTED = json.loads((LAYOUTS / "expected.json").read_text("utf-8"))
PARTS = find_lab("gauge-position").worksheet.find_table("parts")
RINGS, CHUCK = map(find_lab("clamping").worksheet.find_table, ("rings", "chuck"))
SAMPLES, VOLTAGES = map(find_lab("electrostatic").worksheet.find_table, ("parts", "voltages"))
SETS = find_lab("v-block").worksheet.find_table("sets")
PARAMETERS = find_lab("form-inspection").worksheet.find_table("parameters")
TWO = [{"delta": 0, "reading": 0.21}, {"delta": -0.35, "reading": 0.41}]
PULLS = [{"U": 100, "pull": [1.2, 1.3, 1.7]}, {"U": 200, "pull": [2.4, 2.5, 2.9]}]


def read(table, *pages, **choices):
    pages = [sketch(page) if isinstance(page, str) else page for page in pages]
    account = account_for_table(table, [Layout(pages)], Choices(**choices))
    assert account.unaccounted() == []
    assert not account.taken & set(account.passed)
    return account


@pytest.mark.parametrize("name", sorted(path.name for path in LAYOUTS.glob("t-*")))
def test_each_sample_gives_its_rows_or_says_what_is_wrong(name, capsys):
    wanted = EXPECTED[name]
    status = command.main([wanted["lab"], wanted["table"], str(LAYOUTS / name)])
    printed = capsys.readouterr()
    assert wanted.get("says", "") in printed.err.replace(str(LAYOUTS / name), "")
    if "rows" in wanted:
        assert (status, json.loads(printed.out)) == (0, wanted["rows"])
    else:
        assert (status, printed.out) == (2, "")


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("Все размеры в мкм/№;delta;reading/1;0;210/2;-350;410", "The unit is taken"),
        ("№;Показания, мкм;/;delta;reading/1;0;210/2;-350;410", ""),
        (";мкм;мм/№;delta;reading/1;0;0,21/2;-350;0,41", ""),
        ("№;Отклонение δ, мкм;Показание Rvee, мм/1;0;0,21/2;-350;0,41", "Taken as"),
        ("№;delta;reading/^;мкм;</1;2;3/1;0;210/2;-350;410", "numbers of the columns"),
        ("Эталон, мм;12//delta;reading/0;0,21/-0,35;0,41/Выполнил: Иванов", "Иванов"),
        ("delta;reading/0;0,21/-0,35;0,41//Температура;20", "Температура"),
        ("delta;reading/0;0,21/-0,35;0,41/Дата;12.05.2026", "Дата"),
        ("№;delta;reading/1;0;0,21/2;-0,35;0,41/;-0,18;0,31/;0,35;0,2", "line 4, line 5"),
        ("delta;reading/0;0,21/-0,35;0,41//-0,35;0,62", "worked out"),
        ("№;delta;reading/1;0;0,21//Продолжение/№;delta;reading/2;-0,35;0,41", "Продолжение"),
        ("delta;reading/0;0,21/-0,35;0,41//Бригада 2/delta;reading/1;1", "another table"),
        ("delta;reading/0;0,21/-0,35;0,41//Диаметр;Высота/60;18", "another table"),
        ("delta;reading;;delta;reading/0;0,21;;1;1/-0,35;0,41;;2;2", "another table"),
        ("Таблица 1/Деталь;;1;2;Среднее/δ;мкм;0;-350;-175/Rvee;мм;0,21;0,41;0,31", "column E"),
        ("Таблица 1. Размеры в микрометрах для двух деталей/delta;reading/0;210/-350;410", "unit"),
        ("delta;reading/0;210/-350;410//Все значения в мкм", "The unit is taken"),
        ("delta;reading/0;0,21/-0,35;0,41//Опыт 2, мкм/delta;reading/5;5", "another table"),
        ("delta;reading//мкм;мм/0;0,21/-350;0,41", "The unit is taken"),
        ("delta;ед.;reading;ед./0;мкм;0,21;мм/-350;мкм;0,41;мм", "The unit is taken"),
        ("Параметр;1;2;Ед./delta;0;-350;мкм/reading;0,21;0,41;мм", "The unit is taken"),
        ("delta;reading;Разность/0;0,21;0,21/-0,35;0,41;0,76", "Разность"),
        ("//;;№;delta;reading/;;1;0;0,21/;;2;-0,35;0,41/;;3/;;4", ""),
    ],
)
def test_single_readings_are_found_however_they_are_laid_out(text, says):
    account = read(PARTS, text)
    assert (account.problems, account.items) == ([], TWO)
    assert says in " ".join(account.notes) if says else account.notes == []


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("U;pull, Н;<;<;</^;1;2;3;ср./100;1,2;1,3;1,7;1,4/200;2,4;2,5;2,9;2,6", "ср."),
        ("U;pull;;/В;опыт 1;опыт 2;опыт 3/100;1,2;1,3;1,7/200;2,4;2,5;2,9", ""),
        ("U;pull;<;</^;I;II;III/В;кН;<;</100;0,0012;0,0013;0,0017/200;0,0024;0,0025;0,0029", ""),
        ("U;pull;;;;/100;1,2;1,3;1,7;4,2;1,4/200;2,4;2,5;2,9;7,8;2,6", "column E, column F"),
        ("U;pull;<;</100;1,2;1,3;1,7;;55/200;2,4;2,5;2,9;;56", "column F"),
        ("U;pull;;/100;1,2;1,3;1,7;норма/200;2,4;2,5;2,9", "column E"),
        ("U;pull 1;pull 2;pull 3;pull ср/100;1,2;1,3;1,7;1,4/200;2,4;2,5;2,9;2,6", "pull ср"),
        ("U;pull/100;1,2/100;1,3/100;1,7/200;2,4/200;2,5/200;2,9", "joined"),
        ("U;pull/100;1,2/;1,3/;1,7/;1,4/200;2,4/;2,5/;2,9/;2,6", "line 5, line 9"),
        ("U;Опыт;pull/100;1;1,2/^;2;1,3/^;3;1,7/^;ср;1,4/200;1;2,4/^;2;2,5/^;3;2,9", "line 5"),
        ("U;pull;Среднее/100;1,2;1,4/^;1,3;^/^;1,7;^/200;2,4;2,6/^;2,5;^/^;2,9;^", "Среднее"),
        ("U, В;;100;200/pull;1;1,2;2,4/^;2;1,3;2,5/^;3;1,7;2,9/Среднее;;1,4;2,6", "its side"),
        ("U;100;200/pull;1,2;2,4/;1,3;2,5/;1,7;2,9", "its side"),
        ("U;100;<;<;200;<;</pull;1,2;1,3;1,7;2,4;2,5;2,9", "joined"),
    ],
)
def test_repeats_are_found_and_their_means_are_not_taken_for_readings(text, says):
    account = read(VOLTAGES, text)
    assert (account.problems, account.items) == ([], PULLS)
    assert says in " ".join(account.notes) if says else account.notes == []


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("delta;reading/дел.;дел./0;21", "wrong kind of unit"),
        ("№;Показания, дел.;</^;delta;reading/1;0;21", "wrong kind of unit"),
        ("delta;reading/сотки;сотки/0;21", "“сотки” is not a number"),
        ("delta;reading/0;0,21/нет;нет/0,1;0,2", "Line 3."),
        ("delta;reading;Ед./0;210;мкм/0,1;0,2;мм", "several units"),
    ],
)
def test_what_cannot_be_known_is_a_problem(text, cause):
    assert cause in read(PARTS, text).problems[0]


def test_a_mean_under_a_repeated_title_is_kept_with_a_note():
    account = read(VOLTAGES, "U;pull;pull;pull/100;1,2;1,4;1,3/200;2,1;2,5;2,3")
    assert account.items[0]["pull"] == [1.2, 1.4, 1.3]
    assert "may be a mean" in account.notes[0]


def test_a_title_may_be_split_between_two_lines():
    account = read(SETS, "D, мм;<;h1;<;h2;</max;min;max;min;max;min/24;23;41;40;18;17")
    assert list(account.items[0].values()) == [24, 23, 41, 40, 18, 17]


def test_each_table_of_a_lab_is_found_on_a_sheet_that_holds_them_all():
    text = "Кольца/D;d;b/60;55;18//Патрон/ring;M;readings_11;readings_22/1;0,15;5;-5/^;^;4;-6"
    assert read(RINGS, text).items == [{"D": 60, "d": 55, "b": 18}]
    assert read(CHUCK, text).items == [
        {"ring": 1, "M": 0.15, "readings_11": [5, 4], "readings_22": [-5, -6]}
    ]


def test_a_name_is_no_total_and_a_signature_is_no_name():
    rows = "Сталь;;20;1;2/Средний вал;;30;3;4//Выполнил Иванов"
    account = read(SAMPLES, f"material;shape;size1;pull;shear/{rows}")
    assert [row["material"] for row in account.items] == ["Сталь", "Средний вал"]


def test_a_reading_that_may_be_a_mean_is_kept_with_a_note():
    account = read(VOLTAGES, "U;pull;;/100;5;7;6")
    assert account.items == [{"U": 100, "pull": [5, 7, 6]}]
    assert "may be a mean" in account.notes[0]


def test_sections_under_one_title_are_one_block():
    account = read(PARAMETERS, "division;sections;;/1;0;3;5/;1;4;2")
    assert account.items == [{"division": 1, "sections": [[0, 3, 5], [1, 4, 2]]}]


@pytest.mark.parametrize("text", ["5/3/1/4", "angle;reading/0;5/90;3", "X;Y;Z/0;0;0,1/5;0;0,2"])
def test_a_loggers_file_is_not_read_as_rows(text):
    account = read(PARAMETERS, text)
    assert account.items == []
    assert "No header line" in account.problems[0]


@pytest.mark.parametrize("word", ["брак", "#DIV/0!"])
def test_a_word_beside_a_reading_is_a_problem_not_a_remark(word):
    data = f"delta;reading\n0;0,21\n{word};0,3\n0,1;0,2".encode()
    (problem,) = account_for_table(PARTS, read_layouts(data), Choices()).problems
    assert problem.startswith("Line 3.")
    assert word in problem


def test_a_table_with_no_header_is_mended_by_choosing_its_columns():
    layouts = read_layouts(b"0;210\n-0,35;410")
    account = account_for_table(PARTS, layouts, Choices())
    assert (account.layout.separator, account.items, account.unaccounted()) == (";", [], [])
    assert "No header line" in account.problems[0]
    choices = Choices(columns={(0, 0): "delta", (0, 1): "reading"}, units={(0, 1): "µm"})
    account = account_for_table(PARTS, layouts, choices)
    assert (account.problems, account.items) == ([], TWO)
    assert account.units[0, 1][:2] == ["µm", "mm"]


def test_a_chosen_column_keeps_the_unit_of_its_unknown_title():
    columns = {(0, 0): "delta", (0, 1): "reading"}
    assert read(PARTS, "Откл., мкм;Призма/0;0,21/-350;0,41", columns=columns).items == TWO


def test_a_person_may_overrule_each_guess():
    text = "U;pull 1;pull 2;/100;1;3;2/200;2;6;4/Итого;3;9;6"
    assert read(VOLTAGES, text).items[0] == {"U": 100, "pull": [1, 3]}
    account = read(VOLTAGES, text, columns={(0, 3): "pull", (0, 1): IGNORED}, rows={(0, 1): False})
    assert (account.items, account.rows) == ([{"U": 200, "pull": [6, 4]}], {(0, 2)})
    assert "wrong kind of unit" in read(VOLTAGES, text, units={(0, 0): "mm"}).problems[0]
    layouts = read_layouts(b"delta;reading\n0;1")
    assert account_for_table(PARTS, layouts, Choices(separator="|")).problems


def test_what_is_hidden_is_read_only_when_chosen():
    page = sketch("U;pull;pull/100;1;9/150;9;9/200;2;9", hidden_rows={2}, hidden_columns={2})
    old = sketch("U;pull/7;7", name="Old", is_hidden=True)
    account = read(VOLTAGES, old, page)
    assert account.items == [{"U": 100, "pull": [1]}, {"U": 200, "pull": [2]}]
    assert all(word in " ".join(account.notes) for word in ("“Old”", "line 3", "column C"))
    account = read(VOLTAGES, old, page, rows={(1, 2): True}, columns={(1, 2): "pull"})
    assert account.items[1] == {"U": 150, "pull": [9, 9]}
    assert read(VOLTAGES, old, page, pages={0: True}).items == [{"U": 7, "pull": [7]}]
    assert read(VOLTAGES, old, page, pages={1: False}).problems


def test_a_filled_sheet_wins_over_a_blank_form():
    blank, filled = "№;delta;reading/1/2", "№;delta;reading/1;0;0,21/2;-0,35;0,41"
    assert read(PARTS, blank, filled).items == read(PARTS, filled, blank).items == TWO
