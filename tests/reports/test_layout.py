"""ГОСТ 7.32-2017, read back from the PDF."""

import base64
import json
import re
from collections import Counter
from copy import deepcopy
from dataclasses import replace

import pytest

from fixturelab.cli import report
from labs.catalog import find_lab
from labs.worksheet.blocks import Content, Figure, Fixed, Section, Text
from labs.worksheet.drawing import Drawing
from labs.worksheet.parts import TableCell, Tabulation
from labs.worksheet.references import table_reference
from labs.worksheet.svg import box
from labs.worksheet.tables import Rows
from reports.document import Cover, Margins, report_html
from reports.pdf import html_to_pdf
from tests.support import pdf
from tests.support.classroom import Browser, measure, picture
from tests.support.worksheets import EXAMPLES, example

pytestmark = pytest.mark.once
V_BLOCK = find_lab("v-block")
SHEET = V_BLOCK.calculate(example("v-block")["inputs"])


def laid_out(*blocks, cover=None):
    lab = replace(V_BLOCK, aim="", source="", literature=(), report=[Section("Раздел", blocks)])
    return html_to_pdf(report_html(lab, Content(SHEET), cover or Cover(2026)))


def with_table(headings, rows, cover=None):
    return laid_out(Rows("Проба", headings, rows), cover=cover)


@pytest.fixture(scope="module")
def document():
    conclusion = "Δ << Td, <b>Ёж</b> $x_1$ " + "слово " * 60
    return html_to_pdf(report_html(V_BLOCK, Content(SHEET, conclusion), Cover(2026)))


def test_pages_are_a4_numbered_at_the_bottom_centre_except_the_title_page(document):
    for page in pdf.pages(document):
        assert (round(page.width / pdf.MM), round(page.height / pdf.MM)) == (210, 297)
        footer = [char for char in page.chars if char["top"] > 278 * pdf.MM]
        assert "".join(char["text"] for char in footer) == str(page.page_number) * (
            page.page_number > 1
        )
        assert all(abs(char["x0"] / pdf.MM - 112) < 2 for char in footer)


def test_text_is_twelve_point_at_one_and_a_half_spacing_with_an_indent(document):
    words = [
        word for word in pdf.pages(document)[-1].extract_words() if word["text"] in ("Δ", "слово")
    ]
    tops = sorted({round(word["top"], 1) for word in words})
    assert round(tops[-1] - tops[-2]) == 18
    assert (round(words[0]["x0"] / pdf.MM, 1), round(min(w["x0"] for w in words) / pdf.MM)) == (
        42.5,
        30,
    )
    sizes = Counter(round(char["size"]) for page in pdf.pages(document) for char in page.chars)
    assert sizes.most_common(1)[0][0] == 12


def test_figures_tables_and_formulas_are_numbered_and_vector(document):
    text = pdf.text_of(document)
    assert re.findall(r"Рисунок (\d) –", text) == ["1", "2", "3"]
    assert re.findall(r"Таблица (\d) –", text) == ["1", "2", "3", "4"]
    assert "23,93 − 23,51 = 0,42 мм, (1) где" in text
    assert not any(page.images for page in pdf.pages(document))


def test_a_conclusion_appears_just_as_it_was_typed(document):
    assert "Δ << Td, <b>Ёж</b> $x_1$" in pdf.text_of(document)


def test_a_diameter_sign_brings_no_second_font():
    html = report_html(V_BLOCK, Content(SHEET, "⌀40H7, ∅12"), Cover(2026))
    document = html_to_pdf(html)
    assert "Ø40H7, Ø12" in pdf.text_of(document)
    assert all("Liberation-Serif" in name for name in pdf.fonts(document))


def test_a_reading_keeps_its_last_zero_in_a_formula():
    inputs = deepcopy(example("v-block")["inputs"])
    inputs["sets"][0]["D_min"] = "23,50"
    assert "23,50 =" in report_html(
        V_BLOCK, Content(V_BLOCK.calculate(inputs)), Cover(2026)
    ).replace("\u00a0", " ")


def test_a_number_is_never_parted_from_its_unit():
    conclusion = " ".join(f"{'слово ' * (n % 7)}0,{n} мм" for n in range(1, 90))
    document = html_to_pdf(report_html(V_BLOCK, Content(SHEET, conclusion), Cover(2026)))
    lines = [line for page in pdf.pages(document)[-2:] for line in page.extract_text().splitlines()]
    assert sum("слово" in line for line in lines) > 10
    assert not any(line.split()[0] == "мм" for line in lines)


def test_a_long_table_repeats_its_header_under_a_continuation_line():
    first, *later = (
        page.extract_text()
        for page in pdf.pages(with_table(["Шапка"], [[n] for n in range(90)]))[1:]
    )
    assert "Продолжение" not in first
    assert later
    assert all(text.startswith("Продолжение таблицы 1\nШапка") for text in later)


@pytest.mark.parametrize("columns", [12, 30])
def test_a_wide_table_turns_landscape_and_nothing_is_clipped(columns):
    page = pdf.pages(with_table(["x"] * columns, [["123,4567"] * columns]))[-1]
    assert page.width > page.height
    assert max(char["x1"] for char in page.chars) < page.width - 19 * pdf.MM
    assert sum(char["text"] == "7" for char in page.chars) == columns


def test_margins_follow_the_course():
    page = pdf.pages(with_table(["x"], [["y"]], Cover(2026, margins=Margins(left=15))))[1]
    assert round(min(char["x0"] for char in page.chars) / pdf.MM) == 15


def test_nothing_but_our_own_assets_is_fetched(tmp_path):
    (tmp_path / "private.png").write_bytes(picture().read())
    assert not pdf.pages(html_to_pdf(f'<img src="{(tmp_path / "private.png").as_uri()}">'))[
        0
    ].images


def test_an_archival_document_does_not_ask_for_its_pictures_to_be_smoothed():
    source = base64.b64encode(picture(kind="JPEG").read()).decode()
    document = html_to_pdf(f'<img src="data:image/jpeg;base64,{source}">', archival=True)
    (image,) = pdf.pages(document)[0].images
    assert image["stream"].get("Interpolate") is False


def test_an_archival_document_names_a_character_that_no_font_has():
    text = "Ёж\ufeff Δ\u00a0≤ 5 µм \U0010fffd\ufffe"
    document = html_to_pdf(f'<p style="font-family: Liberation Serif">{text}', archival=True)
    assert pdf.text_of(document).replace("μ", "µ") == "Ёж Δ ≤ 5 µм [U+10FFFD]"


def test_the_command_reports_the_students_own_answers_or_else_the_systems(tmp_path):
    own = tmp_path / "own.json"
    own.write_text(json.dumps(example("v-block") | {"answers": {"sets.1.T_D": "0,52"}}))
    for file, shown, absent in (
        (EXAMPLES / "v-block.json", "0,51", "0,52"),
        (own, "0,52", "0,51"),
    ):
        assert (
            report.main(
                [str(file), "-o", str(tmp_path / "a.pdf"), "--html", str(tmp_path / "a.html")]
            )
            == 0
        )
        text = pdf.text_of((tmp_path / "a.pdf").read_bytes())
        assert (shown in text, absent in text, shown in (tmp_path / "a.html").read_text()) == (
            True,
            False,
            True,
        )


def test_a_wide_table_with_a_key_column_goes_on_below_and_not_on_its_side():
    cells = [[TableCell(text) for text in ["7", *(f"{n},45678" for n in range(100, 112))]]]
    table = Fixed(Tabulation("Пробы", ["№", *"абвгдежзиклм"], cells, ["Примечание."], [0]))
    (page,) = pdf.pages(laid_out(table))[1:]
    text = " ".join(page.extract_text().split())
    assert page.width < page.height
    assert re.search(
        r"1 – Пробы № а .* е 7 100.* Продолжение таблицы 1 № ж .* 7 106.* Примечание", text
    )
    assert text.count("Примечание") == 1


def test_a_figure_shrinks_sooner_than_leave_half_a_page_blank():
    def tall(_sheet):
        drawing = Drawing()
        drawing.polygon(box(0, 0, 100, 160))
        return drawing

    first = pdf.pages(laid_out(*[Text("Строка.")] * 9, Figure("Схема: 1 – плита", tall)))[1]
    text = " ".join(first.extract_text().split())
    assert "На рисунке 1 приводится схема. 1 – плита Рисунок 1 – Схема" in text


def test_the_conclusions_part_from_the_sources_sooner_than_leave_half_a_page_blank():
    sections = [Section("Раздел", [Text("Строка.")] * 9), Section("Выводы", [Text("слово " * 150)])]
    lab = replace(V_BLOCK, aim="", literature=["Книга. " * 20] * 6, report=sections)
    first, last = pdf.pages(html_to_pdf(report_html(lab, Content(SHEET), Cover(2026))))[1:]
    assert "2 Выводы слово" in " ".join(first.extract_text().split())
    assert "СПИСОК" in last.extract_text()


@pytest.mark.parametrize(
    ("caption", "verb"),
    [
        *(
            (c, "приводится")
            for c in ("Схема установки", "Сравнение сил", "Линия увода", "Общий вид")
        ),
        *((c, "приводятся") for c in ("Исходные данные", "Отклонения формы", "Схема и размеры")),
    ],
)
def test_a_reference_agrees_with_its_caption_in_number(caption, verb):
    assert table_reference(caption, 2) == f"В таблице\u00a02 {verb} {caption.lower()}."


def test_the_title_page_has_its_city_and_lines_to_sign_on():
    cover = Cover(2026, city="Образцовск", student="Образцов Иван")
    text = pdf.pages(laid_out(Text("Текст"), cover=cover))[0].extract_text()
    assert (text.count("подпись, дата"), text.splitlines()[-1]) == (2, "Образцовск 2026")


def test_a_student_prints_the_manual_with_their_given_values_and_no_measurement(room):
    work = room.assign("v-block", variants=True)[0]
    measure(work)
    typed = work.team.edits.get(path="sets.1.D_max").text
    text = pdf.text_of(Browser(work.student).get(f"/work/{work.pk}/manual.pdf").content)
    theory, _heading, tables = text.partition("Таблицы для заполнения")
    assert "Контрольные вопросы" in theory
    assert re.search(rf"α {work.team.variant['alpha']}\b", tables)
    assert typed not in tables
