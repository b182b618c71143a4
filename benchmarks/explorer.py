#!/usr/bin/env python3
"""Times the explorer in Chromium, from a slider's move until the new picture is on the screen.

Usage: benchmarks/explorer.py

It prints a Markdown table of 40 moves after ten others. Needs what the explorer's tests do:
Chromium, its driver, selenium and pytest. Run nothing else meanwhile.
"""

import statistics
import sys

from compare import ROOT, duration, row

sys.path.append(str(ROOT / "runner/src/test/browser"))
from conftest import Page, chromium, explorer

CASES = {
    "A Matern field of 256 x 256": ("matern", "model.covariance.smoothness"),
    "The main job, 201 x 201": ("rough-matern", "model.kernel.smoothness"),
}

# The second frame after the status changes begins when the picture has been painted.
MOVE = """
const [slider, done] = arguments;
const status = document.getElementById("status");
const start = performance.now();
new MutationObserver((_, watch) => {
  if (!status.textContent.startsWith("Drawn")) return;
  watch.disconnect();
  requestAnimationFrame(() => requestAnimationFrame(() => done(performance.now() - start)));
}).observe(status, { childList: true });
slider.stepDown();
slider.dispatchEvent(new Event("input", { bubbles: true }));
"""


def main() -> None:
    row("Moving the smoothness of", "The first move", "Median", "Nine in ten within")
    row(*["---"] * 4)
    for name, (example, key) in CASES.items():
        with explorer(ROOT, "examples/at-sites.yaml") as address, chromium() as driver:
            page = Page(driver)
            page.visit(address)
            page.example(example)
            slider = page[f"slider:{key}"]
            times = [driver.execute_async_script(MOVE, slider) / 1000 for _ in range(50)]
        later = sorted(times[10:])
        row(name, *map(duration, (times[0], statistics.median(later), later[35])))


if __name__ == "__main__":
    main()
