"""Reading, editing and comparing report packages."""

import csv
import io
import os
import shutil
import zipfile
from datetime import date

from clearing.publishing.exports import write_reports
from support.published import Published


def exported(published, days, folder, firm=None):
    """The derivatives packages of some days."""
    days = [date.fromisoformat(day) if isinstance(day, str) else day for day in days]
    files = [file for day in days for file in write_reports(published.folder, day, folder, firm)]
    return [file for file in files if file.name.startswith(("FO", "SETTLE", "EXCHANGEHLD"))]


def members(package):
    with zipfile.ZipFile(package) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def rows_in(content):
    return list(csv.DictReader(io.StringIO(content.decode("cp1251"), newline=""), delimiter=";"))


def save(path, rows, separator=";", encoding="cp1251"):
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", encoding=encoding, newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), delimiter=separator)
        writer.writeheader()
        writer.writerows(rows)
    return path


def unpacked(packages, folder, wanted):
    """The members for which `wanted(name)` holds, in a folder for each package."""
    for package in packages:
        with zipfile.ZipFile(package) as archive:
            archive.extractall(folder / package.stem, filter(wanted, archive.namelist()))
    return folder


def is_whole(name):
    """Whether a file is for a whole clearing firm or for everyone, rather than a part of another."""
    return name.endswith(("00.csv", "07.csv"))


def copy_of(published, folder):
    """Published files never change, so links to them will do. The lock must be the copy's own."""
    copy = shutil.copytree(published.folder / "store", folder / "warehouse" / "store", copy_function=os.link).parent
    shutil.copy(published.path, copy)
    return Published(copy)
