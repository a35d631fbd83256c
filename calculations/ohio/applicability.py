"""Which of Ohio's coating rules reach a facility, and whether it is a major source under Title V."""

from dataclasses import replace

from calculations.figure import Figure, total
from calculations.gaps import GapKind, gap
from calculations.ohio import applicability_data as data
from calculations.ohio.applicability_data import MAJOR_VOC_TONS, RULE_09, RULE_26
from calculations.ohio.applicability_parts import parts_rule
from calculations.ohio.applicability_reasons import (
    Answer,
    Applicability,
    Reason,
    all_of,
    any_of,
    category_of,
    category_wanted,
    compared,
    has_lines,
    in_counties,
    potential_reaches,
    remark,
)
from calculations.periods import period_label
from calculations.potential.assessment import Assessment
from calculations.potential.bounds import reaches
from calculations.potential.columns import Column
from calculations.potential.formulas import GUIDE_45
from calculations.potential.records import LineCategory
from calculations.potential.room import MAJOR_FOR_HAP, Threshold
from calculations.records import Line
from calculations.terms import Quantity

MAJOR_FOR_VOC = Threshold(Quantity.VOC, MAJOR_VOC_TONS)
_MAJOR_SOURCE = "40 CFR 70.2"


def applicability(assessment: Assessment) -> list[Applicability]:
    """None for a facility outside Ohio."""
    if assessment.site.state != "OH":
        return []
    parts = parts_rule(assessment)
    lines = [
        _line_rule(assessment, line, parts)
        for line in assessment.lines
        if category_of(assessment, line) is not LineCategory.AUTOMOTIVE_PLASTIC
    ]
    return [*lines, _plastic_parts_rule(assessment, parts), parts, _title_v(assessment)]


def _commenced(assessment: Assessment, line: Line, reach: data.Reach, citation: str) -> Reason:
    day, since = assessment.scenarios[line.id].scenario.commenced, period_label(reach.since)
    if day is None:
        wanted = gap(GapKind.POTENTIAL, line.id, "", "when construction or modification commenced")
        text = f"It is not known whether construction or modification commenced on or after {since}."
        return Reason(None, text, citation, gaps=wanted)
    side = "on or after" if day >= reach.since else "before"
    text = f"Construction or modification commenced on {period_label(day)}, which is {side} {since}."
    return Reason(day >= reach.since, text, citation)


def _line_rule(assessment: Assessment, line: Line, parts: Applicability) -> Applicability:
    category, subject = category_of(assessment, line), f"{line.id} {line.name}"
    if category is None:
        reason = Reason(None, "Its paragraph depends on what the line coats.", gaps=category_wanted([line]))
        return Applicability(f"{RULE_09}(A)(3)", subject, Answer.UNDETERMINED, (reason,), line.id)
    if category not in data.PARAGRAPHS:
        reasons = (
            Reason(False, "The line is in none of the categories that the paragraph names."),
            remark("Rules for named plants, and the other rules of chapter 3745-21, are not judged here."),
        )
        return Applicability(f"{RULE_09}(A)(3)", subject, Answer.DOES_NOT_APPLY, reasons, line.id)
    paragraph, reach = data.PARAGRAPHS[category]
    finding = Applicability(
        RULE_09 + paragraph, f"{subject}: {category.label.lower()}", Answer.UNDETERMINED, (), line.id
    )
    if reach is None:
        text = (
            f"Paragraphs (A)(1) and (A)(3) do not name {paragraph}. Read its reach in the rule or the permit."
        )
        return replace(finding, reasons=(remark(text),))
    finding = _by_county_date_and_size(assessment, line, reach, finding)
    return finding if reach.citation else _assumed(finding, paragraph, parts)


def _by_county_date_and_size(
    assessment: Assessment, line: Line, reach: data.Reach, finding: Applicability
) -> Applicability:
    citation = reach.citation and RULE_09 + reach.citation
    county = in_counties(assessment, "listed", reach.citation and f"{RULE_09}(A)(1)")
    if county.holds:
        county = replace(county, text=f"{county.text} There the paragraph binds a line of any age or size.")
        return replace(finding, answer=Answer.APPLIES, reasons=(county,))
    age = _commenced(assessment, line, reach, citation)
    size = potential_reaches(assessment, MAJOR_FOR_VOC, Column.STATE, citation)
    answer = Answer.of(any_of(county.holds, age.holds, size.holds))
    by_guide = Answer.of(any_of(county.holds, all_of(age.holds, size.holds)))
    reading = (
        f"{GUIDE_45} asks for both the date and 100 tons, and so would find: {by_guide.label.lower()}. "
        "The rule asks for either, and the rule is followed."
    )
    either = remark("Outside the listed counties, either the date or 100 tons is enough.", citation)
    return replace(
        finding,
        answer=answer,
        reasons=(county, either, age, size),
        guide_reading=reading if by_guide is not answer and citation else "",
    )


def _assumed(finding: Applicability, paragraph: str, parts: Applicability) -> Applicability:
    """A pattern that is only assumed may bring a line in, but is not enough to let it off."""
    text = f"Paragraphs (A)(1) and (A)(3) do not name {paragraph}. It is taken to follow their pattern."
    reasons = [remark(text, unchecked=True), *finding.reasons]
    if parts.answer is not Answer.DOES_NOT_APPLY:
        reasons.append(remark(f"A line that is under {RULE_26} follows that rule instead.", unchecked=True))
    if parts.answer is Answer.APPLIES:
        reasons.append(remark("Confirm with Ohio EPA which of the two the line follows."))
        return replace(finding, answer=Answer.UNDETERMINED, reasons=tuple(reasons))
    if finding.answer is not Answer.DOES_NOT_APPLY:
        return replace(finding, reasons=tuple(reasons))
    reasons.append(remark("By that pattern it would not apply. Confirm this in the rule or with Ohio EPA."))
    return replace(finding, answer=Answer.UNDETERMINED, reasons=tuple(reasons))


def _plastic_parts_rule(assessment: Assessment, parts: Applicability) -> Applicability:
    category, work_done = LineCategory.AUTOMOTIVE_PLASTIC, "plastic parts for vehicles or business machines"
    finding = Applicability(
        f"{RULE_09}(A)(6)", f"Paragraph (HH): {work_done}", Answer.DOES_NOT_APPLY, reasons=()
    )
    coats = has_lines(assessment, [category], work_done)
    county = in_counties(assessment, "cleveland-akron", f"{RULE_09}(A)(6)(a)", unchecked=True)
    if settling := next((each for each in (coats, county) if each.holds is False), None):
        return replace(finding, reasons=(settling,))

    citation = f"{RULE_09}(A)(6)(b); {GUIDE_45}"
    (voc,) = assessment.of(Quantity.VOC)
    lines = [line for line in assessment.lines if category_of(assessment, line) is category]
    own = total(assessment.tons(line, voc, Column.STATE) for line in lines)
    least = compared("After restrictions, those lines' potential to emit VOC", own, MAJOR_VOC_TONS, citation)
    most = potential_reaches(assessment, MAJOR_FOR_VOC, Column.STATE, citation)
    # The categories that are combined hold at least those lines, and at most the whole facility.
    now = True if least.holds else False if most.holds is False else None
    reasons = [coats, county, *([least] if lines else []), most]
    if now is None and most.holds:
        reasons.append(remark("It depends on which other sources fall under (b)(i) to (b)(iii).", citation))
    earlier = _since_2008(assessment, citation)
    if not now:
        reasons.append(earlier)
    if parts.answer is not Answer.DOES_NOT_APPLY:
        reasons.append(
            remark(f"(HH) ends for a source that is under {RULE_26} and complies with it.", GUIDE_45)
        )
    answer = Answer.of(all_of(coats.holds, county.holds, any_of(now, earlier.holds)))
    return replace(finding, answer=answer, reasons=tuple(reasons))


def _since_2008(assessment: Assessment, citation: str) -> Reason:
    reached = assessment.site.potential.reached_100_tons_since_2008
    what = "the combined potential has reached 100 tons at any time since August 25, 2008"
    if reached is None:
        wanted = gap(GapKind.APPLICABILITY, "", "", "whether 100 tons was reached since 2008")
        return Reason(None, f"It is not known whether {what}.", citation, gaps=wanted)
    return Reason(reached, f"Asked whether {what}, the facility says {'yes' if reached else 'no'}.", citation)


def _is_serious_area(assessment: Assessment) -> bool:
    """A county that is not known may be in it."""
    in_area = data.county_named(assessment.site.county) in (*data.CLEVELAND_AREA, None)
    return in_area and data.SERIOUS_FROM <= assessment.day < data.REDESIGNATED


def title_v_thresholds(assessment: Assessment) -> tuple[Threshold, ...]:
    is_serious = _is_serious_area(assessment)
    return (Threshold(Quantity.VOC, data.SERIOUS_VOC_TONS) if is_serious else MAJOR_FOR_VOC), *MAJOR_FOR_HAP


def _title_v(assessment: Assessment) -> Applicability:
    thresholds = (MAJOR_FOR_VOC, *MAJOR_FOR_HAP)
    reasons = [potential_reaches(assessment, each, Column.FEDERAL, _MAJOR_SOURCE) for each in thresholds]
    is_major = any_of(*(each.holds for each in reasons))
    reached = [each for each, reason in zip(thresholds, reasons, strict=True) if reason.holds]

    def would_be_under(column: Column) -> bool:
        totals: list[Figure] = [assessment.highest(each.quantity, column)[1] for each in reached]
        return all(reaches(tons, each.tons) is False for each, tons in zip(reached, totals, strict=True))

    if is_major and would_be_under(Column.STATE):
        text = "State-only restrictions would keep it under, but only federally enforceable ones count here."
        reasons.append(remark(text, f"{GUIDE_45}, Title V page"))
    elif is_major and would_be_under(Column.ALLOWABLE):
        text = (
            "At its allowable limits it would be under. If those are federally enforceable, enter the hours, "
            "gallons or control that hold it to them as restrictions."
        )
        reasons.append(remark(text, f"{GUIDE_45}, Title V page"))
    _, voc = assessment.highest(Quantity.VOC, Column.FEDERAL)
    if not is_major and _is_serious_area(assessment) and reaches(voc, data.SERIOUS_VOC_TONS) is not False:
        is_major = None
        text = (
            f"In the Cleveland ozone area, {data.SERIOUS_VOC_TONS} tons of VOC is major from "
            f"{period_label(data.SERIOUS_FROM)} until {period_label(data.REDESIGNATED)}. Ask Ohio EPA."
        )
        reasons.append(remark(text, _MAJOR_SOURCE, unchecked=True))
    if not is_major:
        reasons.append(
            remark(
                "Only VOC and HAP are judged. Other pollutants, or a federal standard, can also require it."
            )
        )
    return Applicability("Title V", "Major source of VOC or HAP", Answer.of(is_major), tuple(reasons))
