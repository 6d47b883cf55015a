"""The pieces of the report's pictures, in the plain SVG that both browsers and Qt draw."""

from __future__ import annotations

from html import escape

import numpy as np

WIDTH, INK = 760, "#333333"
_LETTER = 6.8  # dots: the mean width of one


def svg(height: float, parts: list[str]) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height:.0f}" width="{WIDTH}" '
        f'height="{height:.0f}" font-family="sans-serif" font-size="11">{"".join(parts)}</svg>'
    )


def text(x: float, y: float, words: str, anchor: str = "start", more: str = "") -> str:
    printable = "".join(letter for letter in words if letter >= " ")
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" {more or f"fill={INK!r}"}>{escape(printable)}</text>'


def box(x: float, y: float, width: float, height: float, colour: str) -> str:
    return (
        f'<rect x="{x:.1f}" y="{y:.1f}" width="{max(width, 0.6):.1f}" height="{max(height, 0):.1f}" fill="{colour}"/>'
    )


def line(points: np.ndarray | list, colour: str, width: float = 1.0) -> str:
    path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    pen = f'stroke="{colour}" stroke-width="{width:.2f}" stroke-linecap="round" stroke-linejoin="round"'
    return f'<polyline points="{path}" fill="none" {pen}/>'


def legend(y: float, entries: list[tuple[str, str]]) -> list[str]:
    parts, x = [], 4.0
    for label, colour in entries:
        if x + 22 + _LETTER * len(label) > WIDTH:
            x, y = 4.0, y + 16
        parts += [box(x, y - 9, 10, 10, colour), text(x + 14, y, label)]
        x += 26 + _LETTER * len(label)
    return parts


def haloed(x: float, y: float, words: str, more: str = "") -> str:
    """Centred text that can be read over a map."""
    width = _LETTER * len(words)
    paper = f'<g opacity="0.75">{box(x - width / 2, y - 10, width, 13, "white")}</g>'
    return paper + text(x, y, words, "middle", f'fill="{INK}" {more}')
