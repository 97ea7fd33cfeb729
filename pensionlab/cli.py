"""The `pensionlab` command."""

import argparse
import json
import os
import sys
from collections.abc import Callable, Sequence

from cache import results
from layouts import exports, report
from pensionlab import serving
from solvers import VERSION
from solvers.framework.errors import BadInput, NoEquilibrium
from solvers.framework.links import read_query, split_link
from solvers.framework.model import MAIN
from solvers.framework.result import Result
from solvers.framework.scenario import Scenario
from solvers.registry import REPLICATION, get_model

EXIT_BAD_INPUT, EXIT_NO_EQUILIBRIUM = 2, 3


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    try:
        options.command(options)
    except (BadInput, NoEquilibrium) as error:
        print(f"pensionlab: {error}", file=sys.stderr)
        return EXIT_BAD_INPUT if isinstance(error, BadInput) else EXIT_NO_EQUILIBRIUM
    except BrokenPipeError:
        # The reader, `head` for one, has had enough. Python would complain again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("pensionlab", description="Social Security economics.")
    parser.add_argument("--version", action="version", version=VERSION)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    serve = commands.add_parser("serve", help="serve the dashboard")
    serve.add_argument("--host", default="127.0.0.1", help="default: %(default)s")
    port = os.environ.get("PORT", "8050")
    serve.add_argument("--port", type=_whole(65535), default=port, help="default: $PORT or 8050")
    serve.add_argument("--workers", type=_whole(256), help="default: one for each core")
    serve.set_defaults(command=lambda o: serving.serve(o.host, o.port, o.workers))

    run = commands.add_parser("run", help="print the result of a link")
    run.add_argument("link", help="for example '/steady-state?theta=0.4', or a whole address")
    run.add_argument("--format", choices=("json", "csv"), default="json")
    run.add_argument("--analysis", default=MAIN, help="a further calculation, such as a sweep")
    run.set_defaults(command=_run)

    replicate = commands.add_parser("replicate", help="print published results beside ours")
    replicate.add_argument("sections", nargs="*", metavar="SECTION", help="default: all of them")
    replicate.set_defaults(command=_replicate)

    worker = commands.add_parser("worker", help="run heavy jobs from PENSIONLAB_REDIS_URL")
    worker.add_argument("--concurrency", type=_whole(256), default=1, help="jobs at a time")
    worker.set_defaults(command=lambda o: serving.work(o.concurrency))
    return parser


def _whole(most: int) -> Callable[[str], int]:
    def read(text: str) -> int:
        if not (text.isdecimal() and 1 <= int(text) <= most):
            raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 1 to {most}")
        return int(text)

    return read


def _run(options: argparse.Namespace) -> None:
    name, query = split_link(options.link)
    model = get_model(name)
    link = read_query(model.scenario, query).checked()
    analysis = model.check_analysis(options.analysis)

    def solve(scenario: Scenario) -> Result:
        return results.get(name, analysis, scenario, queue=False)

    if options.format == "csv":
        sys.stdout.write(exports.as_csv(solve(link.scenario)).replace("\r\n", "\n"))
    else:
        print(json.dumps(exports.as_json(link, solve), indent=2))


def _replicate(options: argparse.Namespace) -> None:
    kind = get_model(REPLICATION).scenario
    scenarios = {key: kind(section=key) for key in options.sections or report.sections()}
    solved = []
    for key, scenario in scenarios.items():
        solved.append(results.get(REPLICATION, MAIN, scenario, queue=False))
        print(report.as_text(key.lower(), solved[-1]), flush=True)
    print("In all,", report.tally(solved))
