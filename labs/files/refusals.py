"""The words for each reason that a file is not read at all."""

from django.utils.translation import gettext as _

from labs.files.formats.child import LARGEST_UNPACKED
from labs.files.formats.sheets import MOST_CELLS, MOST_COLUMNS, MOST_LINES, MOST_SHEETS
from labs.files.reading import FileError
from labs.worksheet.declaration import MOST_ROWS


def refusal(reason: str) -> FileError:
    causes = {
        "damaged": _("The workbook is damaged, protected by a password, or too large to read."),
        "unpacked": _("Unpacked, the workbook is larger than %d MB.") % (LARGEST_UNPACKED >> 20),
        "rows": _("The file goes on below line %d.") % MOST_LINES
        + " "
        + _("A table holds at most %d rows.") % MOST_ROWS,
        "columns": _("The file has more than %d columns. Delete those that are not needed.")
        % MOST_COLUMNS,
        "sheets": _("The file has more than %d sheets or tables. Split it into several files.")
        % MOST_SHEETS,
        "cells": _("The file has more than %d cells. Copy the table to a file of its own.")
        % MOST_CELLS,
        "cut": _("The file ends in the middle of a table. Download or save it again."),
        "format": _("Files of this kind are not read. Save the table as XLSX, DOCX or CSV."),
        "frames": _(
            "This web page keeps its sheets in other files. Open it in Excel and save it as XLSX."
        ),
    }
    return FileError(causes[reason])
