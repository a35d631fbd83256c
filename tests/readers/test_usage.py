from datetime import time
from decimal import Decimal

import pytest

from coatingpermits.readers.site_folder import read_site
from tests.readers.folders import LOG

ENTRIES = ["2024-03-04 B1 P-10 5.75 gal", "2024-03-04 B2 T-20 1150 gal", "2024-03-15 B1 R-1 2 gal"]
BY_NAME = (
    "Paint log, Test Works, Inc., Toledo, Ohio\n\nBooth,Product,Gallons used,Date,By\n"
    'Big booth,"Primer, red",5.75,3/4/2024,jo\nb2,crème  topcoat,"1,150",,jo\n,March 4 total,"1,155.75",,\n'
    'Booth,Product,Gallons used,Date,By\nB1,Reducer,2,3/15/2024\n\nTotal,,"1,157.75",,\nSigned by:,Jo\n'
)
UNTIDY = {
    **{encoding: BY_NAME.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "cp1252")},
    "old mac": BY_NAME.replace("\n", "\r").encode("mac_roman"),
    "semicolons": "DATE;LINE;MATERIAL;QTY;UOM\n04.03.24;B1;P-10;5,75;Gal.\n"
    ";B2;T-20;1.150;gal\n15.03.24;B1;R-1;2;gal",
    "day first": "Date\tLine\tMaterial\tAmount\n4/3/24\tB1\tP-10\t5 3/4 gal\n"
    "\tB2\tT-20\t1150gal\n15/3/24\tB1\tR-1\t2 gal",
    "products across": "Date,Line,P-10 (gal),T-20 gallons,Reducer (gal),Total,Notes\n"
    "3/4/24,B1,5.75,-,,5.75,ok\n"
    ",B2,,1150,,1150,\n3/15/24,B2,,,,0,\n,B1,,,2,2,\nTotal,,5.75,1150,2,1157.75,",
}


@pytest.mark.parametrize("kind", UNTIDY)
def test_untidy_logs_give_the_same_entries(folder, kind):
    assert folder.write("usage.csv", UNTIDY[kind]).usage() == ENTRIES


def test_optional_columns(folder):
    folder.write(
        "usage.csv",
        "Date,Line,Material,Quantity,Unit,Start,End,Hours,Use,Recovered,Added to\n"
        "2024-03-04,B1,R-1,2,qt,10 PM,01:30,1:30,,,p-10\n2024-03,B1,R-1,8,lbs,,,,Clean-up,3.0,\n",
    )
    thinner, cleanup = folder.read().usage
    assert (thinner.start, thinner.end, thinner.hours) == (time(22), time(1, 30), Decimal("1.5"))
    assert (thinner.added_to, thinner.recovered) == ("P-10", None)
    assert (str(cleanup.period), cleanup.unit, cleanup.use, cleanup.recovered) == (
        "2024-03",
        "lb",
        "cleanup",
        3,
    )


def test_equal_rows_are_two_entries_but_equal_files_are_refused(folder):
    log = LOG + "2024-03-04,B1,P-10,1,gal\n" * 2
    folder.write("usage-1.csv", log).write("Usage 2.TSV", log.replace("-03-", "-04-").replace(",", "\t"))
    assert len(folder.usage()) == 4
    folder.write("usage-3.csv", log).refuses("usage-3.csv", "usage-1.csv")


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("3/4/24,B1,P-01,1,gal", ("P-01", 'Nearest: "P-10"')),
        ("3/4/24,B1,Total Prime,1,gal", ("Total Prime",)),
        ("March total,B1,P-10,1,gal", ("March total",)),
        ("3/4/24,B9,P-10,1,gal", ("B9",)),
        ("3/4/24,,P-10,1,gal", ("Line", "blank")),
        ("3/4/24,B1,P-10,,gal", ("Quantity", "blank")),
        ("3/4/24,B1,P-10,-4,gal", ("-4", "negative")),
        ("3/4/24,B1,P-10,12,oz", ('"oz"', "fl oz")),
        ("3/4/24,B1,P-10,12,", ("no unit",)),
        ("3/4/24,B1,P-10,2 qt,gal", ("2 qt", "gal")),
        ("3/4/24,B1,P-10,1,150,gal", ("more cells",)),
        ("3/4/24,B1,P-10,#REF!,gal", ("#REF!",)),
        ("3/4/24 B1 P-10 1 gal", ("3/4/24 B1",)),
        ("45355,B1,P-10,1,gal", ("day count",)),
        ("2/30/24,B1,P-10,1,gal", ("2/30/24",)),
        ("13/3/24,B1,P-10,1,gal", ("13/3/24", "month first")),
        ("12/31/23,B1,P-10,1,gal", ("did not start",)),
        ("7/4/24,B2,P-10,1,gal", ("idle",)),
        ("3/4/24,B1,P-10,1\0,gal", ("NUL",)),
        ('3/4/24,B1,P-10,1,"gal\n3/5/24,B1,P-10,1,gal', ("quotation mark",)),
    ],
)
def test_a_bad_row_is_named(folder, row, words):
    folder.write("usage.csv", f"Log\n\n{LOG}3/14/24,B1,P-10,1,gal\n{row}\n").refuses(
        "usage.csv, row 5", *words
    )


@pytest.mark.parametrize(
    ("log", "words"),
    [
        ("Date;Line;Material;Gallons\n3/4/24;B1;P-10;1,150", ("1,150", "1150")),
        ("Date;Line;Material;Gallons\n3/4/24;B1;P-10;1.150", ("1.150", "1150")),
        ("Date,Line,Material,Gallons,Notes\n3/4/24,B1,P-10,2\n3/4/24,B1,P-10,1,150", ("row 3", "cells")),
        ("Date,Line,Material,Gallons,Notes\n3/4/24,B1,P-10,1,150,", ("row 2", "cells")),
        ("Date,Line,Material,Quantity (drums)\n3/4/24,B1,P-10,1", ("drums",)),
        ("Date,Line,Material,Gallons,Pounds\n3/4/24,B1,P-10,1,12", ("Gallons", "Pounds")),
        ("Date,Line,Material,Gallons,Thinner (gal)\n3/4/24,B1,P-10,4,1", ("Thinner (gal)",)),
        ("Date,Line,Material,Gallons,Gallons 2\n3/4/24,B1,P-10,4,1", ("Gallons 2",)),
        ("Date,Line,Material,Gallons,Recoverd\n3/4/24,B1,W-1,4,1", ("Recoverd", "Recovered")),
        ("Date,Line,Material,Gallons,Recovered\n3/4/24,B1,W-1,4,5", ("More is recovered",)),
        ("Date,Line,Material,Gallons,Recovered\n3/4/24,B1,W-1,4,1 qt", ("1 qt",)),
        ("Date,Line,P-10 (gal),T-02 (gal)\n3/4/24,B1,4,1", ("T-02", "T-20")),
        ("Date,Line,P-10 (gal),Blue\n3/4/24,B1,4,1", ("Blue",)),
        (f"3/4/24,B1,P-10,1,gal\n{LOG}", ("row 1", "record")),
        (f"{LOG}3/4/24,B1,P-10,1,gal\nApril\n,B1,P-10,1,gal", ("row 4", "Date")),
        ("", ("empty",)),
    ],
)
def test_what_would_be_misread_or_lost_is_refused(folder, log, words):
    folder.write("usage.csv", log).refuses("usage.csv", *words)


def test_a_log_with_no_units_is_one_problem(folder):
    folder.write("usage.csv", "Date,Line,Material,Quantity\n" + "3/4/24,B1,P-10,1\n" * 3)
    assert len(folder.problems()) == 1


def test_a_name_that_fits_two_materials_is_refused(folder):
    folder.write("materials.csv", "Material,Name,Type,Effective from\nA,Red,coating,\nB,Red,coating,\n")
    folder.write("usage.csv", f"{LOG}3/4/24,B1,Red,1,gal").refuses('"A" and "B"')


@pytest.mark.parametrize(
    ("second", "said"),
    [("3/5/2024", ["3/4/2024 is read as Mar"]), ("3/15/2024", [])],
    ids=["in doubt", "shown"],
)
def test_a_folder_says_which_order_of_day_and_month_it_assumed(folder, second, said):
    folder.write("usage.csv", f"{LOG}3/4/2024,B1,P-10,5,gal\n{second},B1,P-10,5,gal\n")
    read_site(folder.path, remarks := [])
    for remark, words in zip(remarks, said, strict=True):
        assert remark.startswith("usage.csv: No date shows") and words in remark
