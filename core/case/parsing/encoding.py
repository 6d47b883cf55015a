"""Text whose encoding nobody declared."""

from __future__ import annotations

import codecs
import re
from dataclasses import replace

from ...problems import Problem, Severity
from ...text import tr
from ..raw import RawTable

# What East Asian text turns into: signs and rare letters amid others, or a capital inside a run of small letters.
_GARBLED = re.compile(
    r"[^\0-\x7f]*(?:[ЂЃѓЉЊЌЋЏђљњќћџЈјЅѕƒ‚†‡‰‹›¤¦¨¬¯±µ¶¸¼¾][^\0-\x7f\xa0]|[а-я][А-Я][а-я]?[А-Я°·])[^\0-\x7f]*"
)


def guess_encoding(data: bytes) -> str:
    """The encoding a byte-order mark names, else UTF-16, UTF-8, Windows-1251 or Windows-1252."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if data[:2000].count(0) > len(data[:2000]) / 20:
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        text = data.decode("utf-8", "replace")
        if sum(letter > "\x7f" for letter in text) > 3 * text.count("\ufffd"):
            return "utf-8-sig"  # with a stray byte, whose cell is then refused
        # Cyrillic words are made of high bytes alone; Western words mix them with plain letters.
        words = re.findall(rb"[A-Za-z\xc0-\xff]*[\xc0-\xff][A-Za-z\xc0-\xff]*", data)
        pure = sum(min(word) >= 0xC0 for word in words)
        return "cp1251" if 2 * pure > len(words) else "cp1252"
    return "utf-8-sig"


def encoding_note(label: str, encoding: str, text: str) -> Problem:
    if garbled := _GARBLED.search(text):
        message = tr("Some letters, such as “{value}”, look wrong: the encoding is not known.", value=garbled[0][:12])
        return Problem(Severity.WARNING, message, tr("If names look wrong, save the table as UTF-8."), layer=label)
    title = encoding.replace("cp", "Windows-").replace("utf-8-sig", "UTF-8")
    message = tr("The text has no declared encoding and was read as {encoding}.", encoding=title)
    return Problem(Severity.REPAIR, message, tr("If names look wrong, save the table as UTF-8."), layer=label)


def repair_text(table: RawTable) -> RawTable:
    """Undo the Latin-1 reading that GDAL gives a shapefile with no .cpg."""
    texts = {cell for row in (table.headers, *table.rows) for cell in row if isinstance(cell, str)}
    odd = [text for text in texts if not text.isascii()]
    if not odd or max(map(max, odd)) > "\xff":
        return table
    # A field's width may cut a UTF-8 letter in half.
    data = {text: re.sub(rb"(?<=[\xd0\xd1][\x80-\xbf])[\xd0\xd1]$", b"", text.encode("latin-1")) for text in odd}
    encoding = guess_encoding(b" ".join(data.values()))
    if encoding not in ("cp1251", "utf-8-sig") or (encoding == "cp1251" and max(map(len, odd)) < 2):
        return table
    if encoding == "cp1251":
        data = {text: text.encode("latin-1") for text in odd}
    right = {text: raw.decode(encoding, "replace") for text, raw in data.items()}
    return replace(
        table,
        headers=[right.get(header, header) for header in table.headers],
        rows=[[right.get(cell, cell) if isinstance(cell, str) else cell for cell in row] for row in table.rows],
        mapping={name: right.get(header, header) for name, header in table.mapping.items()},
        volume_fields={right.get(header, header): right.get(a, a) for header, a in table.volume_fields.items()},
        problems=[*table.problems, encoding_note(table.label, encoding, " ".join(right.values()))],
    )
