"""A list of students, as a dean's office or Moodle writes it."""

import re
import unicodedata
from dataclasses import dataclass, field

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.utils.translation import gettext as _

from labs.files.grids import (
    LINES_SEARCHED_FOR_HEADER,
    MOST_PROBLEMS,
    Line,
    is_workbook,
    read_grids,
    too_many_rows,
)
from labs.files.reading import FileError
from labs.worksheet.declaration import MOST_ROWS
from labs.worksheet.display import shorten
from labs.worksheet.numbers import tidy

LONGEST_NAME, LONGEST_GROUP, LONGEST_SUBGROUP = 100, 60, 20
_HEADERS = {
    "full": r"фио\w*|фамилия(и|имя)(и?(о|отчество))?(студента|обучающегося|приналичии)?|студент"
    r"|обучающийся|полноеимя|fullname|student(name)?",
    "last": r"фамилия(студента)?|прозвішча|lastname|surname|familyname",
    "first": r"имя(и?отчество|студента)?|імя|(first|given|fore)?name",
    "patronymic": r"отчество(приналичии)?|імяпабацьку|patronymic|middlename",
    "group": r"(учебная|номер)?групп?[аы]|group(s|1|name)?",
    "email": r"(адрес)?(эл(ектронн(ая|ой))?)?почт[аы]|[eе]?mail(address)?",
    "subgroup": r"(номер)?(подгр(уппа|уппы)?|падгрупа|пгр?)|subgroup",
    "login": r"логин|имяпользователя|username|login",
    "id_number": r"(номер|no?)?(зач([её]т(н(ая|ой))?)?кн(иж?к?[аи]|иг[аи])?|зач[её]тк[аи])"
    r"|(индивидуальный|идентификационный)номер|idnumber|studentid",
}
_SUBGROUP = r"(?:подгруппа|подгр\.?|падгрупа|п/гр?\.?|subgroup)"
_SUBGROUP_TITLE = re.compile(
    rf"\b{_SUBGROUP}[\s:№#]*(\d\d?|[ivx]+|(?<=\s)\w)\b"
    rf"|\b(\d\d?|[ivx]+)(?:-?а?я)?\s*{_SUBGROUP}(?!\w|[\s:№#]*\d)",
    re.IGNORECASE,
)
_GROUP_TITLE = re.compile(
    r"\b(?:групп[аыеу]|гр\.|group\b)[\s:№#]*([\w/.-]*\d[\w/-]*)", re.IGNORECASE
)
_NOT_A_STUDENT = re.compile(
    r"(список|итого|всего|декан|староста|куратор|подпись|дата|примечание|факультет|кафедра"
    r"|list|roster|total)\b",
    re.IGNORECASE,
)
_PATRONYMIC = re.compile(r"\w+(вич|ьич|вна|чна)", re.IGNORECASE)
_ROW_NUMBER = re.compile(r"^\d{1,3}(?:[.)]\s*|\s+|$)")


@dataclass(frozen=True)
class Person:
    last_name: str
    first_name: str
    patronymic: str = ""
    group: str = ""
    email: str = ""
    line: int = field(default=0, compare=False)
    subgroup: str = ""
    login: str = field(default="", compare=False)
    id_number: str = field(default="", compare=False)

    def __str__(self) -> str:
        return " ".join(filter(None, (self.last_name, self.first_name, self.patronymic)))


def _header(line: Line) -> dict[str, int]:
    columns: dict[str, int] = {}
    for index, cell in enumerate(line.cells):
        if re.search(r"[;|]", cell):
            continue
        word = re.sub(r"[\W_]", "", unicodedata.normalize("NFC", cell[:80]).casefold())
        for role in (role for role, pattern in _HEADERS.items() if re.fullmatch(pattern, word)):
            columns.setdefault(role, index)
    if "first" in columns and not columns.keys() & {"last", "full"}:
        columns["full"] = columns.pop("first")
    if "last" in columns and "first" in columns:
        columns.pop("full", None)
    return columns if columns.keys() & {"last", "full"} else {}


def read_roster(data: bytes) -> list[Person]:
    """Everyone in the file, or a `FileError` that names each bad line."""
    grids = read_grids(data)
    headed = [(fit, grid) for grid in grids if (fit := _fit_of_header(grid))]
    if headed:
        # A workbook may have a sheet for each group; a text file has one right separator.
        best, grid = max(headed, key=lambda pair: pair[0])
        sheets = [sheet for fit, sheet in headed if fit[1] == best[1]]
        chosen = sheets if is_workbook(data) else [grid]
    else:
        chosen = [max(grids, key=lambda grid: sum(len(x.cells) > 1 for x in grid), default=[])]
    people: list[Person] = []
    problems: list[str] = []
    for grid in chosen:
        _read_grid(grid, bool(headed), people, problems)
    if problems or not people:
        raise FileError(*problems[:MOST_PROBLEMS] or [_("No students were found in the file.")])
    return people


def _fit_of_header(grid: list[Line]) -> tuple[bool, int, int] | None:
    """Whether the rows are split as the header is, how many columns it names, and how many it has."""
    header = max(grid[:LINES_SEARCHED_FOR_HEADER], key=lambda x: len(_header(x)), default=None)
    if header is None or not _header(header):
        return None
    rows_are_split = any(len(line.cells) > 1 for line in grid if line.number > header.number)
    return rows_are_split == (len(header.cells) > 1), len(_header(header)), len(header.cells)


def _read_grid(
    grid: list[Line], has_header: bool, people: list[Person], problems: list[str]
) -> None:
    columns: dict[str, int] = {}
    group = subgroup = ""
    for line in grid:
        line = Line(line.number, [unicodedata.normalize("NFC", tidy(cell)) for cell in line.cells])
        filled = [cell for cell in line.cells if cell.strip("-")]
        title = _GROUP_TITLE.search(" ".join(filled)[:300])
        if header := _header(line):
            columns = header
        elif heading := _subgroup_heading(filled):
            group, subgroup = title[1] if title else group, heading
        elif title and (len(filled) == 1 or (has_header and not columns)):
            group, subgroup = title[1], _split_subgroup(" ".join(filled))[0]
        elif (has_header and not columns) or not filled or _NOT_A_STUDENT.match(filled[0]):
            continue
        elif columns and not any(line.cells[: max(columns.values()) + 1]):
            continue  # Only a note in the margin.
        elif len(filled) > 1 or not _ROW_NUMBER.fullmatch(filled[0]):
            cells = {role: line.cell(i) for role, i in columns.items()} or _by_look(filled)
            cells["subgroup"] = cells.get("subgroup", "").strip("-") or subgroup
            try:
                people.append(_person(cells, group, line.number, people))
            except ValidationError as error:
                problems.append(line.problem(error.message))
        if len(people) + len(problems) > MOST_ROWS:
            raise FileError(*problems[:MOST_PROBLEMS]) if problems else too_many_rows()


def _split_subgroup(text: str) -> tuple[str, str]:
    """The subgroup that a text names, as in «2-я подгруппа», and the rest of the text."""
    found = _SUBGROUP_TITLE.search(text[:300])
    if found is None:
        return "", text
    return found[1] or found[2], (text[: found.start()] + text[found.end() :]).strip(" ,.:()")


def _subgroup_heading(cells: list[str]) -> str:
    subgroup, rest = _split_subgroup(" ".join(cells))
    return "" if re.search(r"\w", _GROUP_TITLE.sub("", rest[:300])) else subgroup


def _by_look(cells: list[str]) -> dict[str, str]:
    """With no header, an address has an @, a group has a digit, and the rest is the name."""
    words = _ROW_NUMBER.sub("", " ".join(cells)).split()
    email = next((word for word in words if "@" in word), "")
    group = next((word for word in words[2:] if word != email and re.search(r"\d", word)), "")
    name = " ".join(word for word in words if word not in (email, group))
    return {"full": name, "group": group, "email": email}


def _split_name(cells: dict[str, str]) -> tuple[str, str, str]:
    if "full" in cells:
        # A maiden name or a note, such as (староста), comes in brackets.
        text = re.sub(r"\([^)]*\)|,", " ", _ROW_NUMBER.sub("", cells["full"][:400]))
        words = re.sub(r"\.(?=\w\.)", ". ", text).split()
        if (
            len(words) == 3
            and _PATRONYMIC.fullmatch(words[1])
            and not _PATRONYMIC.fullmatch(words[2])
        ):
            words = [words[2], *words[:2]]
        elif len(words) > 1 and all(re.fullmatch(r"\w\.", word) for word in words[:-1]):
            words = [words[-1], *words[:-1]]
        last, given = "".join(words[:1]), words[1:]
    elif "first" not in cells:
        return _split_name({"full": cells["last"]})
    else:
        last, given = cells["last"], cells["first"].split()
    if cells.get("patronymic", "").strip("-"):
        return last, " ".join(given), cells["patronymic"]
    return last, "".join(given[:1]), " ".join(given[1:])


def _capitalised(name: str) -> str:
    """ИВАНОВ and иванов become Иванов; a name in mixed case is as its owner writes it."""
    if not (name.isupper() or name.islower()):
        return name
    return re.sub(r"\b(Оглы|Кызы|Угли)$", lambda suffix: suffix[0].lower(), name.title())


def _group_name(text: str) -> str:
    """The first of those listed. A spreadsheet may have dressed a group's number as a quantity."""
    if dressed := re.fullmatch(r"(\d{1,3}(?:[ ,]\d{3}){2,}|\d{5,})(?:[.,]00?)?", text):
        return re.sub(r"\D", "", dressed[1])
    return text.split(",")[0].strip()


def _person(cells: dict[str, str], group: str, line: int, earlier: list[Person]) -> Person:
    last, first, patronymic = map(_capitalised, _split_name(cells))
    email = cells.get("email", "").lower().strip("-")
    # Moodle lists a subgroup among the student's groups.
    listed, groups = _split_subgroup(cells.get("group", ""))
    group = _group_name(groups) or group
    subgroup = _split_subgroup(cells["subgroup"])[0] or cells["subgroup"] or listed
    login, id_number = (cells.get(role, "").strip("-") for role in ("login", "id_number"))
    if not last or not first:
        raise ValidationError(
            _("Both a surname and a first name are needed; found “%s”.") % shorten(last or first)
        )
    if max(map(len, (last, first, patronymic))) > LONGEST_NAME or len(group) > LONGEST_GROUP:
        raise ValidationError(_("The name or the group is too long."))
    if len(subgroup) > LONGEST_SUBGROUP or max(len(login), len(id_number)) > LONGEST_NAME:
        raise ValidationError(_("The subgroup, the login or the ID number is too long."))
    if email:
        try:
            validate_email(email if len(email) < 255 else "")
        except ValidationError:
            raise ValidationError(_("“%s” is not an e-mail address.") % shorten(email)) from None
        if twin := next((person for person in earlier if person.email == email), None):
            raise ValidationError(_("The same e-mail address is on line %d.") % twin.line)
    return Person(last, first, patronymic, group, email, line, subgroup, login, id_number)
