"""Choosing a time zone from a short list, in the reader's language."""

from collections.abc import Iterable
from datetime import timedelta
from functools import cache
from typing import Any
from zoneinfo import ZoneInfo, available_timezones

from babel.dates import get_timezone_location
from django import forms
from django.conf import settings
from django.utils import timezone
from django.utils.translation import get_language, to_locale
from django.utils.translation import gettext as _

# Where Russian is a language of teaching.
NEAR = """
    Europe/Minsk Europe/Moscow Europe/Kaliningrad Europe/Kyiv Europe/Chisinau Europe/Riga
    Europe/Vilnius Europe/Tallinn Europe/Samara Asia/Baku Asia/Tbilisi Asia/Yerevan Asia/Almaty
    Asia/Ashgabat Asia/Dushanbe Asia/Tashkent Asia/Yekaterinburg Asia/Bishkek Asia/Omsk
    Asia/Novosibirsk Asia/Krasnoyarsk Asia/Irkutsk Asia/Yakutsk Asia/Vladivostok Asia/Magadan
    Asia/Kamchatka
"""
FAR = """
    UTC Europe/London Europe/Berlin Europe/Warsaw Europe/Helsinki Europe/Istanbul Africa/Lagos
    Africa/Cairo Africa/Johannesburg Africa/Nairobi Asia/Jerusalem Asia/Tehran Asia/Dubai
    Asia/Karachi Asia/Kolkata Asia/Dhaka Asia/Bangkok Asia/Shanghai Asia/Ulaanbaatar Asia/Tokyo
    Australia/Sydney Pacific/Auckland America/Sao_Paulo America/Caracas America/Bogota
    America/New_York America/Chicago America/Mexico_City America/Denver America/Los_Angeles
"""


@cache
def _known() -> frozenset[str]:
    return frozenset(available_timezones() - {"localtime"})


def _is_zone(name: object) -> bool:
    return name in _known() or name == settings.TIME_ZONE


def _offset(name: str) -> int:
    """Today's, in minutes."""
    offset = timezone.now().astimezone(ZoneInfo(name)).utcoffset() or timedelta()
    return offset // timedelta(minutes=1)


def zone_label(name: str) -> str:
    offset, label = _offset(name), "UTC"
    if offset:
        hours, minutes = divmod(abs(offset), 60)
        label += f"{'+' if offset > 0 else '−'}{hours}" + (f":{minutes:02}" if minutes else "")
    if name.startswith("Etc/") or name == "UTC":
        return label
    locale = to_locale(get_language() or settings.LANGUAGE_CODE)
    city = get_timezone_location(ZoneInfo(name), locale=locale, return_city=True)
    return f"{city} ({label})"


def zone_choices(likely: Iterable[str]) -> list[tuple[str, list[tuple[str, str]]]]:
    """An alias and its zone have one label, which goes to the likelier of them."""
    seen = set()

    def unseen(names: Iterable[str]) -> list[tuple[str, str]]:
        choices = []
        for name in names:
            if (label := zone_label(name)) not in seen:
                seen.add(label)
                choices.append((name, label))
        return choices

    def west_to_east(names: str) -> list[tuple[str, str]]:
        return unseen(sorted(filter(_is_zone, names.split()), key=_offset))

    return [
        (_("On this site"), unseen(dict.fromkeys(filter(_is_zone, likely)))),
        (_("Eastern Europe and northern and central Asia"), west_to_east(NEAR)),
        (_("Other time zones"), west_to_east(FAR)),
    ]


class TimeZoneField(forms.ChoiceField):
    """Takes any zone, whether or not the list offers it."""

    def valid_value(self, value: Any) -> bool:
        return _is_zone(value)
