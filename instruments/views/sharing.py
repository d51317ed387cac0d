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
        let_in, left_out = sharing.let_in(bench.keeper), sharing.left_out(bench.keeper)
        form.leave_out([*let_in, *left_out])
        context = {
            "bench": bench,
            "form": form,
            "let_in": let_in,
            "left_out": left_out,
        }
        return render(request, "instruments/sharing.html", context)
    return redirect("bench-sharing", pk)
