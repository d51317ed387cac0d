from typing import Any, TypeVar

from django import forms
from django.db.models import Model
from django_filters import rest_framework as filters
from rest_framework import viewsets

from labs.models import User

M = TypeVar("M", bound=Model)


class IdFilter(filters.NumberFilter):  # type: ignore[misc]
    """A related object's id. A choice of objects would tell which ids exist in others' courses."""

    field_class = forms.IntegerField

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, min_value=1, max_value=2**62, **options)


class Visible(viewsets.ReadOnlyModelViewSet[M]):
    """Objects that the signed-in user may see. `queryset` only tells the schema their model."""

    lookup_value_regex = r"[0-9]{1,18}"

    @property
    def user(self) -> User:
        assert isinstance(self.request.user, User)
        return self.request.user
