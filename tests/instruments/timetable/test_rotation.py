"""The rotation's rules, and its refusals against trying everything."""

from datetime import UTC, datetime, timedelta
from itertools import combinations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from instruments.timetable.rotation.problem import (
    Cause,
    Cohort,
    Hold,
    NoRotationError,
    Problem,
    Span,
)
from instruments.timetable.rotation.search import rotate

pytestmark = pytest.mark.once


def span(week, hour=0):
    start = datetime(2027, 2, 1, 8, tzinfo=UTC) + timedelta(weeks=week, hours=hour)
    return Span(start, start + timedelta(hours=2))


def cohort(teams, labs, classes, hour=0):
    return Cohort(
        [span(week, hour) for week in range(classes)], dict.fromkeys(range(teams), range(labs))
    )


def one_each(labs):
    return {lab: [lab] for lab in range(labs)}


def tasks(problem):
    return [(k, t, lab) for k, c in problem.cohorts.items() for t in c.needs for lab in c.needs[t]]


def together(problem, one, other):
    a, b = (problem.cohorts[p[0]].classes[p[3]] for p in (one, other))
    shared = one[:2] == other[:2] or (one[4] is not None and one[4] == other[4])
    return shared and a.start < b.end and b.start < a.end


def is_held(problem, placement):
    at = problem.cohorts[placement[0]].classes[placement[3]]
    return any(
        bench == placement[4] and held.start < at.end and at.start < held.end
        for bench, held, _holder in problem.holds
    )


def assert_rules(problem, placements):
    assert sorted(p[:3] for p in placements) == sorted(tasks(problem))
    assert all(p.bench in (problem.benches.get(p.lab) or [None]) for p in placements)
    assert not any(is_held(problem, p) for p in placements)
    assert not any(together(problem, *pair) for pair in combinations(placements, 2))


def exists(problem, placed=()):
    if len(placed) == len(wanted := tasks(problem)):
        return True
    task = wanted[len(placed)]
    turns = range(len(problem.cohorts[task[0]].classes))
    options = [(*task, *o) for o in product(turns, problem.benches.get(task[2]) or [None])]
    return any(
        exists(problem, (*placed, option))
        for option in options
        if not is_held(problem, option) and not any(together(problem, option, p) for p in placed)
    )


@st.composite
def problems(draw, cohorts=2, teams=2, labs=2, classes=(1, 3)):
    every, hours = list(range(draw(st.integers(1, labs)))), st.integers(0, 2)
    needs = st.just(every) | st.lists(st.sampled_from(every), unique=True)
    found = {}
    for key in range(draw(st.integers(1, cohorts))):
        hour, usual = draw(hours), draw(st.booleans())
        found[key] = Cohort(
            [span(week, hour) for week in range(draw(st.integers(*classes)))],
            {t: every if usual else draw(needs) for t in range(draw(st.integers(1, teams)))},
        )
    bench = st.integers(0, labs)
    benches = {lab: draw(st.lists(bench, max_size=2, unique=True)) for lab in every}
    hold = st.builds(Hold, bench, st.builds(span, st.integers(0, 3), hours), st.sampled_from("AB"))
    return Problem(found, benches, draw(st.lists(hold, max_size=4)))


@settings(max_examples=250)
@given(problems() | problems(cohorts=1, teams=3, labs=3))
def test_it_refuses_only_when_trying_everything_finds_nothing(problem):
    try:
        assert_rules(problem, rotate(problem))
    except NoRotationError as error:
        blamed = problem.only(error.cohorts)
        holds = [hold for hold in problem.holds if hold.holder in error.holders]
        assert not exists(Problem(blamed.cohorts, blamed.benches, holds))


@settings(max_examples=40)
@given(problems(cohorts=1, teams=3, labs=2, classes=(10, 10)))
def test_no_rotation_ends_sooner(problem):
    if last := max((p.turn for p in rotate(problem)), default=0):
        (only,) = problem.cohorts.values()
        shorter = {0: Cohort(only.classes[:last], only.needs)}
        assert not exists(Problem(shorter, problem.benches, problem.holds))


@settings(max_examples=25)
@given(problems(cohorts=3, teams=5, labs=4, classes=(64, 64)))
def test_with_classes_to_spare_the_rules_hold_and_a_second_making_changes_nothing(problem):
    placements = rotate(problem)
    assert_rules(problem, placements)
    assert sorted(rotate(problem, kept=placements)) == sorted(placements)


def test_the_plain_cycle_comes_first():
    problem = Problem({0: cohort(9, 10, 18)}, one_each(10))
    assert all(p.lab == (p.team + p.turn) % 10 and p.turn < 10 for p in rotate(problem))


@pytest.mark.parametrize(
    ("cohorts", "benches", "length"),
    [
        ({key: cohort(9, 10, 40) for key in range(4)}, one_each(10), 36),
        ({key: cohort(9, 10, 18, hour=key) for key in range(4)}, one_each(10), 18),
        ({0: cohort(9, 10, 18)}, {lab: [lab // 2] for lab in range(10)}, 18),
        ({key: cohort(5, 10, 18) for key in range(2)}, one_each(10), 10),
        ({0: cohort(12, 6, 18)}, {lab: [lab, lab + 6] for lab in range(6)}, 6),
    ],
)
def test_a_departments_sizes_are_solved_with_no_class_wasted(cohorts, benches, length):
    problem = Problem(cohorts, benches)
    placements = rotate(problem)
    assert_rules(problem, placements)
    assert max(p.turn for p in placements) + 1 == length


def test_in_mid_term_every_team_has_other_labs_left_and_a_new_one():
    needs = {t: [*((t + turn) % 10 for turn in range(3, 10)), 10] for t in range(9)}
    cohorts = {key: Cohort([span(week) for week in range(20)], needs) for key in range(2)}
    problem = Problem(cohorts, one_each(11))
    placements = rotate(problem)
    assert_rules(problem, placements)
    assert max(p.turn for p in placements) + 1 == 18


def test_only_the_groups_that_clash_are_blamed():
    cohorts = {0: cohort(3, 3, 3), 1: cohort(3, 3, 3, hour=5), 2: cohort(3, 3, 3, hour=1)}
    with pytest.raises(NoRotationError) as refusal:
        rotate(Problem(cohorts, one_each(3)))
    assert (refusal.value.cause, refusal.value.cohorts) == (Cause.CLASH, [0, 2])


def test_running_out_of_time_is_not_called_impossible():
    with pytest.raises(NoRotationError) as refusal:
        rotate(Problem({key: cohort(3, 3, 6) for key in range(2)}, one_each(3)), seconds=0)
    assert refusal.value.cause == Cause.OUT_OF_TIME
