"""What an operator can set in the environment. docs/deploy.md describes each setting."""

import os
from pathlib import Path

from platformdirs import user_cache_path

from solvers.framework.errors import BadInput

# Read before a web worker is tied to one of them. Empty where the system cannot do that.
ALLOWED_CORES = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else set()


def cores() -> int:
    return len(ALLOWED_CORES) or os.cpu_count() or 1


def cache_folder() -> Path:
    chosen = os.environ.get("PENSIONLAB_CACHE_DIR")
    return Path(chosen).expanduser().absolute() if chosen else user_cache_path("pensionlab", False)


def cache_bytes() -> int:
    return whole_number("PENSIONLAB_CACHE_MB", 512) * 2**20


def redis_url() -> str:
    return os.environ.get("PENSIONLAB_REDIS_URL", "")


def jobs_at_once() -> int:
    return whole_number("PENSIONLAB_JOBS_AT_ONCE", max(1, cores() // 2))


def queue_length() -> int:
    return whole_number("PENSIONLAB_QUEUE_LENGTH", 8)


def time_limit() -> int:
    return whole_number("PENSIONLAB_TIME_LIMIT", 300)


def whole_number(name: str, default: int) -> int:
    text = os.environ.get(name, "").strip() or str(default)
    if not (text.isdecimal() and int(text) > 0):
        raise BadInput(f"{name} must be a whole number above zero, not “{text}”.")
    return int(text)
