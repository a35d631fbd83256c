"""What the pages of subpart MMMM share."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import render

from coatingpermits.web.access import Request
from coatingpermits.web.addresses import FACILITY

TAB = "Subpart MMMM"
FOLDER = "mmmm"
ROOT = f"{FACILITY}{FOLDER}/"


def page(request: Request, template: str, section: str, **context: Any) -> HttpResponse:
    """`section` is the route of the frame's link that the page belongs under."""
    return render(request, f"mmmm/{template}.html", {"tab": TAB, "section": section} | context)
