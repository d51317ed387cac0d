"""A name as it is written in one cell, with whatever was put beside it."""

import re
from dataclasses import dataclass
from functools import lru_cache

from labs.files.roster_parts import titles

SURNAME_FIRST, SURNAME_LAST = "surname-first", "surname-last"
ROW_NUMBER = re.compile(r"^(?:\d{1,4}(?:[.)]\s*|\s+(?:- )?|$)|[-•*·] )")
_ADDRESS = re.compile(r"<?(?:mailto:)?([^\s<>(),;:\[\]]+@[^\s<>(),;\[\]]+)>?")
_PHONE = re.compile(r"(?:тел\.?:? ?)?(?:\+\d|\b8[ (-])[\d ()-]{8,}\d|\b\d\d\.\d\d\.\d{2,4}\b")
_PATRONYMIC = re.compile(r"\w{2,}(в[иі]ч|ь[иі]ч|[вў]на|чна)|ильич|лукич|фомич", re.IGNORECASE)
_SURNAME = re.compile(
    r"\w{2,}([оеё]ва?|[аое]ў|[иы]н|[сц]к(ий|ая|і)|[ыо]й|ая|ко|[ую]к|[иі]ч|ян|дзе|[oe]va?|sk[iy]+|ko)",
    re.IGNORECASE,
)
_SUFFIX = re.compile(r"оглы|огли|улы|ұлы|уулу|угли|[кқг]ызы|кизи", re.IGNORECASE)
_PARTICLE = re.compile(r"van|von|der?|den|del|d[aiu]|dos|l[ae]|al|el|bin|ван|фон|дер?|аль|ибн")
_REMARK = re.compile(
    r"(зам\.?)?ст[ао]рост[аы]|профорг|(отчисл|перевед|восстановл|зачисл)[её]на?|академ\w*\.?"
    r"|бюджет|платно|контракт|договор|целевик|выбыла?|адлічаны|відрахован\w+|monitor|withdrawn",
    re.IGNORECASE,
)
_GIVEN = re.compile(
    r"александра?|алексей|алена|алеся|алина|алиса|анастасия|ангелина|андрей|анна|антон|арина"
    r"|арсений|артем|артур|богдан|борис|вадим|валентина?|валери[йя]|варвара|василий|вера"
    r"|вероника|виктор|виктория|виталий|владимир|владислава?|вячеслав|галина|георгий|глеб"
    r"|григорий|дании?л|данила|дарья|денис|диана|дмитрий|евгени[йя]|егор|екатерина|елена"
    r"|елизавета|захар|иван|игорь|илья|ирина|карина|кирилл|константин|кристина|ксения|леонид"
    r"|максим|маргарита|марина|мария|марк|матвей|михаил|надежда|наталья|никита|николай|олег"
    r"|ольга|павел|петр|полина|роман|руслан|светлана|семен|сергей|соф[иь]я|станислав|степан"
    r"|татьяна|тимофей|тимур|ульяна|федор|юлия|юрий|яна?|ярослав|alex|ann[ae]?|david|emma"
    r"|ivan|james|jane|john|mari?[ay]|michael|olga|paul|peter|robert|sarah|thomas|william"
)


@dataclass(frozen=True)
class Written:
    words: tuple[str, ...] = ()
    # How many words stand before a comma, and so make the surname.
    before_comma: int = 0
    is_numbered: bool = False
    email: str = ""
    group: str = ""
    subgroup: str = ""
    # A group or the student's own number: only the whole list can tell.
    code: str = ""
    is_code_bracketed: bool = False
    remark: str = ""
    # «Староста: …» may only point at somebody who is on the list anyway.
    is_mention: bool = False

    @property
    def has_patronymic(self) -> bool:
        return len(self.words) > 2 and any(map(is_patronymic, self.words[1:]))

    @property
    def has_initials(self) -> bool:
        return any(map(is_initial, self.words))


def is_patronymic(word: str) -> bool:
    return bool(_PATRONYMIC.fullmatch(word) or _SUFFIX.fullmatch(word))


def is_initial(word: str) -> bool:
    return bool(re.fullmatch(r"[^\W\d]{1,2}\.", word))


def is_remark(text: str) -> bool:
    return bool(_REMARK.fullmatch(text))


def is_word(text: str) -> bool:
    return bool(re.fullmatch(r"[^\W\d_](?:[^\W\d_]|['’ʼ`.\u0301-])*", text))


def is_given(word: str) -> bool:
    return bool(_GIVEN.fullmatch(word.lower().replace("ё", "е")))


def givenness(word: str) -> int:
    return 1 if is_given(word) else -bool(_SURNAME.fullmatch(word))


def several(text: str) -> list[str]:
    """A cell may hold a whole list: from a mail program, or typed in one breath."""
    for gap in (r"[;\n]|(?<=>)\s*,", r" (?=\d{1,3}[.)] )", ",", r"\s\s", r"(?<=вич|вна) "):
        parts = [" ".join(part.split()) for part in re.split(gap, text) if part.strip()]
        is_name = looks_like_name if gap.startswith("[") else is_surely_name
        if len(parts) > 1 and all(map(is_name, parts)):
            return parts
    return [" ".join(text.split())]


def is_surely_name(text: str) -> bool:
    """More than two words with capitals, as a title or a town may also be."""
    if not looks_like_name(text):
        return False
    written = parse(text)
    has_mark = written.has_patronymic or written.has_initials or bool(written.email)
    return has_mark or any(map(is_given, written.words))


def forget() -> None:
    """Names are remembered only while their file is read."""
    parse.cache_clear()
    looks_like_name.cache_clear()


@lru_cache(maxsize=2**15)
def parse(cell: str) -> Written:
    text = re.sub(r"^(?:кому|копия|to|cc):\s*", "", cell[:400], flags=re.IGNORECASE)
    text, numbers = ROW_NUMBER.subn("", text)
    address = _ADDRESS.search(text) if "@" in text[1:] else None
    if address:
        text = text.replace(address[0], " ")
    remarks = _PHONE.findall(text)
    subgroup, rest = titles.split_subgroup(_PHONE.sub(" ", text))
    group, rest = titles.split_group(rest)
    text = rest + ")" * (rest.count("(") - rest.count(")"))
    code = ""
    for inside in map(str.strip, re.findall(r"[(\[]([^)\]]*)[)\]]", text)):
        if titles.is_code(inside) and not code:
            code = inside
        else:
            remarks.append(inside)
    is_bracketed = bool(code)
    text = re.sub(r"[(\[][^)\]]*[)\]]|[\"«»*]|_{2,}", " ", text).strip(" '/")
    text = re.sub(r"(?<=\.)( ?[А-ЯЁІA-Z])$", r"\1.", text)
    text = re.sub(r"^(\w+[а-я]) ([А-Я])([А-Я])$", r"\1 \2.\3.", text)
    text = re.sub(r"\.(?=[^\W\d])", ". ", text)
    if (double := re.match(r"(\w+) ?- ?(?=[А-ЯA-Z]\w+ )", text)) and not is_remark(double[1]):
        text = f"{double[1]}-{text[double.end() :]}"
    tokens = re.findall(r"[^\s,;:]+|[,;]", text)
    is_mention = _is_led_by_remark(tokens)
    if is_mention:
        remarks.append(tokens.pop(0))
    words, comma, tail = _leading_name(tokens[tokens[:1] == ["-"] :])
    if titles.is_lettered(" ".join(tail)):
        tail = [" ".join(tail)]
    if not code and (code := next((x for x in tail if titles.is_code(x) and len(x) > 1), "")):
        tail.remove(code)
    if titles.is_lettered(code) and not group:
        group, code = code, ""
    remark = ", ".join(filter(None, [*remarks, " ".join(tail)]))
    email = address[1] if address else ""
    return Written(
        tuple(words), comma, bool(numbers), email, group, subgroup, code, is_bracketed, remark,
        is_mention,
    )  # fmt: skip


def without_remark(part: str) -> tuple[str, str]:
    """One part of a name from a column of its own, and what was noted after it."""
    text = ROW_NUMBER.sub("", part[:400])
    for gap in re.finditer(r" ?\(| - |,? ", text):
        if gap[0].strip(" ,") or is_remark(text[gap.end() :]):
            return text[: gap.start()], text[gap.end() :].strip(" ()")
    return text, ""


def _is_led_by_remark(tokens: list[str]) -> bool:
    if len(tokens) < 3 or not is_remark(tokens[0]):
        return False
    return not are_given_names(_leading_name(tokens[1:])[0])


def _lacks_surname(words: list[str]) -> bool:
    return len(words) == 2 and is_patronymic(words[1]) and givenness(words[0]) >= 0


def are_given_names(words: list[str]) -> bool:
    """Whether they need the word before them as a surname, be it even «Декан»."""
    if not words or not all(is_word(word) and word[0].isupper() for word in words):
        return False
    if all(map(is_initial, words)):
        return True
    if len(words) == 1:
        return givenness(words[0]) >= 0 and not titles.PROSE.search(words[0])
    return len(words) == 2 and is_patronymic(words[1]) and not is_initial(words[0])


def _leading_name(tokens: list[str]) -> tuple[list[str], int, list[str]]:
    words: list[str] = []
    comma = 0
    for index, token in enumerate(tokens):
        is_whole = len(words) >= max(2, comma + 1)
        if token == "," and not comma and not (len(words) > 2 and is_patronymic(words[-1])):
            comma = len(words)
            continue
        is_aside = token.islower() and not words[0].islower() if words else False
        is_aside &= not (is_patronymic(token) or _PARTICLE.fullmatch(token) or is_initial(token))
        begins_group = titles.is_lettered(" ".join(tokens[index:])) and token.isupper()
        ends = not is_word(token) or is_remark(token) or is_aside or begins_group
        if is_remark(token) and token[0].isupper() and tokens[index - 1] not in (",", "-"):
            ends &= not _lacks_surname(words)
        if len(words) >= 2 and ends:
            tail = [x for x in tokens[index:] if x not in (",", ";", "-")]
            return words, comma * is_whole, tail
        if token not in (",", ";", "-"):
            words.append(token)
    if words and len(words[-1]) > 3:
        words[-1] = words[-1].rstrip(".")
    return words, comma * (comma < len(words)), []


def is_signature(text: str) -> bool:
    """«Декан Эталонов М. И.» signs the list, while «Декан Ольга Ивановна» is on it."""
    if not titles.STAFF.match(text):
        return False
    return ":" in text or not are_given_names(list(parse(text).words[1:]))


@lru_cache(maxsize=2**15)
def looks_like_name(text: str) -> bool:
    words = parse(text).words
    if not 2 <= len(words) <= 6 or not all(map(is_word, words)):
        return False
    if titles.role_of(text) or is_signature(text) or titles.TOTAL.match(text):
        return False
    if len(words) == 3 and is_patronymic(words[2]) and are_given_names(list(words[1:])):
        return True
    if len(words) == 3 and _lacks_surname(list(words[:2])):
        return True
    if titles.PROSE.search(" ".join(words)) or is_remark(words[1]):
        return False
    proper = [x for x in words if not (_PARTICLE.fullmatch(x) or _SUFFIX.fullmatch(x))]
    is_sure = any(is_given(word) or _PATRONYMIC.fullmatch(word) for word in words)
    return is_sure or not any(word.islower() for word in proper)


def leaning(written: Written) -> int:
    """Above zero if the surname seems to come last; two or more either way is sure."""
    words = written.words
    if len(words) < 2 or written.before_comma:
        return 0
    if is_initial(words[0]) != is_initial(words[-1]):
        return 3 if is_initial(words[0]) else -3
    if len(words) == 3 and _PATRONYMIC.fullmatch(words[1]):
        return 3
    if written.has_patronymic:
        return -3
    return givenness(words[0]) - givenness(words[-1])


def split(written: Written, order: str) -> tuple[str, list[str]]:
    """The surname, and the other words."""
    words = list(written.words)
    size = written.before_comma or 1
    if written.before_comma or len(words) < 2:
        return " ".join(words[:size]), words[size:]
    if order == SURNAME_LAST:
        while size < len(words) - 1 and _PARTICLE.fullmatch(words[-size - 1].lower()):
            size += 1
        return " ".join(words[-size:]), words[:-size]
    while size < len(words) - 1 and _PARTICLE.fullmatch(words[size - 1].replace("V", "v")):
        size += 1
    return " ".join(words[:size]), words[size:]


def capitalised(name: str) -> str:
    """ИВАНОВ and иванов become Иванов; a name in mixed case is as its owner writes it."""
    if not (name.isupper() or name.islower()):
        return name
    # An apostrophe begins a new word in «О’Нил», but not in «Лук’янаў» or «В’ячеслав».
    name = re.sub(r"['’ʼ`][ЯЮЄЇЕЁІ]", lambda found: found[0].lower(), name.title())
    first, *others = name.split(" ")
    return " ".join([first, *(x.lower() if _SUFFIX.fullmatch(x) else x for x in others)])
