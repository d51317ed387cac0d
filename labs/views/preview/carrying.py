"""What a preview's form carries: the file itself, and the corrections made so far.

The server keeps neither, so no list of names can outlast an erasure or get into a backup.
"""

import base64
import hashlib
import re
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import timedelta

from django.core import signing
from django.utils.translation import gettext as _

from labs.files.accounting import Choices
from labs.files.reading import refuse_if_large
from labs.services.refusals import RefusedError
from labs.views.base import SignedIn

KEPT_FOR = timedelta(hours=4)
_PREFIX = "set-"
_PLACED = re.compile(r"(page|row|column|unit)-([0-9]{1,6})(?:-([0-9]{1,7}))?")


def _signer(request: SignedIn) -> signing.TimestampSigner:
    return signing.TimestampSigner(salt=f"preview:{request.user.pk}:{request.path}")


@dataclass(frozen=True)
class KeptFile:
    data: bytes
    packed: str

    @classmethod
    def of(cls, request: SignedIn, data: bytes) -> "KeptFile":
        refuse_if_large(len(data))
        return cls(data, _signer(request).sign(base64.b64encode(zlib.compress(data)).decode()))

    @classmethod
    def posted(cls, request: SignedIn) -> "KeptFile | None":
        # The page sends a long one as a file, since fields have a lower limit.
        upload = request.FILES.get("kept")
        packed = upload.read().decode("latin-1") if upload else request.POST.get("kept")
        if not packed:
            return None
        try:
            text = _signer(request).unsign(packed, max_age=KEPT_FOR)
        except signing.BadSignature:
            raise RefusedError(_("This preview has expired. Choose the file again.")) from None
        return cls(zlib.decompress(base64.b64decode(text)), packed)


def corrections(request: SignedIn) -> dict[str, str]:
    """Only what the person has changed, by the `data-choice` of its control."""
    fields = request.POST.dict().items()
    return {
        name.removeprefix(_PREFIX): str(text) for name, text in fields if name.startswith(_PREFIX)
    }


def separator_code(separator: str) -> str:
    """Forms do not keep a tab or a line break as it is."""
    return separator.encode().hex()


def choices_from(made: Mapping[str, str], separators: list[str]) -> Choices:
    by_code = {separator_code(separator): separator for separator in separators}
    choices = Choices(by_code.get(made.get("separator", "?")), name_order=made.get("order", ""))
    for name, text in made.items():
        if not (found := _PLACED.fullmatch(name)):
            continue
        line = int(found[2]), int(found[3] or 0)
        if found[1] == "page":
            choices.pages[line[0]] = text == "1"
        elif found[1] == "row":
            choices.rows[line] = text == "1"
        else:
            (choices.columns if found[1] == "column" else choices.units)[line] = text
    return choices


def digest(result: object) -> str:
    """Confirming sends this back, so that only a result which was on the screen is stored."""
    return hashlib.sha256(repr(result).encode()).hexdigest()[:16]
