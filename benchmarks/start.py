"""From the command to the first picture, and a second visitor's wait, against a bare page."""

import socket
import subprocess
import sys
import time
from statistics import median

from playwright.sync_api import Browser

from apportionment.paths import ROOT
from benchmarks.common import report
from benchmarks.dashboard import BARE_PAGE
from tests.browser.driving import free_port, launched

# The command, and what shows that its picture is drawn.
OURS = (["apportionment", "--no-browser", "--port"], ".state .badge")
_OPTIONS = ["--server.address", "127.0.0.1", "--server.headless", "true", "--server.port"]
BARE = (["streamlit", "run", str(BARE_PAGE), *_OPTIONS], ".barlayer .point")


def visit(browser: Browser, port: int, picture: str) -> float:
    """When a browser with an empty cache has the picture."""
    with browser.new_context(viewport={"width": 1440, "height": 900}) as context:
        page = context.new_page()
        page.goto(f"http://127.0.0.1:{port}", wait_until="commit")
        page.locator(picture).first.wait_for(state="attached")
        return time.perf_counter()


def waits(browser: Browser, command: list[str], picture: str) -> tuple[float, float]:
    port, start = free_port(), time.perf_counter()
    whole = [sys.executable, "-m", *command, str(port)]
    with subprocess.Popen(whole, cwd=ROOT, stdout=subprocess.DEVNULL) as server:
        try:
            while server.poll() is None:
                with socket.socket() as probe:
                    if not probe.connect_ex(("127.0.0.1", port)):
                        break
                time.sleep(0.02)
            first = visit(browser, port, picture) - start
            time.sleep(2)
            start = time.perf_counter()
            return first, visit(browser, port, picture) - start
        finally:
            server.terminate()


def main() -> None:
    with launched() as browser:
        rounds = [(waits(browser, *OURS), waits(browser, *BARE)) for _ in range(5)]
    for at, what in enumerate(("From the command to the first picture", "A second visitor")):
        own, bare = (median(each[side][at] for each in rounds) for side in (0, 1))
        figure = f"{own / bare:.2f}× ({own:.1f} s against {bare:.1f} s)"
        report(what, figure, "1.5×", own / bare <= 1.5)
