"""The `pensionlab` command.

Each command imports what it needs as it runs, since numpy reads its thread count as it loads.
"""

import argparse
import io
import json
import os
import sys
from collections.abc import Sequence
from functools import partial

from cache import settings
from serving import environment, startup, web
from solvers import VERSION
from solvers.framework.errors import BadInput, NoEquilibrium

EXIT_BAD_INPUT, EXIT_NO_EQUILIBRIUM = 2, 3


def main(arguments: Sequence[str] | None = None) -> int:
    _write_utf_8()
    environment.limit_threads()
    options = _parser().parse_args(arguments)
    try:
        startup.check_cache_settings()
        options.command(options)
    except (BadInput, NoEquilibrium) as error:
        print(f"pensionlab: {error}", file=sys.stderr)
        return EXIT_BAD_INPUT if isinstance(error, BadInput) else EXIT_NO_EQUILIBRIUM
    except BrokenPipeError:
        # The reader, `head` for one, has had enough. Python would complain again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


def _write_utf_8() -> None:
    """A redirect on Windows gets the system's legacy encoding, which has no θ and no minus sign."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("pensionlab", description="Social Security economics.")
    parser.add_argument("--version", action="version", version=VERSION)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    serve = commands.add_parser(
        "serve", help="serve the dashboard", parents=[web.flags()], add_help=False
    )
    serve.set_defaults(command=_serve)

    run = commands.add_parser("run", help="print the result of a link")
    run.add_argument("link", help="for example '/steady-state?theta=0.4', or a whole address")
    run.add_argument("--format", choices=("json", "csv"), default="json")
    run.add_argument("--analysis", default="main", help="a further calculation, such as a sweep")
    run.set_defaults(command=_run)

    replicate = commands.add_parser("replicate", help="print published results beside ours")
    replicate.add_argument("sections", nargs="*", metavar="SECTION", help="default: all of them")
    replicate.set_defaults(command=_replicate)

    worker = commands.add_parser("worker", help="run heavy jobs from PENSIONLAB_REDIS_URL")
    worker.add_argument("--concurrency", type=web.whole(256), default=1, help="jobs at a time")
    worker.set_defaults(command=_work)
    return parser


def _serve(options: argparse.Namespace) -> None:
    from app import server

    web.serve(server, options)


def _run(options: argparse.Namespace) -> None:
    from cache import results
    from layouts import exports
    from solvers.framework.links import read_query, split_link
    from solvers.registry import get_model

    name, query = split_link(options.link)
    model = get_model(name)
    link = read_query(model.scenario, query).checked()
    solve = partial(results.get, name, model.check_analysis(options.analysis), queue=False)
    if options.format == "csv":
        sys.stdout.write(exports.as_csv(solve(link.scenario)).replace("\r\n", "\n"))
    else:
        print(json.dumps(exports.as_json(link, solve), indent=2))


def _replicate(options: argparse.Namespace) -> None:
    from cache import results
    from layouts import report
    from solvers.framework.model import MAIN
    from solvers.registry import REPLICATION, get_model

    kind = get_model(REPLICATION).scenario
    scenarios = [kind(section=key) for key in options.sections or report.sections()]
    solved = {}
    for scenario in scenarios:
        key = scenario.model_dump()["section"]
        solved[key] = results.get(REPLICATION, MAIN, scenario, queue=False)
        print(report.as_text(key, solved[key]), flush=True)
    print(report.tally_text(solved))


def _work(options: argparse.Namespace) -> None:
    if not settings.redis_url():
        raise BadInput(
            "A worker takes its jobs from Redis: set PENSIONLAB_REDIS_URL. "
            "Without Redis the server runs heavy jobs itself, and needs no worker."
        )
    startup.prepare()
    from serving.worker import work

    work(options.concurrency)
