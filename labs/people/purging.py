"""Deleting rows with all that hangs on them, history and files included."""

from collections.abc import Iterable
from functools import partial
from itertools import chain
from typing import Any

from django.core.files.storage import default_storage
from django.db import models, transaction
from django.db.models import ForeignObjectRel, QuerySet

_DEPENDENT = (models.CASCADE, models.PROTECT, models.RESTRICT)


def links_to(model: type[models.Model]) -> list[ForeignObjectRel]:
    """Every foreign key to `model`, those with no reverse name and of many-to-many tables too."""
    fields = model._meta.get_fields(include_hidden=True)
    return [f for f in fields if isinstance(f, ForeignObjectRel) and not f.many_to_many]


def rows_of(link: ForeignObjectRel, targets: Iterable[Any]) -> QuerySet[Any]:
    """Through the base manager, which hides nothing and lets a record be changed."""
    model: Any = link.related_model
    rows: QuerySet[Any] = model._base_manager.filter(**{f"{link.field.name}__in": targets})
    return rows


def delete_files(names: Iterable[str]) -> None:
    for name in filter(None, names):
        transaction.on_commit(partial(default_storage.delete, name), robust=True)


def purge(rows: QuerySet[Any]) -> None:
    model, ids = rows.model, list(rows.values_list("pk", flat=True))
    if not ids:
        return
    for link in links_to(model):
        if link.on_delete in _DEPENDENT:
            dependent = rows_of(link, ids)
            purge(dependent.exclude(pk__in=ids) if link.related_model is model else dependent)
    doomed = model._base_manager.filter(pk__in=ids)
    if files := [f.name for f in model._meta.concrete_fields if isinstance(f, models.FileField)]:
        delete_files(chain.from_iterable(doomed.values_list(*files)))
    doomed.delete()
