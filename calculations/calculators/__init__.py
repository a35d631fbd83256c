"""A permit writer's calculators.

>>> from calculations.calculators import potential_to_emit
>>> potential_to_emit(voc_lb_gal="3.86", gallons_per_hour="6.5").results["total_tons"]
Decimal('109.8942')
"""

from calculations.calculators.content import voc_content
from calculations.calculators.control import can_bubble, control_efficiency, required_control
from calculations.calculators.daily import daily_average
from calculations.calculators.emissions import combustion, particulate, potential_to_emit
from calculations.calculators.georgia import georgia_control_test, georgia_daily, georgia_feed_share
from calculations.calculators.mixing import max_thinner, mix
from calculations.calculators.mmmm import mmmm_coating, mmmm_facility_limit, mmmm_month
from calculations.calculators.mmmm_testing import mmmm_capture_test, mmmm_removal_test
from calculations.calculators.texas import booth_velocity, emission_rates, five_hour_average

BY_TOPIC = {
    "VOC content": (voc_content, mix, max_thinner, daily_average),
    "Control systems": (control_efficiency, required_control, can_bubble),
    "Emissions": (potential_to_emit, particulate, combustion),
    "Texas permit by rule": (emission_rates, five_hour_average, booth_velocity),
    "Georgia wire coating": (georgia_daily, georgia_control_test, georgia_feed_share),
    "Subpart MMMM": (mmmm_coating, mmmm_month, mmmm_facility_limit, mmmm_removal_test, mmmm_capture_test),
}
CALCULATORS = {each.name: each for topic in BY_TOPIC.values() for each in topic}
