"""A group's submitted results against theory, and the steps that it most often gets wrong."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from labs.models import LabSession
from labs.services.grading import as_submitted, assessment_of
from labs.worksheet.calculation import holds, limit_rows
from labs.worksheet.charts import Chart, Trace
from labs.worksheet.display import unit_label
from labs.worksheet.expressions import as_expr
from labs.worksheet.marking import CREDITED
from labs.worksheet.parts import Picture
from labs.worksheet.quantities import Quantity, Rule
from labs.worksheet.sheet import Row, Sheet


@dataclass
class StepTally:
    step: Quantity
    students: int = 0
    failed: int = 0
    hints: Counter[str] = field(default_factory=Counter)

    @property
    def usual_hint(self) -> str:
        return self.hints.most_common(1)[0][0] if self.hints else ""


def session_statistics(session: LabSession) -> tuple[list[Picture], list[StepTally]]:
    works = session.works.exclude(submission=None).select_related("submission", "team")
    sheets: dict[int, Sheet] = {}
    tallies: dict[Quantity, StepTally] = {}
    for work in works.prefetch_related("submission__reviews").order_by("team__number"):
        assert work.submission is not None
        assessment = assessment_of(work.submission)
        if work.team.number not in sheets:
            sheets[work.team.number] = as_submitted(work.submission, assessment).sheet
        paths = defaultdict(list)
        for path in assessment.marking.marks:
            if found := assessment.terms.lab.worksheet.locate(path):
                paths[found[0]].append(path)
        for step, cells in paths.items():
            tally = tallies.setdefault(step, StepTally(step))
            tally.students += 1
            tally.failed += any(assessment.marking.marks[path] not in CREDITED for path in cells)
            tally.hints.update({assessment.marking.hints.get(path, "") for path in cells} - {""})
    hardest = sorted(
        (t for t in tallies.values() if t.failed), key=lambda t: -t.failed / t.students
    )
    return list(_limit_plots(sheets)), hardest


def _span(rule: Rule, row: Row) -> list[float] | None:
    if holds(rule, row) is not None:
        for node in rule.condition.walk():
            values = [row.get(as_expr(side)) for side in node.span or (None,)]
            if None not in values:
                return values
    return None


def _limit_plots(sheets: dict[int, Sheet]) -> Iterator[Picture]:
    points = defaultdict(list)
    for team, sheet in sheets.items():
        for rule, row in limit_rows(sheet):
            if span := _span(rule, row):
                points[rule].append((f"{team}/{row.number}" if row.number else str(team), *span))
    for rule, found in points.items():
        names, low, value, high = zip(*found, strict=True)
        traces = [
            Trace("band", _("Allowed band"), names, high, low),
            Trace("points", _("Measured"), names, value),
        ]
        axis = _("Team/row") if rule.quantity.table else _("Team")
        yield Picture(
            rule.quantity.label, chart=Chart(axis, unit_label(rule.quantity.unit), traces)
        )
