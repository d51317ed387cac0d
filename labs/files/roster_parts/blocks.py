"""Where the lists lie on a page."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import pairwise

from labs.files.accounting import IGNORED
from labs.files.pages import FileCell, Page
from labs.files.roster_parts import names, titles
from labs.files.roster_parts.columns import LEADING, Cells, find_roles
from labs.files.roster_parts.titles import NAME_ROLES, role_of

# The filled rows, by index.
Rows = dict[int, Cells]


@dataclass
class Block:
    """One list, with the titles above it and the footers under it."""

    rows: Rows = field(default_factory=dict)
    roles: dict[int, str] = field(default_factory=dict)
    titles: Cells = field(default_factory=dict)
    header: list[int] = field(default_factory=list)


def is_header(cells: Cells) -> bool:
    roles = [role_of(text) for text in cells.values()]
    if not {"full", "last", "first"} & set(roles):
        return False
    others = [names.parse(x) for x, role in zip(cells.values(), roles, strict=True) if not role]
    if any(x.email or x.has_patronymic for x in others):
        return False
    # «Студент» may also be what a column of roles says of each person.
    is_numbered = next(iter(cells.values())).rstrip(".").isdigit()
    has_name = any(map(names.is_surely_name, cells.values()))
    return sum(map(bool, roles)) > 1 or not (is_numbered or has_name)


def _has_name(cells: Cells) -> bool:
    """In one cell, or in three."""
    texts = list(cells.values())
    threes = zip(texts, texts[1:], texts[2:], strict=False)
    return any(map(names.looks_like_name, texts)) or any(
        names.is_patronymic(three[2]) and names.looks_like_name(" ".join(three)) for three in threes
    )


def lies_on_its_side(rows: Rows) -> bool:
    for row, cells in rows.items():
        (column, first), *others = cells.items()
        if role_of(first) in LEADING and others:
            if any(role_of(text) for _column, text in others):
                return False
            below = rows.get(row + 1, {}).get(column, "")
            return bool(role_of(below)) or any(names.is_surely_name(x) for _at, x in others)
        if is_header(cells):
            return False
    named = [row for row, cells in rows.items() if any(map(names.looks_like_name, cells.values()))]
    if len(named) != 1:
        return False
    columns = {at for at, text in rows[named[0]].items() if names.looks_like_name(text)}
    return len(columns) > 1 and columns <= rows.get(named[0] + 1, {}).keys()


def turned(page: Page) -> Page:
    def moved(cell: FileCell) -> FileCell:
        origin = cell.merged_from
        return FileCell(cell.text, cell.flaw, (origin[1], origin[0])) if origin else cell

    height = range(len(page.rows))
    rows = [[moved(page.cell(row, column)) for row in height] for column in range(page.width)]
    return Page(page.name, rows, page.is_hidden, set(page.hidden_columns), set(page.hidden_rows))


def find_bands(rows: Rows, chosen: dict[int, str], order: str) -> list[list[Block]]:
    """The lists from top to bottom; those that stand side by side are together."""
    indices = list(rows)
    starts = [0]
    headers: list[list[int]] = [[]]
    last_student, students = -1, 0
    for at, row in enumerate(indices):
        cells = rows[row]
        follows = bool(headers[-1]) and headers[-1][-1] == indices[at - 1]
        if follows and (is_header(cells) or _continues_header(cells)):
            headers[-1].append(row)
        elif is_header(cells):
            if headers[-1] or students > 1:
                starts.append(max(last_student + 1, starts[-1]))
                headers.append([])
            above = rows[indices[at - 1]] if at > starts[-1] else {}
            headers[-1] += [indices[at - 1]] * (len(above) > 1 and _continues_header(above))
            headers[-1].append(row)
        elif not _may_be_student(cells, is_listed=bool(headers[-1])):
            continue
        else:
            students += 1 + _is_numbered(cells)
        last_student = at
    return [
        _side_by_side({row: rows[row] for row in indices[start:end]}, header, chosen, order)
        for (start, end), header in zip(pairwise([*starts, len(indices)]), headers, strict=True)
    ]


def _is_numbered(cells: Cells) -> bool:
    return bool(names.ROW_NUMBER.match(next(iter(cells.values()))))


def _may_be_student(cells: Cells, is_listed: bool) -> bool:
    if any(titles.heading(" ".join(cells.values()))):
        return any(map(names.looks_like_name, cells.values()))
    if is_listed:
        return True
    # Above a list, a name after a label is the teacher's or the subject's.
    first = next(iter(cells.values()))
    is_label = titles.STAFF.search(first) or titles.PROSE.search(first) or first.endswith(":")
    return _has_name(cells) and (names.looks_like_name(first) or not is_label)


def _continues_header(cells: Cells) -> bool:
    texts = cells.values()
    if any(titles.heading(" ".join(texts))) or any(map(names.looks_like_name, texts)):
        return False
    return 2 * sum(bool(role_of(text)) for text in texts) > len(texts)


def _unknown_header(rows: Rows) -> list[int]:
    """A line of mere words, over columns of numbers or addresses."""
    wide = [row for row, cells in rows.items() if len(cells) > 1][:4]
    if len(wide) < 2 or re.search(r"[\d@]", " ".join(rows[wide[0]].values())):
        return []
    top = rows[wide[0]]
    if any(
        names.is_surely_name(x) or names.is_remark(x) or names.is_given(x) for x in top.values()
    ):
        return []
    differs = (all(re.search(r"[\d@]", rows[x].get(at, "")) for x in wide[1:]) for at in top)
    is_first = not any(
        names.looks_like_name(x) for r in rows if r < wide[0] for x in rows[r].values()
    )
    return wide[:1] if any(differs) and is_first else []


def _side_by_side(rows: Rows, header: list[int], chosen: dict[int, str], order: str) -> list[Block]:
    header = header or _unknown_header(rows)
    heads: Cells = {}
    for row in header:
        heads |= {at: x for at, x in rows[row].items() if role_of(x) or at not in heads}
    columns: dict[int, list[str]] = defaultdict(list)
    for row, cells in rows.items():
        if row > max(header, default=-1) and not _is_aside(cells):
            for at, text in cells.items():
                columns[at].append(text)
    roles = find_roles(heads, columns, order)
    if LEADING & set(chosen.values()):
        # A name column that was only guessed gives way to the one that was pointed at.
        roles = {at: x for at, x in roles.items() if x != "full" or "last" not in chosen.values()}
    roles = {at: role for at, role in sorted((roles | chosen).items()) if role != IGNORED}
    blocks = []
    width = max((max(cells) for cells in rows.values()), default=0) + 1
    owner: dict[int, Block] = {}
    for start, end in pairwise([*_starts(roles), max(width, max(roles, default=0) + 1)]):
        block = Block(titles=heads, header=header)
        for at in range(start, end):
            owner[at] = block
            if at in roles and (roles[at] not in block.roles.values() or at in chosen):
                block.roles = {x: role for x, role in block.roles.items() if role != roles[at]}
                block.roles[at] = roles[at]
        blocks.append(block)
    for row, cells in rows.items():
        for at, text in cells.items():
            owner[at].rows.setdefault(row, {})[at] = text
    return blocks


def _is_aside(cells: Cells) -> bool:
    line = " ".join(cells.values())
    if names.is_signature(line) or titles.TOTAL.match(line):
        return True
    is_title = titles.PROSE.search(line) or any(titles.heading(line))
    return bool(is_title) and not _has_name(cells)


def _starts(roles: dict[int, str]) -> list[int]:
    """A list begins where the name comes round again, with what stood before the first name."""
    seen: set[str] = set()
    starts, previous = [0], -1
    first = next((at for at, role in roles.items() if role in NAME_ROLES), 0)
    lead = {role for at, role in roles.items() if at < first} | {"number"}
    for at, role in roles.items():
        if role not in NAME_ROLES:
            continue
        if role in seen or (role in LEADING and seen & LEADING):
            start, wanted = at, set(lead)
            while start - 1 > previous and roles.get(start - 1) in wanted:
                start -= 1
                wanted.remove(roles[start])
            starts.append(start)
            seen = set()
        seen.add(role)
        previous = at
    return starts
