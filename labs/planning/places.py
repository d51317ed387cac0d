"""Dividing a list of students into teams within their subgroups. No database here."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple


class Place(NamedTuple):
    subgroup: str = ""
    team: int | None = None


# By student, in the order of the group's list.
Places = dict[int, Place]


def by_subgroup(places: Places) -> list[tuple[str, list[int]]]:
    members = defaultdict(list)
    for student, place in places.items():
        members[place.subgroup].append(student)
    # Shorter names first, so that 2 comes before 10.
    return sorted(members.items(), key=lambda pair: (len(pair[0]), pair[0]))


def _evenly(students: list[int], parts: int) -> Iterable[tuple[int, int]]:
    return ((student, i * parts // len(students)) for i, student in enumerate(students))


def subgroups_of_teams(places: Places) -> dict[int, Counter[str]]:
    found: dict[int, Counter[str]] = defaultdict(Counter)
    for place in places.values():
        if place.team is not None:
            found[place.team][place.subgroup] += 1
    return found


def split(places: Places, size: int, subgroups: int = 0) -> Places:
    """New teams of at most `size`. With `subgroups`, the list is first cut into that many."""
    names = {student: place.subgroup for student, place in places.items()}
    if subgroups:
        parts = _evenly(list(places), subgroups)
        names = {student: str(part + 1) if subgroups > 1 else "" for student, part in parts}
    return seat_everyone({student: Place(name) for student, name in names.items()}, size)


def seat_everyone(
    places: Places,
    size: int,
    *,
    keep_teams: bool = False,
    labs_begun: Mapping[int, int] | None = None,
) -> Places:
    """Give a team to each who has none, or whose team is another subgroup's.

    With `keep_teams`, too few for a team of their own join others even if those are full.
    Of teams equally short, the one with the fewest `labs_begun` is chosen.
    """
    begun = labs_begun or {}
    homes = {team: names.most_common(1)[0][0] for team, names in subgroups_of_teams(places).items()}
    seated = {
        s: place for s, place in places.items() if homes.get(place.team or 0) == place.subgroup
    }
    sizes = Counter(place.team or 0 for place in seated.values())
    last, largest = max(homes, default=0), max([size, *sizes.values()])
    for subgroup, waiting in by_subgroup({s: p for s, p in places.items() if s not in seated}):
        teams = [team for team in sorted(homes) if homes[team] == subgroup]
        are_few = len(waiting) < max(size, 2)
        if are_few and not subgroup and not teams:
            teams = sorted(homes)  # A latecomer is often added with no subgroup.
        while waiting and teams:
            shortest = min(teams, key=lambda team: (sizes[team], begun.get(team, 0)))
            has_room = sizes[shortest] < (largest if are_few else size)
            if not has_room and not (keep_teams and len(waiting) < size):
                break
            seated[waiting.pop(0)] = Place(homes[shortest], shortest)
            sizes[shortest] += 1
        count = -(-len(waiting) // size)
        seated |= {s: Place(subgroup, last + 1 + part) for s, part in _evenly(waiting, count)}
        last += count
    return {student: seated[student] for student in places}
