import pytest

from coatingpermits.services.importing import import_site
from tests.authorization import shops


@pytest.fixture
def stored(users):
    def store(*used, **fields):
        return import_site(shops.site(*used, **fields), "test", [users["preparer"], users["certifier"]])

    return store
