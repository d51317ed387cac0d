"""What each column of a list holds, by its title or else by its contents."""

import re
from collections import Counter
from itertools import pairwise

from labs.files.roster_parts import names, titles
from labs.files.roster_parts.titles import NAME_ROLES, role_of

# The filled cells of a row, by column.
Cells = dict[int, str]
LEADING = {"full", "last"}


def _kind(text: str) -> str:
    if names.looks_like_name(text):
        words = names.parse(text).words
        return "given" if len(words) == 2 and names.are_given_names(list(words)) else "name"
    if "@" in text and " " not in text:
        return "email"
    if re.fullmatch(r"\d{1,4}[.)]?", text) or titles.is_code(text):
        return "code"
    return "word" if names.is_word(text) and not names.is_remark(text) else ""


def find_roles(heads: Cells, columns: dict[int, list[str]], order: str) -> dict[int, str]:
    """A "code" is a group or an ID number: the list's headings will tell which."""
    counts = {at: Counter(map(_kind, texts)) for at, texts in sorted(columns.items())}
    kinds = {at: count.most_common(1)[0][0] for at, count in counts.items()}
    roles = _titled(heads, kinds)
    is_titled = bool(LEADING & set(roles.values()))
    free = [at for at in counts if at not in roles and not titles.STAFF.search(heads.get(at, ""))]
    if not is_titled and "name" not in (kinds[at] for at in free):
        roles |= _parts([at for at in free if kinds[at] in ("word", "given")], columns, order)
    sure = {at for at in free if any(map(names.is_surely_name, columns[at]))}
    most = max((counts[at]["name"] + counts[at]["given"] for at in free), default=0)
    for at in free:
        found = counts[at]["name"] + counts[at]["given"]
        named = [x for x, role in roles.items() if role in LEADING]
        if at in roles:
            continue
        if kinds[at] == "email" and (named or not found):
            roles[at] = "email"
        elif found and (not named or heads.get(at) in (None, heads.get(named[0]))):
            is_sure = 2 * sum(map(names.is_surely_name, columns[at])) >= len(columns[at])
            is_likely = found == most or 2 * found > len(columns[at])
            if is_sure or (not is_titled and is_likely and (at in sure or not sure)):
                roles[at] = "full"
    if not LEADING & set(roles.values()) and (worded := [x for x in free if kinds[x] != "code"]):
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
