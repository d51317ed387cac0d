import io
import json
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from fixturelab.cli import read_table as command
from labs.catalog import all_labs, find_lab
from labs.files.reading import FileError
from labs.files.tables import column_title, read_table
from tests.support.worksheets import INPUTS

pytestmark = pytest.mark.usefixtures("english")
PARTS = find_lab("gauge-position").worksheet.find_table("parts")
RINGS, CHUCK = map(find_lab("clamping").worksheet.find_table, ("rings", "chuck"))
VOLTAGES = find_lab("electrostatic").worksheet.find_table("voltages")
ROWS = [{"delta": d, "reading": r} for d, r in [(0, 0.21), (-0.35, 0.41), (0.41, 0), (-0.12, 0.28)]]
EXCEL = (INPUTS / "gauge-position-parts-excel.csv").read_text("cp1251")


def xlsx(*sheets):
    book, file = Workbook(), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def ods(rows):
    def cell(value):
        kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
        return f"<table:table-cell office:value-type={kind}><text:p>{value}</text:p></table:table-cell>"

    body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as bundle:
        bundle.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        bundle.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        sheet = f'<table:table table:name="1">{body}</table:table>'
        bundle.writestr("content.xml", f"<office:spreadsheet>{sheet}</office:spreadsheet>")
    return file.getvalue()


@pytest.mark.parametrize("name", ["gauge-position-parts.csv", "gauge-position-parts-excel.csv"])
def test_the_command_prints_a_samples_rows_in_millimetres(name, capsys):
    assert command.main(["gauge-position", "parts", str(INPUTS / name)]) == 0
    assert json.loads(capsys.readouterr().out) == ROWS


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1251", "cp866", "mac-cyrillic"],
)
@pytest.mark.parametrize("separator", ";\t|")
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_any_usual_encoding_separator_and_line_ending_gives_the_same_rows(
    encoding, separator, ending
):
    assert (
        read_table(PARTS, EXCEL.replace(";", separator).replace("\n", ending).encode(encoding))
        == ROWS
    )


def test_workbooks_are_read_on_whichever_sheet_the_table_is():
    rows = [["reading", "δ (µm)"], *([row["reading"], row["delta"] * 1000] for row in ROWS)]
    assert read_table(PARTS, xlsx([["Notes"]], [["Title"], [], *rows, ["Итого", 5]])) == ROWS
    assert read_table(PARTS, ods(rows)) == ROWS


@pytest.mark.parametrize(
    ("table", "text", "rows"),
    [
        (PARTS, "sep=;\ndelta;reading\nмкм;мм\n-350;0,41", ROWS[1:2]),
        (PARTS, 'DELTA [um],Reading\n"-0,35 мм","0,41"', ROWS[1:2]),
        (PARTS, "reading;delta\n-;-\n0,41;-0,35", ROWS[1:2]),
        (PARTS, "№;delta;reading\n1;2;3\n1;-0,35;0,41\nРазмах;0;0\nСр. знач.;1;1", ROWS[1:2]),
        (PARTS, "№;delta;reading\n1;2;3\n2;-0,35;0,41", [{"delta": 2, "reading": 3}, ROWS[1]]),
        *(
            (VOLTAGES, f"{header}\n200;25,8;26,3;26", [{"U": 200, "pull": [25.8, 26.3, 26]}])
            for header in ("U;pull;pull 2;pull №3", "U;pull;;", "U;pull, Н;;\n;1;2;3")
        ),
        (RINGS, "d;D;b\n54,9;60;18", [{"D": 60, "d": 54.9, "b": 18}]),
        (
            CHUCK,
            "readings_11, мм;readings_11;readings_22\n0,005;6;-5 -4",
            [{"readings_11": [5, 6], "readings_22": [-5, -4]}],
        ),
        (PARTS, "№;delta;reading\n1;;\n2;-0,35;0,41\n3;;", [{}, ROWS[1]]),
    ],
)
def test_columns_are_known_by_name_and_units_are_honoured(table, text, rows):
    assert read_table(table, text.encode()) == rows


@pytest.mark.parametrize("lab", all_labs(), ids=lambda lab: lab.slug)
def test_every_column_of_a_blank_template_is_known_again(lab):
    for table in lab.worksheet.entered_tables:
        header = [column_title(cell) for cell in table.inputs]
        lines = [
            ["?" if other is cell else None for other in table.inputs] for cell in table.inputs
        ]
        for cell, line in zip(table.inputs, lines, strict=True):
            text = "\n".join("\t".join(value or "" for value in row) for row in (header, line))
            try:
                assert read_table(table, text.encode()) in ([{cell.key: "?"}], [{cell.key: ["?"]}])
            except FileError as error:
                assert str(error).startswith(f"Line 2. {column_title(cell)}:")  # noqa: PT017


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "No header line"),
        (b"delta;other\n1;2", "these columns: reading"),
        (b"delta;reading", "no rows"),
        (b"delta;reading\n0;1\n\n0;abc", r"Line 4\. .*“abc” is not a number"),
        (b"delta,reading\n0,35,0,41", "Line 2.*more cells than the header"),
        (b"n;delta;reading\n1;0;1\nspread;0;1", "Line 3.*may be a total"),
        (b"delta, kg;reading\n0;1", "wrong kind of unit"),
        (b"delta;delta;reading\n0;1;1", "given twice"),
        (b"delta;reading\n" + b"0;1\n" * 501, "at most 500 rows"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x01\xff", "not text"),
        ("Смещение;Показание\n".encode() * 9 + b"\xff0;1", "is damaged"),
        (b"PK\x03\x04 cut short", "workbook is damaged"),
        (b"\xd0\xcf\x11\xe0 cut short", "workbook is damaged"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_file_is_refused_with_its_place_and_cause(data, cause):
    with pytest.raises(FileError, match=cause):
        read_table(PARTS, data)


def test_a_decimal_comma_that_split_a_reading_is_not_taken_for_two_repeats():
    with pytest.raises(FileError, match="more cells than the header"):
        read_table(VOLTAGES, b"U,pull\n200,25,8")


def test_repeats_under_a_merged_title_are_read_from_a_workbook():
    rows = read_table(VOLTAGES, xlsx([["U", "pull"], [200, 25.8, 26.3]]))
    assert rows == [{"U": 200, "pull": [25.8, 26.3]}]


PIECES = [
    "delta",
    "reading",
    ";",
    ",",
    "\t",
    '"',
    "\n",
    "\r",
    "0",
    "1,5",
    "-",
    " мкм",
    "№",
    "\x00",
    "sep=",
    "²",
]


@settings(max_examples=400)
@given(
    st.lists(st.sampled_from(PIECES), max_size=16).map("".join),
    st.binary(max_size=6),
    st.booleans(),
)
def test_any_file_gives_rows_or_a_clear_refusal(text, noise, has_header):
    try:
        rows = read_table(PARTS, ("delta;reading\n" * has_header + text).encode() + noise)
    except FileError as error:
        assert all(error.problems)  # noqa: PT017
    else:
        assert all(isinstance(value, float) for row in rows for value in row.values())
