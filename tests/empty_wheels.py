"""Packages with nothing in them, for pip to install from a folder."""

import zipfile

VERSION = "99"  # above any that is installed


def write_wheel(folder, name, needs=()):
    folder.mkdir(exist_ok=True)
    lines = ["Metadata-Version: 2.1", f"Name: {name}", f"Version: {VERSION}", *(f"Requires-Dist: {n}" for n in needs)]
    with zipfile.ZipFile(folder / f"{name}-{VERSION}-py3-none-any.whl", "w") as wheel:
        wheel.writestr(f"{name}-{VERSION}.dist-info/METADATA", "\n".join(lines))
        wheel.writestr(f"{name}-{VERSION}.dist-info/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\n")
        wheel.writestr(f"{name}-{VERSION}.dist-info/RECORD", "")
