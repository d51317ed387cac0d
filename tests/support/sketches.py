"""Pages of cells from a line of text."""

from labs.files.pages import FileCell, Page


def sketch(lines, name="", **options):
    """“/” parts lines and “;” cells. “<” is merged with the cell before, “^” with the one above."""
    if isinstance(lines, str):
        lines = [line.split(";") for line in lines.split("/")]
    page = Page(name, [], **options)
    for row, texts in enumerate(lines):
        page.rows.append([])
        for column, text in enumerate(texts):
            cell = FileCell(text)
            if other := {"<": (row, column - 1), "^": (row - 1, column)}.get(text):
                cell = FileCell(merged_from=page.cell(*other).merged_from or other)
            page.rows[-1].append(cell)
    return page
