"""One sheet of a workbook."""

import zipfile
from typing import Any
from xml.etree import ElementTree

import pandas as pd
from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook
from xlsxwriter.utility import xl_cell_to_rowcol

from ...files import InputError
from ..record import Record, and_more
from . import limits
from .grids import HEAD, Grid, Heading, as_text
from .unpacking import DAMAGE, File

Errors = dict[tuple[int, int], str]  # by row and column. An uncomputed formula counts too.
# Signs of a hidden row, an error, or a formula with no result. Parsing is slow without need.
UNSEEN = (b'hidden="1"', b'hidden="true"', b't="e"', b"f><v/>", b"f><v />", b"f><v></", b"f></c>")


def read_workbook(file: File, wanted: str | None, heading: Heading, record: Record) -> Grid:
    """The sheet that is ``wanted``, or else the one that has the heading."""
    try:
        archive = zipfile.ZipFile(file.stream) if file.start().startswith(b"PK") else None
        size = sum(member.file_size for member in archive.infolist()) if archive else file.size()
        limits.require_at_most(file.name, size, limits.WHOLE.bytes, "bytes once unpacked")
        book = CalamineWorkbook.from_filelike(file.rewound())
        sheet = _choose_sheet(book, file.name, wanted, heading)
        rows = _rows(sheet, file.name)
        unseen = _unseen(archive, sheet.name) if archive else None
        hidden, errors = unseen or ([], {})
        for (top, left), (bottom, _) in sheet.merged_cell_ranges or []:
            for row in rows[top + 1 : bottom + 1]:  # a label merged down a column is each row's
                row[left : left + 1] = rows[top][left : left + 1]
    except (CalamineError, ElementTree.ParseError, *DAMAGE) as error:
        raise InputError(f"{file.name}: not a workbook that can be read ({error})") from None
    if len(book.sheet_names) > 1:
        record.note(f"{file.name}: of {len(book.sheet_names)} sheets, {sheet.name!r} was read.")
    if hidden := [row for row in hidden if row <= len(rows) and any(rows[row - 1])]:
        record.warn(
            f"{file.name}: row {hidden[0]}{and_more(len(hidden))} is hidden, as by a filter, and "
            "was read all the same. To leave hidden rows out, copy the others to a new sheet."
        )
    stored = pd.DataFrame(rows, index=range(1, len(rows) + 1), dtype=object)
    for place, text in errors.items():
        stored.loc[place] = text
    return Grid(file.name, stored.apply(as_text), stored=stored, hides_errors=unseen is None)


def _rows(sheet: CalamineSheet, name: str, most: int | None = None) -> list[list[Any]]:
    try:
        return sheet.to_python(skip_empty_area=False, nrows=most)
    except BaseException as error:  # a panic in calamine's Rust has no class that we can import
        if type(error).__name__ not in ("OverflowError", "PanicException"):
            raise
        raise InputError(
            f"{name}: sheet {sheet.name!r} has a date or time that is out of range. Clear the "
            "cell, which a spreadsheet shows as ####, or save the sheet as CSV."
        ) from None


def _choose_sheet(
    book: CalamineWorkbook, name: str, wanted: str | None, heading: Heading
) -> CalamineSheet:
    titles = [title for title in book.sheet_names if title.casefold() == (wanted or "").casefold()]
    if wanted and not titles:
        raise InputError(f"{name}: has no sheet {wanted!r}, only {', '.join(book.sheet_names)}")
    sheets = [one for one in map(book.get_sheet_by_name, titles or book.sheet_names) if one.height]
    if not sheets:
        raise InputError(f"{name}: is empty")
    fitting = [
        sheet
        for sheet in sheets
        if heading.is_list
        or any(heading.fits(list(map(str, row))) for row in _rows(sheet, name, HEAD))
    ]
    if len(fitting) > 1:
        raise InputError(
            f"{name}: the sheets {', '.join(sheet.name for sheet in fitting)} all fit. "
            f"Choose one, as in {name}#{fitting[0].name}"
        )
    return (fitting or [sheet for sheet in sheets if sheet.width > 1] or sheets)[0]


def _unseen(archive: zipfile.ZipFile, title: str) -> tuple[list[int], Errors] | None:
    """calamine reports neither hidden rows nor errors, so read the XML, which only xlsx has."""
    try:
        book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        targets = {link.get("Id"): link.attrib["Target"] for link in links}
        keys = {
            sheet.get("name"): value
            for sheet in book.iterfind(".//{*}sheet")
            for attribute, value in sheet.items()
            if attribute.endswith("}id")
        }
        part = "xl/" + targets[keys[title]].removeprefix("/xl/")
        data = archive.read(part)
    except KeyError:
        return None
    hidden, errors, row = [], {}, 0
    if any(mark in data for mark in UNSEEN):
        for _, element in ElementTree.iterparse(archive.open(part)):
            if element.tag.endswith("}row"):
                row, column = int(element.get("r", row + 1)), -1
                if element.get("hidden") in ("1", "true"):
                    hidden.append(row)
                for cell in element:
                    column = xl_cell_to_rowcol(cell.attrib["r"])[1] if cell.get("r") else column + 1
                    value, formula = cell.findtext("{*}v"), cell.findtext("{*}f")
                    if cell.get("t") == "e" or formula and not value and cell.get("t") != "str":
                        errors[row, column] = value or f"={formula}"
                element.clear()
    return hidden, errors
