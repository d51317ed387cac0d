"""An open worksheet page without a browser: it sends and applies what the page's script does."""

import json
import re
from html import escape

from django.urls import reverse

from tests.support.classroom import Browser


def _span(html, attribute):
    """Where the element with this attribute starts, where its content starts and ends, and its end."""
    start = html.rindex("<", 0, html.index(attribute))
    tag, depth = re.match(r"<(\w+)", html[start:])[1], 0
    for found in re.compile(rf"<(/?){tag}\b[^>]*>").finditer(html, start):
        depth += -1 if found[1] else 1
        if not depth:
            return start, html.index(">", start) + 1, found.start(), found.end()
    raise AssertionError(attribute)


def tidy(html):
    return re.sub(r"\s*([<>])\s*", r"\1", html).replace(">", ">\n")


class OpenPage:
    def __init__(self, work):
        self.work, self.browser = work, Browser(work.student)
        self.html = self.fresh()
        self.wholes = 0

    def fresh(self):
        return self.browser.page("work", self.work.pk, part="")

    def data(self, name):
        return re.search(f'data-{name}="(.*?)"', self.html)[1]

    def versions(self):
        found = re.findall(r'data-path="([^"]+)"\s+data-version="(\d+)"', self.html)
        return {path: int(version) for path, version in found}

    def described(self):
        return {"parts": self.data("parts")}

    def _post(self, route, body):
        url = reverse(route, args=[self.work.pk])
        return self.browser.post(url, json.dumps(body), "application/json")

    def save(self, path, text):
        cell = {"path": path, "text": text, "version": self.versions()[path]}
        cell["layout"] = self.data("layout")
        return self._show(self._post("work-save", {"cells": [cell], "page": self.described()}))

    def check(self):
        page = json.dumps(self.described())
        return self._show(self.browser.send("work-check", self.work.pk, page=page))

    def catch_up(self):
        return self._show(self._post("work-changes", self.described()))

    def poll(self):
        stamp = json.loads(self.browser.page("work-changes", self.work.pk))["stamp"]
        return stamp != self.data("stamp") and self.catch_up()

    def _show(self, response):
        assert response.status_code == 200, response.text
        changes = response.json()["changes"]
        if "sheet" in changes:
            self.html, self.wholes = changes["sheet"], self.wholes + 1
            return response
        digests = re.findall(".{8}", self.data("parts"))
        for part in changes["parts"]:
            digests[part["index"]] = part["digest"]
            self._patch(part)
        for name, value in (changes["data"] | {"parts": "".join(digests)}).items():
            self.html = re.sub(f'data-{name}=".*?"', f'data-{name}="{value}"', self.html, count=1)
        return response

    def _patch(self, part):
        if "region" in part:
            _, start, end, _ = _span(self.html, f'data-region="{part["region"]}"')
            new = part["html"]
        elif "html" in part:
            start, _, _, end = _span(self.html, f'data-cell="{part["cell"]}"')
            new = part["html"]
        else:
            start, inside, end, _ = _span(self.html, f'data-path="{part["cell"]}"')
            version = f'data-version="{part["version"]}"'
            new = re.sub(r'data-version="\d+"', version, self.html[start:inside])
            new += "\n" + escape(part["text"])
        self.html = self.html[:start] + new + self.html[end:]
