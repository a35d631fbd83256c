"""The arithmetic of a coating is the same in every state, but a Texas record must not rest on Ohio's word."""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace

from calculations.checks.bases import BASES
from calculations.coatings import formulas
from calculations.figure import Figure
from calculations.findings import Working
from calculations.formula import Formula
from calculations.terms import Quantity
from calculations.texas.formulas import RG_404
from calculations.worksheet import Section, Steps, Table, Worksheet

STATE = "TX"
_APPENDIX_H = f"{RG_404}, appendix H"
_IN_TEXAS = {
    formulas.NET_VOLUME: _APPENDIX_H,
    formulas.CONTENT: _APPENDIX_H,
    # Not appendix H, whose average is weighted by whole gallons.
    BASES[Quantity.VOC_CONTENT].average: "30 TAC chapter 115, subchapter E",
}


def _cited(formula: Formula) -> Formula:
    if formulas.GUIDE_48 not in formula.citation:
        return formula
    own = copy(formula)
    own.citation = _IN_TEXAS.get(formula, "")
    return own


def cite_texas(sections: Sequence[Section]) -> Sequence[Section]:
    """Changes them in place. A formula for which Texas has no text gets no citation."""
    for section in sections:
        for index, item in enumerate(section.items):
            if isinstance(item, Steps):
                section.items[index] = Steps([replace(s, formula=_cited(s.formula)) for s in item.steps])
            elif isinstance(item, Table):
                section.items[index] = replace(item, formulas=[_cited(each) for each in item.formulas])
    return sections


def cited_for(state: str, sections: Sequence[Section]) -> Sequence[Section]:
    return cite_texas(sections) if state == STATE else sections


def citing_texas(working: Working) -> Working:
    def cited(work: Worksheet) -> Figure:
        figure = working(work)
        cite_texas(work.sections)
        return figure

    return cited
