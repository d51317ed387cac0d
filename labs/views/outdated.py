"""What has gone out of date since a check or a review, in words: who changed what."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property

from django.utils.translation import gettext as _

from labs.feedback.staleness import Staleness, differs, find_stale
from labs.models import Work
from labs.services.cells import edits_of
from labs.services.terms import Filled
from labs.views.sheet_order import in_sheet_order
from labs.worksheet.declaration import Worksheet
from labs.worksheet.display import shorten
from labs.worksheet.kinds import Number, UnreadableError
from labs.worksheet.marking import Marking
from labs.worksheet.sheet import Sheet
from labs.worksheet.typeset import plain_prose

LONGEST_VALUE = 24


@dataclass
class Outdated:
    stale: Staleness = field(default_factory=Staleness)
    # A line for each change, by path, in the sheet's order.
    lines: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def _ranks(self) -> dict[str, int]:
        return {path: rank for rank, path in enumerate(self.lines)}

    def note(self, causes: Sequence[str] | None) -> str:
        if not causes:
            return ""
        note = _("Out of date. %s") % self.lines[min(causes, key=self._ranks.__getitem__)]
        more = _("(and %d more)") % (len(causes) - 1)
        return f"{note} {more}" if causes[1:] else note


def outdated_since(
    work: Work, marking: Marking, then: Filled, now: Filled, worked: Iterable[Sheet] = ()
) -> Outdated:
    """Until something has changed, this only compares texts. `worked` may hold `then`'s sheet."""
    paths = (path for path in {*then.cells, *now.cells} if not path.startswith("text."))
    edited = {path for path in paths if differs(then.cells.get(path), now.cells.get(path))}
    if not edited and then.terms.given == now.terms.given:
        return Outdated()
    then.reuse([now.sheet, *worked])
    stale = find_stale(marking, then.sheet, now.sheet, then.answers, now.cells)
    # Nobody else writes a student's answers.
    authors = dict.fromkeys(edited & set(now.asked), work.student.short_name)
    if shared := edited.intersection(stale.changes).difference(authors):
        edits = edits_of(work).filter(path__in=shared).select_related("author").order_by("version")
        authors |= {edit.path: edit.author.short_name for edit in edits}
    worksheet, lines = now.lab.worksheet, {}
    for path, texts in in_sheet_order(worksheet, stale.changes):
        who = authors.get(path) or (_("Another team") if path in edited else _("Given values"))
        values = " → ".join(_value(worksheet, path, text) for text in texts)
        lines[path] = f"{who}: {_short_name(worksheet, path)}, {values}"
    return Outdated(stale, lines)


def _short_name(worksheet: Worksheet, path: str) -> str:
    if not (found := worksheet.locate(path)):
        return _("number of rows")
    quantity, number = found
    name = plain_prose(f"${quantity.symbol}$" if quantity.symbol else quantity.label)
    return f"{name} (№\u00a0{number})" if number else name


def _value(worksheet: Worksheet, path: str, text: str) -> str:
    found = worksheet.locate(path)
    if text and found and found[0].kind.is_verdict and not isinstance(found[0].kind, Number):
        with suppress(UnreadableError):
            text = plain_prose(found[0].kind.show(found[0].kind.read(text)))
    return shorten(text, LONGEST_VALUE) or "—"
