"""`fixturelab import-roster FILE --dry-run`: show whom a roster file holds."""

import argparse
import json
import sys
from pathlib import Path

from fixturelab.cli.read_table import report_problems
from labs.files.accounting import Choices
from labs.files.layouts import read_layouts
from labs.files.reading import FileError, read_bytes
from labs.files.rosters import account_for_roster

JSON_KEYS = ("last_name", "first_name", "patronymic", "group", "email")


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser("fixturelab import-roster", description=__doc__)
    parser.add_argument("file", type=Path, metavar="FILE", help="a spreadsheet, DOCX or text")
    parser.add_argument("--dry-run", action="store_true", help="read the file and store nothing")
    parser.add_argument("--json", action="store_true")
    options = parser.parse_args(arguments)
    if not options.dry_run:
        parser.error(
            "add --dry-run; students are enrolled from a course's page, which shows a preview"
        )
    try:
        account = account_for_roster(read_layouts(read_bytes(options.file)), Choices())
    except FileError as error:
        return report_problems(options.file, error)
    for note in account.notes:
        print(f"{options.file}: {note}", file=sys.stderr)
    if account.problems:
        return report_problems(options.file, FileError(*account.problems))
    people = account.items
    if options.json:
        rows = [{key: getattr(person, key) for key in JSON_KEYS} for person in people]
        print(json.dumps(rows, ensure_ascii=False))
    else:
        print("\n".join(f"{person}\t{person.group}\t{person.email}" for person in people))
    return 0
