"""Ohio is 5 hours behind UTC, and was 4 behind from March 10 to November 3, 2024."""

import io
from datetime import datetime
from zoneinfo import ZoneInfo

import pytest
import xlsxwriter

from calculations.mmmm.terms import Parameter
from coatingpermits.readers.instants import Timekeeping
from coatingpermits.readers.logger_files import ColumnNeeded, UnitNeeded, Wanted, read_log
from coatingpermits.readers.problems import InputError

HEAD = "Time,Temp (F)\n"
TWO = ["01-15 18:00 38.5 °F", "01-15 18:15 -2 °F"]


def log(text, parameter=Parameter.OUTLET_TEMPERATURE, **said):
    data = text.encode() if isinstance(text, str) else text
    return read_log("log.csv", data, Wanted(parameter, ZoneInfo("America/New_York"), **said))


def read(text, **said):
    return [f"{r.instant:%m-%d %H:%M} {r.value} {r.unit}" for r, _ in log(text, **said).readings]


def refusal(text, **said):
    with pytest.raises(InputError) as caught:
        log(text, **said)
    return str(caught.value)


def night(times, day="2024-11-03"):
    """Each row's value is its place in the list."""
    return [f"{day} {time},{number}" for number, time in enumerate(times.split())]


@pytest.mark.parametrize(
    "text",
    [
        HEAD + "2024-01-15 13:00,38.5\n2024-01-15 13:15,-2\n",
        HEAD + "2024-01-15 13:15,-2\n2024-01-15 13:00,38.5\n2024-01-15 13:00,38.5\n",
        HEAD + "2024-01-15T18:00:00Z,38.5\n2024-01-15T12:15:00.000-06:00,-2\n",
        HEAD + "1/15/2024 1:00 PM EST,38.5\n2024-01-15 13:14:59.999,-2\n",
        HEAD + '"Jan 15, 2024 1:00 pm",38.5\n15-Jan-24 13:15,-2\nAverage,18.25\nEnd of file\n',
        'Plot Title: Chiller\n"#","Date Time, GMT-06:00","Temp, °F (LGR S/N: 123, SEN S/N: 123)","RH, %",'
        '"Stopped (LGR S/N: 123)"\n1,01/15/24 12:00:00 PM,38.5,40,\n2,01/15/24 12:15:00 PM,-2,41,Logged\n',
        "Serial,20240101\nStart time,2024-01-15 13:00\nSamples,2\n\nNo.,Date,Time,CH1 (degF),Battery\n"
        "1,1/15/2024,1:00:00 PM,38.5,3\n2,,1:15:00 PM,-2,3\n",
        "Datum;Zeit;T [°F]\n15.01.2024;13:00;38,5\n15.01.2024;13:15;-2\n".encode("cp1252"),
        "Time\tDate\tValue\tUnit\n13:00\t15/01/2024\t38.5\tF\n13:15\t15/01/2024\t-2\tF\n".encode("utf-16"),
        "Date,Time,,Temp_F\n1/15/24,1:00,PM,38.5\n1/15/24,1:15,PM,-2\n",
        "TOA5,Plant,CR1000\nTIMESTAMP,RECORD,Outlet\nTS,RN,Deg F\n,,Smp\n"
        "2024-01-15 13:00:00,7,38.5\n2024-01-15 13:15:00,8,-2\n",
        "Units:,°F\nTime zone:,UTC\nTimestamp,Value\n2024-01-15 18:00,38.5\n2024-01-15 18:15,-2\n",
        "Date,Time,UTC offset,°F\n1/15/24,12:00,-06:00,38.5\n1/15/24,18:15,UTC,-2\n",
        "2024-01-15 13:00,38.5 °F\n2024-01-15 13:15,-2°F\n",
        "Time,Inlet (F),Outlet temp (F)\n2024-01-15 13:00,90,38.5\n2024-01-15 13:15,91,-2\n",
    ],
)
def test_files_as_loggers_write_them(text):
    assert read(text) == TWO


def test_a_workbook():
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"default_date_format": "m/d/yy h:mm"}) as book:
        book.add_worksheet("Summary").write_row(0, 0, ["First reading", datetime(2024, 1, 15, 13)])
        sheet = book.add_worksheet("Data")
        rows = [["Time", "°F"], [datetime(2024, 1, 15, 13), 38.5], [datetime(2024, 1, 15, 13, 15), -2]]
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
    assert read(data.getvalue()) == TWO


def test_midnight_without_a_time_and_days_that_only_their_order_tells():
    text = HEAD + "01/02/2024 23:45,1\n02/02/2024,2\n02/02/2024 00:15,3\n"
    assert read(text) == ["02-02 04:45 1 °F", "02-02 05:00 2 °F", "02-02 05:15 3 °F"]


def test_a_fault_is_a_missing_reading_and_never_a_number():
    faults = [
        "",
        "OPEN",
        "ERR",
        "Err 2",
        "---",
        "#N/A",
        "NAN",
        "-9999",
        "-99.9",
        "-888.88",
        "3276.7",
        "9.9E+37",
    ]
    values = [*faults, "1372", "0", "41"]
    found = log(HEAD + "".join(f"2024-01-15 {hour}:00,{value}\n" for hour, value in enumerate(values)))
    assert [str(reading.value) for reading, _ in found.readings] == ["0", "41"]
    assert (len(found.missing), len(found.impossible)) == (12, 1)


def test_the_unit_is_never_guessed():
    bare = "Time,Channel C\n2024-01-15 13:00,3.5\n"
    with pytest.raises(UnitNeeded):
        log(bare)
    assert read(bare, unit="°F") == ["01-15 18:00 3.5 °F"]
    assert "in °C, but you chose °F" in refusal(bare.replace("Channel C", "CH1 (degC)"), unit="°F")
    pascals = bare.replace("Channel C", "Duct (Pa)")
    assert "is in Pa" in refusal(pascals, parameter=Parameter.DUCT_PRESSURE, unit="in. water")
    assert read(bare.replace("Channel C", "DP (inH2O)"), parameter=Parameter.DUCT_PRESSURE)[0].endswith(
        "water"
    )


def test_a_column_in_doubt_is_asked_for():
    text = "Time,CH1 (°C),CH2 (°C),RH %\n2024-01-15 13:00,3,20,50\n"
    with pytest.raises(ColumnNeeded) as asked:
        log(text)
    assert asked.value.labels == ["CH1 (°C)", "CH2 (°C)"]
    assert read(text, column="CH2 (°C)") == ["01-15 18:00 20 °C"]
    with pytest.raises(ColumnNeeded):
        log("Time,Ambient (F)\n2024-01-15 13:00,60\n")


@pytest.mark.parametrize(("kept", "utc"), [("clock", "16:00"), ("standard", "17:00"), ("utc", "12:00")])
def test_what_the_times_are(kept, utc):
    assert read(HEAD + "2024-07-01 12:00,1\n", kept=Timekeeping(kept)) == [f"07-01 {utc} 1 °F"]
    assert read(HEAD + "2024-07-01 12:00+02:00,1\n", kept=Timekeeping(kept)) == ["07-01 10:00 1 °F"]


@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize(
    ("times", "utc"),
    [
        ("0:30 1:00 1:30 1:00 1:30 2:00", "04:30 05:00 05:30 06:00 06:30 07:00"),
        ("0:00 1:00 1:00 2:00", "04:00 05:00 06:00 07:00"),
        ("0:30 0:45 1:00 1:15", "04:30 04:45 05:00 05:15"),
        ("1:30 1:45 2:00 2:15", "06:30 06:45 07:00 07:15"),
        ("1:30 1:45 1:00 1:15", "05:30 05:45 06:00 06:15"),
    ],
)
def test_the_order_of_rows_tells_the_repeated_hour_apart(times, utc, way):
    expected = [f"11-03 {time} {number} °F" for number, time in enumerate(utc.split())]
    assert read(HEAD + "\n".join(night(times)[::way])) == expected


@pytest.mark.parametrize(
    "times",
    [
        "1:00 1:15 1:30",
        "0:30 1:00 1:30 2:00",
        "0:30 1:00 1:00 1:30 1:30 2:00",
        "1:45 1:00",
        "1:45 1:00 2:00 0:45",
    ],
)
def test_a_repeated_hour_that_stays_in_doubt_is_refused(times):
    assert "showed this hour twice" in refusal(HEAD + "\n".join(night(times)))


def test_the_skipped_hour_is_refused_with_advice():
    text = HEAD + "\n".join(night("1:45 2:00 2:15", "2024-03-10"))
    (line,) = refusal(text).splitlines()
    assert all(words in line for words in ("row 3", "2024-03-10 2:00", "skipped", "standard time"))
    assert read(text, kept=Timekeeping.STANDARD)[1] == "03-10 07:00 1 °F"


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("2024-01-15 13:00,38\n2024-01-15 13:00,39", 'row 3: Temp (F) "39": This time already has 38 °F'),
        ("2024-01-15 13:00,38,5\n2024-01-15 13:15,39,5", "more cells than there are headings"),
        ("2024-01-15 13:00,3B.5", 'row 2: Temp (F) "3B.5"'),
        ("2024-01-15 13:00,38 °C", "its heading says °F"),
        ("2024-01-15 13:00,38\n2024-02-30 13:00,38", "no such date"),
        ("2024-01-15 13:00,1500", "most of the others"),
        ("2024-01-15 13:00,OPEN", "holds no reading"),
        ("45306.5,38", "format them as dates"),
    ],
)
def test_refusals(rows, words):
    assert words in refusal(HEAD + rows)


def test_a_blank_date_does_not_repeat_across_midnight():
    assert 'row 3: Date Time "00:00": Give a date' in refusal("Date,Time,°F\n2024-01-15,23:45,1\n,00:00,2\n")


def test_a_reading_that_the_logger_marks_as_bad_is_missing():
    text = "Time,Temp (F),Quality\n2024-01-15 13:00,38.5,No fault\n2024-01-15 13:15,-2,High alarm\n"
    assert read(text + "2024-01-15 13:30,0,Sensor fault\n") == TWO
    assert "marks a good reading" in refusal(text + "2024-01-15 13:30,0,24\n")


def test_rows_of_several_sensors_are_refused():
    text = "Time,Tag,Temp (F)\n2024-01-15 13:00,Outlet,50\n2024-01-15 13:01,Coolant,10\n"
    assert "several sensors" in refusal(text)


@pytest.mark.parametrize("heading", ["Condenser inlet temp (°F)", "Coolant supply (°F)", "Oven temp °F"])
def test_a_lone_column_from_another_place_is_asked_about(heading):
    with pytest.raises(ColumnNeeded):
        log(f"Time,{heading}\n2024-01-15 13:00,50\n")


@pytest.mark.parametrize(
    ("heading", "utc"),
    [("TimeUTC", "12"), ("UTCTime", "12"), ("Time (Z)", "12"), ("Time (-05:00)", "17"), ("Time (CDT)", "17")],
)
def test_a_zone_in_the_heading_counts(heading, utc):
    assert read(f"{heading},Temp (F)\n2024-07-15 12:00,40\n") == [f"07-15 {utc}:00 40 °F"]


def test_standard_time_in_the_heading_needs_the_form_to_agree():
    text = "Time (EST),Temp (F)\n2024-07-15 12:00,40\n"
    assert "names standard time" in refusal(text)
    assert read(text, kept=Timekeeping.STANDARD) == ["07-15 17:00 40 °F"]


def test_twelve_hour_times_with_no_am_or_pm_are_refused():
    assert "no AM or PM" in refusal(HEAD + "2024-01-15 12:45,40\n2024-01-15 1:00,41\n")
