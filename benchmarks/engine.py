"""The engine against three packages from PyPI. Everyone gets the same Python list."""

import json
import subprocess
import time
import tracemalloc
import venv
from functools import partial
from pathlib import Path
from statistics import median

import numpy as np
from scipy import stats

from apportionment import apportion, load_dataset, seats_by_house_size
from apportionment.analysis import simulate_bias
from benchmarks.common import populations, report, seconds

PEERS = ("voting", "votelib", "apportionment")
HOME = Path(__file__).parent


def peers_python() -> Path:
    programs = HOME / ".peers" / "bin"
    if not programs.exists():
        venv.create(programs.parent, with_pip=True)
    subprocess.run(
        [programs / "pip", "install", "-q", "--disable-pip-version-check", "numpy", *PEERS],
        check=True,
        stderr=subprocess.DEVNULL,
    )
    return programs / "python"


def ask(python: Path, requests: list[tuple[str, list[int], list[int], float]]) -> list[list]:
    lines = "".join(json.dumps(request) + "\n" for request in requests)
    done = subprocess.run(
        [python, "-I", HOME / "peer_worker.py"],
        input=lines,
        text=True,
        stdout=subprocess.PIPE,
        check=True,
    )
    return [json.loads(line) for line in done.stdout.splitlines()]


def solve(votes: list[int], size: int, method: str = "webster") -> object:
    return apportion(votes, method, house_size=size).seats


def ours(votes: list[int], sizes: list[int], method: str = "webster") -> float:
    return median(seconds(partial(solve, votes, size, method)) for size in sizes)


def around(size: int) -> list[int]:
    return [round(size * factor) for factor in (0.9, 0.95, 1, 1.05, 1.1)]


def against_peers(python: Path, rows: int, size: int, targets: dict[str, float]) -> None:
    votes, sizes = populations(rows), around(size)
    own = ours(votes, sizes)
    for peer, target in targets.items():
        answers = ask(
            python, [(peer, votes, sizes if rows < 999 or peer == "voting" else [size], 0.2)]
        )[0]
        theirs = median(took for took, _ in answers)
        figure = f"{theirs / own:,.1f}× as fast ({own * 1e3:.3g} ms against {theirs * 1e3:.4g} ms)"
        report(
            f"{rows:,} rows, {size:,} seats, {peer}",
            figure,
            f"{target}×" if target else "",
            theirs / own >= target,
        )


def agreement(python: Path) -> None:
    random = np.random.default_rng(1)
    cases = [
        (populations(int(random.integers(5, 60)), seed), int(random.integers(60, 600)))
        for seed in range(100)
    ]
    expected = [
        apportion(votes, "webster", house_size=size).seats.tolist() for votes, size in cases
    ]
    for peer in PEERS:
        answers = ask(python, [(peer, votes, [size], 0) for votes, size in cases])
        same = sum(answer[0][1] == seats for answer, seats in zip(answers, expected, strict=True))
        report(f"Same seats as {peer}", f"{same} of {len(cases)} random cases")


def at_scale() -> None:
    votes, sizes = populations(100_000), around(1_000_000)
    webster = ours(votes, sizes)
    for method in ("webster-families", "lognormal"):
        ratio = ours(votes, sizes, method) / webster
        report(f"100,000 rows, {method}", f"{ratio:.1f}× our Webster", "10×", ratio <= 10)
    for method in ("webster", "webster-families", "lognormal"):
        tracemalloc.start()
        solve(votes, 1_000_000, method)
        peak = tracemalloc.get_traced_memory()[1] / 2**20
        tracemalloc.stop()
        report(f"100,000 rows, {method}, extra memory", f"{peak:.0f} MB", "200 MB", peak < 200)
    ratio = ours(populations(1_000_000), sizes) / webster
    report("Ten times the rows", f"{ratio:.1f}× the time", "15×", ratio <= 15)
    ratio = ours(votes, around(10_000_000)) / webster
    report("Ten times the seats", f"{ratio:.2f}× the time", "1.5×", ratio <= 1.5)


def every_house_size(python: Path) -> None:
    votes = load_dataset("us-2020").populations.tolist()
    own = seconds(lambda: seats_by_house_size(votes, "webster", house_sizes=(50, 1000)))
    theirs = sum(
        took for took, _ in ask(python, [("apportionment", votes, list(range(50, 1001)), 0)])[0]
    )
    figure = f"{theirs / own:.0f}× as fast ({own * 1e3:.3g} ms against {theirs:.2f} s)"
    report("Every house size from 50 to 1,000, apportionment", figure, "100×", theirs / own >= 100)


def simulation() -> None:
    tracemalloc.start()
    start = time.perf_counter()
    simulate_bias("webster-families", stats.lognorm(1, scale=5.34), divisor=1, countries=100_000)
    took, peak = time.perf_counter() - start, tracemalloc.get_traced_memory()[1] / 2**20
    tracemalloc.stop()
    report("Simulating 100,000 countries of 50 states", f"{took:.2f} s, {peak:.0f} MB")


def main() -> None:
    python = peers_python()
    against_peers(python, 50, 435, {"voting": 0, "votelib": 5, "apportionment": 5})
    against_peers(python, 3_143, 10_000, dict.fromkeys(PEERS, 5))
    # The other two need time or memory in proportion to rows × seats, so they sit this one out.
    against_peers(python, 100_000, 1_000_000, {"voting": 20})
    at_scale()
    every_house_size(python)
    agreement(python)
    simulation()
