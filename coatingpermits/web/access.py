"""Denies every request that a view has not been marked to allow."""

from collections.abc import Callable
from typing import Any, TypeVar

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.cache import add_never_cache_headers

from coatingpermits.models import Facility, User
from coatingpermits.services.access import Access, facilities_of, may

View = TypeVar("View", bound=Callable[..., HttpResponseBase])


class Request(HttpRequest):
    """A request that the middleware has let through to a view that needs a sign-in."""

    user: User
    facility: Facility


def allow(access: Access) -> Callable[[View], View]:
    def mark(view: View) -> View:
        view.access = access  # type: ignore[attr-defined]
        return view

    return mark


class AccessMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        # A page about a facility tells the time as the plant does; that ends with the request.
        with timezone.override(None):
            response = self.get_response(request)
        # The Back button must not bring up an old verdict, or anything after signing out.
        add_never_cache_headers(response)
        return response

    def process_view(
        self, request: Request, view: object, args: object, kwargs: dict[str, Any]
    ) -> HttpResponseBase | None:
        access: Access | None = getattr(view, "access", None)
        if access is None:
            raise PermissionDenied
        if access is Access.PUBLIC:
            return None
        if not request.user.is_authenticated:
            return redirect_to_login(request.get_full_path())
        if access.needs_facility:
            # A stranger is not told whether the facility exists.
            facility = get_object_or_404(facilities_of(request.user), pk=kwargs["facility"])
            request.facility = kwargs["facility"] = facility
            timezone.activate(facility.time_zone)
        if not may(request.user, access, kwargs.get("facility")):
            raise PermissionDenied
        return None
