import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.plant import PASSWORD

# Playwright runs an event loop in the test's thread, which Django would take for async code.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "true"
expect.set_options(timeout=20_000)


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def sign_in(browser, live_server, users):
    """Opens a browser of its own for a user. A script error on any page fails the test."""
    contexts, script_errors = [], []

    def page_of(username):
        context = browser.new_context(base_url=live_server.url, viewport={"width": 1366, "height": 850})
        context.grant_permissions(["clipboard-read", "clipboard-write"])
        context.on("weberror", lambda error: script_errors.append(error.error))
        contexts.append(context)
        page = context.new_page()
        page.goto("/")
        page.get_by_label("Username").fill(username)
        page.get_by_label("Password").fill(PASSWORD)
        page.get_by_role("button", name="Sign in").click()
        expect(page.get_by_role("heading", name="Facilities")).to_be_visible()
        return page

    yield page_of
    for context in contexts:
        context.close()
    assert script_errors == []
