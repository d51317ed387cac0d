"""The bench, for a student. The page polls for readings, so no web worker ever waits for one."""

from dataclasses import asdict

from django.http import HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from instruments.models import Bench
from instruments.services import claims, live
from labs.models.work import OPEN_STATUSES
from labs.services import access
from labs.services.accounts import digest
from labs.views.base import SignedIn, fetch, posted_number
from labs.views.work import stamp_of

MOST_OFFERED = 50


def _device(request: SignedIn) -> str:
    return digest(request.session.session_key or "")


def bench_state(request: SignedIn, pk: int) -> HttpResponse:
    """The team's bench, its untaken readings and live values. POST takes a `code`, `release` or `listen`.

    With `?stamp` it also gives the sheet's, which spares the page a second poll.
    """
    work = fetch(request, access.own_works(request.user), pk)
    if "release" in request.POST:
        claims.release(work.team.claims.all())
    elif "code" in request.POST:
        claims.claim_bench(work, request.POST["code"], _device(request))
    claim = claims.claim_of(work)
    sheet = {"stamp": stamp_of(work)} if "stamp" in request.GET else {}
    if claim is None:
        return JsonResponse({"bench": None, "readings": [], **sheet})
    if "listen" in request.POST:
        claims.set_listening(claim, work, _device(request), wanted=request.POST["listen"] == "true")
    readings = [
        {"id": reading.pk, "text": str(reading), "gauge": str(reading.channel)}
        for reading in claims.offered(claim)[:MOST_OFFERED]
    ]
    listening = claims.listens(claim, work, _device(request))
    state = {"bench": claim.bench.name, "listening": listening, "readings": readings[::-1]}
    shown = [
        {"channel": value.channel_id, "text": str(value), "gauge": str(value.channel)}
        for value in live.shown_at(claim.bench_id)
    ]
    return JsonResponse({**state, "live": shown, **sheet})


@require_POST
def take(request: SignedIn, pk: int) -> HttpResponse:
    work = fetch(request, access.own_works(request.user), pk)
    saved = claims.take_reading(
        work,
        request.POST.get("path", ""),
        posted_number(request, "reading"),
        posted_number(request, "channel"),
    )
    return JsonResponse(asdict(saved))


def scan(request: SignedIn, code: str) -> HttpResponse:
    """Where a bench's QR sticker leads: the student says which work the bench is for."""
    bench = get_object_or_404(Bench, code=code)
    works = access.own_works(request.user).filter(
        status__in=OPEN_STATUSES, session__group__course__is_archived=False
    )
    if request.method == "POST":
        work = fetch(request, works, posted_number(request, "work"))
        claims.claim_bench(work, code, _device(request))
        return redirect("work", work.pk)
    return render(
        request,
        "instruments/scan.html",
        {"bench": bench, "works": works.order_by("session__due_at")},
    )
