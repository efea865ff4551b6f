"""Which library files and packages a script depends on, found by following its imports."""

import ast
import json
from functools import cache
from importlib import metadata
from pathlib import Path

import peer_effects

from .receipts import checksum

LIBRARY = Path(peer_effects.__file__).parent
TRACKED_PACKAGES = {"matplotlib", "numba", "numpy", "pandas", "pyscipopt", "scipy"}


def code_behind(files: list[Path]) -> dict[str, str]:
    """Checksums of the library files that these files import, and versions of the packages."""
    found: dict[str, str] = {}
    pending = [module for file in files for module in imports_of(file)]
    while pending:
        module = pending.pop()
        package, *parts = module.split(".")
        if package in TRACKED_PACKAGES:
            found[package] = _version(package)
        elif package == "peer_effects" and parts and module not in found:
            path = LIBRARY.joinpath(*parts).with_suffix(".py")
            if path.is_file():
                found[module] = checksum(path)
                pending += imports_of(path)
    return dict(sorted(found.items()))


def imports_of(path: Path) -> tuple[str, ...]:
    """Every name that a script, module or notebook might import, even inside a function."""
    if path.suffix not in (".py", ".ipynb"):
        return ()
    return _imports(path, path.read_text(encoding="utf-8"))


@cache
def _imports(path: Path, text: str) -> tuple[str, ...]:
    if path.suffix == ".ipynb":
        cells = [cell for cell in json.loads(text)["cells"] if cell["cell_type"] == "code"]
        lines = (line for cell in cells for line in "".join(cell["source"]).splitlines())
        text = "\n".join(line for line in lines if not line.lstrip().startswith(("%", "!")))
    names = []
    for node in ast.walk(ast.parse(text, str(path))):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            above = path.relative_to(LIBRARY.parent).parts[: -node.level] if node.level else ()
            module = ".".join([*above, *filter(None, [node.module])])
            names += [module, *(f"{module}.{alias.name}" for alias in node.names)]
    if "peer_effects" in names and not path.is_relative_to(LIBRARY):  # its names load lazily
        stub = LIBRARY / "__init__.pyi"
        names += _imports(stub, stub.read_text(encoding="utf-8"))
    return tuple(names)


@cache
def _version(package: str) -> str:
    return metadata.version(package)
