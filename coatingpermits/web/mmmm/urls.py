from coatingpermits.web.mmmm import logger, logs, overview, reports, results, standard, testing, waste

_PARTS = (overview, testing, standard, logs, waste, logger, results, reports)

urlpatterns = [route for part in _PARTS for route in part.urlpatterns]
