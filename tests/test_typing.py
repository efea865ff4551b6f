"""What a type checker or an editor sees of the public names."""

import inspect
import re
import subprocess
import sys
import zipfile

import pytest
from hatchling.builders.wheel import WheelBuilder
from oracles import ROOT

import peer_effects as pe

# Their names are Any in this check, which is then several times quicker.
NOT_FOLLOWED = "matplotlib numba llvmlite pyarrow pydantic pydantic_core pyscipopt"
TYPES = {
    "pe.__version__": "str",
    "pe.target(market, 7.5, 1).proved_optimal": "bool",
    "pe.solve_miqcp(market, 7.5, 1).profit": "float",
    "pe.best_subsets(10, 1, 2, 0.1, [[0, 1], [1, 0]], 7.5).selected": "numpy.ndarray.*",
    "pe.performance(2.0, 3.0, 1.0)": "numpy.ndarray.*",
    "pe.first_order(market, 7.5, 1)": "numpy.ndarray.*",
    "pe.train_classifier(market, 7.5, 1).choose(market)": "numpy.ndarray.*",
    "pe.ring(3)": "numpy.ndarray.*",
    "pe.normalise([[0, 2], [2, 0]])": "numpy.ndarray.*",
    "pe.ring(3, sparse=True)": "scipy.*csr_array.*",
    "pe.normalise(pe.nearest_neighbours([0, 1], 1))": "scipy.*csr_array.*",
    "market.W": "numpy.ndarray.*csr_array.*Groups",
}
MISTAKES = {
    "pe.no_such_name": "attr-defined",
    "pe.solve_miqcp(market, '7.5', 1)": "arg-type",
    "pe.target(market, 7.5, 1).proven": "attr-defined",
}


@pytest.fixture(scope="module")
def mypy_says(tmp_path_factory):
    """One run of mypy on a user's program, as its message for each expression."""
    folder, expressions = tmp_path_factory.mktemp("typing"), [*TYPES, *MISTAKES]
    expressions += [f"pe.{name}" for name in pe.__all__]
    lines = ["import peer_effects as pe", "market = pe.Market(10, 1, 2, 0.1, pe.ring(3))"]
    lines += [text if text in MISTAKES else f"reveal_type({text})" for text in expressions]
    (folder / "user.py").write_text("\n".join(lines))
    skipped = ",".join(f"{package}.*" for package in NOT_FOLLOWED.split())
    (folder / "mypy.ini").write_text(
        f"[mypy]\nstrict = True\ncache_dir = {ROOT / '.mypy_cache' / 'user'}\n"
        f"[mypy-{skipped}]\nfollow_imports = skip\nfollow_imports_for_stubs = True\n"
    )
    command = [sys.executable, "-m", "mypy", "user.py"]
    output = subprocess.run(command, cwd=folder, capture_output=True, text=True).stdout
    messages = dict(re.findall(r"^user.py:(\d+): (.*)", output, re.MULTILINE))
    assert messages.keys().isdisjoint(["1", "2"]), output
    return {text: messages[str(line)] for line, text in enumerate(expressions, start=3)}


@pytest.mark.slow
def test_mypy_knows_the_public_names_and_finds_mistakes(mypy_says):
    for name in pe.__all__:
        assert re.match(r'note: Revealed type is "(Overload\()?def ', mypy_says[f"pe.{name}"])
    for expression, kind in TYPES.items():
        assert re.fullmatch(f'note: Revealed type is "(builtins.)?{kind}"', mypy_says[expression])
    for expression, code in MISTAKES.items():
        assert re.fullmatch(rf"error: .*\[{code}\]", mypy_says[expression])


@pytest.mark.slow
@pytest.mark.parametrize("name", pe.__all__)
def test_no_alias_hides_an_any(mypy_says, name):
    """NumPy's own types have Any among their type arguments, so what is in brackets is skipped."""
    signature, found = mypy_says[f"pe.{name}"], 1
    while found:
        signature, found = re.subn(r"\[[^][]*\]", "", signature)
    assert not re.search(r"\bAny\b", signature)


def test_the_names_are_the_same_at_run_time():
    assert dir(pe) == sorted(pe.__all__)
    assert all(getattr(pe, name).__name__ == name for name in pe.__all__)
    assert not hasattr(pe, "no_such_name")


def test_annotations_can_be_read_at_run_time():
    for name in pe.__all__:
        if inspect.isfunction(function := getattr(pe, name)):
            assert "return" in inspect.get_annotations(function, eval_str=True)


def test_the_import_is_light():
    program = (
        "import sys, peer_effects as pe; print(*sys.modules); "
        "pe.Market(10, 1, 2, 0.1, pe.ring(3)); print(*sys.modules)"
    )
    imported, used = subprocess.check_output([sys.executable, "-c", program]).decode().splitlines()
    heavy = {"networkx", "numba", "numpy", "pandas", "scipy"}
    assert not heavy & set(imported.split())
    assert heavy & set(used.split()) == {"numpy"}


def test_the_wheel_carries_the_stub(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    with zipfile.ZipFile(wheel) as files:
        assert {"peer_effects/__init__.pyi", "peer_effects/py.typed"} <= set(files.namelist())
