"""Driving the pages in a real browser."""

import re

from playwright.sync_api import expect

PASSWORD = "sample-password"
PHONE = {"viewport": {"width": 390, "height": 800}, "has_touch": True, "is_mobile": True}


def new_page(chromium, site, **device):
    """A page that fails the test on a script error, a breach of the content policy or an outside request."""
    context = chromium.new_context(base_url=site.url, timezone_id="America/Lima", **device)
    context.troubles = []
    context.on("weberror", lambda error: context.troubles.append(error.error))
    context.on(
        "console", lambda m: "Content Security" in m.text and context.troubles.append(m.text)
    )
    context.on(
        "request",
        lambda r: r.url.startswith((site.url, "data:", "blob:")) or context.troubles.append(r.url),
    )
    context.on("dialog", lambda dialog: dialog.accept())
    return context.new_page()


def click(page, name, role="button"):
    page.get_by_role(role, name=name).first.click()


def fill(page, **fields):
    for name, value in fields.items():
        page.fill(f"[name={name}]", value)


def sign_in(page, username, password=PASSWORD):
    if "/login/" not in page.url:
        page.goto("/login/")
    fill(page, username=username, password=password)
    click(page, "Войти")
    expect(page.get_by_role("button", name="Выйти")).to_be_visible()
    return page


def cell(page, path):
    return page.locator(f'[data-path="{path}"]')


def around(page, path):
    return page.locator(f'[data-cell="{path}"]')


def type_cells(page, texts):
    for path, text in texts.items():
        control = cell(page, path)
        control.select_option(text) if text in ("yes", "no") else control.fill(text)
    saved(page)


def saved(page):
    expect(page.locator("#save-state")).to_have_text("Сохранено")


def pdf_behind(page, name):
    link = page.get_by_role("link", name=re.compile(f"^{name}"))
    expect(link).to_be_visible(timeout=60_000)
    return page.request.get(link.get_attribute("href")).body()
