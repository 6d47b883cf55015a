"""Text whose encoding nobody declared."""

from __future__ import annotations

import codecs
import re
from dataclasses import replace

from ...problems import Problem, Severity
from ...text import tr
from ..raw import RawTable

_SAMPLE_BYTES = 2000
_BYTES_FOR_A_ZERO = 20  # text in which more than one byte in so many is zero is UTF-16
_LETTERS_FOR_A_STRAY_BYTE = 3  # text with more non-ASCII letters than this for each bad byte is still UTF-8
_SHOWN_LETTERS = 12
_HALF_A_LETTER = re.compile(rb"(?<=[\xd0\xd1][\x80-\xbf])[\xd0\xd1]$")  # Cyrillic UTF-8, cut by a field's width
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
    sample = data[:_SAMPLE_BYTES]
    if sample.count(0) > len(sample) / _BYTES_FOR_A_ZERO:
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        text = data.decode("utf-8", "replace")
        if sum(letter > "\x7f" for letter in text) > _LETTERS_FOR_A_STRAY_BYTE * text.count("\ufffd"):
            return "utf-8-sig"  # with a stray byte, whose cell is then refused
        # Cyrillic words are made of high bytes alone; Western words mix them with plain letters.
        words = re.findall(rb"[A-Za-z\xc0-\xff]*[\xc0-\xff][A-Za-z\xc0-\xff]*", data)
        cyrillic = sum(min(word) >= 0xC0 for word in words)
        return "cp1251" if 2 * cyrillic > len(words) else "cp1252"
    return "utf-8-sig"


def encoding_note(label: str, encoding: str, text: str) -> Problem:
    """What to tell the user of a guessed encoding."""
    if garbled := _GARBLED.search(text):
        sample = garbled[0][:_SHOWN_LETTERS]
        message = tr("Some letters, such as “{value}”, look wrong: the encoding is not known.", value=sample)
        return Problem(Severity.WARNING, message, tr("If names look wrong, save the table as UTF-8."), layer=label)
    title = encoding.replace("cp", "Windows-").replace("utf-8-sig", "UTF-8")
    message = tr("The text has no declared encoding and was read as {encoding}.", encoding=title)
    return Problem(Severity.REPAIR, message, tr("If names look wrong, save the table as UTF-8."), layer=label)


def repair_text(table: RawTable) -> RawTable:
    """Undo the Latin-1 reading that GDAL gives a shapefile with no .cpg."""
    texts = {cell for row in (table.headers, *table.rows) for cell in row if isinstance(cell, str)}
    non_ascii = [text for text in texts if not text.isascii()]
    if not non_ascii or max(map(max, non_ascii)) > "\xff":
        return table
    data = {text: _HALF_A_LETTER.sub(b"", text.encode("latin-1")) for text in non_ascii}
    encoding = guess_encoding(b" ".join(data.values()))
    if encoding not in ("cp1251", "utf-8-sig") or (encoding == "cp1251" and max(map(len, non_ascii)) < 2):
        return table
    if encoding == "cp1251":
        data = {text: text.encode("latin-1") for text in non_ascii}
    repaired = {text: raw.decode(encoding, "replace") for text, raw in data.items()}
    return replace(
        table,
        headers=[repaired.get(header, header) for header in table.headers],
        rows=[[repaired.get(cell, cell) if isinstance(cell, str) else cell for cell in row] for row in table.rows],
        mapping={name: repaired.get(header, header) for name, header in table.mapping.items()},
        volume_fields={
            repaired.get(header, header): repaired.get(name, name) for header, name in table.volume_fields.items()
        },
        problems=[*table.problems, encoding_note(table.label, encoding, " ".join(repaired.values()))],
    )
