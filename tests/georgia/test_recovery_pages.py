import pytest

from calculations.periods import Month
from coatingpermits import models
from coatingpermits.services import grids, usage
from coatingpermits.services.cells import Column, Edit, Kind, save_cells
from coatingpermits.services.compliance import read_for_days
from coatingpermits.services.snapshots import send_month
from coatingpermits.services.writes import Refused
from coatingpermits.web.addresses import address
from tests.calculations.plants import APRIL, MARCH, measure
from tests.georgia.stored import recoveries, unit
from tests.web.pages import errors, text


@pytest.fixture
def save(facility, users):
    def one(typed, seen="", day="2024-03-04", line="A", measured=("L", "0.8 kg/L")):
        column = Column.of_recovery(unit(line).pk, measured[0], measured[1] and measure(measured[1]))
        key = column.cell_key(day)
        return save_cells(users["preparer"], facility, [Edit(key, typed, [seen])])[key]

    return one


def headings(facility, month=MARCH):
    lines = grids.month_grid(facility, read_for_days(facility, month), month).lines
    found = ((group.source.code, each) for group in lines for each in group.series)
    return [f"{code} {each.subtitle}" for code, each in found if each.column.kind is Kind.BALANCE]


def test_the_column_starts_by_weight_and_then_carries_its_density_in_sight(facility, save):
    assert headings(facility) == ["A kg"]
    assert save("60").status == "saved"
    assert recoveries() == ["2024-03-04 60 L 0.8"]
    assert headings(facility) == headings(facility, APRIL) == ["A L at 0.8 kg/L"]


def test_a_cell_is_changed_and_cleared_like_any_other(save):
    save("60")
    assert save("50").status == "conflict"
    assert save("50", seen="60").status == "saved"
    assert save("", seen="50").status == "saved"
    assert recoveries() == []


@pytest.mark.parametrize(
    "wrong",
    [
        {"typed": "-1"},
        {"typed": "some"},
        {"line": "B"},
        {"day": "2024-02-29"},
        {"measured": ("L", "87 kg/L")},
        {"measured": ("L", "1 stone")},
        {"measured": ("tons", None)},
    ],
    ids=str,
)
def test_what_cannot_be_a_recovery_is_refused(save, wrong):
    assert save(**{"typed": "5"} | wrong).status == "refused"
    assert recoveries() == []


def test_a_day_is_not_credited_under_two_densities(save):
    save("60")
    assert "Another column has 60 L" in save("60", measured=("L", "0.87 kg/L")).message
    assert save("", measured=("L", "0.87 kg/L")).status == "saved"
    assert recoveries() == ["2024-03-04 60 L 0.8"]


def test_a_number_typed_over_several_imported_records_stands_for_them_all(facility, save):
    save("60")
    copy = models.Recovery.objects.get()
    copy.pk = None
    copy.save()
    assert save("70", seen="120").status == "saved"
    assert recoveries() == ["2024-03-04 70 L 0.8"]


def test_a_density_is_corrected_only_when_asked(facility, preparer, save):
    save("60")
    url = address("recovery_measure", facility, MARCH, unit("A"))
    data = {"unit": "L", "density": "0.87", "density_unit": "kg/L"}
    assert set(errors(preparer.post(url, data))) == {"entered"}
    assert "needs" in errors(preparer.post(url, data | {"density": "", "entered": "keep"}))["density"]
    grid = text(preparer.post(url, data | {"entered": "keep"}, follow=True))
    assert "L at 0.8 kg/L" in grid and "L at 0.87 kg/L" in grid
    assert recoveries() == ["2024-03-04 60 L 0.8"]
    preparer.post(url, data | {"entered": "correct"})
    assert recoveries() == ["2024-03-04 60 L 0.87"]


def test_a_closed_month_is_locked_and_its_recovery_is_sent(facility, users, preparer, signed_in, save):
    save("60")
    usage.close_month(users["preparer"], facility, MARCH)
    assert "is closed" in save("1", seen="60").message
    data = {"unit": "kg", "density_unit": "kg/L", "entered": "correct"}
    assert "is closed" in text(preparer.post(address("recovery_measure", facility, MARCH, unit("A")), data))

    send_month(users["certifier"], facility, MARCH)
    usage.reopen_month(users["preparer"], facility, MARCH)
    save("1", seen="60")
    reviewer = signed_in("reviewer")
    assert "Mar 4, 2024 A 60 L 0.8 kg/L" in text(reviewer.get(address("sent_inputs", facility, MARCH, 1)))
    # 48 of 60 kg is 80 %, which leaves 0.12 kg/L; × 8.3454.
    standing = text(reviewer.get(address("sent_standing", facility, MARCH, 1)))
    assert "Mar 4, 2024 0.6 5.007 48 80 0.12 1.001 ✓ Complies" in standing
    assert "No record for Mar 5" in standing


def test_a_month_with_recovery_was_not_idle(users, save):
    save("60", day="2024-04-01")
    with pytest.raises(Refused, match="not idle"):
        usage.set_idle(users["preparer"], unit("A"), Month(2024, 4), True)


def test_the_control_form_takes_a_balance_for_a_device_that_recovers(facility, preparer):
    carbon, oxidizer = models.Device.objects.all()
    data = {"line": unit("B").pk, "effective_from": "2024-03-10", "material_balance": "on"}
    url = address("new_control", facility)
    refused = errors(preparer.post(url, data | {"device": oxidizer.pk, "capture_pct": "90"}))
    assert set(refused) == {"material_balance", "capture_pct"}
    preparer.post(url, data | {"device": carbon.pk})
    cells = grids.month_grid(facility, read_for_days(facility, MARCH), MARCH).lines[1].series[-1].cells
    assert [day.day for day in MARCH.days if cells[day].due] == list(range(10, 32))
