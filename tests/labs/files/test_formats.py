import random
from datetime import date
from email.message import EmailMessage

import pytest
from django.utils import translation
from openpyxl import Workbook

from labs.files.dates import shown_date
from labs.files.grids import Line, read_grids
from labs.files.layouts import read_layouts
from labs.files.pages import FileCell, Page
from labs.files.reading import FileError
from tests.support.documents import (
    docx_of,
    ods_of,
    paragraph,
    saved,
    unzipped,
    word_table,
    xlsx_of,
    xml2003_of,
    zipped,
)
from tests.support.worksheets import INPUTS

pytestmark = pytest.mark.usefixtures("english")


def pages(data, separator=None):
    layouts = read_layouts(data.encode() if isinstance(data, str) else data)
    return next(layout.pages for layout in layouts if separator in (None, layout.separator))


def texts(data, separator=None):
    return [
        [
            [page.shown(row, column) for column in range(len(cells))]
            for row, cells in enumerate(page.rows)
        ]
        for page in pages(data, separator)
    ]


def whole_xlsx():
    book = Workbook()
    sheet = book.active
    sheet.title = "Замеры"
    for row in (["Сила", None, "x"], [0.21, "#DIV/0!", date(2026, 5, 1)], [42]):
        sheet.append(row)
    sheet.merge_cells("A1:B1")
    sheet["C2"].number_format, sheet["A3"].number_format = "dd.mm", "0000"
    sheet.row_dimensions[3].hidden = sheet.column_dimensions["C"].hidden = True
    old = book.create_sheet("Старое")
    old["A1"], old.sheet_state = "y", "hidden"
    return saved(book)


WHOLE = {
    "xlsx": whole_xlsx(),
    "xls": (INPUTS / "whole-grid.xls").read_bytes(),
    "ods": ods_of(
        """<table name="Замеры"><table-column number-columns-repeated="2"/>
        <table-column visibility="collapse"/><table-header-rows><table-row>
        <table-cell number-columns-spanned="2"><p>Сила</p></table-cell><covered-table-cell/>
        <table-cell><annotation><p>note</p></annotation><p>x</p></table-cell>
        </table-row></table-header-rows>
        <table-row><table-cell value-type="float" value="0.21"><p>0,2</p></table-cell>
        <table-cell value-type="string" calcext:value-type="error"><p>#DIV/0!</p></table-cell>
        <table-cell value-type="date" date-value="2026-05-01"><p>01.05</p></table-cell></table-row>
        <table-row visibility="filter"><table-cell value-type="float" value="42"><p>0042</p>
        </table-cell></table-row><table-row number-rows-repeated="1048570">
        <table-cell number-columns-repeated="16384"/></table-row></table>
        <table name="Старое" style-name="h"><table-row><table-cell><p>y</p></table-cell>
        </table-row></table>""",
        '<style name="h"><table-properties display="false"/></style>',
    ),
    "xml": xml2003_of(
        """<Styles><Style ss:ID="d"><NumberFormat ss:Format="dd\\.mm"/></Style>
        <Style ss:ID="z"><NumberFormat ss:Format="0000"/></Style></Styles>
        <Worksheet ss:Name="Замеры"><Table><Column ss:Index="3" ss:Hidden="1"/>
        <Row><Cell ss:MergeAcross="1"><Data>Сила</Data></Cell><Cell><Data>x</Data></Cell></Row>
        <Row><Cell><Data ss:Type="Number">0.20999999999999999</Data></Cell>
        <Cell><Data ss:Type="Error">#DIV/0!</Data></Cell>
        <Cell ss:StyleID="d"><Data ss:Type="DateTime">2026-05-01T00:00:00.000</Data></Cell></Row>
        <Row ss:Hidden="1"><Cell ss:StyleID="z"><Data ss:Type="Number">42</Data></Cell></Row>
        </Table></Worksheet><Worksheet ss:Name="Старое"><Table><Row><Cell><Data>y</Data></Cell></Row>
        </Table><WorksheetOptions><Visible>SheetHidden</Visible></WorksheetOptions></Worksheet>"""
    ),
    "html": """<html><head><style>.gone {display: none}</style><!--[if gte mso 9]><xml>
        <x:ExcelWorksheet><x:Name>Замеры</x:Name></x:ExcelWorksheet>
        <x:ExcelWorksheet><x:Name>Старое</x:Name></x:ExcelWorksheet></xml><![endif]--></head>
        <table><col span=2><col style="display:none"><tr><td colspan=2>Сила<td>x
        <tr><td x:num="0.21">0,2<td>#DIV/0!<td x:num="46143">01.05<tr class=gone><td>0042</table>
        <table hidden><tr><td>y<tr></table></html>""".encode(),
}
NAMES = "<table><tr><td>Пробный Артём<td>1<tr><td>Шаблонова Юлия<td>2</table>"
READ_NAMES = [[["Пробный Артём", "1"], ["Шаблонова Юлия", "2"]]]


@pytest.mark.parametrize("kind", WHOLE)
def test_each_format_tells_what_is_merged_hidden_or_only_looks_like_a_value(kind):
    rows = [
        [FileCell("Сила"), FileCell(merged_from=(0, 0)), FileCell("x")],
        [FileCell("0.21"), FileCell("#DIV/0!", "error"), FileCell("01.05", "date")],
        [FileCell("0042")],
    ]
    assert pages(WHOLE[kind]) == [
        Page("Замеры", rows, hidden_rows={2}, hidden_columns={2}),
        Page("Старое", [[FileCell("y")]], is_hidden=True),
    ]


@pytest.mark.parametrize(
    "data",
    [
        xlsx_of('<row r="1"><c r="A1"><f>1+1</f><v/></c><c t="str"><f>""</f><v/></c></row>'),
        xlsx_of('<row r="1"><c r="A1"><f>1+1</f><v>0</v></c></row>'),
        ods_of('<table><table-row><table-cell formula="of:=1+1"/></table-row></table>'),
        xml2003_of('<Worksheet><Table><Row><Cell ss:Formula="=1+1"/></Row></Table></Worksheet>'),
    ],
    ids=["xlsx", "stored as zero", "ods", "xml"],
)
def test_a_formula_that_was_never_worked_out_is_marked(data):
    assert pages(data)[0].rows == [[FileCell("=1+1", "formula")]]


def test_a_formula_that_was_worked_out_is_its_value_even_if_that_is_zero():
    cells = '<c r="A1"><f>1-1</f><v>0</v></c><c r="B1"><f>1+1</f><v>2</v></c>'
    assert pages(xlsx_of(f'<row r="1">{cells}</row>'))[0].rows == [[FileCell("0"), FileCell("2")]]


def test_text_left_under_a_merge_goes_to_a_hidden_page():
    cells = '<c r="A1"><v>1</v></c><c r="B1"><v>2</v></c>'
    merge = '<mergeCells><mergeCell ref="A1:XFD1048576"/></mergeCells>'
    seen, covered = pages(xlsx_of(f'<row r="1">{cells}</row>', merge))
    assert (seen.shown(0, 1), covered.shown(0, 1), covered.is_hidden) == ("1", "2", True)


@pytest.mark.parametrize(
    ("code", "shown"),
    [
        ("dd.mmm", "01.май"),
        ("[$-419]d\\.m\\.yy;@", "1.5.26"),
        ('yyyy" г." hh:mm', "2026 г. 14:07"),
        ("mm:ss", "07:09"),
        ("h:mm AM/PM", "2:07 PM"),
    ],
)
def test_a_date_is_written_as_its_format_shows_it(code, shown):
    with translation.override("ru"):
        assert shown_date("2026-05-01T14:07:09", code) == shown


def test_every_sheet_of_a_large_faculty_is_read():
    book = Workbook()
    for number in range(30):
        book.create_sheet(f"Группа {number}")["B2"] = number
    assert texts(saved(book))[1:] == [[[], ["", str(number)]] for number in range(30)]


@pytest.mark.parametrize(
    ("encoding", "declared"),
    [
        ("cp1251", "windows-1251"),
        ("cp866", ""),
        ("koi8-r", "utf-8"),
        ("utf-8", "cp1251"),
        ("utf-16", ""),
    ],
)
def test_a_web_page_is_read_in_its_true_encoding(encoding, declared):
    head = f'<html><meta charset="{declared}"><style>{"td {color: red} " * 2000}</style>'
    assert texts((head + NAMES).encode(encoding)) == READ_NAMES


def test_a_web_archive_is_read_and_its_frames_alone_are_refused():
    frames = "<html><frameset><frame src=sheet001.htm></frameset></html>"
    message = EmailMessage()
    message.set_content(frames, subtype="html")
    message.add_related(NAMES, subtype="html", charset="cp1251", cte="quoted-printable")
    assert texts(message.as_bytes()) == READ_NAMES
    with pytest.raises(FileError, match="keeps its sheets in other files"):
        pages(frames)


def test_tables_that_arrange_a_web_page_are_looked_through():
    first = """<table><tr><td rowspan=2>А<td><table><tr><td><img><td>Пробный&nbsp;Ян</table>
        <tr><td>Макетов <b>Ле</b>в<script>x</script></table>"""
    page = f"<table><tr><td>Меню<td><h1>Группа 1</h1>{first}Группа 2{NAMES}Декан</table>"
    assert texts(page) == [
        [["Меню"], ["Группа 1"], ["А", "Пробный Ян"], ["А", "Макетов Лев"]],
        [["Группа 2"], *READ_NAMES[0], ["Декан"]],
    ]


def test_a_huge_span_covers_only_what_is_filled():
    page = "<table><tr><td colspan=999999999999 rowspan=0>a<tbody><tr><td>b<td>c</table>"
    assert texts(page) == [[["a", "a"], ["b", "c"]]]


def test_each_table_of_a_document_comes_under_the_paragraphs_before_it():
    first = word_table(
        [("ФИО", '<w:gridSpan w:val="2"/>'), ("Группа", '<w:vMerge w:val="restart"/>')],
        ["Пробный", "Ян", ("", "<w:vMerge/>")],
    )
    body = (
        paragraph("Группа 1") + first + paragraph("Группа 2") + word_table(["a", "b"], ["c", "d"])
    )
    assert texts(docx_of(body)) == [
        [["Группа 1"], ["ФИО", "ФИО", "Группа"], ["Пробный", "Ян", "Группа"]],
        [["Группа 2"], ["a", "b"], ["c", "d"]],
    ]


def test_a_document_with_no_table_is_read_as_text_with_its_changes_accepted():
    changed = """<w:p><w:del><w:r><w:delText>Макетов</w:delText></w:r></w:del>
        <w:ins><w:r><w:t>Проб</w:t></w:r></w:ins><w:r><w:t>ный; 1</w:t><w:br/><w:t>"Ян</w:t></w:r></w:p>"""
    assert texts(docx_of(changed + paragraph("Лев")), ";") == [[["Пробный", "1"], ['"Ян'], ["Лев"]]]


def test_rows_of_text_are_the_lines_of_its_file():
    text = 'sep=;\r\n# note\r\n\r\n"a\r\nb";#ДЕЛ/0!;\r\n<b>c</b>'
    assert texts(text) == [[[], ["# note"], [], ["a\nb", "#ДЕЛ/0!", ""], [], ["<b>c</b>"]]]
    assert pages(text)[0].cell(3, 1).flaw == "error"
    assert read_grids(text.encode()) == [
        [Line(4, ["a\nb", "#ДЕЛ/0!"], 3), Line(6, ["<b>c</b>"], 1)]
    ]


def test_padding_and_a_long_series_meet_no_cap():
    series = "0,5 " * 3000
    assert texts(f"a;{series}\n" + ";;\n" * 100_000, ";") == [[["a", series.strip()]]]


ENTITIES = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
REPEATED = """<table><table-row number-rows-repeated="{}">
    <table-cell number-columns-repeated="{}"><p>x</p></table-cell></table-row></table>"""
REFUSED = {
    "entities": (f'<!DOCTYPE a [<!ENTITY e0 "x">{ENTITIES}]><Workbook>&e9;</Workbook>', "damaged"),
    "deep xml": (docx_of("<w:sdt>" * 5000 + "</w:sdt>" * 5000), "damaged"),
    "deep html": ("<html>" + "<span>" * 4000, "damaged"),
    "zip bomb": (zipped({"content.xml": bytes(51 * 2**20)}), "larger than 50 MB"),
    "far cell": (xlsx_of('<row r="900000"><c r="A900000"><v>1</v></c></row>'), "below line 6000"),
    "repeated rows": (ods_of(REPEATED.format(10**12, 1)), "below line 6000"),
    "repeated cells": (ods_of(REPEATED.format(1, 10**12)), "more than 1000 columns"),
    "sheets": (xml2003_of("<Worksheet/>" * 201), "more than 200 sheets"),
    "sparse": ("<table>" + "<tr><td colspan=900><td>x" * 600 + "</table>", "500000 cells"),
    "wide text": ("a;" * 1001, "more than 1000 columns"),
    "long text": ("a" + "\n" * 6000 + "b", "below line 6000"),
    "cut short": (NAMES[:-12], "ends in the middle of a table"),
    "cut between tables": (NAMES + "<p>Группа 2</p><tab", "ends in the middle of a table"),
    "other zip": (zipped({"a.txt": "a"}), "this kind"),
    "rtf": (r"{\rtf1 a}", "this kind"),
}


@pytest.mark.parametrize("kind", REFUSED)
def test_what_cannot_be_read_whole_is_refused_with_its_cause(kind):
    data, cause = REFUSED[kind]
    with pytest.raises(FileError, match=cause):
        pages(data)


def outcome(data):
    try:
        return pages(data)
    except FileError:
        return None


def mutated(data, chance):
    if data.startswith(b"PK"):
        members = unzipped(data)
        name = chance.choice([name for name in members if "sheet" in name or "content" in name])
        return zipped(members | {name: mutated(members[name], chance)})
    place = chance.randrange(len(data))
    return data[:place] + bytes([chance.choice(b'09<>"-\0\xff')]) + data[place + 1 :]


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods", "xml"])
def test_a_workbook_cut_short_is_never_read_in_part(kind):
    data, chance = WHOLE[kind], random.Random(kind)
    whole = pages(data)
    for _attempt in range(3):
        assert outcome(data[: chance.randrange(len(data) // 2, len(data))]) in (None, whole)


@pytest.mark.parametrize("kind", WHOLE)
def test_a_mutated_file_gives_sound_pages_or_a_message(kind):
    chance = random.Random(kind)
    for _attempt in range(4):
        for page in outcome(mutated(WHOLE[kind], chance)) or []:
            covered = [cell for row in page.rows for cell in row if cell.merged_from]
            assert not any(covered)
            assert all(row < len(page.rows) for row in page.hidden_rows)
