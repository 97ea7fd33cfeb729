"""A model that notes each solve and can be held up, with a small Dash app around it.

`python -m tests.cache.toy` is the heavy-job process, and `... toy worker` is a Celery worker.
"""

import os
import sys
import time
from pathlib import Path
from types import SimpleNamespace

from cache import process, results
from cache.errors import Busy
from solvers import registry
from solvers.framework import progress
from solvers.framework.errors import NoEquilibrium
from solvers.framework.model import MAIN, Analysis, Model
from solvers.framework.parameters import number, switch
from solvers.framework.result import Result
from solvers.framework.scenario import Scenario

COMMAND = [sys.executable, "-m", "tests.cache.toy"]


class Toy(Scenario):
    x: float = number(1.0, label="x", help="Doubled.", low=-10, high=1000, step=1)
    size: int = number(3, label="size", help="Length.", low=1, high=1e6, step=1, whole=True)
    heavy: bool = switch(False, label="heavy", help="Goes through the queue.")
    held: bool = switch(False, label="held", help="Waits until the file `open` exists.")
    crash: bool = switch(False, label="crash", help="Raises as a bug would.")


def solve(scenario):
    folder = Path(os.environ["TOY_FOLDER"])
    if not os.environ.get("TOY_SILENT"):
        with (folder / "solves").open("a") as solves:
            solves.write(f"{os.getpid()}\n")
        (folder / "parent").write_text(str(os.getppid()))
    progress.report(0.5, "Halfway")
    while scenario.held and not (folder / "open").exists():
        time.sleep(0.01)
    if scenario.crash:
        raise RuntimeError("A bug")
    if scenario.x < 0:
        raise NoEquilibrium("x is negative.")
    return Result.of(
        {"double": 2 * scenario.x, "year": None},
        {"thirds": [step / 3 for step in range(scenario.size)]},
        {"process": os.getpid(), "parent": os.getppid(), "niceness": os.nice(0)},
        ["A warning with θ in it."],
    )


MODEL = Model(
    "toy",
    Toy,
    {
        MAIN: Analysis(solve, heavy=lambda scenario: scenario.heavy),
        "sweep": Analysis(solve, ignores=("size",)),
    },
)


def install(set_attribute=setattr):
    set_attribute(registry, "MODEL_NAMES", (*registry.MODEL_NAMES, "toy"))
    set_attribute(process, "COMMAND", COMMAND)
    sys.modules["solvers.toy.model"] = SimpleNamespace(MODEL=MODEL)


def answer(changes):
    try:
        result = results.get("toy", MAIN, Toy(**changes))
    except Busy as busy:
        return {"busy": str(busy)}
    return result.summary | result.diagnostics


def server():
    import flask
    from dash import Dash, Input, Output, dcc, html

    from cache.background import manager
    from pensionlab.serving import warm_up

    install()
    warm_up([])
    app = Dash(__name__, background_callback_manager=manager())
    app.layout = html.Div([dcc.Store(name) for name in ("ask", "answer", "progress", "cancel")])

    @app.callback(
        Output("answer", "data"),
        Input("ask", "data"),
        background=True,
        progress=Output("progress", "data"),
        cancel=Input("cancel", "data"),
    )
    def in_background(set_progress, changes):
        with progress.reporting_to(lambda _, doing: set_progress(doing)):
            return answer(changes)

    app.server.add_url_rule("/healthz", "health", lambda: "ok")
    app.server.add_url_rule("/toy", "toy", lambda: answer(flask.request.args.to_dict()))
    return app.server


if __name__ == "__main__":
    install()
    if sys.argv[1:] == ["worker"]:
        from pensionlab.serving import work

        work(1)
    else:
        process.main()
