"""Starts programs, times them, and forms the rows of the table of targets."""

import json
import os
import subprocess
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Callable

ROOT = Path(__file__).resolve().parents[4]
LAUNCHER = str(ROOT / "millwright")
PACKAGE = "org.millwright.benchmarks."
CLASS_PATH = os.pathsep.join(
    str(ROOT / part)
    for part in ("benchmarks/target/harness", "benchmarks/target/lib/*", "kernel/target/millwright.jar")
)


class Failure(Exception):
    """A program failed, or the two sides disagree, so there is no figure to report."""


@dataclass
class Result:
    """Rows for the table of targets, and lines of Markdown to go beneath it."""

    rows: list[list[str]]
    details: list[str] = field(default_factory=list)


def require(condition: bool, complaint: str) -> None:
    if not condition:
        raise Failure(complaint)


def jdk(program: str) -> str:
    home = os.environ.get("JAVA_HOME")
    return str(Path(home, "bin", program)) if home else program


def run(*command: str, **variables: str) -> str:
    done = subprocess.run(
        command, env=os.environ | variables, stdin=subprocess.DEVNULL, capture_output=True, text=True
    )
    require(done.returncode == 0, f"{' '.join(command)} failed:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
    return done.stdout


def timed(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def java_command(heap: str) -> list[str]:
    """A JVM with the kernel's collector. The heap is fixed, lest it shrink between rounds."""
    return [jdk("java"), "-XX:+UseParallelGC", f"-Xms{heap}", f"-Xmx{heap}", "-cp", CLASS_PATH]


def java(name: str, *arguments: str, heap: str = "2g") -> list[list[str]]:
    """Runs one of the benchmarks' Java programs, and splits its lines at tabs."""
    return [line.split("\t") for line in run(*java_command(heap), PACKAGE + name, *arguments).splitlines()]


def jmh(name: str, *options: str) -> dict[str, float]:
    """The mean seconds of an operation, for each method of a JMH class."""
    settings = "-bm avgt -tu s -f 1 -wi 5 -w 1 -i 5 -r 1 -foe true -rf json -rff jmh.json".split()
    run(*java_command("2g"), "org.openjdk.jmh.Main", PACKAGE + name, *settings, *options)
    scores = json.loads(Path("jmh.json").read_text())
    return {each["benchmark"].rsplit(".", 1)[1]: each["primaryMetric"]["score"] for each in scores}


def figure(value: float) -> str:
    return f"{float(f'{value:.3g}'):g}"


def duration(seconds: float) -> str:
    scale, unit = (1, "s") if seconds >= 0.1 else (1e3, "ms") if seconds >= 1e-4 else (1e6, "µs")
    return f"{figure(seconds * scale)} {unit}"


def verdict(met: bool) -> str:
    return "met" if met else "**missed**"


def against(work: str, ours: float, baseline: str, theirs: float, target: float) -> list[str]:
    """A row whose target is to be so many times as fast as a baseline."""
    ratio = theirs / ours
    return [
        work,
        duration(ours),
        f"{baseline}: {duration(theirs)}",
        f"{figure(ratio)}×",
        f"{target:g}×",
        verdict(ratio >= target),
    ]


def within(work: str, ours: float, target: float) -> list[str]:
    """A row whose target is a time."""
    return [work, duration(ours), "", "", f"under {target:g} s", verdict(ours < target)]


def table(header: list[str], rows: list[list[str]]) -> list[str]:
    return ["| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |"
            for row in [header, ["---"] * len(header), *rows]]
