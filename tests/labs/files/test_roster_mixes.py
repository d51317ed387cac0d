"""Known rosters, laid out in random mixes of the ways that people lay them out."""

from itertools import zip_longest
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from labs.files.accounting import Choices
from labs.files.layouts import read_layouts
from labs.files.pages import FileCell, Layout, Page
from labs.files.rosters import account_for_roster

pytestmark = pytest.mark.usefixtures("english")
PEOPLE = [
    ("Пробный", "Артём", "Олегович"),
    ("Шаблонова", "Юлия", "Ильинична"),
    ("Макаревич", "Ян", "Петрович"),
    ("Декан", "Ольга", "Ивановна"),
    ("Староста", "Тарас", "Львович"),
    ("Лук’янаў", "Дзмітрый", "Віктаравіч"),
    ("Примеров-Тестов", "Пётр", "Ильич"),
    ("Образцова", "Вера", ""),
    ("Макетов", "Иван", ""),
    ("Ким", "Асель", "Ерлановна"),
    ("Курс", "Анна", "Львовна"),
    ("Эталонко", "Остап", "Фомич"),
]
GROUPS = [
    ("11302124", "11302224", "11302324"),
    ("ПО-11", "ПО-12", "МТ-3"),
    ("ПО 21", "ПО 22", "Э 4"),
]
HEADERS = [
    {"number": "№ п/п", "full": "Ф.И.О.", "group": "Группа", "email": "Почта", "mark": "Оценка"},
    {"number": "№", "full": "Прозвішча, імя", "group": "Група", "email": "E-mail", "mark": "ЛР1"},
    {"number": "No", "full": "Student", "group": "Group", "email": "Email", "mark": "Lab 1"},
]
PARTS = {"last": "Фамилия", "first": "Имя", "patronymic": "Отчество"}
TITLES = ["Приборостроительный факультет", "СПИСОК СТУДЕНТОВ", "2026/2027 учебный год"]
FOOTERS = ["Итого: 4", "Декан Эталонов М.И.", "Куратор ________", "Всего в группе 12 человек"]


def one_list(random, people, group, group_is):
    header = random.choice([None, *HEADERS])
    columns = ["number"] * random.randint(0, 1)
    columns += list(PARTS) if header and random.random() < 0.3 else ["full"]
    extras = ["email"] * random.randint(0, 1) + ["mark"] * random.randint(0, 1)
    extras += ["group"] * (group_is == "column")
    columns += random.sample(extras, len(extras))
    write = random.choice([str, str, str.upper])
    is_surname_last = random.random() < 0.2
    rows = [[(header | PARTS)[column] for column in columns]] if header else []
    for number, (last, first, patronymic) in enumerate(people, 1):
        words = (first, patronymic, last) if is_surname_last else (last, first, patronymic)
        remark = random.choice(["", "", "", " (староста)", " - староста"])
        cells = {
            "number": str(number),
            "full": write(" ".join(filter(None, words))) + remark,
            "last": write(last),
            "first": write(first),
            "patronymic": write(patronymic),
            "group": group,
            "email": f"s{PEOPLE.index((last, first, patronymic))}@example.org",
            "mark": random.choice(["8", "9", "н", ""]),
        }
        rows += [[]] * (random.random() < 0.1) + [[cells[column] for column in columns]]
    if group_is == "heading":
        ways = [[f"Группа {group}"], [f"{group} группа"], ["Группа", group], [group]]
        rows.insert(0, random.choice(ways[: 3 if len(columns) > 1 else 2] + ways[3:]))
    return rows, len(columns)


def laid_out(random):
    people, groups = random.sample(PEOPLE, len(PEOPLE)), random.choice(GROUPS)
    way = random.choice(["under", "beside", "sheets"])
    group_is = random.choice(["column", "heading", *["sheet"] * (way == "sheets")])
    truth, lists, style = [], [], random.getrandbits(32)
    for index, group in enumerate(groups[: random.randint(1, 3)]):
        own = people[4 * index :][: random.randint(2, 4)]
        truth += [(*person, group) for person in own]
        # Lists on one sheet are made alike; sheets differ.
        maker = Random(style + index * (way == "sheets"))
        lists.append(one_list(maker, own, group, group_is))
    if way == "beside":
        gap = random.randint(0, 1)
        padded = [[(row + [""] * 9)[: width + gap] for row in rows] for rows, width in lists]
        lines = zip_longest(*padded, fillvalue=[""] * (lists[0][1] + gap))
        sheets = [[[cell for part in line for cell in part] for line in lines]]
    elif way == "under":
        sheets = [[row for rows, _width in lists for row in rows]]
    else:
        sheets = [rows for rows, _width in lists]
    pages = []
    for index, rows in enumerate(sheets):
        above = [[text] for text in random.sample(TITLES, random.randint(0, 2))]
        below = [[text] for text in random.sample(FOOTERS, random.randint(0, 2))]
        cells = [list(map(FileCell, row)) for row in above + rows + below]
        pages.append(Page(groups[index] if group_is == "sheet" else f"Лист{index + 1}", cells))
    if way != "sheets" and random.random() < 0.5:
        separator = random.choice(";\t,")
        text = "\n".join(separator.join(f'"{x.text}"' for x in row) for row in pages[0].rows)
        return read_layouts(text.encode()), truth
    old = Page("Архив", [[FileCell("Прошлый Иван Ильич")]], is_hidden=True)
    return [Layout(pages + [old] * random.randint(0, 1))], truth


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.randoms(use_true_random=True))
def test_a_roster_comes_back_however_it_is_laid_out(random):
    layouts, truth = laid_out(random)
    account = account_for_roster(layouts, Choices())
    found = [(x.last_name, x.first_name, x.patronymic, x.group) for x in account.items]
    assert (sorted(found), account.problems) == (sorted(truth), [])
    assert account.unaccounted() == []


PIECES = ["", "", "ФИО", "Фамилия", "Имя", "Группа", "№", "1", "²", "-", "ПО-11", "Группа 101"]
PIECES += ["Подгруппа 1", "Ян", "Декан", "a@example.org", "(", ",", "староста", "Макетов Ян Ильич"]


@settings(max_examples=300, derandomize=True, deadline=None)
@given(
    st.lists(st.lists(st.sampled_from(PIECES), max_size=5), max_size=6),
    st.dictionaries(st.integers(0, 5), st.sampled_from(["full", "last", "first", "group", "-"])),
    st.dictionaries(st.integers(0, 5), st.booleans()),
)
def test_every_cell_of_any_page_is_accounted_for_whatever_is_chosen(rows, columns, ticks):
    choices = Choices(
        columns={(0, at): meaning for at, meaning in columns.items()},
        rows={(0, at): is_in for at, is_in in ticks.items()},
    )
    page = Page("", [list(map(FileCell, row)) for row in rows])
    account = account_for_roster([Layout([page])], choices)
    assert account.unaccounted() == []
    assert account.items or account.problems
    assert all(person.last_name and person.first_name for person in account.items)
