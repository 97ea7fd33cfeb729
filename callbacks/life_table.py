"""`POST /api/life-table`. Nothing is stored."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from flask import Blueprint, Response, jsonify, request
from werkzeug.datastructures import FileStorage
from werkzeug.exceptions import RequestEntityTooLarge

from cache.errors import Busy
from callbacks.api import busy, refused
from callbacks.upload import reply_to
from reader.files import MAX_BYTES, PACKED, TOO_LARGE
from reader.questions import PROMPTS
from solvers.framework.errors import BadInput
from solvers.framework.parameters import quote

FORM_BYTES = 64 * 1024  # room for the form around the file
LARGE_BYTES = 2_000_000
WAIT_SECONDS = 5  # for a small workbook or ZIP. A large file does not wait
_reading_large = threading.Lock()
routes = Blueprint("life_table", __name__)
routes.register_error_handler(Busy, busy)
routes.register_error_handler(BadInput, refused)


@routes.post("/api/life-table")
def read_upload() -> tuple[Response, int]:
    request.max_content_length = MAX_BYTES + FORM_BYTES
    answers = {name: value.strip() for name, value in request.values.items()}
    if (upload := request.files.get("file")) is None:
        raise BadInput("Send the life table as a file, in the multipart field “file”.")
    if unknown := sorted(answers.keys() - PROMPTS.keys()):
        raise BadInput(f"There is no field {quote(unknown[0])}. They are: {', '.join(PROMPTS)}.")
    with _turn_to_read(upload):
        body, status = reply_to(upload.read(), answers, upload.filename or "")
    return jsonify(body), status


@routes.errorhandler(RequestEntityTooLarge)
def too_large(_: RequestEntityTooLarge) -> tuple[Response, int]:
    return jsonify(error=TOO_LARGE), 413


@contextmanager
def _turn_to_read(upload: FileStorage) -> Iterator[None]:
    """A large or packed file can take hundreds of megabytes, so a worker reads one at a time."""
    large = not request.content_length or request.content_length > LARGE_BYTES
    in_turn = large or upload.read(4).startswith(PACKED)
    upload.seek(0)
    if in_turn and not _reading_large.acquire(timeout=0 if large else WAIT_SECONDS):
        raise Busy("The server is reading another large file. Try again in a few seconds.", 10)
    try:
        yield
    finally:
        if in_turn:
            _reading_large.release()
