"""Backups, for the site's administrator."""

from django.contrib import messages
from django.db import DatabaseError
from django.http import FileResponse, Http404, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from fixturelab.backup_shelf import Occasion, kept_backups, make_backup
from fixturelab.backups import BackupError
from labs.services.refusals import RefusedError
from labs.views.base import SignedIn, require_administrator


@require_POST
def make(request: SignedIn) -> HttpResponse:
    require_administrator(request)
    try:
        make_backup(Occasion.MANUAL)
    except (BackupError, OSError, DatabaseError) as error:
        raise RefusedError(_("The backup could not be made: %s") % error) from None
    messages.success(request, _("The backup is made."))
    return redirect("instructors")


def download(request: SignedIn, name: str) -> HttpResponseBase:
    require_administrator(request)
    kept = next((kept for kept in kept_backups() if kept.path.stem == name), None)
    if kept is None:
        raise Http404
    return FileResponse(kept.path.open("rb"), as_attachment=True, filename=f"fixturelab-{name}.zip")
