import json

import pytest

from fixturelab.cli import import_roster
from labs.files.reading import FileError
from labs.files.rosters import read_roster

pytestmark = pytest.mark.usefixtures("english")


@pytest.mark.parametrize(
    "text",
    [
        "Группа 11;\n№;ФИО\n;1 подгруппа\n1;Пробный Ян\n;Подгруппа 2\n2;Макетов Ян",
        "Группа 11\n1-я подгруппа:\nПробный Ян\nПодгруппа №2\nМакетов Ян",
        "Группа 11, подгруппа 1\nПробный Ян\nГруппа 11 (2 подгруппа)\nМакетов Ян",
        "ФИО;Группа;Подгруппа\nПробный Ян;11;1\nМакетов Ян;11;подгруппа 2",
        'Имя,Фамилия,Группы\nЯн,Пробный,"Подгруппа 1, 11"\nЯн,Макетов,"11, Подгруппа 2"',
    ],
)
def test_a_subgroup_comes_from_a_column_or_a_heading(text):
    found = [(p.last_name, p.group, p.subgroup) for p in read_roster(text.encode())]
    assert found == [("Пробный", "11", "1"), ("Макетов", "11", "2")]


def test_a_subgroup_ends_with_its_group():
    text = "Группа 11\nПодгруппа 2\nПробный Ян\nГруппа 12\nМакетов Ян"
    assert [person.subgroup for person in read_roster(text.encode())] == ["2", ""]


@pytest.mark.parametrize(
    "header",
    [
        "Username;ID number",
        "Логин;№ зачетной книжки",
        "Логин;Индивидуальный номер",
        "login;Зачётка",
    ],
)
def test_the_rosters_own_login_and_number_are_kept(header):
    (person,) = read_roster(f"ФИО;{header}\nПробный Ян;yan.p;0042".encode())
    assert (person.login, person.id_number) == ("yan.p", "0042")


def test_an_overlong_subgroup_is_refused_by_its_line():
    with pytest.raises(FileError, match=r"Line 2\. The subgroup"):
        read_roster(f"ФИО;Подгруппа\nПробный Ян;{'я' * 21}".encode())


def test_the_command_prints_only_its_released_keys(tmp_path, capsys):
    (tmp_path / "list.csv").write_text("ФИО;Подгруппа;Логин\nПробный Ян;1;yan", "utf-8")
    import_roster.main([str(tmp_path / "list.csv"), "--dry-run", "--json"])
    (row,) = json.loads(capsys.readouterr().out)
    assert list(row) == ["last_name", "first_name", "patronymic", "group", "email"]
