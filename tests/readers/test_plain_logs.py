"""The short way through a log gives what the long way gives, or leaves the log to it."""

from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

from hypothesis import given, settings
from hypothesis import strategies as st

from coatingpermits.readers import logs, site_folder
from coatingpermits.readers.problems import InputError
from tests.readers.folders import LOG, Folder

# By heading: cells that are read as they stand, and then others.
CELLS = {
    "Date": (["2024-03-04", "2024-03-05"], ["2024-07-01", "2023-12-31", "2024-03", "Total", ""]),
    "Line": (["B1", "b2"], ["B9", ""]),
    "Material": (["P-10", "Reducer", "W-1"], ["Nothing", ""]),
    "Quantity": (["5", "5.0", "0"], ["-1", "5 gal", "5 lb", "2 x 5 gal", "n/a", ""]),
    "Unit": (["gal", "lb"], ["oz", "pail", ""]),
    "Start": (["06:00"], [""]),
    "End": (["09:00"], [""]),
    "Hours": (["3"], ["0", "25", ""]),
    "Recovered": ([""], ["1", "9"]),
    "Containers": ([""], ["2"]),
}


@st.composite
def logs_with_few_faults(draw):
    headings = [*list(CELLS)[:4], *(each for each in list(CELLS)[4:] if draw(st.booleans()))]
    rows = [
        [draw(st.sampled_from(CELLS[each][0])) for each in headings] for _ in range(draw(st.integers(1, 3)))
    ]
    for row, heading in draw(
        st.lists(st.tuples(st.sampled_from(rows), st.sampled_from(headings)), max_size=2)
    ):
        row[headings.index(heading)] = draw(st.sampled_from(CELLS[heading][1]))
    headings[3] = draw(st.sampled_from(["Quantity", "Quantity (gal)"]))
    return "".join(f"{','.join(row)}\n" for row in (headings, *rows))


def outcome(folder):
    try:
        return repr(folder.read().usage)
    except InputError as error:
        return error.problems


@settings(max_examples=300, deadline=None)
@given(logs_with_few_faults())
def test_both_ways_agree(log):
    with TemporaryDirectory() as path:
        folder = Folder(Path(path)).write("usage.csv", log)
        with patch.object(site_folder, "plain_entries", return_value=None):
            long_way = outcome(folder)
        assert outcome(folder) == long_way


def test_a_plain_log_takes_the_short_way(folder, monkeypatch):
    monkeypatch.delattr(logs, "read_entries")
    folder.write("usage.csv", f"{LOG}2024-03-04,b1,Reducer,1.50,gal\n")
    assert folder.usage() == ["2024-03-04 B1 R-1 1.50 gal"]
