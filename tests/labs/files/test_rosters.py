import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fixturelab.cli import import_roster
from labs.files.reading import FileError
from labs.files.rosters import Person, read_roster
from tests.support.worksheets import INPUTS

pytestmark = pytest.mark.usefixtures("english")
DEANS = (INPUTS / "roster-excel-cp1251.csv").read_text("cp1251")
THREE = [
    Person("Образцова", "Алёна", "Игоревна", "11302124"),
    Person("Примеров-Тестов", "Пётр", "Ильич", "11302124"),
    Person("Шаблонов", "Ян", "", "11302124"),
]


def test_an_excel_97_workbook_is_read():
    assert read_roster((INPUTS / "roster.xls").read_bytes()) == [THREE[0], THREE[2]]


def test_the_command_prints_a_moodle_roster(capsys):
    assert import_roster.main([str(INPUTS / "roster-moodle.csv"), "--dry-run", "--json"]) == 0
    first, second = json.loads(capsys.readouterr().out)
    assert first == {
        "last_name": "Образцова",
        "first_name": "Алёна",
        "patronymic": "Игоревна",
        "group": "11302124",
        "email": "a.obraztsova@example.org",
    }
    assert (second["patronymic"], second["email"]) == ("", "y.shablonov@example.org")


@pytest.mark.parametrize(
    "encoding", ["cp1251", "utf-8-sig", "utf-16", "utf-16-le", "cp866", "koi8-r", "mac-cyrillic"]
)
@pytest.mark.parametrize("separator", ";,\t")
def test_a_deans_list_reads_the_same_however_it_is_saved(encoding, separator):
    text = DEANS.replace(";", separator).replace("№", "N" if encoding == "koi8-r" else "№")
    assert read_roster(text.encode(encoding)) == THREE


@pytest.mark.parametrize(
    ("text", "people"),
    [
        (
            "Группа 11302124\n1. Образцова Алёна Игоревна\n2) ПРИМЕРОВ-ТЕСТОВ Пётр Ильич\n\nШаблонов Ян",
            THREE,
        ),
        (
            "Фамилия;Имя;Отчество\nОбразцова;Алёна;Игоревна\nИтого: 1",
            [Person("Образцова", "Алёна", "Игоревна")],
        ),
        (
            "First name,Surname,Email address\nJo,van Sample,JO@example.org",
            [Person("van Sample", "Jo", email="jo@example.org")],
        ),
        ("Алёна Игоревна Образцова\t11302124", THREE[:1]),
        ("Мамедов Али Гусейн оглы (староста)", [Person("Мамедов", "Али", "Гусейн оглы")]),
        ("Шаблонов Я.И.", [Person("Шаблонов", "Я.", "И.")]),
        (
            "ФИО\nГруппа А-1\nШаблонов Ян\nГруппа А-2\nШаблонов Ян",
            [Person("Шаблонов", "Ян", "", g) for g in ("А-1", "А-2")],
        ),
        *(
            (f"ФИО;Группа\nШаблонов Ян;{group}", THREE[2:])
            for group in ("11,302,124", "11 302 124", "11302124.0", "11302124, поток 2")
        ),
        ("ФИО;Группа;Заметки\n-;-;-\n;;уточнить\nШаблонов Ян;11302124;", THREE[2:]),
        *(
            (text, [Person("Шаблонов", "Ян")])
            for text in (
                "№;Фамилия, имя, отчество\n1;Шаблонов Ян",
                "Фамилия, имя, отчество\nШаблонов Ян",
                "№\tФамилия, имя, отчество\tЗачётка\n1\tШаблонов Ян\t123",
                "Прозвішча;Імя;Імя па бацьку\nШаблонов;Ян;",
            )
        ),
        ("Я.И. Шаблонов", [Person("Шаблонов", "Я.", "И.")]),
        ("Фамилия;Имя\n=1+1;Ян", [Person("=1+1", "Ян")]),
    ],
)
def test_names_come_in_one_column_or_three_with_or_without_a_header(text, people):
    assert read_roster(text.encode()) == people


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (DEANS + "4;Безымянный;11302124", r"Line 8\. .*“Безымянный”"),
        ("ФИО;Почта\nШаблонов Ян;ян", r"Line 2\. “ян” is not an e-mail"),
        (
            "ФИО;Почта\nА Б;a@example.org\nВ Г;A@example.org",
            r"Line 3\. The same e-mail address is on line 2",
        ),
        ("ФИО\n", "No students"),
        ("Шаблонов Ян;Макетов Ян\n" * 2501, "at most 5000 people"),
    ],
    ids=lambda value: value[:20],
)
def test_one_bad_line_refuses_the_file_and_is_named(text, cause):
    with pytest.raises(FileError, match=cause):
        read_roster(text.encode())


@pytest.mark.parametrize("encoding", ["gbk", "cp949", "shift_jis"])
def test_a_code_page_that_we_do_not_know_is_refused_not_misread(encoding):
    with pytest.raises(FileError, match="Save it again"):
        read_roster(DEANS.replace("№", "N").encode(encoding))


@settings(max_examples=400)
@given(
    st.lists(
        st.sampled_from(["ФИО", "Имя", "Фамилия", "Группа", "Ян ", "1", *';,"\n@().\t\u200b']),
        max_size=14,
    )
)
def test_any_text_gives_whole_people_or_a_clear_refusal(pieces):
    try:
        assert all(
            person.last_name and person.first_name
            for person in read_roster("".join(pieces).encode())
        )
    except FileError as error:
        assert all(error.problems)  # noqa: PT017
