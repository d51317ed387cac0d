"""A file's numbers for a box of lines. Nothing is stored: the page puts them in as if typed."""

from django.http import HttpResponse, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from labs.files.number_lines import read_number_lines
from labs.files.reading import LARGEST_FILE, FileError
from labs.services import access
from labs.services.refusals import RefusedError
from labs.views.base import SignedIn, fetch


@require_POST
def box_file(request: SignedIn, pk: int) -> HttpResponse:
    fetch(request, access.own_works(request.user), pk)
    if not (uploads := request.FILES.getlist("file")):
        raise RefusedError(_("Choose a file."))
    try:
        text, notes = read_number_lines(uploads[0].read(LARGEST_FILE + 1))
    except FileError as error:
        raise RefusedError(str(error)) from None
    return JsonResponse({"text": text, "detail": " ".join(notes)})
