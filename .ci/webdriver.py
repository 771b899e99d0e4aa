"""Headless Chromium, through the few WebDriver commands that the checks and the benchmark need."""

import contextlib
import json
import os
import pathlib
import re
import shutil
import subprocess
import sys
import threading
import time
import urllib.request
from collections.abc import Callable, Iterator
from typing import Any

BACKSPACE, ENTER, SHIFT, CONTROL, ESC = "\ue003", "\ue007", "\ue008", "\ue009", "\ue00c"
PAGE_DOWN, END, HOME, LEFT, RIGHT, DOWN = "\ue00f", "\ue010", "\ue011", "\ue012", "\ue014", "\ue015"
PATIENCE_SECONDS = 60


class Browser:
    def __init__(self, address: str, profile: pathlib.Path) -> None:
        self.address = address
        flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
                 "--disable-background-networking", "--disable-component-update", f"--user-data-dir={profile}"]
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            flags.append("--no-sandbox")
        options = {"goog:chromeOptions": {"binary": shutil.which("chromium"), "args": flags}}
        self.address += "/" + self.send("", {"capabilities": {"alwaysMatch": options}})["sessionId"]

    def send(self, path: str, body: dict | None = None, method: str = "POST") -> Any:
        request = urllib.request.Request(self.address + path, json.dumps(body or {}).encode(), method=method)
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=120) as answer:
            return json.load(answer)["value"]

    def devtools(self, command: str, **parameters: Any) -> Any:
        return self.send("/goog/cdp/execute", {"cmd": command, "params": parameters})

    def resize(self, width: int, height: int, scale: float = 1, is_phone: bool = False) -> None:
        self.devtools("Emulation.setDeviceMetricsOverride", width=width, height=height, deviceScaleFactor=scale, mobile=is_phone)
        self.devtools("Emulation.setTouchEmulationEnabled", enabled=is_phone)

    def open(self, page: pathlib.Path, fragment: str = "") -> None:
        self.send("/url", {"url": "about:blank"})
        self.send("/url", {"url": page.resolve().as_uri() + fragment})

    def press(self, keys: str, held: str = "") -> None:
        strokes = [{"type": "keyDown", "value": key} for key in held]
        strokes += [{"type": stroke, "value": key} for key in keys for stroke in ["keyDown", "keyUp"]]
        strokes += [{"type": "keyUp", "value": key} for key in held]
        self.send("/actions", {"actions": [{"type": "key", "id": "keys", "actions": strokes}]})

    def element(self, name: str) -> str:
        [element] = self.send("/element", {"using": "css selector", "value": f"#{name}"}).values()
        return f"/element/{element}"

    def click(self, name: str) -> None:
        self.send(f"{self.element(name)}/click")

    def read(self, expression: str, *arguments: Any) -> Any:
        return self.send("/execute/sync", {"script": f"return {expression}", "args": arguments})

    def screen(self) -> str:
        return self.read("[...document.querySelectorAll('#screen div')].map(row => row.textContent.trimEnd() + '\\n').join('')")

    def wait(self, wanted: str, holds: Callable[[], Any]) -> Any:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not (found := holds()):
            if time.monotonic() > deadline:
                sys.exit(f"expected {wanted}, and the screen is\n{self.screen()}")
            time.sleep(0.02)
        return found

    def shows(self, *texts: str) -> None:
        self.wait(repr(texts), lambda: all(text in self.screen() for text in texts))


@contextlib.contextmanager
def chromium(folder: pathlib.Path) -> Iterator[Browser]:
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
