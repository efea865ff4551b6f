"""The compiled kernels: their cache, and the same code without a compiler."""

import ast
import os
import runpy
import subprocess
import sys
from pathlib import Path

import numba
import pytest
from oracles import random_market

import peer_effects as pe

DOUBLE = """
from peer_effects.targeting.compiled import kernel

@kernel("f8(f8)")
def double(x):
    return 2 * x
"""


def is_compiled(node):
    decorators = " ".join(map(ast.unparse, getattr(node, "decorator_list", [])))
    return "kernel" in decorators or "jit" in decorators


def borrowed_by_kernels(module):
    """Names from our other files that a kernel uses, even through a constant or a helper."""
    borrowed, definitions = set(), {}
    for node in module.body:
        if isinstance(node, ast.ImportFrom) and (node.level or "peer_effects" in node.module):
            borrowed |= {alias.asname or alias.name for alias in node.names}
        elif isinstance(node, ast.FunctionDef):
            definitions[node.name] = node.body
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            targets = getattr(node, "targets", None) or [node.target]
            definitions |= dict.fromkeys(names_in(targets), [node.value])
    used, new = set(), {node.name for node in module.body if is_compiled(node)}
    while new:
        used |= new
        new = names_in([part for name in new for part in definitions.get(name, [])]) - used
    return used & borrowed


def names_in(nodes):
    return {part.id for node in nodes for part in ast.walk(node) if isinstance(part, ast.Name)}


def test_no_kernel_holds_code_from_another_file():
    """Numba would keep it compiled after that file was edited."""
    stale = "from .other import OUT\nIN = OUT + 1\n@kernel()\ndef f(x): return x == IN"
    assert borrowed_by_kernels(ast.parse(stale)) == {"OUT"}
    for path in Path(pe.__file__).parent.rglob("*.py"):
        if "numba" in (text := path.read_text(encoding="utf-8")) or "@kernel" in text:
            assert not borrowed_by_kernels(ast.parse(text)), path
            assert "cache=True" not in text or path.name == "compiled.py", "use kernel()"


@pytest.mark.skipif(numba.config.DISABLE_JIT, reason="nothing is compiled")
@pytest.mark.parametrize("can_write", [True, False])
def test_a_kernel_is_cached_if_a_folder_can_be_written(tmp_path, monkeypatch, can_write):
    (tmp_path / "double.py").write_text(DOUBLE)
    monkeypatch.setattr(numba.config, "CACHE_DIR", "")
    for name in "HOME", "XDG_CACHE_HOME":
        monkeypatch.setenv(name, str(tmp_path / "home"))
    if not can_write:  # a file in the folder's place stops root too, as permissions would not
        (tmp_path / "home").touch()
        (tmp_path / "__pycache__").touch()
    assert runpy.run_path(str(tmp_path / "double.py"), run_name="__main__")["double"](2) == 4
    assert any(tmp_path.rglob("*.nbc")) == can_write


def doubled(folder, first=""):
    """In a new process: double(2), and how often its code came from the cache."""
    program = f"""{first}
from double import double
print(double(2.0), double.stats.cache_hits.total())
"""
    environment = os.environ | {"NUMBA_CACHE_DIR": str(folder / "cache"), "NUMBA_DISABLE_JIT": "0"}
    command = [sys.executable, "-B", "-c", program]
    return subprocess.check_output(command, cwd=folder, env=environment, text=True).strip()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("suffix", "signature", "damage"),
    [("nbi", '"f8(f8)"', b""), ("nbi", "", b"damaged"), ("nbc", '"f8(f8)"', bytes(99))],
    ids=["empty index", "garbled index", "zeroed code"],
)
def test_a_damaged_cache_is_made_again(tmp_path, suffix, signature, damage):
    (tmp_path / "double.py").write_text(DOUBLE.replace('"f8(f8)"', signature))
    doubled(tmp_path)
    (file,) = tmp_path.rglob(f"*.{suffix}")
    file.write_bytes(damage)
    assert [doubled(tmp_path), doubled(tmp_path)] == ["4.0 0", "4.0 1"]


@pytest.mark.slow
def test_a_full_cache_stops_nothing_and_revives_no_old_code(tmp_path):
    (tmp_path / "double.py").write_text(DOUBLE.replace("2 * x", "20 * x"))
    assert doubled(tmp_path) == "40.0 0"
    (tmp_path / "double.py").write_text(DOUBLE)
    room = 2 * next(tmp_path.rglob("*.nbi")).stat().st_size  # for the index, but not for the code
    assert room < next(tmp_path.rglob("*.nbc")).stat().st_size
    limit = f"from resource import *; setrlimit(RLIMIT_FSIZE, ({room}, {room}))"
    assert [doubled(tmp_path, limit), doubled(tmp_path)] == ["4.0 0", "4.0 0"]


@pytest.mark.slow
def test_without_the_compiler():
    program = """
import peer_effects as pe
from oracles import random_market
market = random_market(3, 9, gamma=4)
print([pe.target(market, 7.5, m).selected.tolist() for m in range(10)])
best = pe.best_subsets(market.a, market.b, market.c, market.gamma, market.W, 7.5)
print(best.selected[3].tolist())
"""
    environment = os.environ | {"NUMBA_DISABLE_JIT": "1", "PYTHONPATH": os.pathsep.join(sys.path)}
    command = [sys.executable, "-W", "error::RuntimeWarning", "-c", program]
    plans, subset = map(eval, subprocess.check_output(command, env=environment).splitlines())
    market = random_market(3, 9, gamma=4)
    best = pe.best_subsets(market.a, market.b, market.c, market.gamma, market.W, 7.5)
    assert plans == [pe.target(market, 7.5, m).selected.tolist() for m in range(10)]
    assert subset == best.selected[3].tolist()
