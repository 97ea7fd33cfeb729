"""Dash's callbacks: a request for one block of a page goes in, and its reply comes out."""

from typing import Any

from dash import ClientsideFunction, Dash, Input, Output, dcc, html

from callbacks.replies import Reply, Request, reply_to

# Each carries one request at a time (assets/requests.js), so a panel never delays a slider.
LANES = ("main", "panel")


def register(app: Dash) -> None:
    stores = [dcc.Store(id=f"{lane}-{end}") for lane in LANES for end in ("request", "reply")]
    app.layout = html.Div([*stores, html.Div(id="method-text")], id="dash")
    for lane in LANES:
        ends = Output(f"{lane}-reply", "data"), Input(f"{lane}-request", "data")
        app.callback(*ends, prevent_initial_call=True)(answer)
    # Tells assets/dash.js that requests can be sent.
    started = ClientsideFunction("pensionlab", "started")
    app.clientside_callback(started, Output("dash", "title"), Input("dash", "id"))


def answer(request: dict[str, Any]) -> Reply:
    known = request.keys() & Request.__dataclass_fields__.keys()
    return reply_to(Request(**{name: request[name] for name in known}))
