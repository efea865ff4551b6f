"""./run, on a stand-in project whose locks each hold one tiny package from a local mirror."""

import hashlib
import os
import platform
import runpy
import shutil
import signal
import subprocess
import sys
import tarfile
import threading
import tomllib
import zipfile
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from oracles import ROOT
from packaging.specifiers import SpecifierSet

PYTHON = Path(sys.base_prefix, "bin", f"python3.{sys.version_info.minor}")  # in no environment
UV = shutil.which("uv")
PROJECT = """
project = { name = "project", version = "1" }
build-system = { requires = [], build-backend = "backend", backend-path = ["."] }
tool.hatch = {}
"""
BACKEND = """
import os, shutil
def build_editable(folder, *_, **__):
    return os.path.basename(shutil.copy("project-1-py3-none-any.whl", folder))
"""
BUILDER = """
import glob, os, shutil
def build_wheel(folder, *_, **__):
    return os.path.basename(shutil.copy(*glob.glob("*.whl"), folder))
"""
USE_BOTH = ["python", "-c", "import project, standin; print('ready')"]
USE_TOOL = ["python", "-m", "pytest"]


def write_wheel(folder, name, path, text="", version=1):
    """A wheel of one file. Returns its line in a lock."""
    wheel, info = folder / f"{name}-{version}-py3-none-any.whl", f"{name}-{version}.dist-info"
    files = {
        path: text,
        f"{info}/METADATA": f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n",
        f"{info}/WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
    }
    files[f"{info}/RECORD"] = "".join(f"{file},,\n" for file in [*files, f"{info}/RECORD"])
    folder.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(wheel, "w") as archive:
        for file, content in files.items():
            entry = zipfile.ZipInfo(file)
            entry.external_attr = 0o100755 << 16
            archive.writestr(entry, content)
    return pin(name, wheel)


def write_source(folder, name):
    """A package without a wheel, whose build needs `builder`. Returns its line in a lock."""
    source = folder / f"{name}-1"
    write_wheel(source, name, f"{name}.py")
    recipe = '[build-system]\nrequires = ["builder"]\nbuild-backend = "builder"\n'
    (source / "pyproject.toml").write_text(recipe)
    with tarfile.open(folder / f"{name}-1.tar.gz", "w:gz") as archive:
        archive.add(source, source.name)
    shutil.rmtree(source)
    return pin(name, folder / f"{name}-1.tar.gz")


def pin(name, file):
    return f"{name}==1 --hash=sha256:{hashlib.sha256(file.read_bytes()).hexdigest()}\n"


class Mirror(SimpleHTTPRequestHandler):
    def do_GET(self):
        if self.path.startswith("/down/"):
            return self.send_error(503)
        if self.server.held in self.path and not self.server.may_answer.is_set():
            self.server.is_asked.set()
            return self.server.may_answer.wait(60)
        return super().do_GET()

    def log_message(self, *_):
        pass


class Clone:
    def __init__(self, folder, mirror):
        self.folder, self.mirror = folder / "a clone", mirror
        self.url, self.packages = f"http://127.0.0.1:{mirror.server_port}", folder / "simple"
        (self.folder / "envs").mkdir(parents=True)
        shutil.copy(ROOT / "run", self.folder)
        (self.folder / "pyproject.toml").write_text(PROJECT)
        (self.folder / "backend.py").write_text(BACKEND)
        write_wheel(self.folder, "project", "project.py")
        launcher = f'#!/bin/sh\nexec "{UV}" "$@"\n'
        uv = write_wheel(self.packages / "uv", "uv", "uv-1.data/scripts/uv", launcher)
        (self.folder / "envs/uv.lock.txt").write_text(uv)
        builder = write_wheel(self.packages / "builder", "builder", "builder.py", BUILDER)
        (self.folder / "envs/build.lock").write_text(builder)
        standin = write_source(self.packages / "standin", "standin")
        (self.folder / "envs/requirements.lock").write_text(standin)
        tool = write_wheel(self.packages / "tool", "tool", "pytest.py", "print('ready')")
        (self.folder / "envs/dev.lock").write_text(tool)
        self.environment = {
            "PATH": os.defpath,
            "HOME": str(folder),
            "XDG_CONFIG_DIRS": str(folder),
            "PIP_CONFIG_FILE": str(folder / "pip.conf"),
            "PIP_DISABLE_PIP_VERSION_CHECK": "1",
            "PIP_RETRIES": "0",
            "UV_HTTP_RETRIES": "0",
            "HTTPS_PROXY": self.url,  # which refuses, so nothing can leave this machine
        }
        self.configure(f"index-url = {self.url}/simple")

    def configure(self, *lines):
        Path(self.environment["PIP_CONFIG_FILE"]).write_text("\n".join(["[global]", *lines]))

    def start(self, command=USE_BOTH, python_options=()):
        return subprocess.Popen(
            [PYTHON, *python_options, "run", *command],
            cwd=self.folder,
            env=self.environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            start_new_session=True,
        )

    def cut_off(self, command, package):
        """Kill the command while it waits for this package."""
        self.mirror.held = f"{package}-1"
        self.mirror.may_answer.clear()
        with self.start(command) as process:
            is_installing = self.mirror.is_asked.wait(60)
            os.killpg(process.pid, signal.SIGKILL)
            assert is_installing, process.stdout.read()
        self.mirror.may_answer.set()

    def installed(self):
        files = (self.folder / ".venv/env").rglob("*.*")
        return {path: path.stat().st_mtime_ns for path in files if path.is_file()}


def output_of(process):
    output = process.communicate(timeout=120)[0]
    assert output.endswith("ready\n"), output
    return output


@pytest.fixture
def clone(tmp_path):
    if not UV:
        pytest.skip("needs uv, which ./run puts on the PATH")
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Mirror, directory=tmp_path)) as mirror:
        mirror.is_asked, mirror.may_answer = threading.Event(), threading.Event()
        mirror.held = ""
        mirror.may_answer.set()
        threading.Thread(target=mirror.serve_forever, args=[0.01], daemon=True).start()
        yield Clone(tmp_path, mirror)
        mirror.may_answer.set()
        mirror.shutdown()


@pytest.mark.slow
def test_an_install_that_is_cut_off(clone, tmp_path):
    """From a mirror, and with every setting that would make pip refuse or install elsewhere."""
    elsewhere = tmp_path / "elsewhere"
    places = ["user = true", f"prefix = {elsewhere}", f"root = {elsewhere}"]
    clone.configure(f"index-url = {clone.url}/simple", "[install]", *places)
    clone.environment["PIP_REQUIRE_VIRTUALENV"] = "true"
    clone.cut_off(USE_BOTH, "standin")

    together = [clone.start(), clone.start()]
    building = f"run: building the environment in {clone.folder.resolve() / '.venv'}\n"
    assert sorted(map(output_of, together)) == ["ready\n", building + "ready\n"]
    assert not elsewhere.exists()
    assert not (tmp_path / ".local").exists()
    assert output_of(clone.start()) == "ready\n"


@pytest.mark.slow
def test_the_tools_are_added_when_needed_and_leave_the_rest_alone(clone):
    output_of(clone.start())
    before = clone.installed()
    assert "pytest.py" not in {path.name for path in before}

    clone.cut_off(USE_TOOL, "tool")
    (packages,) = clone.folder.glob(".venv/env/lib/*/site-packages")
    with zipfile.ZipFile(clone.packages / "tool/tool-1-py3-none-any.whl") as wheel:
        wheel.extract("tool-1.dist-info/METADATA", packages)  # as if cut off a moment later
    assert output_of(clone.start()) == "ready\n"

    adding = f"run: adding the developer tools to {clone.folder.resolve() / '.venv'}\n"
    together = [clone.start(USE_TOOL), clone.start(USE_TOOL)]
    assert sorted(map(output_of, together)) == ["ready\n", adding + "ready\n"]
    assert before.items() < clone.installed().items()


@pytest.mark.slow
def test_the_users_packages_and_settings_for_python_do_not_count(clone, tmp_path):
    for name in "standin", "pip":
        (tmp_path / f"{name}.py").write_text("raise SystemExit('the wrong package')")
    clone.environment |= {"PYTHONPATH": str(tmp_path), "PYTHONOPTIMIZE": "2", "PYTHONSAFEPATH": "1"}
    output_of(clone.start())
    flags = "import sys; f = sys.flags; print(f.optimize, f.safe_path, f.no_user_site, 'ready')"
    assert output_of(clone.start(["python", "-c", flags])) == "0 False 1 ready\n"


@pytest.mark.slow
def test_a_home_that_cannot_be_written(clone):
    clone.environment["HOME"] = str(clone.folder / "run/home")  # under a file, which stops root too
    assert "Trying pip" not in output_of(clone.start())
    write = 'touch "${XDG_CACHE_HOME:?}/new" "${JUPYTER_DATA_DIR:?}/new" && echo ready'
    assert output_of(clone.start(["sh", "-c", write])) == "ready\n"


def test_a_project_that_cannot_be_written_is_told_the_remedy(clone):
    clone.environment["PEER_EFFECTS_VENV"] = str(clone.folder / "run/venv")
    process = clone.start()
    (line,) = process.communicate()[0].splitlines()
    assert process.returncode == 1
    assert line.startswith("run: cannot write to ") and "set PEER_EFFECTS_VENV" in line


@pytest.mark.slow
def test_a_folder_of_wheels_on_a_file_system_without_locks(clone):
    folders = " ".join(map(str, clone.packages.iterdir()))
    clone.configure("no-index = true", f"find-links = {folders}")
    without_locks = """
import errno, fcntl, runpy, sys
def flock(*_):
    raise OSError(errno.ENOSYS, "Function not implemented")
fcntl.flock = flock
runpy.run_path(sys.argv.pop(1), run_name="__main__")
"""
    output = output_of(clone.start(USE_TOOL, ["-c", without_locks]))
    assert "cannot be locked" in output
    assert "Trying pip" not in output


@pytest.mark.slow
@pytest.mark.parametrize("installer", ["uv", "pip"])
def test_a_package_without_a_wheel_is_built_by_the_pinned_tool(clone, installer):
    write_wheel(clone.packages / "builder", "builder", "builder.py", "1 / 0", version=2)
    if installer == "pip":
        clone.environment["UV_DEFAULT_INDEX"] = f"{clone.url}/down"
    assert ("Trying pip" in output_of(clone.start())) == (installer == "pip")


@pytest.mark.slow
def test_pip_takes_over_where_uv_fails(clone):
    indexes = f"index-url = {clone.url}/simple", f"extra-index-url = {clone.url}/down"
    clone.configure(*indexes, "user = true", "require-virtualenv = true")
    assert "Trying pip" in output_of(clone.start(USE_TOOL))


@pytest.mark.slow
def test_a_rebuild_from_within_the_environment(clone):
    clone.configure(f"index-url = {clone.url}/simple")
    output_of(clone.start(USE_TOOL))
    (clone.folder / ".venv/built-from").write_text("an older lock")
    command = [clone.folder / ".venv/env/bin/python", "run", "python", "-c", "import standin"]
    subprocess.run(command, cwd=clone.folder, env=clone.environment, check=True)


@pytest.fixture
def run(tmp_path, monkeypatch):
    """The functions of ./run, with a folder for the environment that does not exist yet."""
    for name in [name for name in os.environ if name.startswith(("PIP_", "UV_"))]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("PEER_EFFECTS_VENV", str(tmp_path / "venv"))
    return runpy.run_path(str(ROOT / "run"))


def test_uv_gets_the_settings_that_pip_would_use(run, tmp_path, monkeypatch):
    (tmp_path / "pip.conf").write_text("""
[install]
index-url = file:///for-install
[global]
index-url = file:///for-all
extra-index-url = file:///one
    file:///two
find-links = /from-the-file
trusted-host = localhost
cert = /authority.pem
client-cert = /me.pem
proxy = http://localhost:1
timeout = 99.7
""")
    monkeypatch.setenv("PIP_CONFIG_FILE", str(tmp_path / "pip.conf"))
    monkeypatch.setenv("PIP_FIND_LINKS", "/here /there")
    monkeypatch.setenv("UV_INDEX_STRATEGY", "first-index")
    assert run["uv_variables"](run["pip_settings"](PYTHON)) == {
        "UV_DEFAULT_INDEX": "file:///for-install",
        "UV_INDEX": "file:///one file:///two",
        "UV_INDEX_STRATEGY": "first-index",
        "UV_FIND_LINKS": "/here,/there",
        "UV_INSECURE_HOST": "localhost",
        "SSL_CERT_FILE": "/authority.pem",
        "SSL_CLIENT_CERT": "/me.pem",
        "HTTP_PROXY": "http://localhost:1",
        "HTTPS_PROXY": "http://localhost:1",
        "UV_HTTP_TIMEOUT": "100",
    }


@pytest.mark.parametrize(
    ("system", "libc", "version", "message"),
    [
        ("win32", ("", ""), (3, 12), "Use Linux under WSL"),
        ("darwin", ("", ""), (3, 12), "Intel Macs"),
        ("linux", ("glibc", "2.28"), (3, 15), "3.11 to 3.14 is needed, not 3.15"),
        ("linux", ("glibc", "2.28"), (3, 10), "3.11 to 3.14 is needed, not 3.10"),
        ("linux", ("glibc", "2.27"), (3, 12), "glibc 2.28 or newer is needed, not 2.27"),
        ("linux", ("musl", "1.2.5"), (3, 12), "glibc 2.28 or newer is needed, not another"),
        ("linux", ("glibc", "2.28"), (3, 14), "Install a C compiler"),
    ],
)
def test_other_systems_are_told_at_once(tmp_path, monkeypatch, system, libc, version, message):
    monkeypatch.setenv("PEER_EFFECTS_VENV", str(tmp_path / "venv"))
    monkeypatch.setenv("CC", str(tmp_path / "no-compiler"))
    monkeypatch.setitem(sys.modules, "fcntl", None)
    main = runpy.run_path(str(ROOT / "run"))["main"]
    main.__globals__["build"] = partial(pytest.fail, "it began to build")
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match=message):
        patch.setattr(sys, "platform", system)
        patch.setattr(sys, "version_info", version)
        patch.setattr(platform, "machine", lambda: "x86_64")
        patch.setattr(platform, "libc_ver", lambda: libc)
        main(["true"])
    assert not (tmp_path / "venv").exists()


def test_pip_allows_the_same_pythons(run):
    allowed = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["requires-python"]
    for minor in range(8, 20):
        is_served = run["OLDEST"] <= (3, minor) <= run["NEWEST"]
        assert (f"3.{minor}.1" in SpecifierSet(allowed)) == is_served


def test_a_clone_with_autocrlf_has_the_same_bytes(tmp_path):
    files = {
        "run": (ROOT / "run").read_bytes(),
        "envs/relock": (ROOT / "envs/relock").read_bytes(),
        "figures/reference/claims.csv": (ROOT / "figures/reference/claims.csv").read_bytes(),
        "tests/from-windows.csv": b"home,kwh\r\n1,2\r\n",
        "tests/looks-like-text.dta": b"<stata_dta>\n",
        ".gitattributes": (ROOT / ".gitattributes").read_bytes(),
    }
    for name, content in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(content)
    git = "git -c core.autocrlf=true -c user.name=test -c user.email=test@localhost"
    for step in "init", "add .", "commit --no-gpg-sign -m Test", "clone . clone":
        subprocess.run(f"{git} {step}".split(), cwd=tmp_path, check=True, capture_output=True)
    assert {name: (tmp_path / "clone" / name).read_bytes() for name in files} == files
