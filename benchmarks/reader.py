"""Reading files: time and memory in proportion below the limits, and quick refusals past them."""

import io
import subprocess
import sys
import tempfile
import time
import zipfile
from functools import partial
from pathlib import Path

import openpyxl
import pandas as pd

from apportionment import Question, read_populations
from benchmarks.common import csv_file, megabytes, populations, report, seconds

PROBE = """
import sys, time
from apportionment import ApportionmentError, Question, read_populations
print(flush=True)
start = time.perf_counter()
try:
    outcome = f"{len(read_populations(sys.argv[1]).populations):,} rows"
except Question:
    outcome = "a question"
except ApportionmentError:
    outcome = "refused"
print(outcome, time.perf_counter() - start)
"""


def read(data: bytes) -> tuple[str, float, float, float]:
    """In a process of its own: the outcome, seconds, extra MB and total MB."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "file")
        path.write_bytes(data)
        probe = subprocess.Popen([sys.executable, "-c", PROBE, path], stdout=subprocess.PIPE)
        probe.stdout.readline()
        sizes = [megabytes(probe.pid)]
        while probe.poll() is None:
            sizes.append(megabytes(probe.pid))
            time.sleep(0.01)
        outcome, _, took = probe.stdout.read().decode().rpartition(" ")
    return outcome, float(took), max(sizes) - sizes[0], max(sizes)


def workbook(rows: int, far_cell: str = "") -> bytes:
    book, output = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Name", "Population"])
    for row, size in enumerate(populations(rows)):
        book.active.append([f"Place {row}", size])
    if far_cell:
        book.active[far_cell] = 1
    book.save(output)
    return output.getvalue()


def with_regions(rows: int) -> bytes:
    """Every fiftieth row is the sum of the 49 below it."""
    sizes, lines = list(populations(rows)), ["Name,Population"]
    for start in range(0, rows, 50):
        parts = sizes[start + 1 : start + 50]
        lines += [f"Place {start + at},{size}" for at, size in enumerate([sum(parts), *parts])]
    return "\n".join(lines).encode()


def swollen() -> bytes:
    output = io.BytesIO(workbook(3))
    with zipfile.ZipFile(output, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings2.xml", b" " * 300 * 2**20)
    return output.getvalue()


def by_year(places: int, years: int) -> bytes:
    header = ",".join(["Place", *map(str, range(2024 - years, 2024))])
    columns = [populations(places, seed) for seed in range(years)]
    lines = (
        ",".join([f"Place {at}", *map(str, row)])
        for at, row in enumerate(zip(*columns, strict=True))
    )
    return "\n".join([header, *lines]).encode()


def by_party(districts: int, parties: int) -> bytes:
    header = ",".join(["District", *(f"List {at}x" for at in range(parties))])
    return header.encode() + b"\n" + by_year(districts, parties).partition(b"\n")[2]


def with_turnout(districts: int, parties: int) -> bytes:
    table = pd.read_csv(io.BytesIO(by_party(districts, parties)), index_col=0)
    valid = table.sum(axis=1)
    turnout = pd.DataFrame({"Electors": 2 * valid, "Cast": valid + 7, "Valid": valid})
    return pd.concat([turnout, table], axis=1).to_csv().encode()


def long_table(places: int, years: int) -> bytes:
    lines = (
        f"Place {at},{2023 - year},{size}"
        for year in range(years)
        for at, size in enumerate(populations(places, year))
    )
    return "\n".join(["Place,Year,Population", *lines]).encode()


def read_or_ask(data: bytes) -> None:
    """Read a file, or work out the answers that would be shown."""
    try:
        read_populations(data)
    except Question as question:
        question.as_shown()


def small_files() -> None:
    files = {
        "60 places by 64 years": by_year(60, 64),
        "200 places by 64 years": by_year(200, 64),
        "100 districts by 120 parties": by_party(100, 120),
        "Likewise, with turnout": with_turnout(100, 115),
        "A row for each of 70 places and 60 years": long_table(70, 60),
        "5,000 rows": csv_file(5_000),
        "5,000 rows with regions": with_regions(5_000),
        "A typed list of 4,000 lines": csv_file(4_000).replace(b",", b": "),
    }
    for what, data in files.items():
        own = seconds(partial(read_or_ask, data))
        plain = seconds(lambda data=data: pd.read_csv(io.BytesIO(data)))
        share = own / (20 * plain + 0.2)
        figure = (
            f"{share:.2f} of 20× pandas.read_csv plus 0.2 s ({own:.2f} s, {len(data) // 1000} KB)"
        )
        report(what, figure, "1", share <= 1)
    for what, make in (("years", by_year), ("parties", by_party)):
        few, many = (seconds(partial(read_or_ask, make(60, count))) for count in (40, 400))
        report(f"400 columns of {what} against 40", f"{many / few:.1f}×", "12×", many <= 12 * few)


def main() -> None:
    small_files()
    small, large = read(csv_file(20_000)), read(csv_file(200_000))
    report(
        "200,000 rows of CSV against 20,000",
        f"{large[1] / small[1]:.1f}× the time ({large[1]:.1f} s), {large[2] / small[2]:.1f}× the "
        f"memory ({large[2]:.0f} MB)",
        "12×",
        large[1] <= 12 * small[1],
    )
    outcome, took, *_ = read(csv_file(200_001))
    report(
        "200,001 rows against 200,000",
        f"{outcome} in {took / large[1]:.2f}× the time",
        "0.2×",
        took <= large[1] / 5,
    )
    small, large = read(with_regions(20_000)), read(with_regions(200_000))
    report(
        "Likewise with regions among them",
        f"{large[1] / small[1]:.1f}× ({large[0]}, {large[1]:.1f} s)",
    )
    wide = "".join(
        f"Place {row},{size}{',77' * 22}\n" for row, size in enumerate(populations(199_000))
    )
    files = {
        "A workbook of 100,000 rows": workbook(100_000),
        "199,000 rows of 24 columns": ("Name,Population" + ",x" * 22 + "\n" + wide).encode(),
        "300,000 rows": csv_file(300_000),
        "21 MB": b"A,1\n" * (21 * 2**18),
        "20 MB of commas": b"," * 20 * 2**20,
        "300,000 JSON records": b"[" + b'{"name":"A","population":1},' * 300_000 + b"{}]",
        "20 MB of JSON brackets": b"[" + b"[]," * (6 * 2**20) + b"[]]",
        "A workbook with one cell in the far corner": workbook(3, "XFD1048576"),
        "A workbook that unpacks to 300 MB": swollen(),
    }
    for what, data in files.items():
        outcome, took, _, total = read(data)
        report(what, f"{outcome} in {took:.1f} s, {total:.0f} MB in all", "1 GB", total < 1024)
