"""A team's turn at a bench, and taking its readings into cells."""

import re
from datetime import timedelta
from decimal import Decimal
from typing import Any

from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from instruments.models import Bench, Claim, Reading, Take
from instruments.services import live
from labs.models import Trial, Work
from labs.services import cells
from labs.services.refusals import RefusedError
from labs.worksheet.display import format_number
from labs.worksheet.kinds import UnreadableError
from labs.worksheet.precision import at_most
from labs.worksheet.quantities import Input

CLAIM_LASTS = timedelta(hours=3)
NO_DEVICE = "none"


def active_claims() -> QuerySet[Claim]:
    return Claim.objects.filter(is_released=False, expires_at__gt=timezone.now())


def claim_of(work: Work) -> Claim | None:
    return active_claims().filter(team=work.team_id).select_related("bench").first()


def claim_bench(work: Work, code: str, device: str = "") -> Claim:
    cells.refuse_unless_open(work)
    cells.refuse_unless_admitted(work)
    if Trial.objects.filter(work=work).exists():
        raise RefusedError(_("A trial takes no real bench. Type the measurements in."))
    bench = Bench.objects.filter(code=re.sub(r"[^0-9]", "", code)).first()
    if bench is None:
        raise RefusedError(_("No bench has this code. It is on the bench's sticker."))
    if bench.is_retired:
        raise RefusedError(_("This bench is retired. Ask your instructor for another."))
    now = timezone.now()
    try:
        with transaction.atomic():
            bench.claims.filter(is_released=False, expires_at__lte=now).update(is_released=True)
            work.team.claims.exclude(bench=bench).update(is_released=True)
            release(bench.claims.filter(claimed_by=work.student).exclude(team=work.team))
            claim, _new = bench.claims.update_or_create(
                team=work.team,
                is_released=False,
                defaults={
                    "claimed_by": work.student,
                    "expires_at": now + CLAIM_LASTS,
                    "listener": device,
                },
            )
    except IntegrityError:
        raise RefusedError(
            _("Another team is at this bench. Your instructor can release it.")
        ) from None
    return claim


def listens(claim: Claim, work: Work, device: str) -> bool:
    """Until a device is named, it is any of the claimer's."""
    return claim.listener == device if claim.listener else claim.claimed_by_id == work.student_id


def set_listening(claim: Claim, work: Work, device: str, *, wanted: bool) -> None:
    if wanted or listens(claim, work, device):
        claim.listener = device if wanted else NO_DEVICE
        claim.save(update_fields=["listener"])


def release(claims: QuerySet[Claim]) -> None:
    claims.update(is_released=True)


def offered(claim: Claim) -> QuerySet[Reading]:
    """What was measured during the claim and is in no cell yet, newest first."""
    readings = Reading.objects.filter(
        channel__bench=claim.bench_id, measured_at__gte=claim.started_at
    )
    return readings.filter(take=None).select_related("channel").order_by("-pk")


@transaction.atomic
def take_reading(
    work: Work, path: str, reading_id: int | None = None, channel_id: int | None = None
) -> cells.Saved:
    """Put a reading, by default the latest, or a channel's live value into a cell.

    A list cell gets it at its end.
    """
    claim = claim_of(work)
    if claim is None:
        raise RefusedError(_("Claim a bench first."))
    # Team mates take turns here, so neither a reading nor a list's end is taken twice.
    Claim.objects.select_for_update().get(pk=claim.pk)
    filled = cells.read_cells(work)[0]
    cell = (filled.lab.worksheet.locate(path) or (None,))[0]
    reading = _chosen(claim, cell, reading_id, channel_id)
    if not isinstance(cell, Input) or cell.unit.dimension != reading.own_unit.dimension:
        raise RefusedError(_("%s is not the kind of quantity that this cell takes.") % reading)
    _refuse_out_of_range(reading)
    text = format_number(
        float(reading.own_unit.convert(Decimal(reading.value), cell.unit)), digits=10
    )
    source = _source(reading)
    before = filled.cells.get(path, "").rstrip(" ;")
    if cell.kind.widget in ("series", "block") and before.strip():
        text = _in_own_unit(cell, before) + ("" if before.endswith("\n") else "; ") + text
        source = _joined(dict(filled.sources.get(path) or {"partly_typed": True}), source)
    (saved,) = cells.save_cells(work, [cells.Change(path, text, source=source)])
    if saved.status != "saved":
        raise RefusedError(saved.message)
    Take.objects.create(reading=reading, claim=claim, path=path)
    return saved


def _chosen(claim: Claim, cell: object, reading_id: int | None, channel_id: int | None) -> Reading:
    if channel_id:
        shown = live.shown_at(claim.bench_id).filter(channel=channel_id).first()
        if shown is None:
            raise RefusedError(_("The gauge shows no steady value now."))
        return live.record(shown)
    reading = (offered(claim).filter(pk=reading_id) if reading_id else offered(claim)).first()
    if reading is not None:
        return reading
    if not reading_id and isinstance(cell, Input):
        values = live.shown_at(claim.bench_id)
        fitting = [shown for shown in values if shown.own_unit.dimension == cell.unit.dimension]
        if len(fitting) > 1:
            raise RefusedError(
                _("Several gauges fit this cell. Press “Take” beside the right one.")
            )
        if fitting:
            return live.record(fitting[0])
    raise RefusedError(_("There is no new reading. Press the gauge's button."))


def _in_own_unit(cell: Input, typed: str) -> str:
    """A list typed in another unit is converted, so that a bare reading can follow it."""
    if not re.search(r"[^\W\d]", typed):
        return typed
    try:
        return cell.kind.as_typed(cell.kind.read(typed)) + "\n" * typed.endswith("\n")
    except UnreadableError:
        return typed


def _refuse_out_of_range(reading: Reading) -> None:
    channel = reading.channel
    if channel.own_unit.dimension == reading.own_unit.dimension:
        value = float(reading.own_unit.convert(Decimal(reading.value), channel.own_unit))
        low, high = channel.range_low, channel.range_high
        if (low is not None and not at_most(low, value)) or (
            high is not None and not at_most(value, high)
        ):
            raise RefusedError(_("%s is outside the gauge's range.") % reading)


def _source(reading: Reading) -> dict[str, Any]:
    channel = reading.channel
    return {
        "gauges": [f"{channel} ({channel.bench})"],
        "readings": [reading.pk],
        "overdue": channel.is_overdue(timezone.localdate(reading.measured_at)),
    }


def _joined(earlier: dict[str, Any], new: dict[str, Any]) -> dict[str, Any]:
    return earlier | {
        "gauges": list(dict.fromkeys([*earlier.get("gauges", []), *new["gauges"]])),
        "readings": [*earlier.get("readings", []), *new["readings"]],
        "overdue": earlier.get("overdue", False) or new["overdue"],
    }
