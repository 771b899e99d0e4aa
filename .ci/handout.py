"""Steps through exported handouts in headless Chromium: handout.py BINARY"""

import pathlib
import subprocess
import sys
import tempfile

from webdriver import END, LEFT, PAGE_DOWN, RIGHT, chromium


def main() -> None:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name, chromium(folder := pathlib.Path(name)) as browser:
        def export(*args: str) -> pathlib.Path:
            page = folder / "walk.html"
            subprocess.run([sys.argv[1], "export", "--locale", "en", "-o", page, *args], check=True)
            return page

        def shows(text: str, fragment: str) -> None:
            browser.shows(text)
            browser.wait(fragment, lambda: browser.read("location.hash") == fragment)

        page = export("--example", "sum")
        browser.open(page)
        shows("step 0 of 62", "#step=0")
        for key, step in [(RIGHT, 1), (RIGHT, 2), (LEFT, 1), (END, 62)]:
            browser.press(key)
            shows(f"step {step} of 62", f"#step={step}")
        for control, step in [("previous", 61), ("first", 0), ("next", 1), ("slider", 31)]:
            browser.click(control)
            shows(f"step {step} of 62", f"#step={step}")
        browser.open(page, "#step=29")
        shows("in sum 2", "#step=29")

        browser.open(export("--example", "lesson-fix"))
        browser.press(PAGE_DOWN)
        shows("is already a value", "#step=2")

        markup = "</script><img src=x onerror=document.title=1>"
        browser.open(export("--size", "160x30", "-e", f"1 # {markup}"))
        shows(markup, "#step=0")
        if browser.read("document.images.length + performance.getEntriesByType('resource').length"):
            sys.exit("the page holds or fetches something of the program's making")
    print("the handout works in Chromium")


if __name__ == "__main__":
    main()
