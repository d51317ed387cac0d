"""Snapshots for work that release 0.1.0 marked, which kept its results but only the typed inputs.

`first_release.json` holds that release's questions and defaults, and is never edited.
"""

import json
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from labs.snapshots.snapshot import Snapshot, in_every_language
from labs.worksheet.entries import Entries
from labs.worksheet.kinds import UnreadableError, is_blank
from labs.worksheet.lab import Lab
from labs.worksheet.marking import Marking, asked_paths
from labs.worksheet.policy import Policy, step_name
from labs.worksheet.quantities import Input
from labs.worksheet.sheet import Outcome, Sheet


@cache
def _released_labs() -> dict[str, Any]:
    return dict(json.loads(Path(__file__).with_suffix(".json").read_text(encoding="utf-8")))


def rebuild_snapshot(
    lab: Lab,
    entries: Entries,
    cells: Mapping[str, str],
    policy: Policy,
    marking: Marking,
    results: Mapping[str, Any],
) -> Snapshot:
    """A lab from outside the catalogue is taken as it is installed now."""
    released = _released_labs().get(lab.slug, {})
    rows = {key: len(starting) for key, starting in released.get("rows", {}).items()}
    sheet = Sheet(lab.worksheet, Entries(entries.cells, rows | entries.rows))
    # That release marked to no place.
    sheet.places = {}
    for cell, row in sheet.cells():
        path = cell.path(row.number)
        raw = _typed_or_default(released, cell, row.number, entries.cells.get(path))
        if isinstance(cell, Input) and not is_blank(raw):
            with suppress(UnreadableError):
                sheet.entries.values[path] = cell.kind.as_released().read(raw)
    sheet.pin({path: Outcome(value, reads_steps=True) for path, value in results.items()})
    # The marking does not list what was asked but did not apply.
    unmarked = [path for path in asked_paths(sheet, policy) if results.get(path, 0) is None]
    asked, answers = {*marking.calculations, *marking.verdicts, *unmarked}, {}
    for path in asked:
        if (found := lab.worksheet.locate(path)) and not is_blank(cells.get(path)):
            with suppress(UnreadableError):
                answer = found[0].kind.as_released().read(cells[path])
                answers[path] = abs(answer) if getattr(found[0], "either_sign", False) else answer
    questions = released.get("questions") or list(map(in_every_language, lab.questions))
    return Snapshot.of(questions, results, asked, sheet.with_answers(answers, asked))


def _typed_or_default(released: Mapping[str, Any], cell: Any, number: int, typed: Any) -> Any:
    starting = released.get("rows", {}).get(cell.table.key, []) if cell.table else []
    in_row = starting[number - 1].get(cell.key) if 0 < number <= len(starting) else None
    default = released.get("defaults", {}).get(step_name(cell))
    return next((raw for raw in (typed, in_row, default) if not is_blank(raw)), None)
