"""The allowance that real measurements need, judged from accepted work."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import ROUND_CEILING, Decimal

from labs.models import LabSession, Status, User, Work
from labs.planning.changes import set_given
from labs.planning.overriding import override_given
from labs.services.grading import as_submitted, assessment_of
from labs.services.terms import HandedIn
from labs.worksheet.calculation import holds, limit_rows
from labs.worksheet.declaration import Worksheet
from labs.worksheet.expressions import Expr
from labs.worksheet.kinds import Number
from labs.worksheet.lab import Lab
from labs.worksheet.precision import round_significant
from labs.worksheet.quantities import Input, Step
from labs.worksheet.sheet import Outcome

MOST_WORKS, HALVINGS = 100, 24
# One blunder that was accepted must not set the allowance for everyone.
SHARE_COVERED = 0.9


def _reads(formula: Expr) -> Iterator[Expr]:
    """What a formula names by itself or through helpers, but not through results."""
    for node in formula.walk():
        yield node
        if isinstance(node, Step) and node.is_helper:
            yield from _reads(node.formula)


def allowances_of(worksheet: Worksheet) -> list[Input]:
    """Given values that a limit names: plain numbers with a usual value, which might be zero."""
    named = {id(n) for s in worksheet.scopes for rule in s.limits for n in _reads(rule.condition)}
    return [
        cell
        for cell in worksheet.inputs
        if cell.given
        and id(cell) in named
        and type(cell.kind) is Number
        and cell.kind.above is None
        if isinstance(cell.default, int | float) and cell.default > 0
    ]


def needed_by(handed_in: HandedIn, cell: Input) -> float | None:
    """The least allowance that passes every limit resting on it; None if there is none."""

    def outcomes(allowance: float) -> list[bool | None]:
        sheet = handed_in.snapshot.sheet(handed_in.lab, handed_in.entries)
        sheet.pin({cell.key: Outcome(allowance)})
        return [holds(rule, row) for rule, row in limit_rows(sheet) if rule in rules]

    limits = (rule for scope in handed_in.lab.worksheet.scopes for rule in scope.limits)
    rules = {rule for rule in limits if any(node is cell for node in _reads(rule.condition))}
    assert isinstance(cell.kind, Number)
    most = cell.kind.within[1] if cell.kind.within else cell.default * 1000
    if set(outcomes(most)) - {None} != {True}:
        return None
    if False not in outcomes(0):
        return 0
    low, high = 0.0, min(float(cell.default), most)
    while False in outcomes(high):
        low, high = high, min(high * 2, most)
    for _halving in range(HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if False in outcomes(middle) else (low, middle)
    return float(round_significant(high, 4))


def _rounded_up(value: float) -> float:
    exact = Decimal(repr(value))
    return float(exact.quantize(Decimal(1).scaleb(exact.adjusted() - 1), ROUND_CEILING))


@dataclass(frozen=True)
class Suggestion:
    """`value` covers most teams and `largest` all; both are as typed."""

    cell: Input
    value: str
    largest: str
    present: str
    works: int
    teams: int
    is_overridden: bool


def suggest(session: LabSession, lab: Lab) -> Iterator[Suggestion]:
    """From the latest accepted work on this lab in all of the course's groups."""
    cells = allowances_of(lab.worksheet)
    accepted = Work.objects.filter(
        session__group__course=session.group.course_id,
        session__lab_slug=lab.slug,
        status=Status.ACCEPTED,
        basis="",
    ).select_related("submission")
    latest = accepted.prefetch_related("submission__reviews").order_by("-submission_id")
    works = list(latest[:MOST_WORKS]) if cells else []
    # Team mates share their measurements, so a team counts once.
    submissions = {work.team_id: work.submission for work in reversed(works) if work.submission}
    sheets = {team: as_submitted(s, assessment_of(s)) for team, s in submissions.items()}
    is_planned = session.course.plan.filter(lab_slug=lab.slug).exists()
    for cell in cells:
        needs = {t: need for t in sheets if (need := needed_by(sheets[t], cell)) is not None}
        if ordered := sorted(needs.values()):
            usual = ordered[math.ceil(SHARE_COVERED * len(ordered)) - 1]
            present = (session.plan_given | session.given).get(cell.key)
            yield Suggestion(
                cell,
                value=cell.kind.as_typed(_rounded_up(usual)) if usual else "",
                largest=cell.kind.as_typed(_rounded_up(ordered[-1])),
                present=present or cell.kind.as_typed(cell.default),
                works=sum(work.team_id in needs for work in works),
                teams=len(needs),
                is_overridden=(is_planned and cell.key in session.given)
                or session.teams.filter(bench_given__has_key=cell.key).exists(),
            )


def set_allowance(session: LabSession, key: str, text: str, actor: User) -> str:
    """In the plan, or in the session if the plan lacks its lab. Returns the earlier text."""
    planned = session.course.plan.filter(lab_slug=session.lab_slug).first()
    given = dict((planned or session).given)
    earlier = given.pop(key, "")
    given |= {key: text} if text else {}
    if planned:
        set_given(planned, given, actor)
    else:
        override_given(session, given, actor)
    return str(earlier)
