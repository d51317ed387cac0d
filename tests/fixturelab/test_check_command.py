import json

import pytest

from fixturelab.cli import check
from tests.support.worksheets import EXAMPLES, example

pytestmark = [pytest.mark.once, pytest.mark.usefixtures("english")]


def changed(**cells):
    document = example("v-block")
    document["inputs"]["sets"][0] |= cells
    return json.dumps(document)


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        (changed(D_max=23), "sets.1.D_max", "below the smallest"),
        (changed(D_max=None), "sets.1.D_max", "Fill in"),
        (changed(D_max="5 кг"), "sets.1.D_max", "wrong kind of unit"),
        (changed(D_max=float("nan")), "sets.1.D_max", "not a number"),
        (changed(D_max=[1]), "sets.1.D_max", "One value"),
        (changed(Dmax=1), "sets.1.Dmax", "Unknown key"),
        (changed(mount="flat"), "sets.1.mount", "upright, side"),
        ('{"lab": "v-block", "inputs": {"alpha": 0}}', "alpha", "greater than 0"),
        (
            '{"lab": "v-block", "inputs": {"alpha": 1e99999999999999999999}}',
            "alpha",
            "out of range",
        ),
        ('{"lab": "v-block", "inputs": {"sets": 5}}', "sets", "list of rows"),
        ('{"lab": "v-block", "inputs": {"sets": []}}', "sets", "Too few rows"),
        ('{"lab": "v-block", "inputs": {}, "answers": {"T": 1}}', "T", "no such result"),
        ('{"lab": "v-blok", "inputs": {}}', "lab", "v-block"),
        ('{"lab": "v-block"}', "inputs", "object"),
        ('{"lab": "v-block", "lab": "x"}', "file", "twice"),
        ('{"lab":\n oops', "file", "line 2, column 2"),
        ("[" * 100_000, "file", "nested"),
    ],
    ids=lambda value: value[-16:],
)
def test_bad_input_is_a_message_on_its_place_and_other_files_are_still_checked(
    text, place, cause, tmp_path, capsys
):
    (tmp_path / "bad.json").write_text(text)
    assert check.main([str(tmp_path / "bad.json"), str(EXAMPLES / "v-block.json"), "--json"]) == 2
    bad, good = map(json.loads, capsys.readouterr().out.splitlines())
    assert cause in bad["errors"][place]
    assert (good["errors"], good["results"]["sets.1.T_D"]) == ({}, 0.42)


def test_answers_are_marked_hinted_and_scored_for_a_reader(tmp_path, capsys):
    file = tmp_path / "work.json"
    file.write_text(
        json.dumps(example("v-block") | {"answers": {"sets.1.T_D": "420"}}), encoding="utf-16"
    )
    assert check.main([str(file)]) == 0
    output = " ".join(capsys.readouterr().out.split())
    assert "sets.1.T_D 0.42 mm wrong Off by a factor of a thousand" in output
    assert "Score: 25" in output
