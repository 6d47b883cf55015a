"""Which of the plugin's buttons, menu items and dialogs the journeys have used, and which there are."""

import ast
import re

from desktop.user import ROOT, as_read

OUR_DOCKS = ("Harvest Planner", "Charts and orders", "Trucks' shifts")
CONTROLS = {
    "button",
    "QAction",
    "icon_button",
    "QPushButton",
    "QCheckBox",
    "QRadioButton",
    "QgsCollapsibleGroupBoxBasic",
}
DIALOGS = {"ask", "tell", "getExistingDirectory", "getOpenFileNames", "getSaveFileName"}


def called(node):
    return getattr(node.func, "id", getattr(node.func, "attr", "")) if isinstance(node, ast.Call) else ""


def patterns(*nodes):
    """For the texts among these arguments, with any word in place of a placeholder."""
    texts = [node.args[0].value for node in nodes if called(node) == "tr" and isinstance(node.args[0], ast.Constant)]
    return [re.compile(".+".join(map(re.escape, re.split(r"{\w+}", as_read(text))))) for text in texts]


def in_the_source():
    """(place, whether it is a dialog, the patterns of which its label or tooltip fits one)"""
    for file in sorted(ROOT.glob("ui/**/*.py")):
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if called(node) == "menu":
                named = [entry.elts for entry in ast.walk(node) if isinstance(entry, ast.Tuple)]
            else:
                named = [node.args] if called(node) in CONTROLS | DIALOGS else []
            for arguments in named:
                if found := patterns(*arguments):
                    yield f"{file.name}:{node.lineno}", called(node) in DIALOGS, found


class Tally:
    """The source names most controls. Those whose text is made at run time are known once they have been seen."""

    def __init__(self):
        self.seen_controls, self.seen_dialogs, self.used, self.ended = set(), set(), set(), set()

    def saw(self, elements):
        for element in elements:
            if element.kind == "window" and element.plugins:
                self.seen_dialogs.add(element.text)
            elif (
                element.kind in ("button", "tab")
                and element.within in OUR_DOCKS
                or (element.kind == "item" and element.plugins)
            ):
                self.seen_controls.add(general(element.tip or element.text))

    def pressed(self, element):
        if element.plugins or element.within in OUR_DOCKS:
            self.used |= {element.text, element.tip, general(element.tip or element.text)}

    def accepted(self, window):
        self.ended.add(window.text)

    def never_reached(self):
        missed = [
            f"{place} {found[0].pattern}"
            for place, is_dialog, found in in_the_source()
            if not any(
                pattern.fullmatch(text) for pattern in found for text in (self.ended if is_dialog else self.used)
            )
        ]
        return missed + sorted(filter(None, (self.seen_controls - self.used) | (self.seen_dialogs - self.ended)))


def general(label):
    """Problems (3) is the same tab as Problems."""
    return re.sub(r" \(\d+\)$", "", label)
