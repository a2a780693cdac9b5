"""Tables of districts and parties, against votelib and at scale. Times are CPU time."""

import json
import subprocess
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from statistics import median

import numpy as np
import pandas as pd

from apportionment import apportion_districts
from benchmarks.common import report
from benchmarks.engine import HOME, peers_python


def election(districts: int, parties: int, seed: int = 0) -> tuple[pd.DataFrame, pd.Series]:
    """Lognormal parties whose strength varies by district, and 2 to 13 seats a district."""
    random = np.random.default_rng(seed)
    seats = random.integers(2, 14, districts)
    shares = random.lognormal(0, 1, parties) * random.lognormal(0, 0.6, (districts, parties))
    cast = 70_000 * seats * random.lognormal(0, 0.2, districts)
    votes = np.ceil(shares * (cast / shares.sum(axis=1))[:, None]).astype(np.int64)
    return pd.DataFrame(votes), pd.Series(seats)


def timed(votes: pd.DataFrame, seats: pd.Series, biproportional: bool = True) -> tuple[float, list]:
    start = time.process_time()
    result = apportion_districts(
        votes, "webster", district_seats=seats, biproportional=biproportional
    )
    found = result.seats.to_numpy().tolist()
    return time.process_time() - start, found


def against_votelib(tables: int = 5) -> None:
    cases = [election(52, 20, seed) for seed in range(tables)]
    lines = "".join(json.dumps([v.to_numpy().tolist(), s.tolist()]) + "\n" for v, s in cases)
    command = [peers_python(), "-I", HOME / "peer_districts.py"]
    done = subprocess.run(command, input=lines.encode(), stdout=subprocess.PIPE, check=True)
    theirs = [json.loads(line) for line in done.stdout.splitlines()]
    ours = [sorted(timed(*case) for _ in range(5))[2] for case in cases]
    ratios = [peer[0] / own[0] for peer, own in zip(theirs, ours, strict=True)]
    own, peer = (median(took for took, _ in each) for each in (ours, theirs))
    figure = (
        f"{median(ratios):,.0f}× as fast, and at least {min(ratios):,.0f}× "
        f"({own * 1e3:.3g} ms against {peer:.3g} s)"
    )
    report("52 districts × 20 parties, votelib", figure, "50×", min(ratios) >= 50)
    same = sum(peer[1] == own[1] for peer, own in zip(theirs, ours, strict=True))
    report("Same seats as votelib", f"{same} of {tables} tables")


def alone(districts: int, parties: int, kind: str) -> tuple[float, float]:
    """Seconds, and the peak megabytes of a process that does nothing else."""
    votes, seats = election(districts, parties)
    if kind == "every cell tied":
        votes[:] = 1_000
    took, _ = timed(votes, seats, biproportional=kind != "district by district")
    with open("/proc/self/status", encoding="utf-8") as status:
        peak = next(line for line in status if line.startswith("VmHWM"))
    return took, int(peak.split()[1]) / 1024


def main() -> None:
    against_votelib()
    for districts, parties, kind in (
        (1_000, 100, "biproportional"),
        (1_000, 100, "district by district"),
        (1_000, 100, "every cell tied"),
        (20_000, 100, "biproportional"),
        (2_000, 1_000, "biproportional"),
    ):
        with ProcessPoolExecutor(1, get_context("spawn")) as pool:
            took, peak = pool.submit(alone, districts, parties, kind).result()
        what = f"{districts:,} × {parties:,}, {kind}"
        report(what, f"{took:.2f} s, {peak:,.0f} MB", "1 GB", peak <= 1_000)
