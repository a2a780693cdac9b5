"""Script time per frame while the ruler is dragged."""

import numpy as np

from benchmarks.common import csv_file, report
from tests.browser.driving import go, launched, serving, take_ruler, to_page, upload

# Times every pointer handler and animation-frame callback, and adds them up frame by frame.
METER = """
window.frames_ = [];
let spent = 0;
const timed = (work, ends) => function (...given) {
  const start = performance.now();
  try { return work.apply(this, given); }
  finally {
    spent += performance.now() - start;
    if (ends) { window.frames_.push(spent); spent = 0; }
  }
};
const frame = window.requestAnimationFrame, listen = Element.prototype.addEventListener;
window.requestAnimationFrame = (work) => frame(timed(work, true));
Element.prototype.addEventListener = function (type, work, options) {
  return listen.call(this, type, type === "pointermove" ? timed(work) : work, options);
};
"""


def drag(page, what: str, target: bool) -> None:  # noqa: ANN001
    x, y = take_ruler(page)
    page.evaluate("window.frames_ = []")
    for end in (120, -150, 0):
        page.mouse.move(x + end, y, steps=80)
    frames = page.evaluate("window.frames_")
    page.mouse.up()
    assert len(frames) > 100, "The ruler did not follow the mouse."
    slow = np.percentile(frames, 95)
    report(
        what, f"95% of {len(frames)} frames take under {slow:.1f} ms", "16 ms" * target, slow < 16
    )


def main() -> None:
    with serving() as (address, _), launched() as browser:
        page = browser.new_page(viewport={"width": 1440, "height": 900})
        page.add_init_script(METER)
        for method in ("webster-families", "webster", "lognormal"):
            go(page, f"{address}?method={method}")
            drag(page, f"2020, {method}", True)
        go(page, f"{address}?data=us-counties-2019")
        drag(page, "Counties", False)
        go(page, f"{address}data")
        upload(page, "long.csv", csv_file(100_000))
        to_page(page, "Explore")
        drag(page, "100,000 rows", False)
