"""A model that notes each solve and can be held up, with a small web app around it.

`python -m tests.cache.toy` is a Celery worker that knows it.
"""

import os
import sys
import time
from pathlib import Path
from types import SimpleNamespace

from cache import job, pool, results, stores
from cache.errors import Busy
from serving import startup
from solvers import registry
from solvers.framework import progress
from solvers.framework.errors import BadInput, NoEquilibrium
from solvers.framework.model import MAIN, Analysis, Model
from solvers.framework.parameters import number, switch
from solvers.framework.result import Result
from solvers.framework.scenario import Scenario

WORKER = [sys.executable, "-m", "tests.cache.toy"]
UNASKED_SECONDS = 2
_prepare = pool._prepare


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
    if scenario.x == -10:
        raise BadInput("x is at its floor.")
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
    set_attribute(pool, "_prepare", prepare_solver)
    set_attribute(job, "UNASKED_SECONDS", UNASKED_SECONDS)
    set_attribute(job, "fingerprint", lambda: "toy")  # so the same jobs always share a lock
    sys.modules["solvers.toy.model"] = SimpleNamespace(MODEL=MODEL)


def prepare_solver(*arguments):
    install()
    _prepare(*arguments)


def answer(ask, changes):
    try:
        result = ask("toy", MAIN, Toy(**changes))
    except Busy as busy:
        return {"busy": str(busy)}
    if isinstance(result, results.Working):
        return {"doing": result.doing}
    return result.summary | result.diagnostics


def server():
    """/get waits for its answer, as the API does, and /ask does not, like a page."""
    from flask import Flask, request

    startup.prepare()
    install()
    for store in (stores.RESULTS, stores.NOTES):
        store.get("opened before the fork")
    app = Flask(__name__)
    app.add_url_rule("/healthz", "health", lambda: "ok")
    app.add_url_rule("/get", "get", lambda: answer(results.get, request.args.to_dict()))
    app.add_url_rule("/ask", "ask", lambda: answer(results.ask, request.args.to_dict()))
    return app


if __name__ == "__main__":
    from serving.worker import work

    startup.prepare()
    install()
    work(1)
