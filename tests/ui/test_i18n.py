"""Every text has its Russian, and no text of the interface escapes `tr`."""

import ast
import re
import runpy
from pathlib import Path

from cases import line, problems, row, site, solve

from harvest_planner.core.text import amount, tr
from harvest_planner.ui.i18n import Translation

TOOL = runpy.run_path(str(Path(__file__).resolve().parents[2] / "scripts" / "translate.py"))
RUSSIAN = TOOL["translations"](TOOL["FOLDER"] / "harvest_planner_ru.ts")
SHOWING = {
    "QLabel",
    "QPushButton",
    "QCheckBox",
    "QRadioButton",
    "QAction",
    "label",
    "button",
    "ask",
    "tell",
    "say",
    "setText",
    "setToolTip",
    "setWindowTitle",
    "setTitle",
    "addTab",
    "addRow",
    "setPlainText",
    "setPlaceholderText",
    "stage",
    "error",
    "warn",
    "repaired",
    "BadCell",
    "Problem",
    "problem",
    "QgsProcessingException",
    "_note",
}


def test_every_text_is_translated_with_the_same_placeholders():
    assert sorted(RUSSIAN) == TOOL["source_texts"](), "run scripts/translate.py"
    assert [text for text, russian in RUSSIAN.items() if not russian] == []
    for text, russian in RUSSIAN.items():
        assert set(re.findall(r"{\w+}", text)) == set(re.findall(r"{\w+}", russian)), text


def test_no_shown_text_is_left_unmarked():
    unmarked = [
        (file.name, argument.value)
        for file in TOOL["source_files"]()
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", getattr(node.func, "attr", "")) in SHOWING
        for argument in node.args
        if isinstance(argument, ast.Constant) and re.match(r"[A-Z][a-z]|\w+ \w", str(argument.value or ""))
    ]
    assert unmarked == []


def test_the_compiled_file_is_current_and_reaches_the_core(app):
    translation = Translation("ru")
    try:
        for text, russian in RUSSIAN.items():
            values = {name: name for name in re.findall(r"{(\w+)}", text)}
            assert re.sub(r"«[^»]+» \((\w+_\w+)\)", r"\1", tr(text, **values)) == russian.format(**values)
        assert tr("Raise time_limit.").endswith(f"«{RUSSIAN['Longest a run may take']}» (time_limit).")
        assert "«x» (1)" in problems(roads=[line((0, 0), (20_000, 0), speed="x")])[0].message
        assert "Соседняя делянка A" in row(solve(sites=[site("A", 1000), site("B", 1100)]), "B").reason
        assert str(problems(sites=[site("A", 1000, -1)])[0]).startswith("Ошибка") and amount(1.5, 1) == "1,5"
    finally:
        translation.remove()
