"""The HTTP API: the same query as a page, answered as JSON, CSV or a workbook."""

from functools import partial

from flask import Blueprint, Response, jsonify, request
from werkzeug.exceptions import NotFound

from cache import results
from cache.errors import Busy
from callbacks.solving import solve_view
from layouts import exports, workbook
from layouts.page import View
from solvers.framework.errors import BadInput, NoEquilibrium
from solvers.framework.links import Link, read_query
from solvers.framework.model import MAIN, Model
from solvers.framework.pasted import unpunctuated
from solvers.registry import MODEL_NAMES, get_model

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
routes = Blueprint("api", __name__)


@routes.get("/healthz")
def health() -> Response:
    """The app is warmed as it is imported, so a server that answers is warm."""
    return jsonify(status="ok")


@routes.after_request
def allow_other_sites(response: Response) -> Response:
    """Any page or notebook may read a result. With "*", a browser refuses to add credentials."""
    response.headers["Access-Control-Allow-Origin"] = "*"
    response.headers["Access-Control-Expose-Headers"] = "Content-Disposition, Retry-After"
    if request.method == "OPTIONS":
        response.headers["Access-Control-Allow-Methods"] = "GET"
        response.headers["Access-Control-Allow-Headers"] = "*"
    return response


@routes.get("/api/<path:resource>")
def result(resource: str) -> Response:
    """`resource` is MODEL/schema, or MODEL[/ANALYSIS] and then .csv, .xlsx or nothing."""
    path, _, extension = unpunctuated(resource).rstrip("/").partition(".")
    name, _, analysis = path.partition("/")
    if analysis == "schema" and not extension:
        return jsonify(_find(name).scenario.json_schema())
    analysis = analysis or MAIN
    model = _find(name, analysis)
    link = read_query(model.scenario, request.query_string.decode(errors="replace")).checked()
    solve = partial(results.get, name, analysis)
    if extension in ("", "json"):
        return jsonify(exports.as_json(link, solve))
    if extension == "csv":
        response = Response(exports.as_csv(solve(link.scenario)), mimetype="text/csv")
    elif extension == "xlsx" and name in MODEL_NAMES:
        response = Response(_workbook(model, analysis, link), mimetype=XLSX)
    else:
        raise NotFound("A result comes as JSON, or with .csv or .xlsx after the model's name.")
    file_name = f"pension-lab-{path.replace('/', '-')}.{extension}"
    response.headers.set("Content-Disposition", "attachment", filename=file_name)
    return response


def _workbook(model: Model, analysis: str, link: Link) -> bytes:
    def solve(name: str) -> View:
        # The overview compares with the defaults, as a page does. Other work may be heavy.
        compared = name == MAIN or bool(link.pinned.changes())
        return solve_view(model, name, link, with_baseline=compared)[0]

    return workbook.as_workbook(model, analysis, link, solve, request.host_url.rstrip("/"))


def _find(name: str, analysis: str = MAIN) -> Model:
    try:
        model = get_model(name)
        model.check_analysis(analysis)
    except BadInput as error:
        raise NotFound(str(error)) from None
    return model


@routes.errorhandler(BadInput)
@routes.errorhandler(NoEquilibrium)
def refused(error: Exception) -> tuple[Response, int]:
    return jsonify(error=str(error)), 400 if isinstance(error, BadInput) else 422


@routes.errorhandler(NotFound)
def not_found(error: NotFound) -> tuple[Response, int]:
    return jsonify(error=error.description), 404


@routes.errorhandler(Busy)
def busy(error: Busy) -> tuple[Response, int, dict[str, str]]:
    return jsonify(error=str(error)), 503, {"Retry-After": str(error.retry_after)}
