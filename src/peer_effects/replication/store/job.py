"""Turns a script's function into a command, whose outputs appear whole and with receipts."""

import argparse
import gc
import glob
import inspect
import json
import os
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Annotated, Any, get_args, get_origin

import psutil

from ...files import PARTIAL_PREFIX, InputError, plain_errors, replacing
from .receipts import Receipt, checksum, write_receipt

Input = Annotated[Path, "to read"]
Output = Annotated[Path, "to write"]


class CheckFailed(InputError):
    """Two results that must agree do not."""


def run(function: Callable[..., None]) -> None:
    """Each argument of ``function`` is a flag, but for ``config``, which is --settings."""
    parser = argparse.ArgumentParser(description=function.__doc__)
    parser.add_argument("--code", help="the hash of the code, for receipts; leave it out by hand")
    kinds = {}
    for name, parameter in inspect.signature(function).parameters.items():
        if name == "config":
            parser.add_argument("--settings", type=json.loads, help="JSON; default: config.yaml")
            continue
        is_list = get_origin(parameter.annotation) is list
        kinds[name] = get_args(parameter.annotation)[0] if is_list else parameter.annotation
        kind, *purpose = get_args(kinds[name]) or [kinds[name]]
        flag = "--" + name.replace("_", "-")
        files = f"{'files' if is_list else 'a file'} {purpose[0]}" if purpose else None
        parser.add_argument(
            flag, type=kind, nargs="*" if is_list else None, required=True, help=files
        )
    try:
        with plain_errors():
            _execute(function, kinds, vars(parser.parse_args()))
    except KeyboardInterrupt:
        sys.exit("Interrupted.")
    gc.freeze()  # or Python ends by searching every library for garbage, which slows a short job


def _execute(function: Callable[..., None], kinds: dict[str, Any], given: dict[str, Any]) -> None:
    inputs: dict[str, str] = {}
    scratches: dict[Path, Path] = {}

    def prepare(kind: Any, value: Any) -> Any:
        if isinstance(value, list):
            return [prepare(kind, one) for one in value]
        if kind == Input:
            inputs[str(value)] = checksum(value)
        if kind == Output:
            return scratches.setdefault(value, pending.enter_context(_claimed(value)))
        return value

    settings = given.get("settings")
    with ExitStack() as pending:
        arguments = {name: prepare(kind, given[name]) for name, kind in kinds.items()}
        if "settings" in given:
            from ..config.loading import CONFIG, load_config  # late, since most plots need none
            from ..config.settings import restricted

            arguments["config"] = load_config(CONFIG) if settings is None else restricted(settings)
        function(**arguments)
        _require_live_run()
        if given["code"]:
            origin = function.__name__, given["code"], settings or {}, inputs
            for output, scratch in scratches.items():
                write_receipt(output, Receipt(checksum(scratch), *origin))


@contextmanager
def _claimed(output: Path) -> Iterator[Path]:
    """A scratch file, in a folder of this job's own.

    A job of a killed run may still be at work on this output, with that run's settings. Once its
    folder is deleted, it can neither write its file nor move it into place.
    """
    _require_live_run()
    for other in output.parent.glob(f"{PARTIAL_PREFIX}*-{glob.escape(output.name)}"):
        shutil.rmtree(other, ignore_errors=True)
    (folder := output.with_name(f"{PARTIAL_PREFIX}{os.getpid()}-{output.name}")).mkdir(parents=True)
    try:
        with replacing(output, folder) as scratch:
            yield scratch
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _require_live_run() -> None:
    if not psutil.pid_exists(int(os.environ.get("PEER_EFFECTS_RUN", os.getpid()))):
        raise InputError("The run that started this job has ended, so nothing is written.")
