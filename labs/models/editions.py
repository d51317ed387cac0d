"""Finding the very lab that a session or a submission means."""

from collections.abc import Mapping
from functools import lru_cache, partial
from typing import Any, NamedTuple

from labs.catalog import find_lab
from labs.labfile.building import build_lab
from labs.labfile.faults import FieldError, LabFileError
from labs.labfile.pictures import Pictures
from labs.labfile.retelling import retold
from labs.models.own_labs import Attachment, LabTexts, LabVersion, OwnLab
from labs.worksheet.lab import Lab


class Edition(NamedTuple):
    """A lab, with the keys of its `LabVersion` if it is the site's own, and of a course's `LabTexts`.

    Neither row ever changes. So a process builds each edition once, and never needs telling of a new one.
    """

    slug: str
    version: str | None = None
    texts: str | None = None

    @classmethod
    def latest(cls, slug: str) -> "Edition":
        if find_lab(slug):
            return cls(slug)
        return cls(slug, OwnLab.objects.filter(slug=slug).values_list("latest", flat=True).first())

    @property
    def lab(self) -> Lab | None:
        lab = _published(self.version) if self.version else find_lab(self.slug)
        return _retold(lab, self.texts) if lab and self.texts else lab

    @property
    def title(self) -> str:
        lab = self.lab
        return str(lab.title) if lab else self.slug

    @property
    def without_texts(self) -> "Edition":
        return self._replace(texts=None)

    @property
    def own_texts(self) -> dict[str, Any]:
        return dict(_texts(self.texts)) if self.texts else {}

    @property
    def documents(self) -> list[dict[str, Any]]:
        """The PDFs that the course has attached."""
        return [file for file in self.own_texts.get("files", ()) if file["is_pdf"]]


def read_attachment(key: str) -> bytes:
    return Attachment.objects.get(pk=key).read()


def attached_pictures(keys: Mapping[str, str]) -> Pictures:
    """`keys` are attachments' keys, by name. Each is read only when it is shown."""
    return {name: partial(read_attachment, key) for name, key in keys.items()}


@lru_cache(maxsize=256)
def _published(key: str) -> Lab | None:
    version = LabVersion.objects.get(pk=key)
    try:
        return build_lab(
            version.document,
            attached_pictures(version.pictures),
            version=version.number or 1,
            question_ids=version.question_ids,
            tries_variants=False,
        )
    except LabFileError:
        return None


@lru_cache(maxsize=512)
def _texts(key: str) -> dict[str, Any]:
    return dict(LabTexts.objects.get(pk=key).texts)


@lru_cache(maxsize=512)
def _retold(lab: Lab, key: str) -> Lab:
    texts = _texts(key)
    try:
        return retold(lab, texts, read_attachment)
    except FieldError:
        # The course's theory names a picture that this version of the lab lacks.
        return retold(lab, {k: v for k, v in texts.items() if k != "theory"}, read_attachment)
