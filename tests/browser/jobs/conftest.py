"""Each job starts from an empty installation, and moves only by what is on the screen."""

import pytest

from coatingpermits.services import accounts
from tests.browser.doing import fill, press
from tests.browser.jobs.effort import Effort
from tests.plant import PASSWORD


@pytest.fixture
def first_account(visit, transactional_db):
    """Opens the address that `serve` prints."""

    def page_of(role, name):
        page = visit(f"/first-account/?code={accounts.setup_code()}")
        fill(page, {"Username": "first", "Full name": name, "Password": PASSWORD, "Password again": PASSWORD})
        page.get_by_label(f"{role}:").check()
        press(page, "Save")
        return page

    return page_of


@pytest.fixture
def effort(visit):
    counted = Effort()
    visit.watchers.append(counted.watch)
    return counted
