"""The package as pip installs it. Its dependencies are borrowed from the tests' environment."""

import subprocess
import sys
import sysconfig

ALONE = "--no-deps", "--no-build-isolation", "--no-index"


def call(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr[-4000:]
    return done


class Install:
    def __init__(self, home):
        call(sys.executable, "-m", "venv", home)
        (self.packages,) = home.glob("lib/*/site-packages")
        (self.packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
        self.home, self.command = home, home / "bin/peer-effects"
        self.pip = home / "bin/python", "-m", "pip"

    def add(self, source):
        call(*self.pip, "install", *ALONE, "--ignore-installed", source)

    def add_wheel_of(self, project):
        call(*self.pip, "wheel", *ALONE, "--wheel-dir", self.home, project.folder)
        self.add(*self.home.glob("*.whl"))

    def files(self):
        files = (self.packages / "peer_effects").rglob("*.*")
        return {path: path.read_bytes() for path in files if "__pycache__" not in path.parts}
