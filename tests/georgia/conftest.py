import pytest

from tests.georgia.stored import store_mill


@pytest.fixture
def facility(users):
    return store_mill(users)


@pytest.fixture
def preparer(signed_in):
    return signed_in("preparer")
