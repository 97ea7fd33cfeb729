"""Bytes by name in a diskcache database that mends itself and never unpickles."""

import os
import sqlite3
import tempfile
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

import diskcache
from diskcache.core import DBNAME, MODE_RAW

from cache import faults, folders

ERRORS = (OSError, sqlite3.Error, diskcache.Timeout)


class BytesOnly(diskcache.Disk):
    """Keeps values in the database itself. The default class unpickles: CVE-2025-69872."""

    def store(self, value: bytes, read: bool, key: object = None) -> tuple[int, int, None, bytes]:
        return 0, MODE_RAW, None, value

    def fetch(self, mode: int, filename: str | None, value: object, read: bool) -> bytes:
        # Any other kind of row is not ours. Read as empty, it fails its checksum.
        return value if mode == MODE_RAW and isinstance(value, bytes) else b""

    def get(self, key: object, raw: bool) -> object:
        return key


class Disk:
    """One folder's database. A method raises one of ERRORS if it cannot be used or mended."""

    def __init__(self, folder: Path, size_limit: int) -> None:
        self.folder = folder
        self._file = folder / DBNAME
        self._size_limit = size_limit
        self._cache: diskcache.Cache | None = None
        self._inode: int | None = None
        self._guard = threading.Lock()

    def get(self, key: str) -> bytes | None:
        return self._use(lambda cache: cache.get(key))

    def set(self, key: str, value: bytes, seconds: float | None) -> None:
        self._use(lambda cache: cache.set(key, value, expire=seconds))

    def _use(self, action: Callable[[diskcache.Cache], Any], retries: int = 3) -> Any:
        inode = self._inode_now()
        try:
            return action(self._open())
        except sqlite3.DatabaseError as error:
            if (cache := self._cache) is not None:
                cache.close()  # this thread's connection, which a failed commit leaves locked
            if not (retries and self._mend(error, inode)):
                raise
        return self._use(action, retries - 1)

    def _open(self) -> diskcache.Cache:
        """Connect again if the file has changed: SQLite would go on using a deleted one."""
        with self._guard:
            inode = self._inode_now()
            if self._cache is None or inode is None or inode != self._inode:
                if self._cache is not None and inode is None:
                    faults.report(f"The cache in {self.folder} was deleted; starting it afresh.")
                self._cache = None  # if opening fails, the next use tries again
                self._cache = diskcache.Cache(
                    str(folders.make_private(self.folder)),
                    timeout=1,
                    disk=BytesOnly,
                    size_limit=self._size_limit,
                    cull_limit=4,
                    # One file, which can be replaced in one step. It is not mapped into memory,
                    # where truncating it would kill the process.
                    sqlite_journal_mode="memory",
                    sqlite_mmap_size=0,
                    sqlite_synchronous=0,  # a crash costs only what can be solved again
                    sqlite_cache_size=16,  # pages for each thread, which any other's write discards
                )
                self._inode = self._inode_now()
            return self._cache

    def _mend(self, error: sqlite3.Error, inode: int | None) -> bool:
        """Replace a damaged file. Say whether it is worth trying again."""
        with self._guard:
            raced = getattr(error, "sqlite_errorcode", 0) == sqlite3.SQLITE_IOERR_DELETE_NOENT
            if raced or self._inode_now() != inode:
                return True  # another worker or thread is starting it afresh
            if not _shows_damage(error):
                return False
            faults.report(f"The cache in {self.folder} was corrupt; starting it afresh.", error)
            # An empty file is swapped in, so that no other worker ever finds it missing.
            handle, name = tempfile.mkstemp(dir=self.folder)
            os.close(handle)
            try:
                os.replace(name, self._file)
            finally:
                Path(name).unlink(missing_ok=True)
            self._inode = None
            return True

    def _inode_now(self) -> int | None:
        try:
            return self._file.stat().st_ino
        except OSError:
            return None


def _shows_damage(error: BaseException | None) -> bool:
    """Look through the whole chain: a failed rollback hides the error that led to it."""
    if not isinstance(error, sqlite3.Error):
        return False
    code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    return (
        code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)
        or str(error).startswith(("no such", "unsupported file format"))  # emptied, or not ours
        or _shows_damage(error.__context__)
    )
