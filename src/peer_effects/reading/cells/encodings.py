"""Which encoding a text file is in."""

import codecs
import io
import re
from collections.abc import Iterator

from ...files import InputError, unicode_encoding
from ..record import Record
from .unpacking import File

CODE_PAGES = [
    f"cp{page}" for page in (1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 932, 936, 949, 950)
]
SAMPLE = 2**16


def find_encoding(file: File, declared: str | None, record: Record) -> str:
    """An encoding in which the whole file is valid. The record notes a guess."""
    marked = unicode_encoding(start := file.start())
    if marked == "utf-8" and len(re.findall(rb"[\0-\x08]", start.rstrip(b"\0"))) > 2:
        raise InputError(f"{file.name}: not a table. Save it as CSV, TSV, xlsx or Parquet.")
    chosen = declared if declared and marked == "utf-8" else marked
    try:
        io.TextIOWrapper(io.BytesIO(), chosen)
    except LookupError:
        raise InputError(f"--encoding: {declared!r} is not a known encoding") from None
    if not (fault := _first_fault(file, chosen)):
        return chosen
    row, block = fault
    if not (declared or marked != "utf-8" or _is_mostly_utf8(start + block)):
        for page in _likely_code_pages(block):
            if not _first_fault(file, page):
                record.note(
                    f"{file.name} was read as {page}. If names look wrong, give --encoding."
                )
                return page
    raise InputError(
        f"{file.name}: row {row}: the text is not valid {chosen}. Save the file as UTF-8, "
        "or name its encoding with --encoding."
    )


def text_blocks(file: File, encoding: str) -> Iterator[str]:
    """The text, without the byte-order marks of joined files or the padding of old systems."""
    for block in codecs.iterdecode(file.blocks(), encoding):
        yield block.replace("\ufeff", "").rstrip("\x1a\0")


def read_text(file: File, declared: str | None, record: Record) -> str:
    """The whole file, with one kind of line end."""
    text = "".join(text_blocks(file, find_encoding(file, declared, record)))
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _first_fault(file: File, encoding: str) -> tuple[int, bytes] | None:
    """The row that cannot be decoded, and the bytes around it."""
    row = 1
    try:
        for text in codecs.iterdecode(file.blocks(), encoding):
            row += text.count("\n")
    except UnicodeDecodeError as error:
        return row + error.object[: error.start].count(b"\n"), error.object
    return None


def _is_mostly_utf8(data: bytes) -> bool:
    text = data.decode(errors="replace")
    return len(re.findall(r"[^\x00-\x7f\ufffd]", text)) > text.count("\ufffd")


def _likely_code_pages(data: bytes) -> list[str]:
    """Western European first, unless another page makes clearly better sense of the words."""
    from charset_normalizer import from_bytes

    start = re.search(rb"[\x80-\xff]", data)
    lines = data[data.rfind(b"\n", 0, start.start() if start else 0) + 1 :][:SAMPLE].splitlines()
    sample = b"\n".join(line for line in lines if not line.isascii())
    words = re.sub(rb"[\x00-\x2f\x3a-\x3f]+|\b\d+\b", b" ", sample)
    matches = list(from_bytes(words, cp_isolation=CODE_PAGES, threshold=1))
    # Almost any bytes pass for half-width katakana, which few real files hold.
    matches.sort(key=lambda match: bool(re.search("[\uff61-\uff9f]", str(match))))
    western = [match for match in matches if "cp1252" in match.could_be_from_charset]
    others = [match.encoding for match in matches]
    is_western = not matches or (western and western[0].chaos <= matches[0].chaos + 0.1)
    return ["cp1252", *others] if is_western else [*others, "cp1252"]
