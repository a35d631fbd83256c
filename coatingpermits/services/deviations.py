"""What a plant says of its deviations. The deviations themselves are derived, and never stored."""

from coatingpermits import models
from coatingpermits.models import User
from coatingpermits.services import writes


def save_explanation(user: User, explanation: models.Explanation) -> None:
    """A closed month takes one too: causes are often written when the report is."""
    with writes.writing(explanation.facility):
        writes.save(user, explanation)


def follow_renaming(line: models.Unit, old_code: str) -> None:
    """A deviation's key begins with its line's id."""
    for each in models.Explanation.objects.filter(facility=line.facility):
        if each.deviation.startswith(f"{old_code}|"):
            each.deviation = line.code + each.deviation.removeprefix(old_code)
            each.save(update_fields=["deviation"])
