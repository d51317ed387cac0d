"""Recipes kept between requests, so that a save asks each row only what picks its branches."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import lru_cache

from labs.aid.recipes import Question, Recipe, make_recipe
from labs.worksheet.quantities import Step
from labs.worksheet.sheet import Row


@dataclass
class _Fork:
    question: Question
    ways: dict[Hashable, "_Fork | Recipe"] = field(default_factory=dict)


class Recipes:
    """A step's recipes, as a tree of questions. Answers are branches and cells, never values."""

    def __init__(self, step: Step) -> None:
        self.step = step
        self.root: dict[Hashable, _Fork | Recipe] = {}

    @property
    def is_same_in_every_row(self) -> bool:
        return isinstance(self.root.get(None), Recipe)

    def of(self, row: Row) -> Recipe:
        node = self.root.get(None)
        while isinstance(node, _Fork):
            node = node.ways.get(node.question(row))
        return node or self._learn(row)

    def _learn(self, row: Row) -> Recipe:
        recipe, asked = make_recipe(self.step, row)
        ways = self.root
        way: Hashable = None
        for question, answer in asked:
            fork = ways.setdefault(way, _Fork(question))
            assert isinstance(fork, _Fork)
            ways, way = fork.ways, answer
        ways[way] = recipe
        return recipe


@lru_cache(maxsize=2048)
def recipes_of(step: Step, language: str) -> Recipes:
    return Recipes(step)
