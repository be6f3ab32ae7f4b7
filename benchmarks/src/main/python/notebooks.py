"""The kernel as Jupyter's own client sees it. It is installed in the working folder, with simulators only."""

import os
import subprocess
import time
from contextlib import contextmanager
from statistics import median
from typing import Iterator

import nbformat
from jupyter_client import BlockingKernelClient, KernelManager
from jupyter_client.kernelspec import KernelSpecManager

from harness import LAUNCHER, ROOT, Result, against, duration, jdk, require, run, table, timed, within

PATIENCE = 300
VARIABLES = {
    # As in a batch run, input files are found beside the notebook.
    "MILLWRIGHT_NOTEBOOK_FOLDER": str(ROOT / "notebooks"),
    "MILLWRIGHT_STARTED": "0",
    # And no example can upload to a real machine that shares a simulator's name.
    "JDK_JAVA_OPTIONS": "-Dmillwright.batch=true",
}


def install() -> KernelSpecManager:
    run(LAUNCHER, "install", "--prefix", os.getcwd())
    return KernelSpecManager(kernel_dirs=[os.path.abspath("share/jupyter/kernels")])


@contextmanager
def kernel(specs: KernelSpecManager) -> Iterator[BlockingKernelClient]:
    manager = KernelManager(kernel_name="millwright", kernel_spec_manager=specs, ip="127.0.0.1")
    manager.start_kernel(env=os.environ | VARIABLES, stderr=subprocess.DEVNULL)
    client = manager.client()
    client.start_channels()
    try:
        yield client
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def first_result(specs: KernelSpecManager) -> float:
    started = time.perf_counter()
    with kernel(specs) as client:
        client.execute("1+1")
        while (message := client.get_iopub_msg(timeout=60))["msg_type"] not in ("execute_result", "error"):
            pass
        require(message["content"].get("data", {}).get("text/plain") == "2", f"1+1 gave {message['content']}")
        return time.perf_counter() - started


def jshell() -> float:
    started = time.perf_counter()
    command = [jdk("jshell"), "-s", "-"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as shell:
        print("System.out.println(1+1)", file=shell.stdin, flush=True)
        answer = shell.stdout.readline().strip()
        seconds = time.perf_counter() - started
        shell.communicate("/exit\n")
    require(answer == "2", f"jshell gave {answer}")
    return seconds


def start() -> Result:
    specs = install()
    ours, theirs = zip(*((first_result(specs), jshell()) for _ in range(5)))
    return Result([against("the kernel's first result", median(ours), "`jshell`", median(theirs), 1)])


def execute(client: BlockingKernelClient, cell: nbformat.NotebookNode) -> None:
    """Returns when all the cell's output has arrived."""
    reply = client.execute_interactive(
        cell.source, allow_stdin=False, stop_on_error=False, timeout=PATIENCE, output_hook=lambda message: None
    )["content"]
    require(reply["status"] == "ok" or "raises-exception" in cell.metadata.get("tags", []), f"{cell.source}\n{reply}")


def cells() -> Result:
    specs = install()
    times = []
    for file in sorted((ROOT / "notebooks").glob("*.ipynb")):
        code = [cell for cell in nbformat.read(file, 4).cells if cell.cell_type == "code"]
        with kernel(specs) as client:
            client.wait_for_ready(PATIENCE)
            first, warm = ([timed(lambda: execute(client, cell)) for cell in code] for _ in range(2))
        times += [
            (warm[i], first[i], f"{file.stem}, cell {i + 1}", ".verify(" in cell.source) for i, cell in enumerate(code)
        ]
    times.sort(reverse=True)
    counted = [warm for warm, *_, verifies in times if not verifies]
    rows = [
        [name + (" (verification)" if verifies else ""), duration(warm), duration(first)]
        for rank, (warm, first, name, verifies) in enumerate(times)
        if rank < 8 or warm >= 1
    ]
    work = f"the slowest of {len(counted)} warm cells, whose median is {duration(median(counted))}"
    return Result([within(work, counted[0], 1)], table(["The slowest cells", "Warm", "First run"], rows))
