"""Steps through exported handouts in headless Chromium: handout.py BINARY"""

import contextlib
import json
import os
import pathlib
import re
import shutil
import subprocess
import sys
import tempfile
import threading
import urllib.request

LEFT, RIGHT, END, PAGE_DOWN = "\ue012", "\ue014", "\ue010", "\ue00f"


class Browser:
    """The few WebDriver commands that the checks need."""

    def __init__(self, address: str, profile: pathlib.Path) -> None:
        self.address = address
        flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
                 "--disable-background-networking", "--disable-component-update", f"--user-data-dir={profile}"]
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            flags.append("--no-sandbox")
        options = {"goog:chromeOptions": {"binary": shutil.which("chromium"), "args": flags}}
        self.address += "/" + self.send("", {"capabilities": {"alwaysMatch": options}})["sessionId"]

    def send(self, path: str, body: dict | None = None, method: str = "POST"):
        request = urllib.request.Request(self.address + path, json.dumps(body or {}).encode(), method=method)
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=120) as answer:
            return json.load(answer)["value"]

    def open(self, page: pathlib.Path, fragment: str = "") -> None:
        self.send("/url", {"url": "about:blank"})
        self.send("/url", {"url": page.as_uri() + fragment})

    def press(self, key: str) -> None:
        strokes = [{"type": "keyDown", "value": key}, {"type": "keyUp", "value": key}]
        self.send("/actions", {"actions": [{"type": "key", "id": "keys", "actions": strokes}]})

    def click(self, name: str) -> None:
        [element] = self.send("/element", {"using": "css selector", "value": f"#{name}"}).values()
        self.send(f"/element/{element}/click")

    def read(self, expression: str):
        return self.send("/execute/sync", {"script": f"return {expression}", "args": []})

    def shows(self, text: str, fragment: str) -> None:
        seen = self.read("document.getElementById('screen').textContent"), self.read("location.hash")
        if text not in seen[0] or seen[1] != fragment:
            sys.exit(f"expected {text!r} at {fragment}, found {seen}")


@contextlib.contextmanager
def chromium(folder: pathlib.Path):
    with subprocess.Popen(["chromedriver", "--port=0"], stdout=subprocess.PIPE, text=True) as driver:
        try:
            port = next(found[1] for line in driver.stdout if (found := re.search(r"successfully on port (\d+)", line)))
            threading.Thread(target=driver.stdout.read, daemon=True).start()
            browser = Browser(f"http://127.0.0.1:{port}/session", folder / "profile")
            try:
                yield browser
            finally:
                browser.send("", method="DELETE")
        finally:
            driver.terminate()


def main() -> None:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name, chromium(folder := pathlib.Path(name)) as browser:
        def export(*args: str) -> pathlib.Path:
            page = folder / "walk.html"
            subprocess.run([sys.argv[1], "export", "--locale", "en", "-o", page, *args], check=True)
            return page

        page = export("--example", "sum")
        browser.open(page)
        browser.shows("step 0 of 62", "#step=0")
        for key, step in [(RIGHT, 1), (RIGHT, 2), (LEFT, 1), (END, 62)]:
            browser.press(key)
            browser.shows(f"step {step} of 62", f"#step={step}")
        for control, step in [("previous", 61), ("first", 0), ("next", 1), ("slider", 31)]:
            browser.click(control)
            browser.shows(f"step {step} of 62", f"#step={step}")
        browser.open(page, "#step=29")
        browser.shows("in sum 2", "#step=29")

        browser.open(export("--example", "lesson-fix"))
        browser.press(PAGE_DOWN)
        browser.shows("is already a value", "#step=2")

        markup = "</script><img src=x onerror=document.title=1>"
        browser.open(export("--size", "160x30", "-e", f"1 # {markup}"))
        browser.shows(markup, "#step=0")
        if browser.read("document.images.length + performance.getEntriesByType('resource').length"):
            sys.exit("the page holds or fetches something of the program's making")
    print("the handout works in Chromium")


if __name__ == "__main__":
    main()
