"""Dimension chains in a tree.

Vertices are numbered from the root, 0, and each comes after its parent: `parents[v] < v`
(`parents[0]` is never read). A link joins a vertex to its parent, and has that vertex's number.
"""

from collections.abc import Iterable, Sequence

ROOT = 0


def path(parents: Sequence[int], start: int, end: int) -> list[int]:
    """The links from `start` to `end`, in that order."""
    up: list[int] = []
    down: list[int] = []
    while start != end:
        # The later vertex cannot be an ancestor of the other, so its link is on the path.
        if start > end:
            up.append(start)
            start = parents[start]
        else:
            down.append(end)
            end = parents[end]
    return up + down[::-1]


def signed(parents: Sequence[int], start: int, links: Iterable[int]) -> list[tuple[int, int]]:
    """Each link after its sign, in the order of a walk from `start`.

    A link walked towards a higher number is +1, and towards a lower one −1. The links may come in
    any order and need not join up: the result does not tell whether they form a path.
    """
    above = set(path(parents, start, ROOT))
    terms = [(-1 if link in above else 1, link) for link in links]
    return sorted(terms, key=lambda term: (term[0], term[0] * term[1]))


def outline(parents: Sequence[int]) -> list[tuple[int, int]]:
    """Every vertex with its depth, each followed by its descendants."""
    children: list[list[int]] = [[] for _ in parents]
    for vertex in range(1, len(parents)):
        children[parents[vertex]].append(vertex)
    listed, waiting = [], [(ROOT, 0)]
    while waiting:
        vertex, depth = waiting.pop()
        listed.append((vertex, depth))
        waiting += [(child, depth + 1) for child in reversed(children[vertex])]
    return listed
