"""`fixturelab import-roster FILE --dry-run`: show whom a roster file holds."""

import argparse
import json
from pathlib import Path

from fixturelab.cli.read_table import report_problems
from labs.files.reading import FileError, read_bytes
from labs.files.rosters import read_roster

JSON_KEYS = ("last_name", "first_name", "patronymic", "group", "email")


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser("fixturelab import-roster", description=__doc__)
    parser.add_argument("file", type=Path, metavar="FILE", help="CSV, TSV, XLSX, XLS, ODS or text")
    parser.add_argument("--dry-run", action="store_true", help="read the file and store nothing")
    parser.add_argument("--json", action="store_true")
    options = parser.parse_args(arguments)
    if not options.dry_run:
        parser.error(
            "add --dry-run; students are enrolled from a course's page, which shows a preview"
        )
    try:
        people = read_roster(read_bytes(options.file))
    except FileError as error:
        return report_problems(options.file, error)
    if options.json:
        rows = [{key: getattr(person, key) for key in JSON_KEYS} for person in people]
        print(json.dumps(rows, ensure_ascii=False))
    else:
        print("\n".join(f"{person}\t{person.group}\t{person.email}" for person in people))
    return 0
