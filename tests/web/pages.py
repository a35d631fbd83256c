"""Reads a response as a person would."""

import html
import re


def text(response):
    assert response.status_code == 200
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", response.text)).split())


def links(response):
    return [html.unescape(url) for url in re.findall(r'<a [^>]*href="(/[^"]*)"', response.text)]


def errors(response):
    """What a refused form says, by field."""
    assert response.status_code == 200
    return {name: " ".join(found) for name, found in response.context["form"].errors.items()}
