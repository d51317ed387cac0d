"""Which labs a bench serves, and which benches a course uses."""

from django.db import transaction
from django.db.models import Q

from instruments.models import Bench, Passport
from instruments.services.benches import benches_kept, create_bench
from labs.catalog import find_lab
from labs.models import Course, User
from labs.services.refusals import refuse_if_archived


def benches_for(course: Course) -> dict[str, list[Bench]]:
    """The course's benches in service, by the slug of each lab that they serve."""
    found: dict[str, list[Bench]] = {}
    passports = Passport.objects.filter(bench__courses=course, bench__is_retired=False)
    for passport in passports.select_related("bench").order_by("bench_id"):
        found.setdefault(passport.lab_slug, []).append(passport.bench)
    return found


@transaction.atomic
def provide_benches(course: Course, user: User) -> None:
    """Give each bench lab of the plan a bench: one that the user can use, or else a new one."""
    refuse_if_archived(course)
    # A second click waits here, and then finds the benches made.
    Course.objects.select_for_update(no_key=True).get(pk=course.pk)
    usable = benches_kept(user).filter(is_retired=False)
    own_first = usable.alias(is_own=Q(keeper=user)).order_by("-is_own", "pk")
    served = set(benches_for(course))
    for planned in course.plan.filter(is_withdrawn=False):
        lab = find_lab(planned.lab_slug)
        if lab is None or not lab.uses_bench or lab.slug in served:
            continue
        bench = own_first.filter(passports__lab_slug=lab.slug).first()
        if bench is None:
            name = f"№ {lab.number}. {lab.title}" if lab.number else str(lab.title)
            bench = create_bench(name[:100], user)
            bench.passports.create(lab_slug=lab.slug)
        bench.courses.add(course)
        served |= set(bench.passports.values_list("lab_slug", flat=True))
