"""Looking into a workbook as someone would who wanted to find what is hidden in it."""

from io import BytesIO
from zipfile import ZipFile


def everything_in_workbook(workbook):
    """Every part of the file, as lower-case text."""
    with ZipFile(BytesIO(workbook)) as package:
        return "".join(name + package.read(name).decode() for name in package.namelist()).lower()
