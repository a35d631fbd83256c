"""The facts that decide whether subpart MMMM applies, and the day on which something was sent."""

from coatingpermits import models
from coatingpermits.services import subpart
from coatingpermits.web.forms import RecordForm


class FactsForm(RecordForm):
    intro = "They decide whether subpart MMMM applies, and from when. Leave what you do not know as it is."
    layout = (
        "major_source became_major",
        "coats_metal_parts hap_coating_gallons",
        "exclusion",
        "construction_began startup",
        "wholly_new reconstructed",
        "official_name official_title",
        "planned_test",
    )

    class Meta(RecordForm.Meta):
        model = models.SubpartFacts
        labels = {
            "major_source": "It is a major source of HAP",
            "became_major": "It became major on",
            "coats_metal_parts": "It coats metal parts or products",
            "hap_coating_gallons": "Coatings with HAP, gal a year",
            "exclusion": "Why all of its coating is outside the subpart",
            "construction_began": "Construction began on",
            "startup": "It started up on",
            "wholly_new": "It was built as a wholly new coating facility",
            "reconstructed": "It was reconstructed after August 13, 2002",
            "official_name": "Responsible official",
            "official_title": "The official's title",
            "planned_test": "Next performance test, as planned",
        }
        fields = tuple(labels)
        help_texts = {
            "major_source": "It emits, or could emit, 10 tons a year of one HAP or 25 of all.",
            "became_major": "Only if it was an area source before.",
            "hap_coating_gallons": "Only if 12 months of usage are not on record here.",
            "exclusion": "Leave this blank unless it holds for all of the coating.",
            "startup": "After a reconstruction, the startup that followed it.",
            "wholly_new": "No metal parts were coated there before.",
            "official_name": "Who certifies the reports.",
            "planned_test": "The intent to test is due 60 days before it.",
        }

    def store(self) -> None:
        subpart.save_facts(self.user, self.instance)


class FilingForm(RecordForm):
    noun = "the record that it was sent"
    intro = "This records the day on which you sent it. Nothing is sent from here."

    class Meta(RecordForm.Meta):
        model = models.Filing
        fields = ("day",)

    def store(self) -> None:
        subpart.save_filing(self.user, self.instance)
