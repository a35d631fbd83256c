from playwright.sync_api import expect

from coatingpermits import models
from coatingpermits.web.addresses import address

LOG = b"Time,CH1,CH2\n2025-04-02 08:00,70,1500\n2025-04-02 08:15,71,OPEN\n"


def test_the_file_stays_chosen_while_the_form_asks(sign_in, plant):
    page = sign_in("preparer")
    page.goto(address("mmmm_import_readings", plant))
    page.get_by_label("Monitor").select_option(index=1)
    page.get_by_label("The logger's file").set_input_files(
        {"name": "log.csv", "mimeType": "text/csv", "buffer": LOG}
    )
    page.get_by_role("button", name="Import").click()
    page.get_by_label("Column with the readings").select_option("CH2")
    page.get_by_role("button", name="Import").click()
    expect(page.get_by_text("The file does not show its unit")).to_be_visible()
    page.get_by_label("Unit").select_option("°F")
    page.get_by_role("button", name="Import").click()
    expect(page.get_by_text("Readings added: 1.")).to_be_visible()
    assert str(models.Reading.objects.get()) == "1500 °F"
