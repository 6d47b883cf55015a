"""A virtual screen with a window manager, a mouse and a keyboard."""

import os
import subprocess
from pathlib import Path

from PIL import ImageGrab

WIDTH, HEIGHT = map(int, os.environ.get("HARVEST_SCREEN", "1366x768").split("x"))
TASKBAR = 40  # pixels, as on Windows
WHEEL_UP, WHEEL_DOWN = 4, 5
MAXIMISED = '<application type="normal" title="*QGIS*"><maximized>yes</maximized></application>'


class Screen:
    def __init__(self, folder):
        command = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", f"{WIDTH}x{HEIGHT}x24"]
        self._server = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        self.display = f":{self._server.stdout.readline().strip()}"
        self._env = {**os.environ, "DISPLAY": self.display, "LC_ALL": "C.UTF-8"}
        rules = Path("/etc/xdg/openbox/rc.xml").read_text().replace("</applications>", f"{MAXIMISED}</applications>")
        (folder / "openbox.xml").write_text(rules.replace("<bottom>0</bottom>", f"<bottom>{TASKBAR}</bottom>"))
        command = ["openbox", "--config-file", folder / "openbox.xml"]
        self._manager = subprocess.Popen(command, env=self._env, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

    def close(self):
        for process in (self._manager, self._server):
            process.terminate()
            process.communicate()

    def send(self, *words):
        subprocess.run(["xdotool", *map(str, words)], env=self._env, check=True, timeout=60)

    def click(self, spot, times=1, button=1, holding=None):
        press = ["click", "--repeat", times, "--delay", 90 if times == 2 else 5, button]
        if holding:
            press = ["keydown", holding, *press, "keyup", holding]
        self.send("mousemove", *map(round, spot), *press)

    def drag(self, first, last):
        middle = [round((a + b) / 2) for a, b in zip(first, last)]
        self.send("mousemove", *map(round, first), "mousedown", 1, "sleep", 0.1, "mousemove", *middle,
                  "sleep", 0.1, "mousemove", *map(round, last), "sleep", 0.1, "mouseup", 1)  # fmt: skip

    def keys(self, *names):
        self.send("key", "--delay", 20, *names)

    def type(self, text):
        # A letter that is not on the keyboard is lent a key, and QGIS needs time to notice.
        self.send("type", "--delay", 4 if text.isascii() else 150, "--", text)

    def copy(self, text):
        """As another program would put it on the clipboard."""
        quiet = subprocess.DEVNULL
        subprocess.run(
            ["xclip", "-selection", "clipboard"],
            input=text.encode(),
            env=self._env,
            stdout=quiet,
            stderr=quiet,
            check=True,
        )

    def picture(self):
        return ImageGrab.grab(xdisplay=self.display).convert("RGB")
