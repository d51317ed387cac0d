"""What a formula written in numbers comes to, for a reader who has only those numbers."""

import math
from collections.abc import Callable, Sequence

from labs.worksheet.precision import add, denoise
from labs.worksheet.tex import NOTHING, Node, parse

_DEGREES_IN = {"°": 1.0, "′": 1 / 60, "″": 1 / 3600, "rad": 180 / math.pi}
_OF_ANGLES = {"sin": math.sin, "cos": math.cos, "tan": math.tan, "tg": math.tan}
_TO_ANGLES = {"arcsin": math.asin, "arccos": math.acos, "arctan": math.atan, "arctg": math.atan}
_PLAIN = {"exp": math.exp, "ln": math.log, "lg": math.log10}
_FENCES: dict[str, Callable[[float], float]] = {
    "()": float,
    "||": abs,
    "⌊⌋": lambda value: math.floor(denoise(value) + 1e-9),
}


class _IllegibleError(Exception):
    """There is more here than arithmetic: a symbol, a word, or a list cut short."""


def read_back(tex: str, unit: str = "") -> float | None:
    """None if it is not plain arithmetic, and NaN if the arithmetic is impossible.

    An inverse function gives its angle in `unit`, or else in degrees.
    """
    try:
        return _Reader(parse(tex).children, _DEGREES_IN.get(unit, 1.0), in_angle=False).whole()
    except _IllegibleError:
        return None
    except (ArithmeticError, ValueError):
        return math.nan


class _Reader:
    def __init__(self, nodes: Sequence[Node], degrees_in_unit: float, *, in_angle: bool) -> None:
        self.nodes = list(reversed(nodes))
        self.degrees_in_unit, self.in_angle = degrees_in_unit, in_angle

    def whole(self) -> float:
        terms = [self._product()]
        while sign := self._take("+", "−"):
            terms.append(self._product() * (1 if sign == "+" else -1))
        if self.nodes:
            raise _IllegibleError
        return add(terms) if len(terms) > 1 else terms[0]

    def _take(self, *texts: str) -> str:
        is_next = self.nodes and not self.nodes[-1].children and self.nodes[-1].text in texts
        return self.nodes.pop().text if is_next else ""

    def _product(self) -> float:
        value = self._factor()
        while sign := self._take("·", "/"):
            value = value * self._factor() if sign == "·" else value / self._factor()
        return value

    def _factor(self) -> float:
        if self._take("−"):
            return -self._factor()
        if not self.nodes:
            raise _IllegibleError
        node, power = self.nodes.pop(), 1.0
        if node.tag == "scripts" and node.children[1] is NOTHING:
            node, power = node.children[0], self._inner(node.children[2])
        value = math.pow(self._call(node.text) if node.tag == "function" else self._of(node), power)
        mark = self._take(*_DEGREES_IN)
        return value * _DEGREES_IN[mark] if mark and self.in_angle else value

    def _inner(self, *nodes: Node) -> float:
        return _Reader(nodes, self.degrees_in_unit, in_angle=self.in_angle).whole()

    def _of(self, node: Node) -> float:
        if node.tag == "number":
            return float(node.text.replace(",", "."))
        if node.tag == "row":
            return self._inner(*node.children)
        if node.tag == "frac":
            return self._inner(node.children[0]) / self._inner(node.children[1])
        if node.tag == "sqrt":
            return math.sqrt(self._inner(*node.children))
        if node.tag == "fence" and node.text in _FENCES:
            return _FENCES[node.text](self._inner(*node.children))
        if node.text == "π":
            return math.pi
        raise _IllegibleError

    def _call(self, name: str) -> float:
        if name in ("min", "max"):
            return (min if name == "min" else max)(self._arguments())
        if name in _OF_ANGLES:
            outside, self.in_angle = self.in_angle, True
            angle, self.in_angle = self._factor(), outside
            return round(_OF_ANGLES[name](math.radians(angle)), 15)
        if name in _TO_ANGLES:
            degrees = math.degrees(_TO_ANGLES[name](denoise(self._factor())))
            return degrees if self.in_angle else degrees / self.degrees_in_unit
        if name in _PLAIN:
            return _PLAIN[name](self._factor())
        raise _IllegibleError

    def _arguments(self) -> list[float]:
        if not self.nodes or self.nodes[-1].tag != "fence":
            raise _IllegibleError
        arguments: list[list[Node]] = [[]]
        for node in self.nodes.pop().children[0].children:
            if node.text == ";":
                arguments.append([])
            else:
                arguments[-1].append(node)
        return [self._inner(*nodes) for nodes in arguments]
