"""One headless Chromium, which makes no sound, and one build of the site for all the tests."""

import os
import shutil
import threading
import time
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.editors.programs import give_up, run_program
from tests.studios import start_studio
from tests.support import ROOT
from tests.web.pages import FLAGS, LISTEN, SONG, wait_until_ready

__all__ = ["start_studio"]


@pytest.fixture(scope="package")
def browser():
    chromium = shutil.which("chromium") or give_up("the page's tests need chromium on PATH")
    expect.set_options(timeout=60_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=FLAGS)


@pytest.fixture
def page(browser):
    """Fails the test if a script throws, or the page asks anything of another server."""
    faults = []
    with browser.new_context(viewport={"width": 1280, "height": 800}, locale="en-US") as context:
        context.set_default_timeout(60_000)
        context.add_init_script(LISTEN)
        context.on("weberror", lambda fault: faults.append(fault.error))
        context.on("request", lambda asked: "//127.0.0.1:" in asked.url or faults.append(asked.url))
        yield context.new_page()
    assert not faults


@pytest.fixture
def open_studio(page, start_studio):
    def opened(content=SONG, **settings):
        studio = start_studio(content, **settings)
        page.goto(studio.url)
        wait_until_ready(page)
        return studio

    return opened


@pytest.fixture(scope="session")
def site_folder(tmp_path_factory):
    """Whichever of pytest's processes comes first builds it."""
    if not (ROOT / "web/node_modules/pyodide").is_dir():
        give_up("the site's tests need `python3 dev.py site` to have been run")
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "host"
    try:
        folder.mkdir()
    except FileExistsError:
        while not (folder / "built").exists():
            time.sleep(0.5)
    else:
        try:
            run_program("node", "tools/site.mjs", folder / "some/folder", cwd=ROOT / "web")
        finally:
            (folder / "built").touch()
    return folder


class PlainHost(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture
def host(site_folder):
    """A static host, with the site at `url`."""
    handler = partial(PlainHost, directory=site_folder)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        server.url = f"http://127.0.0.1:{server.server_port}/some/folder/"
        yield server
        server.shutdown()


@pytest.fixture
def site(page, host):
    page.goto(host.url)
    wait_until_ready(page)
    return host
