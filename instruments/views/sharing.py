"""The page on which a keeper, or the site's administrator, chooses who may use the benches."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from instruments.forms import ShareForm
from instruments.services import sharing
from labs.views.base import SignedIn, posted, posted_number


def colleagues(request: SignedIn, pk: int) -> HttpResponse:
    """POST takes a `colleague` to let in, or one to `remove`."""
    bench = get_object_or_404(sharing.benches_to_share(request.user), pk=pk)
    form = ShareForm(posted(request), keeper=bench.keeper)
    if "remove" in request.POST:
        sharing.stop_sharing(bench.keeper, posted_number(request, "remove"))
    elif form.is_valid():
        sharing.share(bench.keeper, form.cleaned_data["colleague"])
    else:
        context = {
            "bench": bench,
            "form": form,
            "let_in": sharing.let_in(bench.keeper),
            "left_out": sharing.left_out(bench.keeper),
        }
        return render(request, "instruments/sharing.html", context)
    return redirect("bench-sharing", pk)
