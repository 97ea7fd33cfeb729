"""Assembles the dashboard. Serve it with `python app.py` or `gunicorn app:server`."""

from pathlib import Path

from serving import startup, web

if __name__ == "__main__":
    options = web.flags().parse_args()
startup.prepare()  # before numpy and numba load, which read their settings once

from flask import Flask

from callbacks import api, browser, documents, life_table, static_files
from layouts import site
from serving.warm_up import warm_up

MAX_REQUEST_BYTES = 1_000_000  # the life-table route has a limit of its own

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
warm_up(site.MODELS)

if __name__ == "__main__":
    web.serve(server, options)
