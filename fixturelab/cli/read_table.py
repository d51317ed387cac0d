"""`fixturelab read-table LAB TABLE FILE`: print a spreadsheet as that table's rows, in JSON."""

import argparse
import json
import sys
from pathlib import Path

from fixturelab.cli.check import BAD_INPUT
from labs.catalog import load
from labs.files.accounting import Choices
from labs.files.layouts import read_layouts
from labs.files.reading import FileError, read_bytes
from labs.files.tables import account_for_table


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser("fixturelab read-table", description=__doc__)
    parser.add_argument("lab", choices=list(load().labs), metavar="LAB")
    parser.add_argument("table", metavar="TABLE")
    parser.add_argument("file", type=Path, metavar="FILE", help="CSV, TSV, XLSX, XLS or ODS")
    options = parser.parse_args(arguments)
    tables = {table.key: table for table in load().labs[options.lab].worksheet.entered_tables}
    if options.table not in tables:
        parser.error(
            f"{options.lab} has no table {options.table}; it has: {', '.join(tables) or 'none'}"
        )
    try:
        layouts = read_layouts(read_bytes(options.file))
    except FileError as error:
        return report_problems(options.file, error)
    account = account_for_table(tables[options.table], layouts, Choices())
    for note in account.notes:
        print(f"{options.file}: {note}", file=sys.stderr)
    if account.problems:
        return report_problems(options.file, FileError(*account.problems))
    print(json.dumps(account.items, ensure_ascii=False))
    return 0


def report_problems(path: Path, error: FileError) -> int:
    for problem in error.problems:
        print(f"{path}: {problem}", file=sys.stderr)
    return BAD_INPUT
