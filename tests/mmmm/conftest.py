import pytest

from tests.mmmm.entering import Desk, add_standard


@pytest.fixture
def desk(plant, signed_in):
    return Desk(signed_in("preparer"), plant)


@pytest.fixture
def agency_desk(plant, signed_in):
    return Desk(signed_in("reviewer"), plant)


@pytest.fixture
def stored_standard(plant, users):
    return add_standard(users["preparer"], plant)
