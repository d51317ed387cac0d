import io

import pytest

from labs.files.number_lines import read_number_lines
from labs.files.reading import FileError
from labs.files.spreadsheets import write_xlsx


def test_text_comes_as_it_stands_in_any_encoding():
    text = "Угол;Показание\n0;5,5\n90;8"
    assert read_number_lines(text.replace("\n", "\r\n").encode("cp1251")) == (text, [])


def test_a_spreadsheet_comes_with_tabs():
    file = io.BytesIO()
    write_xlsx(file, ["angle", "reading"], [[0, 5.5], [90, -8]])
    assert read_number_lines(file.getvalue())[0] == "angle\treading\n0\t5.5\n90\t-8"


@pytest.mark.parametrize(
    "data", [b"", b"no numbers", b"\x89PNG\r\n\x1a\n\x01\x021", b"1\n" * 300_000], ids=len
)
def test_a_file_of_something_else_is_refused(data):
    with pytest.raises(FileError):
        read_number_lines(data)
