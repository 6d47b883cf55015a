"""A user of the QGIS desktop, who has only the screen, the mouse and the keyboard."""

import html
import json
import os
import re
import socket
import subprocess
import sysconfig
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from desktop.screen import HEIGHT, TASKBAR, WHEEL_DOWN, WHEEL_UP, WIDTH

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
PACKAGES = sysconfig.get_path("purelib")
PATIENCE = 30  # seconds
WARNING, CRITICAL = 1, 2  # levels in QGIS's log
QGIS_OWN = [r"(?s)\A[^:]*: warning:(?!.*harvest_planner)"]  # Python's, with none of our code on the stack
PRESSABLE = ("button", "item", "tab", "group")


def as_read(text):
    """A widget's text without its markup, shortcuts and no-break spaces."""
    if re.match(r"<(p|b|a|html|qt)\b", text):
        text = html.unescape(re.sub(r"<[^>]+>", " ", text))
    return " ".join(re.sub(r"&(?=\S)", "", text.partition("\t")[0] if "\n" not in text else text).split())


@dataclass(frozen=True)
class Element:
    """Something on the screen, as the probe describes it. Boxes are x, y, width and height."""

    kind: str
    text: str
    box: list
    enabled: bool
    active: bool
    plugins: bool
    within: str = ""
    tip: str = ""
    name: str = ""
    checked: bool = False
    focused: bool = False
    view: list = None  # of the area in which it scrolls
    scrollbar: list = None
    is_cut_off: bool = False  # a form that scrolls sideways, or a message that scrolls
    extent: list = None
    busy: bool = False

    @property
    def label(self):
        return self.text or self.tip

    @property
    def spot(self):
        """Where a person would press it: a tick box and a group's title are at the left."""
        x, y, width, height = self.box
        if self.kind == "group":
            return x + 40, y + 8
        return x + min(width // 2, 60 if self.kind == "row" else 12), y + height // 2

    def says(self, wanted):
        if isinstance(wanted, re.Pattern):
            return bool(wanted.search(self.text) or wanted.search(self.tip))
        return wanted in (self.text, self.tip)


def like(pattern):
    return re.compile(pattern)


class User:
    def __init__(self, screen, folder, tally):
        self.screen, self.folder, self.tally = screen, folder, tally
        self.profile = folder / "profiles" / "default"
        self.settings = (ROOT / "scripts" / "offline.ini").read_text()
        self.variables = {"PYTHONPATH": PACKAGES}
        self.expected = []  # patterns of the warnings that this journey provokes
        self.qgis = None
        self._log, self._output = folder / "log.jsonl", folder / "output.txt"
        self._socket = Path(tempfile.gettempdir(), f"harvest-probe-{os.getpid()}")
        self._log.touch()
        (self.profile / "QGIS").mkdir(parents=True)
        (folder / "home").mkdir(0o700)
        (folder / "home" / "bin").mkdir()
        browser = folder / "home" / "bin" / "xdg-open"
        browser.write_text('#!/bin/sh\necho "$1" >>"$HOME/opened"\n')
        browser.chmod(0o755)

    # Starting and leaving QGIS

    def has_the_plugin(self):
        (self.profile / "python" / "plugins").mkdir(parents=True)
        (self.profile / "python" / "plugins" / "harvest_planner").symlink_to(os.environ.get("HARVEST_PLUGIN", ROOT))
        self.settings += "harvest_planner=true\n"

    def start(self, *arguments):
        ini, home = self.profile / "QGIS" / "QGIS3.ini", self.folder / "home"
        if not ini.exists():
            ini.write_text(self.settings)
        env = {
            **{name: value for name, value in os.environ.items() if name not in ("PROJ_DATA", "QT_QPA_PLATFORM")},
            "DISPLAY": self.screen.display,
            "HOME": str(home),
            "XDG_RUNTIME_DIR": str(home),
            "TMPDIR": str(home),  # QGIS calls every layer under it temporary
            "LC_ALL": "C.UTF-8",
            "PATH": f"{home / 'bin'}:/usr/bin:/bin",
            "PYQGIS_STARTUP": str(HERE / "start_probe.py"),
            "PROBE": str(HERE / "probe.py"),
            "PROBE_SOCKET": str(self._socket),
            "PROBE_LOG": str(self._log),
            **self.variables,
        }
        command = ["qgis", "--nologo", "--noversioncheck", "--profiles-path", self.folder, *arguments]
        with self._output.open("a") as output:
            self.qgis = subprocess.Popen(command, env=env, cwd=home, stdout=output, stderr=output)
        self.find(like("QGIS"), "window", seconds=90)
        for panel in self.all(None, "dock"):
            if panel.name == "Browser":  # it would leave the Layers panel six rows
                self.press(None, "button", within=panel.text, name="qt_dockwidget_closebutton")

    def has_left(self):
        assert self.qgis.wait(PATIENCE) == 0, self._output.read_text()[-2000:]

    def pull_the_plug(self):
        if self.qgis:
            self.qgis.kill()
            self.qgis.wait()
        self._socket.unlink(missing_ok=True)

    def complaints(self):
        """Whatever QGIS logged that is not plain news, and was not expected."""
        entries = [json.loads(line) for line in self._log.read_text(encoding="utf-8").split("\n")[:-1]]
        found = [
            f"{entry['tag']}: {entry['message']}"
            for entry in entries
            if entry["level"] in (WARNING, CRITICAL) or entry["tag"].startswith(("Python", "Harvest"))
        ]
        found += re.findall(r"Traceback.*|.*harvest_planner.*Warning.*", self._output.read_text(errors="replace"))
        excused = [*self.expected, *QGIS_OWN]
        return [text for text in found if not any(re.search(pattern, text) for pattern in excused)]

    # Looking

    def look(self):
        assert self.qgis.poll() is None, f"QGIS has died:\n{self._output.read_text()[-3000:]}"
        assert not self.complaints(), "\n".join(self.complaints())
        try:
            with socket.socket(socket.AF_UNIX) as line:
                line.settimeout(PATIENCE)
                line.connect(str(self._socket))
                described = json.loads(line.makefile("rb").read() or "[]")
        except (FileNotFoundError, ConnectionError):  # QGIS is starting or leaving
            return []
        assert isinstance(described, list), described
        for item in described:
            item.update({key: as_read(item.get(key, "")) for key in ("text", "tip", "within")})
        elements = [Element(**item) for item in described]
        self.tally.saw(elements)
        return elements

    def wait(self, condition, what, seconds=PATIENCE):
        until = time.monotonic() + seconds
        while not (result := condition()):
            assert time.monotonic() < until, f"Waited in vain for {what}"
            time.sleep(0.1)
        return result

    def all(self, wanted=None, *kinds, within=None, name=None):
        return [
            element
            for element in self.look()
            if (not kinds or element.kind in kinds)
            and (wanted is None or element.says(wanted))
            and (within is None or within in element.within)
            and (name is None or name == element.name)
        ]

    def find(self, wanted, *kinds, within=None, seconds=PATIENCE):
        return self.wait(lambda: self.all(wanted, *kinds, within=within), f"{wanted!r} {kinds or ''}", seconds)[0]

    def gone(self, wanted, *kinds, seconds=PATIENCE):
        self.wait(lambda: not self.all(wanted, *kinds), f"{wanted!r} to go", seconds)

    def reads(self, pattern, seconds=PATIENCE):
        """Wait for a text, and give its match."""
        return re.search(pattern, self.find(like(pattern), "label", "page", "row", seconds=seconds).text)

    def beside(self, label, *kinds, within=None):
        """The box that a label names: the nearest to its right, or else the one under it."""

        def named():
            elements = [e for e in self.look() if within is None or within in e.within]
            for title in (e for e in elements if e.kind == "label" and e.says(label)):
                x, y, width, height = title.box
                boxes = [e for e in elements if e.kind in (kinds or ("edit", "combo", "spin"))]
                boxes = [e for e in boxes if e.within == title.within and e.box[0] >= x - 10]
                level = [e for e in boxes if y - 4 <= e.spot[1] <= y + height + 4 and e.box[0] <= x + width + 20]
                under = [e for e in boxes if 0 < e.box[1] - y <= height + 30 and e.box[0] < x + width]
                if level or under:
                    return min(level or under, key=lambda e: e.box[0])
            return None

        return named

    def keep_picture(self, name):
        if folder := os.environ.get("HARVEST_SHOTS"):
            time.sleep(0.7)
            Path(folder, self.folder.name).mkdir(parents=True, exist_ok=True)
            self.screen.picture().save(Path(folder, self.folder.name, f"{name}.png"))

    # The map

    def map(self):
        """The map, once it has been drawn."""
        self.wait(lambda: not self.find(None, "map").busy and not self.find(None, "map").busy, "the map")
        return self.find(None, "map")

    def map_pixels(self):
        return self.pixels(self.map())

    def pixels(self, element):
        x, y, width, height = element.box
        return np.asarray(self.screen.picture().crop((x, y, x + width, y + height)), int)

    def on_map(self, east, north):
        canvas = self.map()
        (x, y, width, height), (left, bottom, right, top) = canvas.box, canvas.extent
        assert np.all((left < east) & (east < right) & (bottom < north) & (north < top)), "that place is off the map"
        return x + width * (east - left) / (right - left), y + height * (top - north) / (top - bottom)

    # Acting

    def reach(self, locate, what):
        """Wait until something is enabled and at rest, and scroll it into view."""
        before = None

        def at_rest():
            nonlocal before
            element, last = locate(), before
            before = element
            if element is None or last is None or element.box != last.box or not element.enabled:
                return None
            if element.view and not 4 < (depth := element.spot[1] - element.view[1]) < element.view[3] - 4:
                x, y, width, height = element.scrollbar
                self.screen.click((x + width // 2, y + height // 2), 1, WHEEL_UP if depth <= 4 else WHEEL_DOWN)
                return None
            return element

        element = self.wait(at_rest, f"{what!r} to be usable")
        assert 0 <= element.spot[0] < WIDTH and 0 <= element.spot[1] < HEIGHT - TASKBAR, f"{what!r} is off the screen"
        return element

    def press(self, wanted, *kinds, times=1, **where):
        element = self.reach(lambda: next(iter(self.all(wanted, *kinds or PRESSABLE, **where)), None), wanted)
        self.tally.pressed(element)
        self.screen.click(element.spot, times)
        return element

    def menu(self, first, *items, within=None):
        self.press(first, "button", "item", within=within)
        for item in items:
            self.press(item, "item")

    def fill(self, label, text, within=None):
        self.screen.click(self.reach(self.beside(label, "edit", "spin", within=within), label).spot)
        self.screen.keys("ctrl+a")
        self.screen.type(str(text)) if text != "" else self.screen.keys("BackSpace")

    def choose(self, label, option, within=None):
        self.screen.click(self.reach(self.beside(label, "combo", within=within), label).spot)
        self.press(option, "row")

    def pick(self, current, option):
        """In the drop-down that now shows `current`."""
        self.screen.click(self.reach(lambda: next(iter(self.all(current, "combo")), None), current).spot)
        self.press(option, "row")

    def dialog(self, title):
        """Wait until a dialog has the keyboard. All of it must be on the screen."""
        window = self.reach(lambda: next((e for e in self.all(title, "window") if e.active), None), title)
        x, y, width, height = window.box
        fits = 0 <= x <= WIDTH - width and 0 <= y <= HEIGHT - TASKBAR - height
        assert fits, f"{title!r} overflows the screen: {window.box}"
        assert not any(own.is_cut_off for own in self.all(within=window.text)), f"{title!r} scrolls sideways"
        return window

    def accept(self, title, button="OK", seconds=PATIENCE):
        window = self.dialog(title)
        self.press(button, within=window.text)
        self.tally.accepted(window)
        self.gone(title, "window", seconds=seconds)

    def name_file(self, title, path):
        """In a file dialog."""
        window = self.dialog(title)
        self.screen.keys("ctrl+a")
        self.screen.type(str(path))
        self.screen.keys("Return")
        self.tally.accepted(window)
        self.gone(title, "window")
