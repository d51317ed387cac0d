"""The rules of `labs.alphabet` in queries: `order_by("name__alphabetical")`, `name__icontains`.

They are worked out as a query runs. Nothing is stored, so no way of writing a row can leave a key
stale, and a SQLite file opens in any tool.
"""

from functools import lru_cache
from typing import Any

from django.db.backends.signals import connection_created
from django.db.models import CharField, Lookup, Q, Transform, Value
from django.db.models.functions import StrIndex
from django.db.models.lookups import Exact, GreaterThan
from django.dispatch import receiver

from labs import alphabet

MOST_WORDS = 10


class _ByRule(Transform):
    """SQLite calls the rule in Python, and PostgreSQL follows its steps."""

    rule: alphabet.Rule

    def as_postgresql(self, compiler: Any, connection: Any) -> tuple[str, list[Any]]:
        sql, inner = compiler.compile(self.lhs)
        sql, params = f'NORMALIZE(({sql})::text, NFC) COLLATE "C"', list(inner)
        for step in self.rule.steps:
            if isinstance(step, alphabet.Swap):
                sql = f"TRANSLATE({sql}, %s, %s)"
                params += [step.old, step.new]
            else:
                sql = f"REGEXP_REPLACE({sql}, %s, %s, 'g')"
                params += [step.pattern, step.new]
        return sql, params


@CharField.register_lookup
class Alphabetical(_ByRule):
    lookup_name, function, rule = "alphabetical", "fixturelab_sort_key", alphabet.sort_key


@CharField.register_lookup
class Spelling(_ByRule):
    """Orders what `alphabetical` finds equal: Елкин before Ёлкин."""

    lookup_name, function, rule = "spelling", "fixturelab_lower", alphabet.lower


class Folded(_ByRule):
    function, rule = "fixturelab_fold", alphabet.fold


def _for_sqlite(rule: alphabet.Rule) -> Any:
    return lru_cache(maxsize=8192)(lambda text: None if text is None else rule(text))


_FUNCTIONS = {kind.function: _for_sqlite(kind.rule) for kind in _ByRule.__subclasses__()}


@receiver(connection_created)
def teach_sqlite(connection: Any, **_details: Any) -> None:
    if connection.vendor == "sqlite":
        for name, function in _FUNCTIONS.items():
            connection.connection.create_function(name, 1, function, deterministic=True)


@CharField.register_lookup
class Contains(Lookup):
    """In place of Django's own, which folds only Latin on SQLite and under PostgreSQL's C locale."""

    lookup_name = "icontains"

    def place(self) -> StrIndex:
        sought = Value(self.rhs) if self.rhs_is_direct_value() else self.rhs
        return StrIndex(Folded(self.lhs), Folded(sought))

    def as_sql(self, compiler: Any, connection: Any) -> Any:
        return compiler.compile(GreaterThan(self.place(), 0))


@CharField.register_lookup
class StartsWith(Contains):
    lookup_name = "istartswith"

    def as_sql(self, compiler: Any, connection: Any) -> Any:
        return compiler.compile(Exact(self.place(), 1))


def matching(text: str, *fields: str) -> Q:
    """Each word of a search is in one of the fields."""
    found = Q()
    for word in text.split()[:MOST_WORDS]:
        found &= Q(*((f"{field}__icontains", word) for field in fields), _connector=Q.OR)
    return found
