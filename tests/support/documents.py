"""Small workbooks and documents, written as the programs that people use write them."""

import io
import zipfile

from openpyxl import Workbook


def zipped(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as bundle:
        for name, text in members.items():
            bundle.writestr(zipfile.ZipInfo(name), text, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def unzipped(data):
    bundle = zipfile.ZipFile(io.BytesIO(data))
    return {name: bundle.read(name) for name in bundle.namelist()}


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def xlsx_of(rows_xml, after=""):
    sheet = f"<worksheet><sheetData>{rows_xml}</sheetData>{after}</worksheet>"
    return zipped(unzipped(saved(Workbook())) | {"xl/worksheets/sheet1.xml": sheet})


def ods_of(tables, styles=""):
    body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    content = f"<office:document-content>{styles}{body}</office:document-content>"
    return zipped({"content.xml": content})


def xml2003_of(inside):
    return f'<?xml version="1.0"?><Workbook xmlns:ss="urn:ss">{inside}</Workbook>'.encode()


def docx_of(body):
    return zipped({"word/document.xml": f"<w:document><w:body>{body}</w:body></w:document>"})


def paragraph(text):
    return f"<w:p><w:r><w:t>{text}</w:t></w:r></w:p>"


def word_table(*rows):
    """A cell is a text, or a text and its properties."""

    def cell(text, properties=""):
        return f"<w:tc><w:tcPr>{properties}</w:tcPr>{paragraph(text)}</w:tc>"

    lines = ("".join(cell(c) if isinstance(c, str) else cell(*c) for c in row) for row in rows)
    return "<w:tbl>" + "".join(f"<w:tr>{line}</w:tr>" for line in lines) + "</w:tbl>"
