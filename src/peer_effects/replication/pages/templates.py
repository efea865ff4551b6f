"""Rendering workflow/templates: Markdown for the docs, and HTML with MathML for the report."""

import base64
import io
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import pandas as pd
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from ..csv_format import write_table
from .markdown import MARKDOWN, as_text

TEMPLATES = Path("workflow/templates")


def render(home: Path, template: str, **values: Any) -> str:
    environment = Environment(
        loader=FileSystemLoader(home / TEMPLATES),
        autoescape=lambda name: ".html" in (name or ""),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {
        "markdown": _block,
        "inline": lambda text: Markup(MARKDOWN.renderInline(text)),
        "text": as_text,
        "unbroken": _unbroken,
        "number": _number,
        "numbers": _numbers,
        "span": _span,
    }
    return environment.get_template(template).render(values)


def data_address(kind: str, data: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(data).decode()}"


def as_csv(table: pd.DataFrame) -> str:
    file = io.StringIO()
    write_table(file, table)
    return file.getvalue()


def _block(text: str, page: str = "") -> Markup:
    """``page`` names the page of the docs that the text is from, if links point into it."""
    html = MARKDOWN.render(_unbroken(str(text)), {"page": page})
    return Markup(
        html.replace("<table>", '<div class="scroll"><table>').replace("</table>", "</table></div>")
    )


def _unbroken(text: str) -> str:
    """No line ends between a number and its percent sign, or within "γ = 0.05"."""
    return text.replace(" %", "\xa0%").replace("γ = ", "γ\xa0=\xa0")


def _number(value: float, form: str = "g") -> str:
    return format(value, form).replace("-", "−")


def _numbers(values: Iterable[float]) -> str:
    return ", ".join(map(_number, values)) or "none"


def _span(values: Iterable[float], form: str = "g") -> str:
    """From the least to the most, or one number if they print alike."""
    ordered = sorted(values)
    return " to ".join(dict.fromkeys(_number(end, form) for end in (ordered[0], ordered[-1])))
