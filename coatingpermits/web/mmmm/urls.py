from coatingpermits.web.mmmm import (
    deviations,
    logger,
    logs,
    overview,
    reports,
    results,
    standard,
    testing,
    waste,
)

_PARTS = (overview, testing, standard, logs, waste, logger, results, deviations, reports)

urlpatterns = [route for part in _PARTS for route in part.urlpatterns]
