"""A hash of the code that a script runs, found by following its imports."""

import ast
import hashlib
from collections.abc import Iterator
from functools import cache
from importlib import metadata
from pathlib import Path

from ...files import InputError

LIBRARY = Path(__file__).parents[2]
TRACKED_PACKAGES = {"matplotlib", "numba", "numpy", "pandas", "pyscipopt", "scipy"}


class Sources:
    """One look at the scripts in ``home`` and at the library. Each file is read once."""

    def __init__(self, home: Path) -> None:
        self.home = home
        self.hash_of, self._module = cache(self._hash_of), cache(_module)

    def _hash_of(self, rule: str) -> str | None:
        """Of the rule's script, the library modules behind it, and the packages' versions."""
        if not (script := self.home / f"scripts/{rule}.py").is_file():
            return None
        found = {"": script.read_bytes()}
        pending = list(_imports(found[""], script))
        while pending:
            if (name := pending.pop()) not in found:
                found[name], imports = self._module(name)
                pending += imports
        return hashlib.sha256(b"".join(found[name] for name in sorted(found))).hexdigest()[:16]


def require_current_install(home: Path) -> None:
    """After `pip install .`, an edit under src/ would otherwise be ignored without a word."""
    source = home / "src/peer_effects"
    for path in () if source.resolve() == LIBRARY.resolve() else source.rglob("*.py"):
        installed = LIBRARY / path.relative_to(source)
        if not installed.exists() or installed.read_bytes() != path.read_bytes():
            raise InputError(
                f"{path} differs from the installed library in {LIBRARY}. "
                "Mend it with: pip install --editable ."
            )


def _module(name: str) -> tuple[bytes, list[str]]:
    """What an imported name adds to a hash, and what it imports in turn."""
    package, *parts = name.split(".")
    if package in TRACKED_PACKAGES:
        return (b"", [package]) if parts else (_version(package).encode(), [])
    # The stub lists the modules behind the public names, which load lazily.
    path = LIBRARY.joinpath(*parts).with_suffix(".py") if parts else LIBRARY / "__init__.pyi"
    if package != "peer_effects" or not path.is_file():
        return b"", []
    return (source := path.read_bytes()), _imports(source, path)


@cache
def _imports(source: bytes, path: Path) -> list[str]:
    """Every name that a file might import, even inside a function."""
    names = []
    for node in _statements(ast.parse(source, str(path))):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            above = path.relative_to(LIBRARY.parent).parts[: -node.level] if node.level else ()
            module = ".".join([*above, *filter(None, [node.module])])
            names += [module, *(f"{module}.{alias.name}" for alias in node.names)]
    return names


def _statements(node: ast.AST) -> Iterator[ast.AST]:
    """Like ast.walk, but several times faster, as it leaves expressions alone."""
    for block in "body", "orelse", "finalbody", "handlers", "cases":
        for statement in getattr(node, block, ()):
            yield statement
            yield from _statements(statement)


_version = cache(metadata.version)
