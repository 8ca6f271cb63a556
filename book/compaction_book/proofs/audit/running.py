"""Running notebooks from top to bottom, with the Python that runs us. Their files are not changed."""

import asyncio
from pathlib import Path
from typing import Any, Self

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellTimeoutError, DeadKernelError

_EMPTY = nbformat.v4.new_notebook()  # type: ignore[no-untyped-call]
_TEXT_TYPES = ("text/plain", "text/markdown", "text/latex", "text/html")


class StoppedError(RuntimeError):
    """A notebook that did not run to its end. ``notebook`` has the outputs that it gave until then."""

    def __init__(self, words: str, notebook: Any) -> None:
        super().__init__(words)
        self.notebook = notebook


def executed(path: Path, folder: Path | None = None, *, past_errors: bool = False) -> Any:
    """The notebook with fresh outputs, from a kernel of its own. A cell's error is raised, unless ``past_errors``."""
    with Kernel(folder or Path.cwd(), past_errors=past_errors) as kernel:
        return kernel.executed(path)


class Kernel:
    """Runs notebooks in turn, in one folder. Each begins with no names, but finds the packages loaded already.

    Each cell may take so many ``seconds``. A kernel ``for_audit`` goes on past errors, and draws no figures.
    nbclient's own loop would take Ctrl-C for itself, so this one is ours.
    """

    def __init__(
        self, folder: Path, *, for_audit: bool = False, past_errors: bool = False, seconds: int | None = None
    ) -> None:
        # With no folders to look in, the only kernel is this Python's own.
        self._manager = AsyncKernelManager(kernel_name="python3", kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
        self._client = NotebookClient(
            _EMPTY, km=self._manager, record_timing=False, allow_errors=for_audit or past_errors, timeout=seconds
        )
        self._client.extra_arguments = ["--log-level=ERROR"]  # Or each kernel warns about its local socket.
        if for_audit:
            self._client.extra_arguments += [f"--DisplayFormatter.active_types={each}" for each in _TEXT_TYPES]
        self._client.log.setLevel("CRITICAL")  # We tell of a timeout ourselves.
        self._folder, self._runner = folder, asyncio.Runner()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with self._runner:
            self._runner.run(self._stop())

    def executed(self, path: Path) -> Any:
        """The notebook with fresh outputs. Whatever outputs it had stored are thrown away."""
        notebook = nbformat.read(path, as_version=4)  # type: ignore[no-untyped-call]
        for cell in notebook.cells:
            if cell.cell_type == "code":
                cell.outputs = []
        self._runner.run(self._run(notebook))
        return notebook

    async def _run(self, notebook: Any) -> None:
        client = self._client
        client.nb = notebook
        client.reset_execution_trackers()
        if client.kc:
            await client.async_wait_for_reply(client.kc.execute("%reset -f", silent=True))
        else:
            await client.async_start_new_kernel(cwd=str(self._folder))
            await client.async_start_new_kernel_client()
        for place, cell in enumerate(notebook.cells):
            try:
                await client.async_execute_cell(cell, place, execution_count=client.code_cells_executed + 1)
            except (CellTimeoutError, DeadKernelError) as error:
                if (task := asyncio.current_task()) and task.cancelling():  # nbclient takes Ctrl-C for a death.
                    raise asyncio.CancelledError from None
                await self._stop()
                slow = f"was stopped after {client.timeout} seconds. If the cell needs more time, give --timeout"
                what = slow if isinstance(error, CellTimeoutError) else "ended its Python"
                first_line = cell.source.strip().partition("\n")[0]
                raise StoppedError(f"cell {place + 1}, which begins “{first_line:.40}”, {what}", notebook) from None

    async def _stop(self) -> None:
        if self._client.kc:
            self._client.kc.stop_channels()
            self._client.kc = None
        if self._manager.has_kernel:
            await self._manager.shutdown_kernel(now=True)
