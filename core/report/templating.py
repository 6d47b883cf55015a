"""Fills the Jinja2 templates in `templates/`, and writes web pages.

Every value is escaped, so a user's text stays text. The exception is `Markup`, such as what `render` returns.
Templates keep to the subset of HTML and SVG that Qt can also show and print. They hold no words of their own, because
scripts/translate.py looks for those only in Python.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

import jinja2
from markupsafe import Markup, escape

from ..files.writing import draft_of
from ..text import xml_safe
from . import palette

TEMPLATES = Path(__file__).with_name("templates")
Embed = Callable[[Markup], Markup]  # turns an SVG into what a page holds: the SVG itself, or for a PDF an <img>


def _source_on_one_line(name: str) -> str:
    """Qt would show some of the white space between tags, so a template's line breaks and indents are removed.

    After > or } nothing takes their place. Elsewhere, as between two attributes, one space does.
    """
    source = (TEMPLATES / name).read_text(encoding="utf-8")
    return re.sub(r"\n\s*", " ", re.sub(r"(?<=[>}])\n\s*", "", source))


def _points(points: Iterable[Sequence[float]], separator: str = " ") -> str:
    return separator.join(f"{x:.1f},{y:.1f}" for x, y in points)


_environment = jinja2.Environment(
    loader=jinja2.FunctionLoader(_source_on_one_line), autoescape=True, undefined=jinja2.StrictUndefined
)
_environment.globals.update(palette=palette, zip=zip)
_environment.filters.update(tenths="{:.1f}".format, points=_points)


def render(template: str, /, **values: object) -> Markup:
    """The result is not escaped again if it is given to another template."""
    # A template's module declares itself to be HTML, so `escape` only converts it. Bandit forbids Markup(variable).
    return escape(_environment.get_template(template).make_module(values))


def inline(svg: Markup) -> Markup:
    """The `Embed` of a web page."""
    return svg


def write_page(body: Markup, path: Path | str, title: str) -> None:
    page = render("web_page.html", title=title, body=body)
    with draft_of(Path(path)) as draft:
        draft.write_text(xml_safe(page), encoding="utf-8")


def write_sheets(sheets: Iterable[Markup], path: Path | str, title: str) -> None:
    """One web page, in which a browser prints each of them on a new sheet of paper."""
    write_page(render("sheets.html", sheets=sheets), path, title)
