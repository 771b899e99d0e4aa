"""Times the page in headless Chromium: page.py BINARY PAGE. `docs/performance.md` has the figures."""

import pathlib
import statistics
import subprocess
import sys
import tempfile
import time

HERE = pathlib.Path(__file__).parent
sys.path.insert(0, str(HERE.parent / ".ci"))
from webdriver import Browser, chromium  # noqa: E402

BINARY, PAGE = sys.argv[1], pathlib.Path(sys.argv[2])
FIB = str(HERE / "workloads/fib.fd4")
RUNS, STEPS = 9, 50

# From a key, if there is one, or else from the start of the navigation, until the screen has been laid out with a text.
TIMED = """
const [key, text, done] = arguments, screen = document.getElementById("screen"), start = key ? performance.now() : 0;
const look = () => screen.textContent.includes(text) && (screen.offsetHeight, watcher.disconnect(), done(performance.now() - start));
const watcher = new MutationObserver(look);
watcher.observe(screen, { childList: true, subtree: true });
key ? document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true })) : look();
"""


def timed(browser: Browser, key: str, text: str) -> float:
    return browser.send("/execute/async", {"script": TIMED, "args": [key, text]})


def link(*args: str) -> str:
    return subprocess.run([BINARY, "link", "--base", "", *args], check=True, capture_output=True, text=True).stdout.strip()


def in_terminal() -> float:
    start = time.perf_counter()
    subprocess.run([BINARY, FIB, "--do", "end", "--screenshot", "120x35"], check=True, capture_output=True)
    return (time.perf_counter() - start) * 1000


def row(what: str, times: list[float]) -> None:
    print(f"| {what} | {statistics.median(times):.1f} ms | {max(times):.1f} ms |")


def main() -> None:
    first, recording, terminal = [], [], []
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name, chromium(pathlib.Path(name)) as browser:
        browser.resize(1200, 770)
        browser.open(PAGE, link("--example", "sum"))
        timed(browser, "", "step 0 ")
        steps = [timed(browser, "ArrowRight", f"step {step + 1} ") for step in range(STEPS)]
        for _ in range(RUNS):
            browser.open(PAGE, link(FIB))
            first.append(timed(browser, "", "step 0 "))
            recording.append(timed(browser, "End", "The run is over"))
            terminal.append(in_terminal())
    print("| what | median | worst |\n|---|---|---|")
    row("the first frame", first)
    row("a step", steps)
    row("recording `fib`", recording)
    row("the same in the terminal's program", terminal)


if __name__ == "__main__":
    main()
