import json
import os
import subprocess

import pytest

from tests.test_commands import COMMAND


@pytest.fixture
def calculate(tmp_path):
    def run(*arguments, stdin=""):
        environment = os.environ | {"COATINGPERMITS_DATA": str(tmp_path / "data")}
        words = [*COMMAND, "calculate", *map(str, arguments)]
        return subprocess.run(
            words, env=environment, input=stdin, capture_output=True, text=True, timeout=120
        )

    return run


def test_json_from_standard_input(calculate):
    done = calculate(
        "potential_to_emit", "--format", "json", stdin='{"voc_lb_gal": 3.86, "gallons_per_hour": "6.5"}'
    )
    answer = json.loads(done.stdout)
    assert (answer["results"]["total_tons"], answer["results"]["stack_tons"]) == ("109.8942", None)
    assert answer["steps"][0]["substituted"] == "6.5 × 8,760"


def test_text_from_a_file(calculate, tmp_path):
    (tmp_path / "batch.json").write_text('{"voc_lb": 19.26, "hours_until_next_painting": 3}', "utf-8-sig")
    done = calculate("five_hour_average", tmp_path / "batch.json")
    assert done.returncode == 0
    assert "EXCEEDS: This batch, 6.42 lb/hr against at most 6 lb/hr" in done.stdout


@pytest.mark.parametrize(
    ("name", "stdin", "said"),
    [
        (
            "mix",
            '{"components": [{"gallons": -1, "voc_lb_gal": NaN}]}',
            ["row 1, gallons", "row 1, voc_lb_gal"],
        ),
        ("mix", '{"components": ', ["JSON"]),
        ("mix", "[]", ["names with their values"]),
        ("combustion", '{"mmbtu_per_hour": 1, "mmbtu_per_hour": 2}', ["given twice"]),
        ("mixx", "{}", ["no such calculator"]),
    ],
)
def test_bad_input_gets_a_line_for_each_problem(calculate, name, stdin, said):
    done = calculate(name, "-", stdin=stdin)
    assert (done.returncode, done.stdout) == (2, "")
    assert all(words in line for words, line in zip(said, done.stderr.splitlines(), strict=True))
