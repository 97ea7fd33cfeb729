"""The Redis server that replicas share, if there is one. Nothing depends on its being up."""

import functools
import time
from collections.abc import Callable
from typing import Any

from cache import faults, settings
from solvers.framework.errors import BadInput

PREFIX = "pensionlab:"
TIMEOUT_SECONDS = 0.5
REST_SECONDS = 3.0  # after a failure, requests do not wait on Redis again for this long

_resting_until: dict[str, float] = {}


class Unreachable(Exception):
    """Redis is not configured, or does not answer."""


def call(action: Callable[[Any], Any]) -> Any:
    """Give `action` a Redis client, or raise Unreachable."""
    url = settings.redis_url()
    if not url or time.monotonic() < _resting_until.get(url, 0):
        raise Unreachable
    client, errors = _connect(url)
    try:
        return action(client)
    except errors as error:
        _resting_until[url] = time.monotonic() + REST_SECONDS
        faults.report("Redis cannot be used; working alone until it is back.", error)
        raise Unreachable from error


@functools.cache
def _connect(url: str) -> tuple[Any, tuple[type[Exception], ...]]:
    """The client, and the errors that mean its server has failed, in its words or Celery's."""
    try:
        import kombu.exceptions
        import redis

        timeouts = dict.fromkeys(("socket_timeout", "socket_connect_timeout"), TIMEOUT_SECONDS)
        client = redis.Redis.from_url(url, retry=None, **timeouts)
        client.connection_pool.make_connection()  # an unknown option shows only here
    except ImportError:
        raise BadInput(
            "PENSIONLAB_REDIS_URL is set, but the redis extra is not installed. "
            'In the Pension Lab folder, run: pip install ".[redis]"'
        ) from None
    except (ValueError, TypeError, redis.RedisError) as error:
        raise BadInput(f"PENSIONLAB_REDIS_URL cannot be used: {error}") from None
    return client, (redis.RedisError, OSError, kombu.exceptions.OperationalError)
