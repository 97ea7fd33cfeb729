"""Assembles the dashboard. Serve it with `python app.py` or `gunicorn app:server`."""

import sys
from pathlib import Path

# First of all, because it chooses settings that numpy and numba read as they load.
from pensionlab import cli, serving

# isort: split
from flask import Flask

from callbacks import api, browser, documents, life_table, static_files
from layouts import site

MAX_REQUEST_BYTES = 1_000_000  # the life-table route has a limit of its own

if __name__ == "__main__":
    # The server imports this file again, as `app`.
    sys.exit(cli.main(["serve", *sys.argv[1:]]))

server = Flask(__name__, static_folder=None)
server.json.sort_keys = False  # type: ignore[attr-defined]
server.config.update(COMPRESS_LEVEL=3, MAX_CONTENT_LENGTH=MAX_REQUEST_BYTES)
app = documents.Dashboard(
    __name__,
    server=server,  # type: ignore[arg-type]
    assets_folder=str(Path(__file__).with_name("assets")),
    include_assets_files=False,  # layouts/document.py lists them
    url_base_pathname=site.PREFIX,
    update_title="",
    compress=True,
)
for routes in (api.routes, life_table.routes):
    server.register_blueprint(routes, url_prefix=site.PREFIX)
browser.register(app)
static_files.register(server)
documents.register(app)
serving.warm_up(site.MODELS)
