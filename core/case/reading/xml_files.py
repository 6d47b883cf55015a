"""The wanted elements of an XML file, which may be large and may come from anyone."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from pathlib import Path
from xml.parsers import expat

from ...problems import CaseError
from ...progress import Monitor
from ...text import tr

_BYTES_IN_A_MB = 1_000_000
_CHUNK_BYTES = _BYTES_IN_A_MB
_LONGEST_TAG_BYTES = 4 * _CHUNK_BYTES  # expat reads an unfinished tag anew with each chunk
_DEEPEST = 100  # elements within each other


class Element:
    """Its `name` is without a namespace."""

    __slots__ = "attributes", "children", "name", "pieces"

    def __init__(self, name: str, attributes: dict[str, str]) -> None:
        self.name = name
        self.attributes = attributes
        self.children: list[Element] = []
        self.pieces: list[str] = []  # of its text

    @property
    def text(self) -> str:
        return "".join(self.pieces).strip()

    def all(self, *names: str) -> Iterator[Element]:
        return (child for child in self.children if child.name in names)

    def text_of(self, name: str) -> str:
        """That of its first child of this name; "" if it has none."""
        return next((child.text for child in self.all(name)), "")


class _Unsafe(Exception):
    """What is wrong with the file, in the user's words."""


class _Pruner:
    """Builds the tree as expat reads it. An element that is not wanted is skipped, with all that is in it."""

    def __init__(self, wanted: Collection[str]) -> None:
        self.wanted = wanted
        self.document = Element("", {})
        self._open = [self.document]
        self._skipped_depth = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if self._skipped_depth + len(self._open) > _DEEPEST:
            raise _Unsafe(tr("Its XML is nested too deeply."))
        name = tag.rpartition(":")[2]
        if self._skipped_depth or not (name in self.wanted or self._open[-1] is self.document):
            self._skipped_depth += 1
        else:
            element = Element(name, attributes)
            self._open[-1].children.append(element)
            self._open.append(element)

    def end(self, _: str) -> None:
        if self._skipped_depth:
            self._skipped_depth -= 1
        else:
            self._open.pop()

    def text(self, piece: str) -> None:
        if not (self._skipped_depth or self._open[-1].children):
            self._open[-1].pieces.append(piece)


def _refuse_declarations(*_: object) -> None:
    raise _Unsafe(tr("Its XML has a DOCTYPE or entities, which are never read."))


def read_xml(path: Path, wanted: Collection[str], most_mb: int, monitor: Monitor) -> Element:
    """The root, with only the `wanted` elements under it. Raises CaseError."""
    pruner = _Pruner(wanted)
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = _refuse_declarations  # entities can be declared only within one
    parser.StartElementHandler = pruner.start
    parser.EndElementHandler = pruner.end
    parser.CharacterDataHandler = pruner.text
    try:
        if path.stat().st_size > most_mb * _BYTES_IN_A_MB:
            message = tr("The file is larger than {most} MB.", most=most_mb)
            raise CaseError.of(message, tr("Export it again as several smaller files."), path.name)
        with path.open("rb") as file:
            while chunk := file.read(_CHUNK_BYTES):
                monitor.raise_if_stopped()
                parser.Parse(chunk, False)
                if file.tell() - parser.CurrentByteIndex > _LONGEST_TAG_BYTES:
                    raise _Unsafe(tr("Its XML has a tag that is far too long."))
        parser.Parse(b"", True)
    except (_Unsafe, expat.ExpatError, OSError, ValueError, LookupError) as error:  # the last two are of its encoding
        message = (
            str(error) if isinstance(error, _Unsafe) else tr("The file cannot be read: {cause}", cause=f"{error}.")
        )
        raise CaseError.of(message, tr("Export it again from the program that made it."), path.name) from None
    return pruner.document.children[0]
