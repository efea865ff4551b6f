"""Executing notebooks in this process, so that they need no kernel, socket or second start."""

import io
import json
from base64 import b64encode
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import Any

from IPython.core.displayhook import DisplayHook
from IPython.core.displaypub import CapturingDisplayPublisher
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from ..files import InputError


class PublishResult(DisplayHook):
    """Shows a cell's value as display() would."""

    def write_output_prompt(self) -> None:
        pass

    def write_format_data(self, format_dict: dict, md_dict: dict | None = None) -> None:
        Shell.instance().display_pub.publish(format_dict, md_dict)


class Shell(InteractiveShell):
    def enable_gui(self, gui: str | None = None) -> None:
        """Inline figures need no event loop."""


def execute(path: Path) -> str:
    """The notebook with its outputs, run in the current folder."""
    notebook = json.loads(path.read_bytes())
    shell = Shell.instance(
        config=Config(HistoryManager={"enabled": False}),
        displayhook_class=PublishResult,
        display_pub_class=CapturingDisplayPublisher,
    )
    shell.reset()
    shell.enable_matplotlib("inline")
    cells = [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]
    for count, cell in enumerate(cells, start=1):
        shell.display_pub.outputs.clear()
        with redirect_stdout(io.StringIO()) as printed, redirect_stderr(printed):
            result = shell.run_cell("".join(cell["source"]), store_history=True)
        if error := result.error_before_exec or result.error_in_exec:
            raise InputError(f"{path}: cell {count} raised {type(error).__name__}: {error}")
        stream = {"output_type": "stream", "name": "stdout", "text": printed.getvalue()}
        shown = [_as_output(output) for output in shell.display_pub.outputs]
        cell |= {"execution_count": count, "outputs": [stream] * bool(stream["text"]) + shown}
    return json.dumps(notebook, indent=1) + "\n"


def _as_output(shown: dict[str, Any]) -> dict[str, Any]:
    data = {
        kind: b64encode(content).decode() if isinstance(content, bytes) else content
        for kind, content in shown["data"].items()
    }
    return {"output_type": "display_data", "data": data, "metadata": shown["metadata"] or {}}
