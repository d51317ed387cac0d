"""XML by its local names, since each program has its own prefixes and namespaces."""

from collections.abc import Callable
from functools import cache
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from labs.files.formats.sheets import RefusedError

DEEPEST = 200


@cache
def _local(name: str) -> str:
    # LibreOffice gives a cell both `office:value-type` and `calcext:value-type`.
    return name if name.startswith("calcext:") else name.rpartition(":")[2]


def parse(source: bytes | str, take_row: Callable[[Element], None] | None = None) -> Element:
    """With `take_row`, each `row` is handed over and emptied, so a long sheet is never held whole."""
    builder, parser, depth = TreeBuilder(), expat.ParserCreate(), 0

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        if depth > DEEPEST:
            raise RefusedError("damaged")
        builder.start(_local(name), {_local(key): value for key, value in attributes.items()})

    def end(name: str) -> None:
        nonlocal depth
        depth -= 1
        element = builder.end(_local(name))
        if take_row and element.tag == "row":
            take_row(element)
            element.clear()

    def refuse_entity(*_declaration: object) -> None:
        raise RefusedError("damaged")

    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.EntityDeclHandler = builder.data, refuse_entity
    parser.Parse(source, True)
    return builder.close()


def is_on(flag: str | None) -> bool:
    return flag in ("1", "true", "on")


def is_zero(size: str | None) -> bool:
    return bool(size) and not (size or "").strip("0.")
