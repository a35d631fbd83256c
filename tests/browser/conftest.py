import os
import re
import shutil
from datetime import date

import pytest
from playwright.sync_api import expect, sync_playwright

from coatingpermits import models
from tests.plant import PASSWORD

# Playwright runs an event loop in the test's thread, which Django would take for async code.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "true"
expect.set_options(timeout=20_000)


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def visit(browser, live_server):
    """Opens a browser of its own. A script error or a breach of the security policy fails the test."""
    contexts, faults = [], []

    def note_breach(message):
        if "Content Security Policy" in message.text:
            faults.append(f"{message.page.url}: {message.text}")

    def page_at(url="/"):
        context = browser.new_context(base_url=live_server.url, viewport={"width": 1366, "height": 850})
        context.grant_permissions(["clipboard-read", "clipboard-write"])
        context.on("weberror", lambda error: faults.append(error.error))
        context.on("console", note_breach)
        for watch in page_at.watchers:
            watch(context)
        contexts.append(context)
        page = context.new_page()
        page.goto(url)
        return page

    page_at.faults, page_at.watchers = faults, []
    yield page_at
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def set_today(monkeypatch):
    return lambda *day: monkeypatch.setattr(models.Facility, "today", property(lambda _: date(*day)))


@pytest.fixture
def sign_in(visit, users):
    def page_of(username):
        page = visit()
        page.get_by_label("Username").fill(username)
        page.get_by_label("Password").fill(PASSWORD)
        page.get_by_role("button", name="Sign in").click()
        expect(page).not_to_have_url(re.compile("/sign-in/"))
        page.wait_for_load_state()
        return page

    return page_of
