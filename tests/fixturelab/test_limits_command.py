import pytest
from django.utils import translation

from fixturelab.cli import limits


@pytest.mark.parametrize(
    ("words", "line"),
    [
        (["12m6"], '{"upper": 0.018, "lower": 0.007}'),
        (["Ø12", "Н7"], '{"upper": 0.018, "lower": 0.0}'),
        (["6h8"], '{"upper": 0.0, "lower": -0.018}'),
    ],
)
def test_json_holds_the_deviations_in_millimetres(words, line, capsys):
    assert limits.main([*words, "--json"]) == 0
    assert capsys.readouterr().out == line + "\n"


def test_the_readable_line_names_the_class_as_it_was_read(capsys):
    with translation.override("en"):
        assert limits.main(["100к6"]) == 0
    assert capsys.readouterr().out == (
        "100k6: upper deviation +0.025, lower +0.003; "
        "from 100.003 to 100.025 mm, tolerance 0.022 mm\n"
    )


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("twelve", "not a size"),
        ("12q6", "no such tolerance class"),
        ("600H7", "at most 500 mm"),
        ("12t6", "not defined for this size"),
    ],
)
def test_bad_input_is_explained_on_stderr(text, reason, capsys):
    with translation.override("en"):
        assert limits.main([text, "--json"]) == 2
    printed = capsys.readouterr()
    assert printed.out == ""
    assert text in printed.err
    assert reason in printed.err
