import os
import tempfile

import pytest
from hypothesis import settings

from serving import environment

# Before anything opens the cache or imports numpy. A run never reads or fills the user's own cache.
_CACHE = tempfile.TemporaryDirectory(prefix="pensionlab-tests-", ignore_cleanup_errors=True)
for name in [name for name in os.environ if name.startswith("PENSIONLAB_")]:
    if name != "PENSIONLAB_CHROMIUM":
        del os.environ[name]
os.environ["PENSIONLAB_CACHE_DIR"] = _CACHE.name

environment.limit_threads()
environment.find_kernel_folder()

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def client():
    from app import server

    return server.test_client()


def pytest_unconfigure():
    _CACHE.cleanup()
