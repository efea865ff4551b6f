"""The docs' Markdown as HTML for the report, where every link must stay within the page."""

import re
from functools import cache
from itertools import pairwise

from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin

MOST_COLUMNS = 2  # that a phone shows side by side


def as_text(text: object) -> str:
    """A user's words, so that Markdown reads no markup in them."""
    return re.sub(r"[\\`*_\[\]<>&|$]", r"\\\g<0>", " ".join(str(text).split()))


def _name_headings(state: StateCore) -> None:
    """As GitHub does, but after the page's name, since two pages can have the same heading."""
    for token, following in pairwise(state.tokens):
        if token.type == "heading_open" and (page := state.env.get("page")):
            slug = re.sub(r"[^\w -]", "", following.content).lower().replace(" ", "-")
            token.attrSet("id", f"{page}-{slug}")


def _point_links_inward(state: StateCore) -> None:
    """The report holds the methods and the errata. A link to another page becomes its words."""
    for block in state.tokens:
        for token in block.children or []:
            if token.type != "link_open" or "://" in (link := str(token.attrs["href"])):
                continue
            file, _, anchor = link.partition("#")
            page = file.removesuffix(".md") or state.env.get("page")
            if page == "methods":
                token.attrSet("href", f"#methods-{anchor}")
            elif page == "errata":
                token.attrSet("href", "#errata")
            elif page:
                token.attrs = {"title": f"docs/{file} in the repository"}


def _label_cells(state: StateCore) -> None:
    """A phone shows each row of a wide table as a list, in which a cell names its column."""
    labels: list[str] = []
    column = 0
    for token, following in pairwise(state.tokens):
        if token.type == "table_open":
            labels = []
        elif token.type == "th_open":
            labels.append(_plain(following))
        elif token.type == "tr_open":
            column = 0
        elif token.type == "td_open" and len(labels) > MOST_COLUMNS:
            token.attrSet("data-label", labels[column])
            column += 1


def _plain(inline: Token) -> str:
    return "".join(child.content for child in inline.children or [])


@cache  # most formulas are single symbols, which recur
def _mathml(tex: str, is_displayed: bool) -> str:
    return convert(rf"\displaystyle {tex}" if is_displayed else tex)


MARKDOWN = MarkdownIt("commonmark").enable("table")
MARKDOWN.use(dollarmath_plugin, renderer=lambda tex, how: _mathml(tex, how["display_mode"]))
for rule in _name_headings, _point_links_inward, _label_cells:
    MARKDOWN.core.ruler.push(rule.__name__, rule)
