"""The tour in a real JupyterLab. SPINODE_SCREENSHOT names a file for the manual's picture."""

import json
import os
import shutil
import subprocess
import sys

import pytest
from driver import TIMEOUT, TOUR, eventually

pytestmark = pytest.mark.full

SETTINGS = {
    "notebook-extension/tracker": {"windowingMode": "none"},
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
}


@pytest.fixture
def address(tmp_path):
    shutil.copytree(TOUR.parent, tmp_path / "examples")
    for plugin, values in SETTINGS.items():
        path = tmp_path / f"config/lab/user-settings/@jupyterlab/{plugin}.jupyterlab-settings"
        path.parent.mkdir(parents=True)
        path.write_text(json.dumps(values))
    private = {
        f"JUPYTER_{kind.upper()}_DIR": str(tmp_path / kind)
        for kind in ["config", "runtime", "data"]
    }
    command = [sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1"]
    command += ["--expose-app-in-browser", "--LabApp.extension_manager=readonly"]
    with subprocess.Popen(command, cwd=tmp_path / "examples", env=os.environ | private) as lab:
        try:
            record = tmp_path / "runtime" / f"jpserver-{lab.pid}.json"
            # The server writes this page once it listens.
            eventually(record.with_name(f"jpserver-{lab.pid}-open.html").exists)
            server = json.loads(record.read_text())
            yield f"{server['url']}lab/tree/{TOUR.name}?token={server['token']}"
        finally:
            lab.terminate()


@pytest.fixture
def page(address):
    from playwright.sync_api import sync_playwright  # Only `make test-all` installs it.

    chromium = shutil.which(os.environ.get("CHROMIUM", "chromium"))
    assert chromium, "install Chromium, or name it in CHROMIUM"
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=quiet)
        page = browser.new_page(viewport={"width": 1000, "height": 1170})
        page.set_default_timeout(TIMEOUT * 1000)
        page.goto(address)
        yield page
        browser.close()


def colour(page, cell_text, word):
    cell = page.locator(".jp-CodeCell .cm-content", has_text=cell_text).first
    cell.scroll_into_view_if_needed()
    token = cell.get_by_text(word, exact=True).first
    return token.evaluate("token => getComputedStyle(token).color")


def test_the_tour_renders(page):
    page.get_by_text("Spinode | Idle").wait_for()
    page.evaluate("jupyterapp.commands.execute('application:toggle-left-area')")
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    page.locator(".jp-CodeCell").last.locator(".jp-OutputArea mjx-container").first.wait_for()

    outputs = page.locator(".jp-OutputArea")
    page.wait_for_function(
        "[...document.querySelectorAll('.jp-OutputArea')].every(o => !o.innerText.includes('$'))"
    )
    assert outputs.locator("mjx-container").count() > 20
    assert outputs.locator("mjx-merror, [data-mime-type$='error']").count() == 0
    widths = outputs.locator("img").evaluate_all("all => all.map(image => image.naturalWidth)")
    assert len(widths) >= 3 and all(widths)

    keyword = colour(page, "expand", "expand")
    assert keyword != "rgb(0, 0, 0)"
    assert colour(page, "%%rust", "for") == keyword

    if screenshot := os.environ.get("SPINODE_SCREENSHOT"):
        page.locator(".jp-CodeCell").first.evaluate("cell => cell.scrollIntoView()")
        page.screenshot(path=screenshot)
