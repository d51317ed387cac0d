"""`fixturelab read-table LAB TABLE FILE`: print a spreadsheet as that table's rows, in JSON."""

import argparse
import json
import sys
from pathlib import Path

from fixturelab.cli.check import BAD_INPUT
from labs.catalog import load
from labs.files.reading import FileError, read_bytes
from labs.files.tables import read_table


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
        rows = read_table(tables[options.table], read_bytes(options.file))
    except FileError as error:
        return report_problems(options.file, error)
    print(json.dumps(rows, ensure_ascii=False))
    return 0


def report_problems(path: Path, error: FileError) -> int:
    for problem in error.problems:
        print(f"{path}: {problem}", file=sys.stderr)
    return BAD_INPUT
