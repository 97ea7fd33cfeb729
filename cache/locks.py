"""Named locks that a killed holder cannot keep. Taking one never waits: it gives None if held.

On one machine a lock is a file lock, which the system frees with its process. Across replicas it
is a Redis key that lapses unless its holder renews it.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

import filelock

from cache import faults, folders, shared

LEASE_SECONDS = 4.0


class Lock(NamedTuple):
    release: Callable[[], object]
    renew: Callable[[], object] = lambda: None


def take(name: str) -> Lock | None:
    """Lock out this machine. The file stays: deleting it could give two holders a file each."""
    for place in (folders.usual, folders.spare):
        with suppress(OSError):
            path = folders.make_private(place("locks")) / name
            file = filelock.FileLock(path, thread_local=False)
            try:
                file.acquire(blocking=False)
            except filelock.Timeout:
                return None
            return Lock(file.release)
    faults.report("No folder can hold lock files; identical requests may each be solved.")
    return Lock(lambda: None)


def take_everywhere(name: str) -> Lock | None:
    """Lock out other replicas too. If Redis fails, this machine's lock still holds."""
    if not (here := take(name)):
        return None
    key = f"{shared.PREFIX}locks:{name}"
    try:
        lease = shared.call(lambda redis: redis.lock(key, LEASE_SECONDS, thread_local=False))
        if not shared.call(lambda _: lease.acquire(blocking=False)):
            here.release()
            return None
    except shared.Unreachable:
        return here

    def if_ours(action: Callable[[], object]) -> None:
        with suppress(shared.Unreachable):
            shared.call(lambda _: lease.owned() and action())

    def release() -> None:
        if_ours(lease.release)
        here.release()

    return Lock(release, lambda: if_ours(lease.reacquire))
