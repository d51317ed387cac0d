"""Rows that are written once and never change."""

from typing import Any, NoReturn, TypeVar

from django.db import models

M = TypeVar("M", bound=models.Model)


class ImmutableError(TypeError):
    pass


class RecordQuerySet(models.QuerySet[M]):
    def update(self, **values: Any) -> NoReturn:
        raise ImmutableError(f"A {self.model.__name__} is never changed.")


class Record(models.Model):
    objects = RecordQuerySet.as_manager()

    class Meta:
        abstract = True

    def save(self, *args: Any, **options: Any) -> None:
        if not self._state.adding:
            raise ImmutableError(f"A {type(self).__name__} is never changed.")
        super().save(*args, **options)

    def delete(self, *args: Any, **options: Any) -> NoReturn:
        raise ImmutableError(f"A {type(self).__name__} is never deleted.")
