"""Run a notebook in a fresh kernel of this Python."""

import json
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path
from typing import Any

import nbformat
from jupyter_client.kernelspec import NATIVE_KERNEL_NAME, KernelSpecManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError

from ..model.errors import ProblemError, quoted

CELL_SECONDS = 300

# A page has no kernel for widgets to talk to, and their messages can stall nbclient. So they talk to nobody.
# ipywidgets 8 talks through `comm`, and ipywidgets 7 through ipykernel's own class.
_SILENCE_WIDGETS = (
    "__import__('comm').create_comm = __import__('comm').DummyComm; "
    "__import__('ipykernel.comm').comm.Comm.publish_msg = __import__('comm').DummyComm.publish_msg"
)


def load(path: Path) -> Any:
    try:
        raw = json.loads(path.read_bytes())
        notebook = nbformat.reads(json.dumps(raw), as_version=4)
        nbformat.validate(notebook, relax_add_props=True)
    except OSError as error:
        raise ProblemError(f"{path}: cannot be read: {error.strerror}") from None
    except Exception as error:  # nbformat has no one class for a malformed file
        raise ProblemError(
            f"{path}: is not a Jupyter notebook ({str(error).partition(chr(10))[0]})"
        ) from None
    return notebook


def place(path: Path, index: int, cell: Any) -> str:
    """How a message names a cell: counted from 1, Markdown cells included."""
    first_line = next(iter(cell.source.strip().splitlines()), "")
    return f"{path.name}, cell {index + 1} ({quoted(first_line)})"


def execute(notebook: Any, path: Path) -> None:
    """Fill in the outputs. The kernel starts in the notebook's folder, as it does in JupyterLab."""
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = []
    started = [path.name]
    client = NotebookClient(
        notebook,
        kernel_name=NATIVE_KERNEL_NAME,
        timeout=CELL_SECONDS,
        coalesce_streams=True,
        resources={"metadata": {"path": str(path.resolve().parent)}},
        extra_arguments=[f"--IPKernelApp.exec_lines={_SILENCE_WIDGETS}", "--IPKernelApp.log_level=ERROR"],
        on_cell_start=lambda cell, cell_index: started.append(place(path, cell_index, cell)),
    )
    # An installed kernel called python3 may belong to another environment.
    client.km = client.create_kernel_manager()
    client.km.kernel_spec_manager = KernelSpecManager(kernel_dirs=[])
    try:
        _execute_until_interrupted(client)
    except CellExecutionError as error:
        _require_no_errors(notebook, path)  # a failing `_repr_html_` tells its cause only in the output
        raise ProblemError(f"{started[-1]} failed: {error.ename}: {error.evalue}") from None
    except CellTimeoutError:
        raise ProblemError(f"{started[-1]} did not finish in {CELL_SECONDS} seconds") from None
    except DeadKernelError:
        raise ProblemError(f"{started[-1]} ended the kernel") from None
    _require_no_errors(notebook, path)  # `interact` shows an error and carries on


def _execute_until_interrupted(client: NotebookClient) -> None:
    """Run nbclient in a thread. In the main thread it would take Ctrl-C over, and end in a traceback."""
    with ThreadPoolExecutor(1) as pool:
        execution = pool.submit(client.execute)
        try:
            while not wait([execution], 0.2).done:  # on Windows, a wait without a timeout ignores Ctrl-C
                pass
        except KeyboardInterrupt:
            while not wait([execution], 0.1).done:  # the kernel may still be starting
                if process := getattr(getattr(client.km, "provisioner", None), "process", None):
                    process.kill()
            raise
    execution.result()


def _require_no_errors(notebook: Any, path: Path) -> None:
    for index, cell in enumerate(notebook.cells):
        errors = [output for output in cell.get("outputs", ()) if output.output_type == "error"]
        if errors and "raises-exception" not in cell.metadata.get("tags", ()):
            raise ProblemError(
                f"{place(path, index, cell)} failed: {errors[0].ename}: {errors[0].evalue}"
            ) from None
