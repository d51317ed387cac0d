"""The words around a list: column titles, group headings, totals and signatures."""

import re
from functools import lru_cache

NAME_ROLES = frozenset({"full", "last", "first", "patronymic"})
_WHOSE = (
    r"(ofstudent|ofthestudent|студента|студентов|студэнта|обучающегося|обучающихся|учащегося"
    r"|слушателя|курсанта|навучэнца|здобувача|полностью|приналичии|еслитаковоеимеется)*"
)
_TITLES = {
    "number": r"(no?|nr|номер)?(пп|пор|зп|попорядку)?",
    "full": r"фио|фіо|піб|піп|пib|(фамилия|прозвішча|прізвище)[иіт]?а?(собственное|уласнае)?"
    r"(имя|імя|инициалы|ініцыялы|ініціали|ио?)(и|та)?(о|отчество|імяпабацьку|побатькові)?"
    r"|студент(ы|и|ка)?|студэнты?|обучающи[йе]ся|учащи[йе]ся|слушатель|курсант|здобувач"
    r"|физ(ическое)?лицо|полноеимя|имяи?фамилия|(students?|user)?fullname|students?(name)?"
    r"|learner|participant|участник|(last|sur)name(and)?(first)?name|firstnamelastname",
    "last": r"фамилия|прозвішча|прізвище|(students?)?(last|sur|family)name",
    "first": r"(собственное)?имя(и?отчество)?|імя|(students?)?(first|given|fore)names?|name",
    "patronymic": r"отчество|(імя)?пабацьку|побатькові|patronymic|middlename",
    "group": r"(учебная|академическая|академічна|номер|шифр|код|no?)?(уч)?(групп?[аыи]|гр)"
    r"|(study|student)?group(s|1|name|no|number)?|section|class|cohort",
    "email": r"(адрес|адреса)?(эл|[эе]лектронн?(ая|ой|а|ої))?по[чш]т[аыи]"
    r"|(student)?[eе]?mail(address)?",
    "subgroup": r"(номер)?(подгр(уппа|уппы)?|падгрупа|підгрупа|пгр?)|subgroup",
    "login": r"логин|лагін|логін|имяпользователя|username|(sis)?login(id)?",
    "id_number": r"(номер|no?)?(зач(ет(н(ая|ой))?)?кн(иж?к?[аи]|иг[аи])?|зачетк[аи]"
    r"|студ(енческ(ий|ого))?билета?|залік\w{0,14})|(индивидуальный|идентификационный)номер"
    r"|id(number)?|student(id|no|number)|reg(no|number)",
}
_PATTERNS = {role: re.compile(f"(ваш[ае]?)?(?:{title}){_WHOSE}") for role, title in _TITLES.items()}
_SUBGROUP = r"(?:подгруппа|подгр\.?|падгрупа|підгрупа|п/гр?\.?|subgroup)"
_SUBGROUP_TITLE = re.compile(
    rf"\b{_SUBGROUP}[\s:№#]*(\d\d?|[ivx]+|(?<=\s)\w)\b"
    rf"|(?<![\w-])(\d\d?|[ivx]+)(?:-?а?я)?\s*{_SUBGROUP}(?!\w|[\s:№#]*\d)",
    re.IGNORECASE,
)
_GROUP = r"(?i:групп?[аыеуиі]|гр\b\.?|group)"
_CODE = r"(?:[A-ZА-ЯЁІЇЄЎ][^\W\d]{0,5} ?- ?|[A-ZА-ЯЁІЇЄЎ][^\W\d]{0,4} (?=\d))?[\w/.-]*\d[\w/-]*"
_GROUP_FIRST = re.compile(rf"\b{_GROUP}[\s:№#«\"-]*({_CODE}(?:\.\d+)?|[A-ZА-Я]{{1,4}}[»\"]?$)")
_GROUP_LAST = re.compile(rf"(?<![\w/.-])({_CODE})\s+(?i:групп?а|гр\.|group)(?!\w)")
_LETTERED = re.compile(r"\d{0,2}[^\W\d_]{1,6} ?[- ] ?\d[\w/.-]{0,12}|[А-ЯЁІ]{2,5}\d{2,4}\w?")
_NO_GROUP = re.compile(
    r"(лист|аркуш|sheet|table|таблица|page|стр|страница|лр|лаб|lab|курс|семестр|вариант|список"
    r"|поток|бригада|team|week|неделя|тема|итого|всего|total|осень|весна|ауд)(?![^\W\d])"
    r"|\d\d?[./-]\d\d?([./-]\d{2,4})?$|(19|20)\d\d([./-]\d+)*$|\d+[.,]\d+$",
    re.IGNORECASE,
)
TOTAL = re.compile(r"(итого|всего|усяго|разам|всього|усього|разом|total|количество)\b", re.I)
DITTO = re.compile(r"[-–— ]*([\"“”„«»〃]+|//|''|,,|тоже|то же|та же|ditto|same)[-–— .]*", re.I)
NOTHING = re.compile(r"нет|няма|немає|отсутствует|не имеет(ся)?|б/о|без отчества|none|n/a", re.I)
FAREWELL = re.compile(r"с уважением|з павагай|з повагою|(best |kind )?regards", re.IGNORECASE)
STAFF = re.compile(
    r"\b(зам|заместитель|зав|заведующ\w+|и\. ?о\.(?= [а-я])|д[еэ]кана?|куратора?|преподавател[ья]"
    r"|выкладчык|викладач|методист|секретарь|директора?|(про)?ректора?|руководител[ья]|доцент"
    r"|профессор|ассистент|экзаменатор|исполнитель|составила?|проверила?|начальник|тьютор"
    r"|ответственный|dean|teacher|instructor|tutor|supervisor|advisor|lecturer)\b",
    re.IGNORECASE,
)
# Words of titles and footers that nobody is called by.
PROSE = re.compile(
    r"\b(спис(ок|ки)|спіс|ведомость|журнал|подпись|подписи|примечани[ея]|факульт[еэ]та?|кафедр[аы]"
    r"|университет|институт|колледж|министерство|республики|специальность|дисциплина|семестр"
    r"|обучения|отделение|утверждаю|согласовано|отчисленные|студент(ы|ов)|групп?[аы]|подгруппа"
    r"|лабораторн\w+|работ[аы]?|посещаемость|оценки|средний|среднее|дата|курс|итого|всего"
    r"|бригада|вариант|уважением|спасибо|здравствуйте|отлично|хорошо|(не)?удовлетворительно"
    r"|(не)?зачтено|область|university|faculty|department|roster|list|total|average|possible|signature|course"
    r"|semester|students?|attendance|group)\b",
    re.IGNORECASE,
)


def role_of(title: str) -> str:
    """What a column with this title holds, or nothing."""
    return "" if len(title) > 120 or re.search(r"[;|@]", title) else _role_of(title)


@lru_cache(maxsize=4096)
def _role_of(title: str) -> str:
    folded = title.casefold().replace("ё", "е")
    for text in (folded, re.sub(r"\(.*?\)", "", folded)):
        word = re.sub(r"[\W_ʼ]", "", text)
        if word or text.strip() in ("№", "#"):
            for role, pattern in _PATTERNS.items():
                if pattern.fullmatch(word):
                    return role
    is_ours = re.match(r"ф\.? ?и\.? ?о\b(?!\.? ?(родит|матери|отца))", folded)
    return "full" if is_ours and not STAFF.search(title) else ""


def split_subgroup(text: str) -> tuple[str, str]:
    """The subgroup that a text names, as in «2-я подгруппа», and the rest of the text."""
    found = _SUBGROUP_TITLE.search(text[:300])
    if found is None:
        return "", text
    return found[1] or found[2], (text[: found.start()] + text[found.end() :]).strip(" ,.:()")


def split_group(text: str) -> tuple[str, str]:
    """The group that a text names with the word «группа», and the rest of the text."""
    found = _GROUP_FIRST.search(text[:300]) or _GROUP_LAST.search(text[:300])
    if found is None:
        return "", text
    return found[1].strip('»"'), f"{text[: found.start()]} {text[found.end() :]}".strip()


def is_lettered(text: str) -> bool:
    """«ПО-11» can only be a group, while «11302124» may be a student's own number."""
    return bool(_LETTERED.fullmatch(text)) and not _NO_GROUP.match(text)


def is_code(text: str) -> bool:
    looks_so = len(text) < 30 and re.fullmatch(r"[\w/.-]*\d[\w/-]*", text)
    return is_lettered(text) or bool(looks_so and not _NO_GROUP.match(text))


def heading(text: str) -> tuple[str, str]:
    """The group and the subgroup that a line or a sheet's name announces."""
    if TOTAL.match(text):
        return "", ""
    subgroup, rest = split_subgroup(text)
    bare = re.sub(r"\s*\(.*\)$|[:,]$", "", rest[:300])
    is_bare = is_code(bare) and len(bare) > 2 and not re.fullmatch(r"\d{1,3}[.)]", bare)
    # «Оценки 2» and «export_2026» are words with a number, while a group's letters are few.
    is_bare &= not re.search(r"[a-zа-яё]{4}", bare)
    return split_group(rest)[0] or (bare if is_bare else ""), subgroup


def group_in_cell(text: str) -> str:
    """Of several, the one with a number. A spreadsheet may have dressed it as a quantity."""
    if dressed := re.fullmatch(r"(\d{1,3}(?:[ ,]\d{3}){2,}|\d{5,})(?:[.,]00?)?", text):
        return re.sub(r"\D", "", dressed[1])
    listed = []
    for part in filter(None, map(str.strip, re.split("[,;]", text))):
        group, rest = split_group(part)
        listed.append(group if group and not rest else part)
    return next(filter(is_code, listed), "".join(listed[:1]))
