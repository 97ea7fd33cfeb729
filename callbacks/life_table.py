"""`POST /api/life-table`. Nothing is stored."""

import threading
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from flask import Blueprint, Response, jsonify, request
from werkzeug.datastructures import FileStorage
from werkzeug.exceptions import RequestEntityTooLarge

from cache.errors import Busy
from callbacks.api import busy
from reader import Reading, read_life_table
from reader.files import MAX_BYTES, PACKED, TOO_LARGE, TooLarge
from reader.questions import PROMPTS, Interview, Question
from solvers.demography import encoding
from solvers.framework.errors import BadInput
from solvers.framework.parameters import quote

FORM_BYTES = 64 * 1024  # room for the form around the file
LARGE_BYTES = 2_000_000
WAIT_SECONDS = 5
_reading_large = threading.Lock()
# Memory that a thread frees is kept for that thread, so one thread reads every large file.
_large_reader = ThreadPoolExecutor(1, "reader")
routes = Blueprint("life_table", __name__)
routes.register_error_handler(Busy, busy)


@routes.post("/api/life-table")
def read_upload() -> tuple[Response, int]:
    request.max_content_length = MAX_BYTES + FORM_BYTES
    interview = Interview({name: value.strip() for name, value in request.values.items()})
    try:
        body, status = _read(interview), 200
    except Question as asked:
        body, status = {"error": str(asked), "field": asked.field, "options": asked.options}, 400
        body["reason"] = asked.reason
    except BadInput as fault:
        body, status = {"error": str(fault)}, 413 if isinstance(fault, TooLarge) else 400
    choices = {
        name: {"options": options, "chosen": interview.chosen.get(name)}
        for name, options in interview.options.items()
    }
    return jsonify(body | {"choices": choices}), status


@routes.errorhandler(RequestEntityTooLarge)
def too_large(_: RequestEntityTooLarge) -> tuple[Response, int]:
    return jsonify(error=TOO_LARGE), 413


def _read_in_turn(upload: FileStorage, interview: Interview) -> Reading:
    """A large or packed file can take hundreds of megabytes, so a worker reads one at a time."""

    def read() -> Reading:
        upload.seek(0)
        return read_life_table(upload.read(), interview, upload.filename or "")

    small = 0 < (request.content_length or 0) <= LARGE_BYTES
    if small and not upload.read(4).startswith(PACKED):
        return read()
    if not _reading_large.acquire(timeout=WAIT_SECONDS if small else 0):
        raise Busy("The server is reading another large file. Try again in a few seconds.", 10)
    try:
        return _large_reader.submit(read).result()
    finally:
        _reading_large.release()


def _read(interview: Interview) -> dict[str, Any]:
    upload = request.files.get("file")
    if upload is None:
        raise BadInput("Send the life table as a file, in the multipart field “file”.")
    if unknown := sorted(interview.answers.keys() - PROMPTS.keys()):
        raise BadInput(f"There is no field {quote(unknown[0])}. They are: {', '.join(PROMPTS)}.")
    reading = _read_in_turn(upload, interview)
    return {
        "mortality": reading.mortality,
        "life_expectancy_65": round(reading.life_expectancy_65, 4),
        "column": reading.column,
        "kind": reading.kind,
        "country": reading.country or None,
        "year": reading.year or None,
        "sex": reading.sex or None,
        "first_age": reading.ages[0],
        "last_age": reading.ages[-1],
        "notes": reading.notes,
        "death_probabilities": encoding.decode(reading.mortality).deaths.tolist(),
    }
