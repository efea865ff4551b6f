"""A path as a stream of bytes, out of any archive that it came in."""

import bz2
import gzip
import lzma
import os
import re
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO, Any, NamedTuple

from ...files import InputError
from ..record import some_of
from .limits import Limits, require_at_most

BLOCK = 2**18  # what pandas asks for; it is several times slower on larger blocks
MOST_LAYERS = 3
WORKBOOK = rb"PK\x03\x04|\xd0\xcf\x11\xe0"
CLUTTER = r"/$|(^|/)(\.[^./]|__MACOSX)"  # folders and hidden files, but not ./homes.csv
COMPRESSIONS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh\d1AY&SY": bz2.open,
    rb"\xfd7zXZ": lzma.open,
}
# zipfile raises RuntimeError for a password, and for a method that it lacks.
DAMAGE = (EOFError, OSError, RuntimeError, lzma.LZMAError, zipfile.BadZipFile, zlib.error)


class File(NamedTuple):
    """An open file, in which a reader can go back."""

    name: str  # for messages
    stream: IO[bytes]
    inner: Path  # its name inside the archive, if it came in one
    part: str | None  # what followed a #, if no archive has used it

    def rewound(self) -> IO[bytes]:
        self.stream.seek(0)
        return self.stream

    def start(self) -> bytes:
        return self.rewound().read(2**16)

    def blocks(self) -> Iterator[bytes]:
        stream = self.rewound()
        return iter(lambda: stream.read(BLOCK), b"")

    def size(self) -> int:
        return self.stream.seek(0, os.SEEK_END)


def split_part(source: str | Path) -> tuple[Path, str | None]:
    """book.xlsx#2024 names a sheet and all.zip#homes.csv a member, unless a file is called that."""
    name, _, part = str(source).rpartition("#")
    return (Path(name), part) if name and not os.path.lexists(source) else (Path(source), None)


@contextmanager
def open_file(source: str | Path, limits: Limits) -> Iterator[File]:
    """Pipes and archives are copied to a temporary file, so that readers can go back in them."""
    path, part = split_part(source)
    with ExitStack() as stack:

        def copied(stream: IO[bytes]) -> IO[bytes]:
            copy = stack.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
            while block := stream.read(BLOCK):
                copy.write(block)
                require_at_most(str(path), copy.tell(), limits.bytes, "bytes once unpacked")
            return copy

        try:
            stream = stack.enter_context(path.open("rb"))
        except OSError as error:
            raise InputError(f"{path}: {error.strerror}") from None
        file = File(str(path), stream if stream.seekable() else copied(stream), path, part)
        require_at_most(file.name, file.size(), limits.bytes, "bytes")
        try:
            for _ in range(MOST_LAYERS):
                if not (inside := _inside(file)):
                    break
                file = inside._replace(stream=copied(stack.enter_context(inside.stream)))
        except DAMAGE as error:
            raise InputError(f"{path}: cannot be unpacked ({error})") from None
        if file.part and not re.match(WORKBOOK, file.start()):
            raise InputError(f"{source}: there is no {file.part!r} in it, only {file.inner}")
        yield file


def _inside(file: File) -> File | None:
    start = file.start()
    for mark, decompress in COMPRESSIONS.items():
        if re.match(mark, start):
            return file._replace(stream=decompress(file.rewound()), inner=Path(file.inner.stem))
    if not (start.startswith(b"PK") and zipfile.is_zipfile(file.stream)):
        return None
    archive = zipfile.ZipFile(file.stream)
    if {"[Content_Types].xml", "mimetype", "xl/workbook.xml"} & set(archive.namelist()):
        return None  # a workbook
    names = [name for name in archive.namelist() if not re.search(CLUTTER, name)]
    ending = f"/{file.part}".casefold()
    chosen = [name for name in names if file.part and f"/{name}".casefold().endswith(ending)]
    chosen = [name for name in chosen if name == file.part] or chosen
    if not names:
        raise InputError(f"{file.name}: is empty")
    if len(chosen or names) > 1:
        raise InputError(
            f"{file.name}: holds {some_of(names, 10)}. Choose one, as in {file.name}#{names[0]}"
        )
    (name,) = chosen or names
    return File(
        f"{file.name}#{name}", archive.open(name), Path(name), None if chosen else file.part
    )
