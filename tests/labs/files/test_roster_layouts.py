import json
from pathlib import Path

import pytest

from fixturelab.cli import import_roster
from labs.files.accounting import IGNORED, Choices
from labs.files.layouts import read_layouts
from labs.files.pages import FileCell, Layout, Page
from labs.files.rosters import account_for_roster

pytestmark = pytest.mark.usefixtures("english")
LAYOUTS = Path(__file__).parents[2] / "inputs" / "layouts"
EXPECTED = json.loads((LAYOUTS / "expected.json").read_text("utf-8"))
A, B, C = "Пробный Артём Олегович", "Шаблонова Юлия Ильинична", "Макетов Ян Петрович"


def read(source, **choices):
    layouts = read_layouts(source.encode()) if isinstance(source, str) else [Layout(source)]
    account = account_for_roster(layouts, Choices(**choices))
    assert account.unaccounted() == []
    return account


def page(name, *lines, **options):
    return Page(name, [list(map(FileCell, line.split(";"))) for line in lines], **options)


def listed(account):
    assert account.problems == []
    return [f"{person}|{person.group}".rstrip("|") for person in account.items]


@pytest.mark.parametrize("name", [name for name in EXPECTED if name.startswith("r-")])
def test_each_sample_gives_its_students(name):
    account = account_for_roster(read_layouts((LAYOUTS / name).read_bytes()), Choices())
    assert (account.problems, account.unaccounted()) == ([], [])
    assert sorted(f"{x}|{x.group}" for x in account.items) == sorted(EXPECTED[name]["students"])


@pytest.mark.parametrize(
    ("text", "students"),
    [
        (f"ФИО;{A};{B}\nГруппа;ПО-11;ПО-12", [f"{A}|ПО-11", f"{B}|ПО-12"]),
        ("Фамилия;Пробный;Макетов\nИмя;Артём;Ян", ["Пробный Артём", "Макетов Ян"]),
        (f"{A};{B}\n11302124;11302124", [f"{A}|11302124", f"{B}|11302124"]),
        (f"ПО-11;ПО-12\n{A};{B}\n{C};", [f"{A}|ПО-11", f"{C}|ПО-11", f"{B}|ПО-12"]),
        (f"Группа 101\n№;ФИО;№;ФИО\n1;{A};2;{B}", [f"{A}|101", f"{B}|101"]),
        (f"{A}\n{B}\nГруппа 101\n{C}\nГруппа 102", [f"{A}|101", f"{B}|101", f"{C}|102"]),
        (f"Группа;ФИО\n101;{A}\n;{B}\n102;{C}\n;{A}", [f"{A}|101", f"{B}|101", f"{C}|102", f"{A}|102"]),
        (f"Декан Ольга Ивановна\n{A}\nДекан Эталонов М.И.", ["Декан Ольга Ивановна", A]),
        (f"№;ФИО\n1;{A}\nДекан;Эталонов Михаил Иванович\nВсего в группе 25 человек", [A]),
        (f"1. {A}\n2. {B}\n______ М.И. Эталонов\n20.12.2026", [A, B]),
        (f"Староста: {A}\n1. {A}\n2. {B}\nСтароста Пробный А.О.", [A, B]),
        (f"Кому: {A} <a@example.org>; {B} <b@example.org>", [A, B]),
        ('"Sample, Mary" <m@example.org>, "Model, Peter" <p@example.org>', ["Sample Mary", "Model Peter"]),
        (f"{A}, {B}, {C}", [A, B, C]),
        (f'ФИО;Группа\n{A};101\n{B};-"-\n{C};то же', [f"{A}|101", f"{B}|101", f"{C}|101"]),
        (f"{A}\n{B}\nЗаместитель декана\nЭталонов Михаил Иванович", [A, B]),
        (f"{A}\nКуратор Эталонов М. И.\n{B}", [A, B]),
        ("Фамилия;Имя;Отчество\nМакетов;Ян;нет", ["Макетов Ян"]),
        ("Артём Пробный\nЮлия Шаблонова\nАсель Ким", ["Пробный Артём", "Шаблонова Юлия", "Ким Асель"]),
        ("1;Пробный;Артём;Олегович;ПО-11\n2;Макетов;Ян;;ПО-11", [f"{A}|ПО-11", "Макетов Ян|ПО-11"]),
        ("Артём,Олегович,Пробный\nЯн,Петрович,Макетов", [A, C]),
        ("№;Студент;;;Группа\n;Фамилия;Имя;Отчество;\n1;Пробный;Артём;Олегович;101", [f"{A}|101"]),
        (f"№;ФИО;Отметки;\n;;ЛР1;ЛР2\n1;{A};8;9\n2;;;\n3;;;", [A]),
        (f"№ з/п;Прізвище, ім’я, по батькові;Група\n1;{A};КН-21", [f"{A}|КН-21"]),
        (f"Lfd;Vorname Nachname;Klasse\n1;{A};ME-1\n2;{B};ME-1", [f"{A}|ME-1", f"{B}|ME-1"]),
        (f"ФИО;ФИО руководителя;Тема\n{A};Эталонов Михаил Иванович;Расчет Призмы", [A]),
        (f"ФИО;Роль\n{A};Студент\n{B};Студент", [A, B]),
        (f"МИНИСТЕРСТВО ОБРАЗОВАНИЯ\nПреподаватель;{C}\nКурс;2;Группа;ПО-11\n№;ФИО\n1;{A}", [f"{A}|ПО-11"]),
        (f"1) {A} +375 29 000-00-00\n2) {B}, гр. ПО-11\n3) {C} ПО 12", [A, f"{B}|ПО-11", f"{C}|ПО 12"]),
        (f"{A};8;н\n{B};9;\n{C};7;+", [A, B, C]),
        (f"ФИО;Группа\n{A};101\nГруппа;ФИО\n102;{B}", [f"{A}|101", f"{B}|102"]),
        (f"№;Физическое лицо;Зачетная книга\nПО-11;;1\n1;{A};2401\nИтого;;1", [f"{A}|ПО-11"]),
        (f"Добрый день!\nСписок группы ПО-11:\n{A}\nС уважением,\nЮлия Шаблонова", [f"{A}|ПО-11"]),
        (f"Дисциплина;Теория Машин\nФамилия, имя преподавателя;{C}\n№;ФИО\n1;{A}\n;Отлично", [A]),
        (f"Отметка времени,Ваше ФИО,Номер вашей группы\n20.12.2026 10:00,{A},101", [f"{A}|101"]),
        (f"Бригада 1\n{A}\nБригада 2\n{C}\nСпасибо!", [A, C]),
        (f"{A};Бюджет;Старые Дороги\n{B};Договор;Марьина Горка", [A, B]),
        (f"1. {A} 2. {B} 3. {C}", [A, B, C]),
        (f"{A}    {B}\n{C}", [A, B, C]),
        (f"№;ФИО\n1;{A}\n2;{B}\nСтароста группы;{A}", [A, B]),
        (f"№;Фамилия;Имя\n1;{A};\n2;Макетов;Ян", [A, "Макетов Ян"]),
        ("Пробный АО\nМакетов Я.П\nКим - Ли Ян", ["Пробный А. О.", "Макетов Я. П.", "Ким-Ли Ян"]),
        ("пробный артём\nкым асель", ["Пробный Артём", "Кым Асель"]),
        ('Имя,Фамилия,Группы\nЯн,Макетов,"Поток А, 11302124"', ["Макетов Ян|11302124"]),
    ],
)  # fmt: skip
def test_a_list_is_found_however_it_is_laid_out(text, students):
    assert listed(read(text)) == students


@pytest.mark.parametrize(
    ("text", "named"),
    [
        (f"{A}\nБезымянный\n{B}", "Безымянный"),
        (f"Безымянный\n{A}", "Безымянный"),
        (f"{A}\nКим асель\n{B}", "Ким асель"),
        (f"1. {A}\n2. Пр0бный Ян", "no digits"),
        (f"№;ФИО\n1;{A}\n{B};", "Шаблонова"),
        (f"ФИО;Почта\n{A};a@example.org\n;b@example.org", "b@example.org"),
    ],
)
def test_a_line_that_looks_like_a_student_is_never_lost_in_silence(text, named):
    (problem,) = read(text).problems
    assert named in problem


def test_a_number_in_brackets_is_an_id_unless_students_share_it():
    assert [x.id_number for x in read(f"{A} (2401)\n{B} (2402)").items] == ["2401", "2402"]
    assert listed(read(f"{A} (11302124)\n{B} (11302124)")) == [f"{A}|11302124", f"{B}|11302124"]


def test_one_person_on_two_sheets_is_one_and_namesakes_stay_apart():
    first = page("Оценки", "ФИО", "Пробный А.О.", C, C)
    second = page("Почта", "ФИО;Почта", f"{A};a@example.org", C, C)
    account = read([first, second])
    assert listed(account) == [A, C, C]
    assert account.items[0].email == "a@example.org"
    assert listed(read([page("ПО-11", A), page("ПО-12", A)])) == [f"{A}|ПО-11", f"{A}|ПО-12"]


@pytest.mark.parametrize("name", ["Лист1", "Оценки 2", "export_20261220", "ЛР 1", "2026-2027"])
def test_a_sheets_name_is_a_group_only_if_it_looks_like_one(name):
    account = read([page(name, A), page("ПО-11", B)])
    assert listed(account) == [A, f"{B}|ПО-11"]
    assert account.notes == ["Sheet “ПО-11”. The sheet's name was taken as the group: “ПО-11”."]


def test_any_number_of_groups_is_read():
    account = read([page(f"Группа {number}", A, B) for number in range(100, 160)])
    assert len(set(listed(account))) == 120


def test_a_cell_with_an_error_is_named():
    sheet = page("", "ФИО;Группа", f"{A};101")
    sheet.rows[1][1] = FileCell("#REF!", "error")
    (problem,) = read([sheet]).problems
    assert problem.startswith("Line 2. A cell holds an error")


def test_what_is_hidden_is_noted_and_can_be_ticked_in():
    pages = [page("Лист1", A, B, hidden_rows={1}), page("Лист2", C, is_hidden=True)]
    account = read(pages)
    assert listed(account) == [A]
    assert sum("hidden" in note for note in account.notes) == 2
    assert listed(read(pages, pages={1: True}, rows={(0, 1): True, (0, 0): False})) == [B, C]
    assert listed(read(pages, pages={0: False, 1: True})) == [C]


def test_a_person_corrects_the_columns_the_order_and_the_separator():
    text = "ФИО;Поток;Группа\nЛи Мин;А;101"
    account = read(text, columns={(0, 1): "group", (0, 2): IGNORED}, name_order="surname-last")
    assert listed(account) == ["Мин Ли|А"]
    assert account.columns == {(0, 0): "full", (0, 1): "group"}
    assert read(text, separator=",").layout.separator == ","
    assert listed(read(f"{A}\nДекан Эталонов", rows={(0, 1): True})) == [A, "Декан Эталонов"]


def test_the_command_prints_a_few_notes_and_succeeds(tmp_path, capsys):
    rows = "".join(f"{n};{name} (целевик);Бюджет\n" for n, name in enumerate((A, B, C), 1))
    (tmp_path / "list.csv").write_text(f"№;ФИО;Основа\n{rows}", "utf-8")
    assert import_roster.main([str(tmp_path / "list.csv"), "--dry-run"]) == 0
    remarks, columns = capsys.readouterr().err.splitlines()
    assert "lines 2–4" in remarks
    assert "C “Основа”" in columns
