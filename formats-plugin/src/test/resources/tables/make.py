"""Writes dates.xlsx, and wells.xlsx: a table below a title, with units, text, formulas, a gap
and a total.
"""

import zipfile
from datetime import date, datetime
from io import BytesIO

from openpyxl import Workbook

book = Workbook()
wells = book.worksheets[0]
wells.title = "wells"
for row in [
    ["Survey of 2020"],
    [],
    [None, "site", "x", "y", "value", "failed", "uncalculated"],
    [None, None, "m", "m", "ppm"],
    [None, "a", 1, 5, "10.5", 1, "=C5*2"],
    [],
    [None, "b", 4, 2, "=6*2", "#DIV/0!", "=C7*2"],
    [None, "c", 7, 9, "#N/A"],
    [None, "Total", 12, 16, 22.5],
]:
    wells.append(row)
other = book.create_sheet("other")
other.append(["x", "value"])
other.append([3, 0.125])
saved = BytesIO()
book.save(saved)

# openpyxl calculates nothing, so one formula is given the result that Excel would store.
with zipfile.ZipFile(saved) as source, zipfile.ZipFile("wells.xlsx", "w", 8) as target:
    for name in source.namelist():
        part = source.read(name).replace(b"<v></v>", b"<v />").replace(b"<v/>", b"<v />")
        target.writestr(name, part.replace(b"6*2</f><v />", b"6*2</f><v>12</v>"))

dated = Workbook()
days = dated.worksheets[0]
days.append([None, "date", "value"])
days.append([None, date(1987, 6, 3), 1.5])
days.append([None, None, 2])
days.append([None, datetime.fromisoformat("2001-01-01T14:30"), 3])
days["C4"].number_format = '0.0 "days";[Red]0'
dated.save("dates.xlsx")
