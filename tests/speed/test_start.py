"""`evaluate` on a plain log does not wait for code that it has no use for."""

import json
import subprocess
import sys
from datetime import date

from benchmarks import plants

_THEN_LIST_MODULES = "import sys; from coatingpermits.cli import main; main(); print(*sys.modules)"
NOT_NEEDED = {
    "django",
    "rapidfuzz",
    "python_calamine",
    "calculations.mmmm.checks",
    "calculations.mmmm.upkeep",
}


def test_a_plain_log_loads_no_heavy_module(tmp_path):
    day, output = date(2025, 1, 2), tmp_path / "findings.json"
    plants.write_log(tmp_path / "log", day, plants.usage(day, 1))
    words = ["evaluate", tmp_path / "log", "--format", "json", "--output", output]
    done = subprocess.run(
        [sys.executable, "-c", _THEN_LIST_MODULES, *words], capture_output=True, text=True, check=True
    )
    # A day on each of ten lines, and the cap.
    assert len(json.loads(output.read_bytes())["findings"]) == 11
    assert NOT_NEEDED & set(done.stdout.split()) == set()
