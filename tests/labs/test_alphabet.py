"""Names in a dictionary's order, and searches, alike on both databases."""

import sqlite3
import unicodedata
from contextlib import closing

import pytest
from django.db import connection, transaction
from django.urls import reverse
from hypothesis import given, settings
from hypothesis import strategies as st

from instruments.models import Bench, Channel
from labs import alphabet
from labs.files.rosters import Person
from labs.models import Group, Status, User
from labs.services import board, briefings, gradebook, queue, rosters
from tests.support.classroom import Browser

SURNAMES = [
    "абаев", "Аяпов", "Әбенов", "Гусь", "Ґалаґан", "Ғалиев", "Демчук", "Дем'янов", "Дем’ячук",
    "Егоров", "Елкин", "Ёлкин", "ЕРШОВ", "Євтух", "Жук", "Иванов", "Иванов-Яров", "Иванова", "Ияров",
    "Iваноў", "Ільін", "Їжак", "Йодко", "Кузьмин", "Қасымов", "Оспанов", "Өмірзақ", "Уткін",
    "Ўладзік", "Ұлықбек", "Үсенов", "Фомин", "Яшин", "adams", "Émile", "Evans", "Zorn",
]  # fmt: skip
ALPHABETS = [
    "абвгдежзийклмнопрстуфхцчшщъыьэюя",
    "абвгдежзійклмнопрстуўфхцчшыьэюя",
    "абвгґдеєжзиіїйклмнопрстуфхцчшщьюя",
    "аәбвгғдежзийкқлмнңоөпрстуұүфхһцчшщъыьэюя",
    "abcdefghijklmnopqrstuvwxyz",
]
LETTERS = "".join(ALPHABETS)
TEXTS = st.text(LETTERS + LETTERS.upper() + "ёЁéÖßİ0019 -–'’«.%_\\\n\u0301\u0306中😀", max_size=12)


def create_people(names):
    return User.objects.bulk_create(
        User(username=f"u{n}", last_name=name) for n, name in enumerate(names)
    )


def surnames(people):
    return [person.last_name for person in people]


def test_people_are_listed_as_in_a_dictionary_however_they_were_written(db):
    create_people(SURNAMES[::-1])
    assert surnames(User.objects.all()) == SURNAMES
    assert surnames(User.objects.distinct().reverse()) == SURNAMES[::-1]
    User.objects.filter(last_name="Zorn").update(last_name="Ааронов")
    assert User.objects.first().last_name == "Ааронов"


def test_given_names_count_before_the_dots_of_yo(db):
    names = [("Семёнов", "Антон"), ("Семенов", "Ігар"), ("Семёнов", "Ігар"), ("Семенов", "Яков")]
    for n, (last, first) in enumerate(names[::-1]):
        User.objects.create(username=f"u{n}", last_name=last, first_name=first)
    assert list(User.objects.values_list("last_name", "first_name")) == names


def test_every_list_of_a_group_follows_that_order(room):
    room.group.students.set(create_people(SURNAMES[::-1]))
    works = room.assign(team_size=len(SURNAMES))
    assert surnames(work.student for work in works) == SURNAMES
    assert list(room.session.works.order_by("-student")) == works[::-1]
    assert surnames(place.work.student for place in board.board(room.session)) == SURNAMES
    assert surnames(student for student, _ in briefings.journal(room.group)[0][1]) == SURNAMES
    rows = gradebook.export_table(room.course, for_moodle=False)[1]
    assert [row[0] for row in rows] == SURNAMES


def test_groups_benches_and_channels_count_their_numbers(room):
    names = ["группа 1", "Группа 2", "Группа 10", "«Ёрш»", "Індыкатар 9", "Індыкатар 011", "Ящик"]
    room.group.delete()
    for name in names[::-1]:
        Group.objects.create(course=room.course, name=name)
        Bench.objects.create(name=name, keeper=room.instructor, code=names.index(name))
        Channel.objects.create(bench=Bench.objects.get(name="Ящик"), key=name, unit="mm")
    for model in (Group, Bench, Channel):
        assert list(map(str, model.objects.all())) == names


@pytest.mark.parametrize(
    ("typed", "found"),
    [
        ("ершов", ["ЕРШОВ"]),
        ("ЁРШОВ", ["ЕРШОВ"]),
        ("елкин", ["Елкин", "Ёлкин"]),
        ("йод", ["Йодко"]),
        (unicodedata.normalize("NFD", "йод"), ["Йодко"]),
        ("иод", []),
        ("демʼя", ["Дем'янов", "Дем’ячук"]),
        ("іваноЎ", ["Iваноў"]),
        ("ӨМІР", ["Өмірзақ"]),
        ("иванов–яров", ["Иванов-Яров"]),
        ("emile", ["Émile"]),
        ("%", []),
    ],
)
def test_a_search_minds_neither_case_nor_the_dots_of_yo(db, typed, found):
    create_people(SURNAMES)
    assert surnames(User.objects.filter(last_name__icontains=typed)) == found
    assert surnames(User.objects.filter(last_name__istartswith=typed)) == found


def test_the_queue_finds_each_word_in_a_name_or_a_group(room):
    first, *_others = room.assign()
    room.session.works.update(status=Status.SUBMITTED)
    User.objects.filter(pk=first.student_id).update(last_name="ОБРАЗЕЦ", first_name="Пётр")
    for text in ("образец", "петр  Образец", f"{room.group.name.lower()} образец"):
        assert list(queue.review_queue(room.instructor, {"text": text})) == [first]
    assert not queue.review_queue(room.instructor, {"text": "образец иван"})


def test_a_roster_knows_a_student_under_another_apostrophe(room):
    for name in ("Дем'янов", "ДЕМ’ЯНОВ"):
        (group,) = rosters.enrol_people(room.course, [Person(name, "Ян")], "Б", room.instructor)
    assert surnames(group.students.all()) == ["Дем'янов"]


@given(st.data(), st.sampled_from(ALPHABETS))
def test_words_of_one_language_follow_its_own_alphabet(data, letters):
    words = data.draw(st.lists(st.text(letters, max_size=4), max_size=12))
    typed = [data.draw(st.sampled_from([word, word.upper(), word.title()])) for word in words]
    expected = sorted(typed, key=lambda word: [letters.index(c) for c in word.lower()])
    assert sorted(typed, key=alphabet.sort_key) == expected


@settings(max_examples=60)
@given(st.lists(TEXTS, min_size=1, max_size=15), TEXTS)
def test_the_database_orders_and_finds_any_text_as_python_does(db, names, typed):
    with transaction.atomic():
        create_people(names)
        listed = sorted(names, key=lambda name: (alphabet.sort_key(name), alphabet.lower(name)))
        assert surnames(User.objects.all()) == listed
        for part in (typed[:1], names[0][1:3].swapcase()):
            found = [name for name in listed if alphabet.fold(part) in alphabet.fold(name)]
            assert surnames(User.objects.filter(last_name__icontains=part)) == found
        transaction.set_rollback(True)


@pytest.mark.once
def test_the_sqlite_file_needs_nothing_of_ours(db):
    if connection.vendor != "sqlite":
        pytest.skip("about the SQLite file")
    with connection.cursor() as cursor:
        cursor.execute("SELECT sql FROM sqlite_master WHERE name NOT LIKE 'sqlite%'")
        schema = ";".join(sql for (sql,) in cursor.fetchall())
    with closing(sqlite3.connect(":memory:")) as plain:
        plain.executescript(schema)
        plain.execute("INSERT INTO labs_group (name, course_id) VALUES ('Я', 1)")
        assert plain.execute("SELECT name FROM labs_group ORDER BY name").fetchall() == [("Я",)]


def test_the_courses_page_lists_its_groups_in_that_order(room):
    for name in ("Ёж", "б 10", "Б 2"):
        Group.objects.create(course=room.course, name=name)
    page = Browser(room.instructor).get(reverse("course", args=[room.course.pk])).context["page"]
    assert list(map(str, page)) == ["Б 2", "б 10", room.group.name, "Ёж"]
