from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, render

from calculations import catalog
from coatingpermits import models
from coatingpermits.models import Facility
from coatingpermits.services import records
from coatingpermits.services.access import Access
from coatingpermits.services.permits import visible_limits
from coatingpermits.web.access import Request, allow
from coatingpermits.web.editing import document_response


@allow(Access.VIEW)
def permit_list(request: Request, facility: Facility) -> HttpResponse:
    limits = [
        {"row": row, "limit": records.limit(row), "rule": catalog.rules().get(row.rule)}
        for row in visible_limits(request.user, facility)
    ]
    permits = models.Permit.objects.filter(facility=facility).select_related("set_by_user")
    return render(
        request, "permits/list.html", {"permits": permits, "limits": limits, "tab": "Permit and limits"}
    )


@allow(Access.VIEW)
def permit_document(request: Request, facility: Facility, pk: int) -> FileResponse:
    return document_response(get_object_or_404(models.Permit, facility=facility, pk=pk))
