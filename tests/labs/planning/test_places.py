from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from labs.planning.places import Place, seat_everyone, split, subgroups_of_teams

PLACES = st.lists(
    st.builds(Place, st.sampled_from(["", "1", "2"]), st.none() | st.integers(1, 6)), max_size=25
).map(lambda places: dict(enumerate(places)))


@settings(max_examples=100, derandomize=True, deadline=None)
@given(PLACES, st.integers(1, 5), st.booleans())
def test_everyone_gets_a_team_of_one_subgroup_and_then_stays(places, size, keep_teams):
    seated = seat_everyone(places, size, keep_teams=keep_teams)
    assert list(seated) == list(places)
    assert all(place.team for place in seated.values())
    assert all(len(names) == 1 for names in subgroups_of_teams(seated).values())
    assert all(seated[s].subgroup == p.subgroup for s, p in places.items() if p.subgroup)
    assert seat_everyone(seated, size, keep_teams=keep_teams) == seated


@settings(max_examples=100, derandomize=True, deadline=None)
@given(PLACES, st.integers(1, 5), st.integers(0, 3))
def test_a_split_is_even_within_each_subgroup(places, size, subgroups):
    teams = Counter(split(places, size, subgroups).values())
    assert sorted(place.team for place in teams) == list(range(1, len(teams) + 1))
    for name in {place.subgroup for place in teams}:
        sizes = [count for place, count in teams.items() if place.subgroup == name]
        assert max(sizes) <= min(size, min(sizes) + 1)


@pytest.mark.parametrize(
    ("teams", "size", "keep_teams", "joins"),
    [
        ("11122", 3, False, Place("А", 2)),
        ("1111222", 3, False, Place("А", 2)),
        ("111222", 3, False, Place("", 3)),
        ("111222", 3, True, Place("А", 1)),
        ("12", 1, True, Place("", 3)),
    ],
)
def test_a_latecomer_joins_a_short_team(teams, size, keep_teams, joins):
    places = {student: Place("А", int(team)) for student, team in enumerate(teams)}
    assert seat_everyone(places | {99: Place()}, size, keep_teams=keep_teams)[99] == joins
