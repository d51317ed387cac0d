"""Scripts and styles use nothing that Chrome 90, Safari 14 or Firefox 91 lacks."""

import re
from pathlib import Path

import pytest

pytestmark = pytest.mark.once
STATIC = Path(__file__).parents[2] / "static"
# These test for a feature before they use it.
STAND_INS = {"old-browsers.js", "polyfills.js", "old-browsers.css"}

TOO_NEW = {
    ".js": [
        r"AbortSignal\.\w+|\.requestSubmit\b|\bsubmitter\b[^;\n]*= event\b|event\.submitter",
        r"new FormData\([^()]*,",
        r"\.(at|findLast|findLastIndex|toSorted|toReversed|toSpliced|showPicker)\(",
        r"\.(checkVisibility|showPopover|randomUUID|withResolvers|groupBy|canParse)\(",
        r"structuredClone|Object\.hasOwn\b|requestIdleCallback|BroadcastChannel|cookieStore\.",
        r"\.aria[A-Z]\w+|\.role\b|\.inert\b",
        r"\(\?<[=!]",
        r"this\.#|\bstatic [{\w]",
        r":has\(|:focus-visible",
    ],
    ".css": [
        r"\b(inset(-\w+)?|(margin|padding|border)-(block|inline)|aspect-ratio|container(-\w+)?):",
        r"(?m)^\s*(translate|rotate|scale):",
        r"\d([dsl]v[hw]|cq[whi]|lh)\b",
        r"\b(color-mix|oklch|oklab|light-dark)\(",
        r"@(container|layer|scope|property)\b|@media[^{]*[<>]",
        r"(?m)^\s*&",
        r"\b(align-items|justify-content): (start|end);(?<!align-items: start;)",
        r"overflow(-[xy])?: clip",
        # A selector that is not known takes the others of its rule with it.
        r"(:has\(|:focus-visible|:user-invalid)[^{};]*,\n|,\n[^{};]*(:has\(|:focus-visible)",
    ],
}


def too_new(suffix, source):
    code = re.sub(r"(?s)/\*.*?\*/|(?m:^\s*//[^\n]*)", "", source)
    found = [match[0] for pattern in TOO_NEW[suffix] for match in re.finditer(pattern, code)]
    # Formatted, each statement of a module starts at the margin.
    statements = re.split(r"\n(?=[a-z(])", code)
    return found + [s for s in statements if re.search(r"\bawait\b", s.split("async")[0])]


def test_no_script_or_style_is_too_new():
    files = [p for p in STATIC.rglob("*") if p.suffix in TOO_NEW and p.name not in STAND_INS]
    assert {path.suffix for path in files} == set(TOO_NEW)
    found = {str(path): too_new(path.suffix, path.read_text()) for path in files}
    assert {name: features for name, features in found.items() if features} == {}


@pytest.mark.parametrize(
    ("suffix", "source"),
    [
        (".js", "fetch(url, { signal: AbortSignal.timeout(5) });"),
        (".js", "const data = new FormData(form, button);"),
        (".js", "const { target: form, submitter } = event;"),
        (".js", "for (;;) {\n  await pause(5);\n}"),
        (".js", "const digits = /(?<=a)1/;"),
        (".css", ".toast {\n  inset-inline: 1rem;\n}"),
        (".css", ".bar {\n  justify-content: end;\n}"),
        (".css", ".notes,\n.cell:has(textarea) {\n  color: red;\n}"),
        (".css", "main {\n  height: 100dvh;\n}"),
    ],
)
def test_the_search_finds_what_is_too_new(suffix, source):
    assert too_new(suffix, source)
