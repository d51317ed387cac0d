"""A list of students, however a dean's office, Moodle or a group's leader laid it out."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from itertools import islice

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.files.accounting import IGNORED, Account, Choices
from labs.files.grids import MOST_PROBLEMS
from labs.files.layouts import read_layouts
from labs.files.pages import Layout, Page
from labs.files.reading import FileError
from labs.files.roster_parts import blocks, names, titles
from labs.files.roster_parts.ledger import Ledger, quoted
from labs.files.roster_parts.lines import ListReader
from labs.files.roster_parts.people import (
    LONGEST_GROUP,
    LONGEST_NAME,
    LONGEST_SUBGROUP,
    Entry,
    Person,
    fold,
    merge,
)
from labs.files.roster_parts.students import Heading, StudentList
from labs.worksheet.display import Words
from labs.worksheet.numbers import tidy

__all__ = [
    "LONGEST_GROUP",
    "LONGEST_NAME",
    "LONGEST_SUBGROUP",
    "MOST_PEOPLE",
    "NAME_ORDERS",
    "Person",
    "account_for_roster",
    "read_roster",
]

MOST_PEOPLE = 5000
LINES_THAT_TELL_THE_SEPARATOR = 50
NAME_ORDERS: dict[str, Words] = {
    names.SURNAME_FIRST: gettext_lazy("Surname, first name, patronymic"),
    names.SURNAME_LAST: gettext_lazy("First name, patronymic, surname"),
}
_MEANINGS: dict[str, Words] = {
    "full": gettext_lazy("Full name"),
    "last": gettext_lazy("Surname"),
    "first": gettext_lazy("Given name"),
    "patronymic": gettext_lazy("Patronymic"),
    "group": gettext_lazy("Group"),
    "subgroup": gettext_lazy("Subgroup"),
    "email": gettext_lazy("E-mail"),
    "login": gettext_lazy("Login"),
    "id_number": gettext_lazy("ID number"),
}


def read_roster(data: bytes) -> list[Person]:
    """Everyone in the file, or a `FileError` that names each bad line."""
    account = account_for_roster(read_layouts(data), Choices())
    if account.problems:
        raise FileError(*account.problems)
    return account.items


def account_for_roster(layouts: Sequence[Layout], choices: Choices) -> Account[Person]:
    """Everyone in the file, and what became of each cell. Faults go into `problems`."""
    chosen = [layout for layout in layouts if layout.separator == choices.separator]
    layout = max(chosen or layouts, key=_fit, default=Layout([]))
    account: Account[Person] = Account(Layout(list(layout.pages), layout.separator))
    account.meanings = {key: str(words) for key, words in _MEANINGS.items()}
    order = choices.name_order if choices.name_order in NAME_ORDERS else ""
    ledgers = [Ledger(account, index) for index in range(len(layout.pages))]
    entries = [entry for ledger in ledgers for entry in _read_page(ledger, choices, order)]
    kept, repeats = merge(entries)
    for entry in repeats:
        reason = _("somebody who is already on the list")
        ledgers[entry.page].remark(entry.person.line - 1, str(entry.person), reason)
    _check_twins(kept, ledgers)
    for ledger in ledgers:
        ledger.close()
    account.items = [entry.person for entry in kept]
    account.name_order = account.name_order or order or names.SURNAME_FIRST
    names.forget()
    if len(kept) > MOST_PEOPLE:
        account.problems.insert(0, _("A roster holds at most %d people.") % MOST_PEOPLE)
    if not kept and not account.problems:
        account.problems.append(_("No students were found in the file."))
    del account.problems[MOST_PROBLEMS:]
    return account


def _fit(layout: Layout) -> int:
    """How much can be recognised when the text is parted so."""
    rows = (row for page in layout.pages for row in page.rows if any(row))
    score = 0
    for row in islice(rows, LINES_THAT_TELL_THE_SEPARATOR):
        for cell in filter(None, row):
            text = _clean(cell.text[:400])
            if re.search(r"[\t;|]", cell.text):
                score -= 2
            elif "; " in text:
                score += 2
            elif names.looks_like_name(text):
                written = names.parse(text)
                is_two = 1 < written.before_comma < len(written.words) - 1
                score += 0 if is_two or re.search(r",\S", text) else len(written.words)
            elif (
                titles.role_of(text)
                or titles.is_code(text)
                or re.fullmatch(r"[^\s,]+@[^\s,]+", text)
            ):
                score += 1
            else:
                score += names.is_word(text) and not text.islower()
    return score


def _clean(text: str) -> str:
    """Tidy text, with a semicolon between the people of a cell that lists several."""
    text = "; ".join(names.several(re.sub(r"\S+", lambda word: tidy(word[0]), text)))
    text = unicodedata.normalize("NFC", text)
    return text if text.strip("-_ ") else ""


def _texts(page: Page) -> blocks.Rows:
    rows: blocks.Rows = {}
    for row, column in page.filled():
        if text := _clean(page.cell(row, column).text):
            rows.setdefault(row, {})[column] = text
    return rows


def _read_page(ledger: Ledger, choices: Choices, order: str) -> list[Entry]:
    account, index = ledger.account, ledger.index
    rows = _texts(ledger.page)
    if is_turned := blocks.lies_on_its_side(rows):
        ledger.page = account.layout.pages[index] = blocks.turned(ledger.page)
        rows = _texts(ledger.page)
    page = ledger.page
    if not choices.pages.get(index, not page.is_hidden):
        reason = _("left out by you") if index in choices.pages else _("hidden")
        account.passed |= {(index, *place): reason for place in page.filled()}
        if rows and index not in choices.pages:
            ledger.note(_("This sheet is hidden, and was passed over."))
        return []
    if is_turned:
        ledger.note(_("The list lies on its side, so its columns are counted as lines."))
    chosen = {
        column: meaning
        for (at, column), meaning in choices.columns.items()
        if at == index and 0 <= column < page.width and meaning in (*_MEANINGS, IGNORED)
    }
    ticked = {row for (at, row), is_in in choices.rows.items() if at == index and is_in}
    _leave_out(rows, ledger, choices, chosen)
    entries = []
    from_name = titles.heading(_clean(page.name).replace("_", " "))
    carried: list[Heading] = [from_name]
    for band in blocks.find_bands(rows, chosen, order):
        readers = [ListReader(block, ledger, ticked) for block in band]
        if len(carried) != len(readers):
            carried = carried[-1:] * len(readers)
        borrowed: dict[int, Heading] = {}
        for at, reader in enumerate(readers):
            # A list with no group of its own goes on under its left neighbour's.
            has_own = any(group for group, _subgroup in reader.headings.values())
            carried[at] = reader.head(carried[at], {} if has_own else borrowed)
            if has_own or at == 0:
                borrowed = reader.headings
            found = StudentList(reader.students, reader.block, ledger).entries(order)
            entries += found
            for column, role in reader.block.roles.items():
                if role == "code":
                    role = "id_number" if any(x.person.id_number for x in found) else "group"
                if role in _MEANINGS and reader.students:
                    account.columns.setdefault((index, column), role)
    is_written = any(from_name[0] in text for cells in rows.values() for text in cells.values())
    if not is_written and any(entry.person.group == from_name[0] for entry in entries):
        ledger.note(_("The sheet's name was taken as the group: %s.") % quoted(from_name[:1]))
    for place in page.filled():
        if (index, *place) not in account.taken and not _clean(page.cell(*place).text):
            account.passed.setdefault((index, *place), _("no text"))
    return entries


def _leave_out(rows: blocks.Rows, ledger: Ledger, choices: Choices, chosen: dict[int, str]) -> None:
    page = ledger.page
    hidden = {at for at in page.hidden_columns if chosen.get(at, IGNORED) == IGNORED}
    for row, column in page.filled():
        if page.cell(row, column).flaw == "formula" and column not in rows.get(row, {}):
            ledger.remark(row, "=", _("a formula that was never worked out"))
    for row, cells in list(rows.items()):
        is_in = choices.rows.get((ledger.index, row))
        if is_in is False:
            ledger.pass_over(row, rows.pop(row), _("left out by you"))
        elif is_in is None and row in page.hidden_rows:
            ledger.pass_line(row, rows.pop(row), _("hidden"))
        else:
            for column in hidden & cells.keys():
                ledger.pass_in_column(row, column, cells.pop(column))
            if not cells:
                del rows[row]


def _check_twins(entries: list[Entry], ledgers: list[Ledger]) -> None:
    lines: dict[str, int] = {}
    namesakes: Counter[tuple[str, str]] = Counter()
    repeated = []
    for entry in entries:
        person = entry.person
        if person.email in lines:
            cause = _("The same e-mail address is on line %d.") % lines[person.email]
            ledgers[entry.page].problem(person.line - 1, cause)
        elif person.email:
            lines[person.email] = person.line
        namesakes[key := (fold(str(person)), fold(person.group))] += 1
        if namesakes[key] == 2:
            repeated.append(str(person))
    if repeated:
        note = _("Listed twice in one group, and taken as different people: %s.")
        ledgers[0].account.notes.append(note % quoted(repeated))
