"""From releasing the house-size slider to the updated page, against a bare Streamlit page."""

from itertools import count
from pathlib import Path
from statistics import median

from playwright.sync_api import Page

from benchmarks.common import csv_file, report
from tests.browser.driving import click_slider, go, launched, serving, settle, to_page, upload

PAGES = ("Explore", "Compare", "Paradoxes", "Bias", "Learn", "Data")

# The page is updated at the last message from the server or the last change to the main area,
# once the run has ended and all has been still.
LISTENER = """
window.WebSocket = class extends WebSocket {
  constructor(...given) {
    super(...given);
    this.addEventListener("message", () => (window.heard = performance.now()));
  }
};"""
STOPWATCH = """() => {
  const find = (name) => document.querySelector(`[data-testid=${name}]`);
  let start, changed = 0;
  const changes = new MutationObserver(() => (changed = performance.now()));
  changes.observe(find("stMain"), {
    subtree: true, childList: true, attributes: true, characterData: true });
  addEventListener("pointerup", () => (start = performance.now()), { once: true, capture: true });
  window.lap = new Promise((done, fail) => {
    setTimeout(() => fail(new Error("The page was not updated.")), 30000);
    const timer = setInterval(() => {
      const last = Math.max(changed, window.heard);
      const running = find("stApp").dataset.testScriptState !== "notRunning";
      if (!(window.heard > start) || running || performance.now() - last < 400) return;
      clearInterval(timer);
      changes.disconnect();
      done(last - start);
    }, 20);
  });
}"""
_turns = count(1)


def lap(page: Page) -> float:
    """Each call goes to a new house size, so that no answer is cached."""
    page.bring_to_front()
    page.evaluate(STOPWATCH)
    click_slider(page, "seats", 0.25 + 0.7 * (next(_turns) * 0.381966 % 1))
    return page.evaluate("window.lap")


def compare(page: Page, bare: Page, data: str, target: float | None, laps: int = 7) -> None:
    for title in PAGES:
        to_page(page, title)
        lap(page)
        pairs = [(lap(page), lap(bare)) for _ in range(laps)]
        own, yardstick = (median(times) for times in zip(*pairs, strict=True))
        settle(page)
        figure = f"{own / yardstick:.2f}× ({own:.0f} ms against {yardstick:.0f} ms)"
        report(
            f"{data}, {title}",
            figure,
            f"{target}×" if target else "",
            own / yardstick <= (target or 0),
        )


def main() -> None:
    with (
        serving() as (address, _),
        serving(Path(__file__).with_name("bare_page.py")) as (bare_address, _),
        launched() as browser,
    ):
        page, bare = (browser.new_page(viewport={"width": 1440, "height": 900}) for _ in range(2))
        for each in (page, bare):
            each.add_init_script(LISTENER)
        go(bare, bare_address)
        go(page, address)
        compare(page, bare, "2020", 1.5)
        go(page, f"{address}?data=us-counties-2019")
        compare(page, bare, "Counties", 3)
        upload(page, "long.csv", csv_file(100_000))
        compare(page, bare, "100,000 rows", None, laps=3)
