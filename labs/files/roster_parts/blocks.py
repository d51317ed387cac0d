"""Where the lists lie on a page, and what each of their columns holds."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from itertools import pairwise

from labs.files.accounting import IGNORED
from labs.files.pages import FileCell, Page
from labs.files.roster_parts import names, titles
from labs.files.roster_parts.titles import NAME_ROLES, role_of

# The filled cells by column, and the filled rows by index.
Cells = dict[int, str]
Rows = dict[int, Cells]
_LEADING = {"full", "last"}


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
        if role_of(first) in _LEADING and others:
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
    roles = _roles(heads, columns, order)
    if _LEADING & set(chosen.values()):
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


def _kind(text: str) -> str:
    if names.looks_like_name(text):
        words = names.parse(text).words
        return "given" if len(words) == 2 and names.are_given_names(list(words)) else "name"
    if "@" in text and " " not in text:
        return "email"
    if re.fullmatch(r"\d{1,4}[.)]?", text) or titles.is_code(text):
        return "code"
    return "word" if names.is_word(text) and not names.is_remark(text) else ""


def _roles(heads: Cells, columns: dict[int, list[str]], order: str) -> dict[int, str]:
    counts = {at: Counter(map(_kind, texts)) for at, texts in sorted(columns.items())}
    kinds = {at: count.most_common(1)[0][0] for at, count in counts.items()}
    roles = _titled(heads, kinds)
    is_titled = bool(_LEADING & set(roles.values()))
    free = [at for at in counts if at not in roles and not titles.STAFF.search(heads.get(at, ""))]
    if not is_titled and "name" not in (kinds[at] for at in free):
        roles |= _parts([at for at in free if kinds[at] in ("word", "given")], columns, order)
    sure = {at for at in free if any(map(names.is_surely_name, columns[at]))}
    most = max((counts[at]["name"] + counts[at]["given"] for at in free), default=0)
    for at in free:
        found = counts[at]["name"] + counts[at]["given"]
        named = [x for x, role in roles.items() if role in _LEADING]
        if at in roles:
            continue
        if kinds[at] == "email" and (named or not found):
            roles[at] = "email"
        elif found and (not named or heads.get(at) in (None, heads.get(named[0]))):
            is_sure = 2 * sum(map(names.is_surely_name, columns[at])) >= len(columns[at])
            is_likely = found == most or 2 * found > len(columns[at])
            if is_sure or (not is_titled and is_likely and (at in sure or not sure)):
                roles[at] = "full"
    if not _LEADING & set(roles.values()) and (worded := [x for x in free if kinds[x] != "code"]):
        roles.setdefault(worded[0], "full")
    for at in free:
        role = _code_role(at, columns[at], roles) if kinds[at] == "code" else ""
        if kinds[at] == "code" and re.search(r"(?i)\b(групп?[аыи]|group)\b", heads.get(at, "")):
            roles.setdefault(at, "group")
        elif role and (role == "number" or not is_titled or (role == "group" and at not in heads)):
            roles.setdefault(at, role)
    return roles


def _titled(heads: Cells, kinds: dict[int, str]) -> dict[int, str]:
    roles = {at: role for at, text in sorted(heads.items()) if (role := role_of(text))}
    # «Студент» over numbers is no name, and neither is a title over nothing.
    filled = {at for at in roles if kinds.get(at) not in (None, "code", "email")}
    if any(roles[at] in NAME_ROLES for at in filled):
        roles = {
            at: x for at, x in roles.items() if x not in ("full", "last", "first") or at in filled
        }
    present = set(roles.values())
    if {"last", "first"} <= present:
        return {at: role for at, role in roles.items() if role != "full"}
    whole = next((role for role in ("full", "last", "first") if role in present), "")
    whole_titles = [re.sub(r"[\W\d]", "", heads[at]).lower() for at in roles if roles[at] == whole]
    found = {}
    for at, role in roles.items():
        # «ФИО (лат.)» beside «ФИО» is the same people again.
        if role == whole and re.sub(r"[\W\d]", "", heads[at]).lower() == whole_titles[0]:
            found[at] = "full"
        elif role not in ("full", "last", "first"):
            found[at] = role
    return found


def _parts(worded: list[int], columns: dict[int, list[str]], order: str) -> dict[int, str]:
    """Neighbouring columns of single words are the parts of a name."""
    roles: dict[int, str] = {}
    for at in worded:
        if at in roles or at + 1 not in worded:
            continue
        rates = [
            sum(names.is_patronymic(text.split()[-1]) for text in texts) / max(len(texts), 1)
            for texts in (columns.get(at + 1, []), columns.get(at + 2, []))
        ]
        given = [sum(names.givenness(x.split()[0]) for x in columns[c]) for c in (at, at + 1)]
        is_last = order == names.SURNAME_LAST if order else given[0] > given[1]
        if at + 2 in worded and rates[0] > 0.5 and is_last:
            parts = ["first", "patronymic", "last"]
        else:
            parts = ["first", "last"] if is_last else ["last", "first"]
            parts += ["patronymic"] * (at + 2 in worded and rates[1] >= 0.5)
        if not roles or given[0] != given[1]:
            roles |= dict(enumerate(parts, at))
    return roles


def _code_role(column: int, texts: list[str], roles: dict[int, str]) -> str:
    small = [int(x.rstrip(".)")) for x in texts if re.fullmatch(r"\d{1,4}[.)]?", x)]
    counts_up = sum(b in (a + 1, 1) for a, b in pairwise(small)) * 2 >= len(small) - 1
    if 2 * len(small) >= len(texts) and counts_up and roles.get(column + 1) in NAME_ROLES:
        return "number"
    if all(map(titles.is_lettered, texts)):
        return "group"
    if 2 * len(small) <= len(texts) and max(map(len, texts)) < 3:
        return ""
    if 2 * len(small) > len(texts) and (max(small) <= 10 or 2 * len(set(small)) > len(small) + 1):
        return ""
    return "code"


def _starts(roles: dict[int, str]) -> list[int]:
    """A list begins where the name comes round again, with what stood before the first name."""
    starts, seen, previous = [0], set(), -1
    first = next((at for at, role in roles.items() if role in NAME_ROLES), 0)
    lead = {role for at, role in roles.items() if at < first} | {"number"}
    for at, role in roles.items():
        if role not in NAME_ROLES:
            continue
        if role in seen or (role in _LEADING and seen & _LEADING):
            start, wanted = at, set(lead)
            while start - 1 > previous and roles.get(start - 1) in wanted:
                start -= 1
                wanted.remove(roles[start])
            starts.append(start)
            seen = set()
        seen.add(role)
        previous = at
    return starts
