"""The reply to an uploaded life table, worked out here or in a process of its own."""

import io
import pickle
import subprocess
import sys
import zipfile
from contextlib import suppress
from pathlib import Path
from typing import Any

from reader import Reading, read_life_table
from reader.files import KEEP_LESS, TooLarge
from reader.questions import Interview, Question
from solvers.demography import encoding
from solvers.framework.errors import BadInput

Reply = tuple[dict[str, Any], int]  # a body and a status
APART_BYTES = 5_000_000  # as sent or unpacked
APART_SECONDS = 300


def reply_to(content: bytes, answers: dict[str, str], filename: str) -> Reply:
    """Reading takes ten times a file's size, and Python keeps much of it. A process gives it back.

    It also leaves the worker's threads free for the sliders, at the cost of a second to start.
    """
    if _size(content) <= APART_BYTES:
        return _reply(content, answers, filename)
    command, root = [sys.executable, "-m", __name__], Path(__file__).parent.parent
    sent = pickle.dumps((content, answers, filename))
    try:
        return pickle.loads(
            subprocess.check_output(command, input=sent, cwd=root, timeout=APART_SECONDS)
        )
    except subprocess.SubprocessError:
        return {"error": f"The server could not finish reading this file. {KEEP_LESS}"}, 413


def _size(content: bytes) -> int:
    if len(content) <= APART_BYTES:
        with suppress(Exception), zipfile.ZipFile(io.BytesIO(content)) as archive:
            return sum(part.file_size for part in archive.infolist())
    return len(content)


def _reply(content: bytes, answers: dict[str, str], filename: str) -> Reply:
    interview = Interview(answers)
    try:
        body, status = _described(read_life_table(content, interview, filename)), 200
    except Question as asked:
        body, status = {"error": str(asked), "field": asked.field, "options": asked.options}, 400
        body["reason"] = asked.reason
    except BadInput as fault:
        body, status = {"error": str(fault)}, 413 if isinstance(fault, TooLarge) else 400
    choices = {
        name: {"options": options, "chosen": interview.chosen.get(name)}
        for name, options in interview.options.items()
    }
    return body | {"choices": choices}, status


def _described(reading: Reading) -> dict[str, Any]:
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


if __name__ == "__main__":
    pickle.dump(_reply(*pickle.load(sys.stdin.buffer)), sys.stdout.buffer)
