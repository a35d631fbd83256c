"""A report's HTML as calls to `report.typ`, since Typst sets a long report many times faster.

It knows only the elements that the reports use. Text goes in only as a quoted string, and never as markup.
"""

import re
from collections.abc import Iterable, Iterator
from html import escape
from itertools import accumulate, groupby
from pathlib import Path

from lxml.html import HtmlElement, document_fromstring

# Characters across a page, erring toward capitals. Typst does not break a word that is wider than its column.
_PAGE_WIDTH, _CELL_PADDING = 98, 1
# What is kept on one page must be sure to fit there, since Typst would cut off the rest.
_MOST_LINES, _LONGEST_SECTION, _MOST_WRAPPED_LINES = 20, 1200, 15
# Of the name that heads each later page.
_LONGEST_RUNNING_HEAD = 60
_LAYOUT = Path(__file__).with_name("report.typ")
_BLOCKS = {"div", "dl", "figure", "h1", "h2", "h3", "header", "ol", "p", "section", "table", "ul"}
_LISTS = {"ul": "list", "ol": "enum"}
_BY_TAG = {"strong": "bold", "var": "symbol", "sub": "index", "cite": "citation"}
_BY_CLASS = {"aside", "caution", "draft", "facility", "item", "item-mark", "lead", "overall", "sheet-head"}
_BY_CLASS |= {"together", "worksheet"}
_ALSO = {"worksheet-formulas": "lead", "worksheet-step": "step"}
_COLUMNS = {"status-column": 15.0, "shown-column": 30.0, "citation-column": 22.0}
_UNQUOTABLE = re.compile(r'["\\\x00-\x1f\x7f]')
_SPACES = re.compile(r"[ \t\r\n\f]+")
_NUMBER = re.compile(r"[\d.,;()]{1,20}")
_CAMEL_CASE = {"viewbox": "viewBox"}


class UnknownElement(Exception):
    """Leaving it out could hide a finding."""


def _quoted(text: str) -> str:
    return '"' + _UNQUOTABLE.sub(lambda found: f"\\u{{{ord(found[0]):x}}}", text) + '"'


def _joined(parts: Iterable[str]) -> str:
    calls = list(parts)
    return calls[0] if len(calls) == 1 else f"[{''.join(f'#{each}' for each in calls)}]"


def _words(element: HtmlElement) -> str:
    return " ".join(element.text_content().split())


def _classes(element: HtmlElement) -> list[str]:
    return str(element.get("class", "")).split()


def _styled(element: HtmlElement, content: str) -> str:
    for name in _classes(element):
        if name in _BY_CLASS or name in _ALSO:
            content = f"{_ALSO.get(name, name)}({content})"
    return f"{_BY_TAG[element.tag]}({content})" if element.tag in _BY_TAG else content


def _breakable(word: str, room: int) -> str:
    """A number that is broken over two lines would be misread."""
    if len(word) <= room or _NUMBER.fullmatch(word):
        return word
    return "\u200b".join(word[start : start + room] for start in range(0, len(word), room))


def _text(text: str, room: int) -> str:
    return _quoted(" ".join(_breakable(word, room) for word in text.split(" ")))


def _children(element: HtmlElement) -> list[HtmlElement | str]:
    """With runs of white space as one, and none at either end."""
    found = [element.text, *(each for child in element for each in (child, child.tail))]
    nodes = [_SPACES.sub(" ", each) if isinstance(each, str) else each for each in found if each is not None]
    if nodes and isinstance(nodes[0], str):
        nodes[0] = nodes[0].lstrip(" ")
    if nodes and isinstance(nodes[-1], str):
        nodes[-1] = nodes[-1].rstrip(" ")
    return [each for each in nodes if not isinstance(each, str) or each]


def _inline(nodes: list[HtmlElement | str], room: int = _PAGE_WIDTH) -> str:
    parts: list[str] = []
    is_fresh_line = True
    for node in nodes:
        if isinstance(node, str):
            if node := node.lstrip(" ") if is_fresh_line else node:
                parts.append(_text(node, room))
                is_fresh_line = False
        elif node.tag == "div":
            parts += ["linebreak()"] * bool(parts) + [_styled(node, _inline(_children(node), room))]
            is_fresh_line = True
        else:
            parts.append(_phrase(node, room))
            is_fresh_line = node.tag == "br"
    return _joined(parts)


def _phrase(element: HtmlElement, room: int) -> str:
    classes = _classes(element)
    if element.tag == "br":
        return "linebreak()"
    if "verdict" in classes:
        words = " ".join(each.strip() for each in element.itertext())
        return f"verdict({_quoted(classes[1].removeprefix('verdict-'))},{_quoted(words)})"
    content = _inline(_children(element), room)
    if element.tag == "a":
        target = f"label({_quoted(element.get('href').removeprefix('#'))})"
        if "contents" in _classes(element.getparent()):
            content = _joined([content, '", page "', f"page-of({target})"])
        return f"link({target},{content})"
    if element.tag == "dt":
        return _joined([content, '":"'])
    if element.tag not in ("span", "dd", *_BY_TAG):
        raise UnknownElement(element.tag)
    return _joined([content, "h(1.5em)"]) if "worksheet-formula" in classes else _styled(element, content)


def _widths(table: HtmlElement) -> list[float]:
    """In percent. Columns without one share what is left."""
    if "facts" in _classes(table) and table.find("colgroup") is None:
        return [20, 80]
    stated: list[float | None] = []
    for column in table.iter("col"):
        width = re.search(r"([\d.]+)%", column.get("style", ""))
        stated += [float(width[1]) if width else _COLUMNS.get(column.get("class"))] * int(
            column.get("span", 1)
        )
    stated = stated or [None] * len(next(table.iter("tr")))
    left = (100 - sum(filter(None, stated))) / max(1, stated.count(None))
    return [each or left for each in stated]


def _spans(row: HtmlElement) -> list[int]:
    return [int(cell.get("colspan", 1)) for cell in row]


def _rooms(spans: list[int], widths: list[float]) -> list[int]:
    """The characters across each cell of a row."""
    shares = (sum(widths[end - span : end]) for span, end in zip(spans, accumulate(spans), strict=True))
    return [max(3, int(each * _PAGE_WIDTH / 100) - _CELL_PADDING) for each in shares]


def _wrapped_lines(row: HtmlElement, rooms: list[int]) -> int:
    """Those beyond its first."""
    return max((len(_words(cell)) // room for cell, room in zip(row, rooms, strict=True)), default=0)


def _cells(row: HtmlElement, widths: list[float]) -> Iterator[str]:
    is_heading, is_total = row.getparent().tag == "thead", "total" in _classes(row)
    spans = _spans(row)
    if sum(spans) > len(widths):
        raise UnknownElement("a row with more cells than columns")
    rooms = _rooms(spans, widths)
    is_long = _wrapped_lines(row, rooms) >= _MOST_LINES
    for cell, span, room in zip(row, spans, rooms, strict=True):
        content = _styled(cell, _inline(_children(cell), _PAGE_WIDTH if is_heading else room))
        if is_heading or is_total:
            content = f"bold({'size:7.3pt,' * is_heading}{content})"
        elif cell.tag == "th":
            content = f"text(fill:gray,{content})"
        own = ["stroke:(top:firm)"] * is_total + [f"colspan:{span}"] * (span > 1)
        own += ["breakable:true"] * is_long
        if is_heading or span > 1:
            own.append(f"align:{'right' if 'number' in _classes(cell) else 'left'}{'+bottom' * is_heading}")
        yield f"table.cell({','.join(own)},{content})" if own else content
    # A short row would pull the next one's cells up.
    yield from ["[]"] * (len(widths) - sum(spans))


def _table(table: HtmlElement) -> str:
    if table.xpath("caption | .//*[@rowspan]"):
        raise UnknownElement("a caption or a cell of several rows")
    widths, rows = _widths(table), list(table.iter("tr"))
    cells = [",".join(_cells(row, widths)) for row in rows]
    columns = "".join(f"{each:.2f}fr," for each in widths)
    for kind in {"facts", "signature"}.intersection(_classes(table)):
        return f"{kind}(columns:({columns}),{','.join(cells)})"
    sides = "".join("right," if "number" in _classes(each) else "left," for each in rows[0])
    made = f"listing(columns:({columns}),align:({sides}),table.header({cells[0]}),{','.join(cells[1:])})"
    return f"block(width:62%,{made})" if "worksheet-narrow" in _classes(table) else made


def _svg(element: HtmlElement) -> str:
    """The parser has put the names in lower case. A title is for a pointer, which paper has not."""
    said = "".join(f' {_CAMEL_CASE.get(name, name)}="{escape(value)}"' for name, value in element.items())
    if element.tag not in ("svg", "g", "path", "text"):
        raise UnknownElement(element.tag)
    said += ' font-family="DejaVu Sans"' * (element.tag == "svg")
    inner = "".join(_svg(each) for each in element if each.tag != "title")
    return f"<{element.tag}{said}>{escape(element.text or '')}{inner}</{element.tag}>"


def _heading(element: HtmlElement) -> str:
    in_worksheet = element.xpath("parent::section[not(ancestor::div[@class='data-sheets'])]")
    level = int(element.tag[1]) + bool(in_worksheet)
    made = f"heading(level:{level},outlined:{str(level < 4).lower()},{_inline(_children(element))})"
    parts = ["pagebreak(weak:true)"] * ("appendix" in _classes(element))
    parts += [made, *([f"label({_quoted(element.get('id'))})"] if element.get("id") else [])]
    if topic := element.get("data-topic", _words(element) if level == 2 else ""):
        parts.append(f"topic({_quoted(topic)})")
    return _joined(parts)


def _is_short(section: HtmlElement) -> bool:
    lines = sum(1 for _ in section.iter("tr", "p", "dt"))
    if lines > _MOST_LINES or len(_words(section)) > _LONGEST_SECTION:
        return False
    wrapped = 0
    for table in section.iter("table"):
        widths = _widths(table)
        wrapped += sum(_wrapped_lines(row, _rooms(_spans(row), widths)) for row in table.iter("tr"))
    return wrapped <= _MOST_WRAPPED_LINES


def _block(element: HtmlElement) -> str:
    if element.tag == "table":
        return _table(element)
    if element.tag == "figure":
        if len(element) != 1:
            raise UnknownElement("a figure that is not one chart")
        return f"chart({_quoted(_svg(element[0]))},{_quoted(element[0].get('aria-label'))})"
    if element.tag in _LISTS:
        return f"{_LISTS[element.tag]}({','.join(_inline(_children(each)) for each in element)})"
    if element.tag in ("h1", "h2", "h3"):
        return _heading(element)
    content = _styled(element, _flow(element))
    if element.tag == "section" and _is_short(element):
        return f"together(above:10pt,{content})"
    if element.tag == "dl":
        return f"block({content})"
    return _joined([content, f"topic({_quoted(topic)})"]) if (topic := element.get("data-topic")) else content


def _flow(element: HtmlElement) -> str:
    parts: list[str] = []
    for is_block, group in groupby(_children(element), lambda each: getattr(each, "tag", "") in _BLOCKS):
        nodes = list(group)
        if is_block:
            parts += map(_block, nodes)
        elif nodes != [" "]:
            parts.append(f"par({_inline(nodes)})")
    return _joined(parts)


def typst_source(html: str) -> str:
    page = document_fromstring(html)
    said = {name: _words(page.find_class(name)[0]) for name in ("facility", "period", "status")}
    said |= {name: page.find("body/header").get(f"data-{name}") for name in ("mark", "kind")}
    said["title"] = _words(page.find("head/title"))
    if len(said["facility"]) > _LONGEST_RUNNING_HEAD:
        said["facility"] = f"{said['facility'][:_LONGEST_RUNNING_HEAD]}…"
    named = "".join(f"{name}:{_quoted(value)}," for name, value in said.items())
    return f"{_LAYOUT.read_text(encoding='utf-8')}\n#report({named}{_flow(page.body)})"
