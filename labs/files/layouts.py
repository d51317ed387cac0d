"""From a file's bytes to its pages."""

from labs.files.grids import SEPARATORS, is_workbook, read_grids
from labs.files.pages import FileCell, Layout, Page


def read_layouts(data: bytes) -> list[Layout]:
    """The caller picks the one in which it recognises most. Raises FileError."""
    pages = []
    for grid in read_grids(data):
        rows: list[list[FileCell]] = [[] for _row in range(grid[-1].number if grid else 0)]
        for line in grid:
            rows[line.number - 1] = list(map(FileCell, line.cells))
        pages.append(Page("", rows))
    if is_workbook(data):
        return [Layout(pages)]
    return [Layout([page], separator) for page, separator in zip(pages, SEPARATORS, strict=False)]
