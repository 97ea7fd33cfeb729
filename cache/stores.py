"""Checksummed bytes by name: in Redis if there is one, and on this machine's disk.

No fault of either reaches the caller. A read that fails is a miss, and a write that the disk
refuses goes to a spare folder.
"""

import functools
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass

from cache import disk, faults, folders, settings, shared

SMALL_BYTES = 24 * 2**20  # two spare stores fit in the 64 MB of a container's /dev/shm
REDIS_SECONDS = 24 * 3600
UNWRITABLE = "The cache in {} cannot be written; using a small temporary one until it can."

_disk = functools.cache(disk.Disk)


@dataclass(frozen=True)
class Store:
    name: str
    size_limit: Callable[[], int]

    def get(self, key: str) -> bytes | None:
        for entry in self._copies(key):
            if entry is not None:
                if entry[:4] == _checksum(key, entry[4:]):
                    return entry[4:]
                faults.report("A cache entry was truncated or damaged; it will be computed again.")
        return None

    def put(self, key: str, value: bytes, seconds: float | None = None) -> None:
        entry, lasts = _checksum(key, value) + value, int(1000 * (seconds or REDIS_SECONDS))
        with suppress(shared.Unreachable):
            shared.call(lambda redis: redis.set(self._in_redis(key), entry, px=lasts))
        try:
            _disk(folders.usual(self.name), self.size_limit()).set(key, entry, seconds)
        except disk.ERRORS as error:
            faults.report(UNWRITABLE.format(settings.cache_folder()), error)
            with suppress(*disk.ERRORS):
                _disk(folders.spare(self.name), SMALL_BYTES).set(key, entry, seconds)

    def _copies(self, key: str) -> Iterator[bytes | None]:
        with suppress(shared.Unreachable):
            yield shared.call(lambda redis: redis.get(self._in_redis(key)))
        try:
            yield _disk(folders.usual(self.name), self.size_limit()).get(key)
        except disk.ERRORS as error:
            faults.report(UNWRITABLE.format(settings.cache_folder()), error)
        with suppress(*disk.ERRORS):
            if (spare := folders.spare(self.name)).exists():
                yield _disk(spare, SMALL_BYTES).get(key)

    def _in_redis(self, key: str) -> str:
        return f"{shared.PREFIX}{self.name}:{key}"


def _checksum(key: str, value: bytes) -> bytes:
    return zlib.crc32(value, zlib.crc32(key.encode())).to_bytes(4)


RESULTS = Store("results", settings.cache_bytes)
NOTES = Store("jobs", lambda: SMALL_BYTES)  # who still wants a heavy job, and how far it has got
