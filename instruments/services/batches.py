"""Reading a gateway's request. By hand, as a serializer would take longer than storing the batch."""

import re
from collections.abc import Callable, Mapping
from datetime import UTC, datetime
from decimal import Decimal
from typing import Any, NamedTuple

from django.utils import timezone
from django.utils.translation import gettext as _

from labs.worksheet.display import shorten
from labs.worksheet.numbers import NumberError, split_measure
from labs.worksheet.units import Unit, find_unit

MOST_READINGS = 1000
MOST_CHANNELS = 200
_UNPRINTABLE = re.compile("[\x00-\x1f\ud800-\udfff]")


class Item(NamedTuple):
    uid: str
    channel: str
    value: Decimal
    unit: Unit
    taken_at: datetime
    age_unknown: bool = False


class BatchError(Exception):
    """Nothing was stored. Each of `items` names a reading by `index` (from 0) and `id`."""

    status = 400

    def __init__(self, detail: str, items: list[dict[str, Any]] | None = None) -> None:
        super().__init__(detail)
        self.items = items or []


class _FieldError(ValueError):
    pass


def item_error(index: int, uid: object, field: str, message: str) -> dict[str, Any]:
    return {"index": index, "id": shorten(uid, 200), "field": field, "message": message}


def _name(longest: int) -> Callable[[Any], str]:
    def read(raw: Any) -> str:
        text = str(raw) if type(raw) in (str, int) else ""
        if not 0 < len(text) <= longest or _UNPRINTABLE.search(text):
            raise _FieldError(_("A string of 1 to %d characters is expected.") % longest)
        return text

    return read


def _measure(raw: Any) -> tuple[Decimal, Unit | None]:
    try:
        return split_measure(str(raw) if type(raw) in (str, int, float) else "")
    except NumberError:
        raise _FieldError(_("“%(text)s” is not a number.") % {"text": shorten(raw)}) from None


def _unit(raw: Any) -> Unit | None:
    unit = find_unit(raw[:20]) if isinstance(raw, str) else None
    if unit is None and raw not in (None, ""):
        raise _FieldError(_("“%s” is not a known unit.") % shorten(raw))
    return unit


def _moment(raw: Any) -> datetime:
    try:
        moment = datetime.fromisoformat(raw)
        return (moment if moment.tzinfo else timezone.make_aware(moment)).astimezone(UTC)
    except (TypeError, ValueError, OverflowError):
        raise _FieldError(_("A date and time in ISO 8601 is expected.")) from None


def _flag(raw: Any) -> bool:
    if raw is not None and not isinstance(raw, bool):
        raise _FieldError(_("true or false is expected."))
    return bool(raw)


_FIELDS: dict[str, Callable[[Any], Any]] = {
    "id": _name(200),
    "channel": _name(100),
    "value": _measure,
    "unit": _unit,
    "taken_at": _moment,
    "age_unknown": _flag,
}


def read_batch(body: Any, channel_units: Mapping[str, str]) -> tuple[list[Item], datetime | None]:
    """The readings, and the gateway's own time of sending if it gave one."""
    raws = body.get("readings") if isinstance(body, dict) else None
    if not isinstance(raws, list):
        raise BatchError(_("An object with a list “readings” is expected."))
    if len(raws) > MOST_READINGS:
        raise BatchError(_("A request holds at most %d readings.") % MOST_READINGS)
    try:
        sent_at = None if body.get("sent_at") is None else _moment(body["sent_at"])
    except _FieldError as error:
        raise BatchError(f"sent_at: {error}") from None
    return _items(raws, channel_units), sent_at


def read_live(body: dict[str, Any], channel_units: Mapping[str, str]) -> list[Item] | None:
    """What the gateway's polled gauges show now, if the request tells of that."""
    raws = body.get("live")
    if raws is None:
        return None
    if not isinstance(raws, list) or len(raws) > MOST_CHANNELS:
        raise BatchError(_("“live” is a list of at most %d values.") % MOST_CHANNELS)
    dated = {"id": "live", "taken_at": timezone.now().isoformat()}
    return _items([raw | dated if isinstance(raw, dict) else dated for raw in raws], channel_units)


def _items(raws: list[Any], channel_units: Mapping[str, str]) -> list[Item]:
    items, errors = [], []
    for index, given in enumerate(raws):
        raw, values = given if isinstance(given, dict) else {}, []
        try:
            for field, read in _FIELDS.items():
                values.append(read(raw.get(field)))
            uid, channel, (value, typed_unit), unit, taken_at, age_unknown = values
            field, unit = "unit", typed_unit or unit or _unit(channel_units.get(channel))
            if unit is None:
                raise _FieldError(_("A new channel needs a unit."))
            items.append(Item(uid, channel, value, unit, taken_at, age_unknown))
        except _FieldError as error:
            errors.append(item_error(index, raw.get("id", ""), field, str(error)))
    if errors:
        raise BatchError(_("Nothing was stored: some readings are faulty."), errors)
    return items
