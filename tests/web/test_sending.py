import pytest

from coatingpermits import models
from coatingpermits.web.addresses import address
from tests.plant import APRIL, MARCH
from tests.web.pages import text


@pytest.fixture
def sent(plant, signed_in):
    signed_in("preparer").post(address("send_month", plant, MARCH))
    return models.Snapshot.objects.get()


def worksheet(plant, version):
    return address("sent_worksheet", plant, MARCH, version, check="content", line="K001", period="2025-03-03")


def test_closing_sends_nothing_and_an_open_month_cannot_be_sent(plant, signed_in):
    signed_in("preparer").post(address("send_month", plant, APRIL))
    assert "has sent no month" in text(signed_in("reviewer").get(address("facility", plant), follow=True))


def test_the_reviewer_follows_a_figure_to_its_inputs_and_rule(plant, sent, signed_in):
    page = text(signed_in("reviewer").get(worksheet(plant, 1)))
    for expected in ("3.333 lb/gal", "= 50 ÷ 15", "Supplier, Jan 1, 2025", "OAC 3745-21-09(U)(1)(c)"):
        assert expected in page


def test_a_snapshot_holds_neither_later_months_nor_unused_products(sent):
    assert "7.75" not in str(sent.records) and "Wash" not in str(sent.records)


def test_what_was_sent_stays_and_a_correction_is_a_new_version(plant, sent, signed_in):
    preparer, reviewer = signed_in("preparer"), signed_in("reviewer")
    assert "have changed" not in text(preparer.get(address("standing", plant, MARCH)))
    # The primer becomes 2.4 lb/gal: (10 x 2.4 + 5 x 4.0) / 15 = 2.933
    models.Revision.objects.filter(product__code="PR").update(volatile_wt_pct="24")
    assert "have changed since this month was sent" in text(preparer.get(address("standing", plant, MARCH)))
    for _ in range(2):
        preparer.post(address("send_month", plant, MARCH))
    assert [each.version for each in models.Snapshot.objects.all()] == [2, 1]
    first = text(reviewer.get(worksheet(plant, 1)))
    assert "3.333 lb/gal" in first and "replaced by version 2" in first
    assert "2.933 lb/gal" in text(reviewer.get(worksheet(plant, 2)))


def test_a_snapshot_cannot_be_changed_or_deleted(sent):
    for write in (sent.save, sent.delete):
        with pytest.raises(TypeError):
            write()


def test_an_hourly_limit_does_not_send_the_month_before(plant, signed_in):
    models.Limit.objects.filter(code="cap").update(period="hour")
    for name in ("close_month", "send_month"):
        signed_in("preparer").post(address(name, plant, APRIL))
    assert [entry["period"] for entry in models.Snapshot.objects.get().records["usage"]] == ["2025-04-01"]
