#!/usr/bin/env python3
"""Brings resources/i18n/*.ts up to date with the source, and compiles them with Qt's lrelease.

Translate the new texts in Qt Linguist, then run this again. Qt's lupdate cannot find the texts itself:
core/ may not import Qt, so they are marked with our own `tr` and `later`.
"""

from __future__ import annotations

import ast
import shutil
import subprocess
import xml.etree.ElementTree as ET
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FOLDER = ROOT / "resources" / "i18n"


def source_files() -> list[Path]:
    return [ROOT / "plugin.py", *sorted(ROOT.glob("core/**/*.py")), *sorted(ROOT.glob("ui/**/*.py"))]


def source_texts() -> list[str]:
    texts = set()
    for file in source_files():
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("tr", "later"):
                texts |= {str(argument.value) for argument in node.args if isinstance(argument, ast.Constant)}
    return sorted(texts)


def translations(file: Path) -> dict[str, str]:
    messages = ET.parse(file).iter("message")
    return {message.findtext("source", ""): message.findtext("translation", "") for message in messages}


def update(file: Path, known: dict[str, str]) -> None:
    root = ET.Element("TS", version="2.1", language=file.stem.rpartition("_")[2], sourcelanguage="en")
    context = ET.SubElement(root, "context")
    ET.SubElement(context, "name").text = "HarvestPlanner"
    for text in source_texts():
        message = ET.SubElement(context, "message")
        ET.SubElement(message, "source").text = text
        ET.SubElement(message, "translation", {} if known.get(text) else {"type": "unfinished"}).text = known.get(text)
    ET.indent(root)
    page = ET.tostring(root, encoding="unicode")
    file.write_text(f'<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n{page}\n', encoding="utf-8")
    lrelease = shutil.which("lrelease", path="/usr/lib/qt5/bin:/usr/lib/qt6/bin") or "lrelease"
    subprocess.run([lrelease, str(file)], check=True)


if __name__ == "__main__":
    for ts in FOLDER.glob("*.ts"):
        update(ts, translations(ts))
