"""./run, on a stand-in project whose lock holds one tiny package from a local mirror."""

import hashlib
import os
import platform
import runpy
import shutil
import signal
import subprocess
import sys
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
USE_BOTH = ["python", "-c", "import project, standin; print('ready')"]


def write_wheel(folder, name, path, text=""):
    """A wheel of one file. Returns its line in a lock."""
    wheel, info = folder / f"{name}-1-py3-none-any.whl", f"{name}-1.dist-info"
    files = {
        path: text,
        f"{info}/METADATA": f"Metadata-Version: 2.1\nName: {name}\nVersion: 1\n",
        f"{info}/WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
    }
    files[f"{info}/RECORD"] = "".join(f"{file},,\n" for file in [*files, f"{info}/RECORD"])
    folder.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(wheel, "w") as archive:
        for file, content in files.items():
            entry = zipfile.ZipInfo(file)
            entry.external_attr = 0o100755 << 16
            archive.writestr(entry, content)
    return f"{name}==1 --hash=sha256:{hashlib.sha256(wheel.read_bytes()).hexdigest()}\n"


class Mirror(SimpleHTTPRequestHandler):
    def do_GET(self):
        if self.path.startswith("/down/"):
            return self.send_error(503)
        if "standin-1" in self.path and not self.server.may_answer.is_set():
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
        standin = write_wheel(self.packages / "standin", "standin", "standin.py")
        (self.folder / "envs/requirements.lock").write_text(standin)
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

    def configure(self, *lines):
        Path(self.environment["PIP_CONFIG_FILE"]).write_text("\n".join(["[global]", *lines]))

    def start(self, *python_options):
        return subprocess.Popen(
            [PYTHON, *python_options, "run", *USE_BOTH],
            cwd=self.folder,
            env=self.environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            start_new_session=True,
        )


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
        mirror.may_answer.set()
        threading.Thread(target=mirror.serve_forever, args=[0.01], daemon=True).start()
        yield Clone(tmp_path, mirror)
        mirror.may_answer.set()
        mirror.shutdown()


def test_an_install_that_is_cut_off(clone, tmp_path):
    """From a mirror, and with every setting that would make pip refuse or install elsewhere."""
    elsewhere = tmp_path / "elsewhere"
    places = ["user = true", f"prefix = {elsewhere}", f"root = {elsewhere}"]
    clone.configure(f"index-url = {clone.url}/simple", "[install]", *places)
    clone.environment["PIP_REQUIRE_VIRTUALENV"] = "true"
    clone.mirror.may_answer.clear()
    with clone.start() as process:
        is_installing = clone.mirror.is_asked.wait(60)
        os.killpg(process.pid, signal.SIGKILL)
        assert is_installing, process.stdout.read()
    clone.mirror.may_answer.set()

    together = [clone.start(), clone.start()]
    building = f"run: building the environment in {clone.folder.resolve() / '.venv'}\n"
    assert sorted(map(output_of, together)) == ["ready\n", building + "ready\n"]
    assert not elsewhere.exists()
    assert not (tmp_path / ".local").exists()
    assert output_of(clone.start()) == "ready\n"


def test_a_folder_of_wheels_on_a_file_system_without_locks(clone):
    clone.configure("no-index = true", f"find-links = {clone.packages}/uv {clone.packages}/standin")
    without_locks = """
import errno, fcntl, runpy, sys
def flock(*_):
    raise OSError(errno.ENOSYS, "Function not implemented")
fcntl.flock = flock
runpy.run_path(sys.argv.pop(1), run_name="__main__")
"""
    output = output_of(clone.start("-c", without_locks))
    assert "cannot be locked" in output
    assert "Trying pip" not in output


def test_pip_takes_over_where_uv_fails(clone):
    indexes = f"index-url = {clone.url}/simple", f"extra-index-url = {clone.url}/down"
    clone.configure(*indexes, "user = true", "require-virtualenv = true")
    assert "Trying pip" in output_of(clone.start())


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
    ("system", "machine", "version", "message"),
    [
        ("win32", "AMD64", (3, 12), "Use Linux under WSL"),
        ("darwin", "x86_64", (3, 12), "Intel Macs"),
        ("darwin", "arm64", (3, 14), "3.11 to 3.13 is needed, not 3.14"),
        ("linux", "x86_64", (3, 10), "3.11 to 3.13 is needed, not 3.10"),
    ],
)
def test_other_systems_are_told_at_once(tmp_path, monkeypatch, system, machine, version, message):
    monkeypatch.setenv("PEER_EFFECTS_VENV", str(tmp_path / "venv"))
    monkeypatch.setitem(sys.modules, "fcntl", None)
    main = runpy.run_path(str(ROOT / "run"))["main"]
    main.__globals__["build"] = partial(pytest.fail, "it began to build")
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match=message):
        patch.setattr(sys, "platform", system)
        patch.setattr(sys, "version_info", version)
        patch.setattr(platform, "machine", lambda: machine)
        main(["true"])
    assert not (tmp_path / "venv").exists()


def test_pip_allows_the_same_pythons(run):
    allowed = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["requires-python"]
    for minor in range(8, 20):
        is_served = run["OLDEST"] <= (3, minor) <= run["NEWEST"]
        assert (f"3.{minor}.1" in SpecifierSet(allowed)) == is_served
