"""Running a notebook, so that the same results always give the same file."""

from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat
from jupyter_client import AsyncKernelManager
from jupyter_client.kernelspec import KernelSpecManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

from ..files import InputError

DEFAULT_STYLE = '__import__("matplotlib").rcdefaults()'  # whatever a matplotlibrc says


def execute(path: Path) -> str:
    """The notebook with its outputs, run in the current folder."""
    notebook = nbformat.read(path, as_version=4)
    # With no kernels to choose from, Jupyter takes this interpreter, and not one of the user's.
    kernel = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    client = NotebookClient(
        notebook,
        km=kernel,
        kernel_name="python3",
        record_timing=False,
        coalesce_streams=True,
        shutdown_kernel="immediate",
    )
    try:
        with TemporaryDirectory() as profile:  # in place of the user's IPython profile
            options = [f"--ipython-dir={profile}", f"--IPKernelApp.exec_lines={DEFAULT_STYLE}"]
            client.extra_arguments = options
            client.execute(cleanup_kc=True)
    except CellExecutionError as error:
        raise InputError(f"{path}: a cell raised {error.ename}: {error.evalue}") from None
    notebook.metadata.language_info = {"name": "python"}  # without the version
    return nbformat.writes(notebook) + "\n"
