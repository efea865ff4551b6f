"""A hash of the code that a script runs, found by following its imports."""

import ast
import hashlib
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path

from ..experiments import EXPERIMENTS

LIBRARY = Path(__file__).parents[2]
# The schema gathers every experiment's settings. What a job takes from those are values, in its
# params, so the shared settings, which alone have logic, stand for it.
SCHEMA, SHARED = "peer_effects.replication.config.schema", "replication/config/shared.py"
# The packages whose version can change a result, by the name that imports them.
TRACKED_PACKAGES = {name: name for name in ("matplotlib", "numba", "numpy", "pandas", "scipy")}
TRACKED_PACKAGES |= {"networkx": "networkx", "pyscipopt": "pyscipopt", "sklearn": "scikit-learn"}


class Sources:
    """One look at the scripts in ``home`` and at the library. Each file is read once."""

    def __init__(self, home: Path, versions: Mapping[str, str]) -> None:
        self.home = home
        self.versions = {name: versions.get(name, "") for name in TRACKED_PACKAGES.values()}
        self.hash_of, self._find = cache(self._hash_of), cache(_find)
        self._read = cache(Path.read_bytes)

    def _hash_of(self, rule: str) -> str | None:
        """Of the rule's script, the modules behind it, and the packages' versions."""
        if not (script := self.home / f"scripts/{rule}.py").is_file():
            return None
        found = self._follow(script)
        parts = [self._read(path) for _, path in sorted(found.items()) if path]
        parts += [self.versions[v].encode() for k, v in TRACKED_PACKAGES.items() if k in found]
        return hashlib.sha256(b"".join(parts)).hexdigest()[:16]

    def with_modules_beside(self, script: Path) -> list[Path]:
        """A user's file, and the modules in its folder that it imports."""
        paths = {path for path in self._follow(script).values() if path}
        return sorted(path for path in paths if not path.is_relative_to(LIBRARY))

    def _follow(self, script: Path) -> dict[str, Path | None]:
        """Every name that the script imports in the end, with its file if it is ours."""
        found: dict[str, Path | None] = {"": script}
        pending, folder = [(script, "")], script.parent
        while pending:
            path, module = pending.pop()
            package = module if path.stem == "__init__" else module.rpartition(".")[0]
            for name in _imports(self._read(path), path, package):
                if name not in found:
                    found[name] = file = self._find(name, folder)
                    pending += [(file, name)] if file else []
        return found


def _find(name: str, beside: Path) -> Path | None:
    """The module's file, in the library or beside the script."""
    stem = name.replace(".", "/")
    if name == "peer_effects":  # the stub lists the modules behind the public names
        return LIBRARY / "__init__.pyi"
    if name.startswith("peer_effects."):
        paths = [LIBRARY / SHARED] if name == SCHEMA else [LIBRARY.parent / f"{stem}.py"]
    else:
        paths = [beside / f"{stem}/__init__.py", beside / f"{stem}.py"]
    return next((path for path in paths if path.is_file()), None)


@cache
def _imports(source: bytes, path: Path, package: str) -> set[str]:
    """Every name that a file might import, even inside a function, and the packages above it."""
    names = {name for node in ast.walk(ast.parse(source, path)) for name in _names(node, package)}
    above = {name.rsplit(".", k)[0] for name in names for k in range(1, name.count(".") + 1)}
    return names | above - {"peer_effects"}  # which loads nothing until a name is asked of it


def _names(node: ast.AST, package: str) -> Iterator[str]:
    match node:
        case ast.Import(names=names):
            yield from (alias.name for alias in names)
        case ast.ImportFrom(module=module, names=names, level=level):
            above = package.rsplit(".", level - 1)[0] if level else ""
            base = ".".join(filter(None, [above, module]))
            yield from [base, *(f"{base}.{alias.name}" for alias in names)]
        case ast.Call(func=ast.Name(id="of_each"), args=[ast.Constant(value=str(module))]):
            yield from (f"peer_effects.replication.experiments.{k}.{module}" for k in EXPERIMENTS)
