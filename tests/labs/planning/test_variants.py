from random import Random

import pytest

from fixturelab import samples
from labs.catalog import all_labs, find_lab
from labs.models import Team
from labs.planning.inheritance import apply_plan
from labs.planning.variants import refresh_variants
from labs.services import cells, sessions
from labs.variants.drawing import draw_variant, given_errors, unsuited_paths
from labs.worksheet.entries import as_typed, flatten
from tests.support.classroom import measure

every_lab = pytest.mark.parametrize("lab", all_labs(), ids=lambda lab: lab.slug)


def plain_draw(lab, seed):
    drawn = lab.given_for(seed)
    typed = as_typed(lab.worksheet, flatten(lab.worksheet, drawn))
    return {path: text for path, text in typed.items() if path.partition(".")[0] in drawn}


def in_force(session, path):
    return [cells.terms_of(w).given.get(path) for w in session.works.order_by("team__number")]


def fix(session, **given):
    session.given = given
    session.save()
    refresh_variants(session)


@every_lab
@pytest.mark.once
def test_with_nothing_fixed_the_variant_is_the_labs_own_draw(lab):
    usual_counts = {t.key: str(len(t.default_rows)) for t in lab.worksheet.entered_tables}
    for fixed in ({}, usual_counts):
        assert draw_variant(lab, "7-1", fixed) == plain_draw(lab, "7-1")


@every_lab
@pytest.mark.once
@pytest.mark.slow
def test_a_variant_leaves_fixed_values_alone_and_is_valid_with_them(lab):
    random, source = Random(lab.slug), plain_draw(lab, "instructor")
    tables = [table for table in lab.worksheet.entered_tables if table.key in source]
    choices = [dict(random.sample(sorted(source.items()), min(n, len(source)))) for n in (1, 3)]
    choices += [source, *({t.key: str(len(t.default_rows) + 1)} for t in tables[:1])]
    for fixed in choices:
        for seed in range(4):
            variant = draw_variant(lab, f"1-{seed}", fixed)
            changed = [path for path in fixed if variant.get(path, fixed[path]) != fixed[path]]
            assert set(changed) <= {table.key for table in tables}
            assert given_errors(lab, fixed | variant).keys() <= given_errors(lab, fixed).keys()
            assert {path for path in source if "." not in path} <= {*fixed, *variant}


def test_values_that_go_with_a_fixed_one_follow_it_and_the_others_still_vary():
    lab, fixed = find_lab("modular-jig"), {"d": "8", "A": "70", "t": "4", "V": "36"}
    variants = [draw_variant(lab, f"1-{number}", fixed) for number in range(12)]
    assert {(v["drill_min"].replace(",", "."), v["m"]) for v in variants} == {("7.978", "8")}
    assert {v["B"] for v in variants} <= {"100", "110", "120"}
    assert len({tuple(v.values()) for v in variants}) > 9
    assert unsuited_paths(lab, fixed) == []
    assert "drill_min" in unsuited_paths(lab, {"d": "16"})


def test_drawn_sizes_lie_on_a_fixed_blank():
    for number in range(12):
        variant = draw_variant(find_lab("fixture-accuracy"), str(number), {"height": "32"})
        if variant["dimensions.3.feature"] == "step-height":
            assert 32 - int(variant["dimensions.3.nominal"]) in (8, 10, 12)
        assert int(variant["dimensions.1.nominal"]) in (10, 12, 14, 18, 20, 22)


@pytest.mark.parametrize("first", [True, False])
def test_a_fixed_angle_reaches_every_team_whether_saved_before_or_after(room, first):
    room.add_students(5)
    room.assign(given={"alpha": "90"} if first else {})
    assert sessions.generate_variants(room.session) == 8
    fix(room.session, alpha="90")
    assert in_force(room.session, "alpha") == ["90"] * 8
    fix(room.session)
    lab = find_lab("v-block")
    for team in room.session.teams.all():
        assert team.variant == plain_draw(lab, f"{room.session.pk}-{team.number}")


@pytest.mark.parametrize("recorded", [True, False])
def test_a_team_that_has_begun_and_a_value_typed_by_hand_are_kept(room, recorded):
    begun, by_hand, _idle = room.assign(variants=True)
    measure(begun)
    Team.objects.filter(pk=by_hand.team_id).update(variant=by_hand.team.variant | {"alpha": "75"})
    if not recorded:
        Team.objects.update(draw=None)
    fix(room.session, alpha="100")
    assert in_force(room.session, "alpha") == [begun.team.variant["alpha"], "75", "100"]
    room.session.has_variants = False
    refresh_variants(room.session)
    assert [t.variant for t in Team.objects.all()] == [begun.team.variant, {"alpha": "75"}, {}]


def test_answers_alone_count_as_having_begun(room):
    work = room.assign("eccentricity", variants=True)[0]
    samples.calculate(work)
    room.session.has_variants = False
    assert refresh_variants(room.session) == 2
    assert Team.objects.get(pk=work.team_id).variant == work.team.variant


def test_a_team_that_began_under_a_fixed_value_keeps_it_when_it_is_freed(room):
    work = room.assign(variants=True, given={"alpha": "100"})[0]
    samples.type_cells(work, {"sets.1.D_max": "20"})
    fix(room.session)
    assert [alpha == "100" for alpha in in_force(room.session, "alpha")] == [True, False, False]


def test_variants_are_inherited_from_the_plan(room):
    room.course.plan.create(lab_slug="v-block")
    for wanted in (False, True, False):
        room.course.rules = {"has_variants": wanted}
        room.course.save()
        apply_plan(room.course)
        assert bool(Team.objects.get().variant) == wanted
