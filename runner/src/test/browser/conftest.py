"""Starts roughcast explore, and Debian's Chromium to look at it.

ROUGHCAST names another launcher, and SCREENSHOTS a folder in which to keep what the tests saw.
"""

import contextlib
import os
import subprocess
from pathlib import Path

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select, WebDriverWait

ROOT = Path(__file__).resolve().parents[4]
LAUNCHER = os.environ.get("ROUGHCAST", ROOT / "roughcast")


@contextlib.contextmanager
def explorer(folder, *arguments):
    command = [LAUNCHER, "explore", "--no-browser", *arguments]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield server.stdout.readline().strip()
        finally:
            server.terminate()


def chromium():
    options = webdriver.ChromeOptions()
    options.binary_location = "/usr/bin/chromium"
    for flag in (
        "headless",
        "no-sandbox",
        "disable-gpu",
        "disable-dev-shm-usage",
        "disable-background-networking",
        "disable-component-update",
        "no-first-run",
        "window-size=1366,860",
    ):
        options.add_argument(f"--{flag}")
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    return webdriver.Chrome(options=options, service=Service("/usr/bin/chromedriver"))


class Page:
    def __init__(self, driver):
        self.driver = driver

    def __getitem__(self, name):
        return self.driver.find_element(By.ID, name)

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def until(self, condition):
        return WebDriverWait(self.driver, 90, poll_frequency=0.05).until(lambda _: condition())

    def after(self, action):
        """Does something, and waits for the picture or the refusal that it leads to."""
        self.driver.execute_script("document.getElementById('status').textContent = ''")
        action()
        self.until(lambda: self["status"].text.startswith(("Drawn", "The last good")))

    def visit(self, address):
        self.driver.get(address)
        self.until(lambda: self["status"].text.startswith("Drawn"))

    def example(self, name):
        if not self["gallery"].is_displayed():
            self["examples"].click()
        self.after(self.driver.find_element(By.XPATH, f"//button[strong='{name}']").click)

    def type(self, key, text):
        keys = (Keys.CONTROL, "a", Keys.NULL, text, Keys.ENTER)
        self.after(lambda: self[f"key:{key}"].send_keys(*keys))

    def choose(self, name, value):
        self.after(lambda: Select(self[name]).select_by_value(value))

    def picture(self):
        return self.driver.execute_script("return document.getElementById('map').toDataURL()")

    def code(self, language="yaml"):
        Select(self["language"]).select_by_value(language)
        return self["code"].get_property("value")

    def keep(self, name):
        if "SCREENSHOTS" in os.environ:
            self.until(lambda: self["chart"].value_of_css_property("opacity") == "1")
            self.driver.save_screenshot(f"{os.environ['SCREENSHOTS']}/{name}.png")


@pytest.fixture(scope="session")
def folder(tmp_path_factory):
    """A scenario whose data and names look like markup, beside a file that it does not name."""
    made = tmp_path_factory.mktemp("explore")
    (made / "data.csv").write_text("x,y,<img src=x>\n3,4,1\n20,11,-1\n")
    (made / "secret.csv").write_text("x,y,value\n1,2,3\n")
    (made / "<b>mine.yaml").write_text(
        """
model:
  type: gaussian
  covariance: {type: matern, smoothness: 0.8, scale: 6}
  condition: {file: data.csv, value: <img src=x>}
grid: {min: [0, 0], max: [40, 30], points: [41, 31]}
seed: 1
"""
    )
    return made


@pytest.fixture(scope="session")
def address(folder):
    before = sorted(folder.iterdir())
    with explorer(folder, "<b>mine.yaml") as printed:
        yield printed
    assert sorted(folder.iterdir()) == before


@pytest.fixture(scope="session")
def driver():
    with chromium() as started:
        yield started


@pytest.fixture
def page(driver, address):
    opened = Page(driver)
    opened.visit(address)
    yield opened
    assert driver.get_log("browser") == []
