"""Celery reaches the same database as the cache does, and is as careful about certificates."""

import shutil
import subprocess
from types import SimpleNamespace

import pytest
from redis import Redis

from cache import cluster, shared
from tests.servers import free_port, running_redis

pytestmark = pytest.mark.skipif(
    not (shutil.which("redis-server") and shutil.which("openssl")),
    reason="needs redis-server and openssl",
)
PASSWORD, IN_A_URL = "p@ss/w:rd", "p%40ss%2Fw%3Ard"


@pytest.fixture(scope="module")
def redis(tmp_path_factory):
    """One server, on a port, on a socket, and on TLS with its own certificate for 127.0.0.1."""
    folder = tmp_path_factory.mktemp("redis")
    certificate, key, socket = (folder / name for name in ("certificate", "key", "socket"))
    make = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test"
    details = ["-addext", "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", certificate]
    subprocess.run([*make.split(), *details], check=True, capture_output=True)
    port, tls = free_port(), free_port()
    flags = ["--requirepass", PASSWORD, "--unixsocket", socket, "--tls-auth-clients", "no"]
    flags += ["--tls-port", tls, "--tls-cert-file", certificate, "--tls-key-file", key]
    with running_redis(folder, port, flags):
        names = {"port": port, "tls": tls, "socket": socket, "certificate": certificate}
        yield SimpleNamespace(
            url=lambda pattern: pattern.format(password=IN_A_URL, **names),
            client=Redis("127.0.0.1", port, password=PASSWORD),
        )


def celerys_uses(url):
    app = cluster.celery_app(url)
    return [
        lambda: app.send_task(cluster.TASK, ["job"], ignore_result=True),
        lambda: app.backend.store_result("task", 1, "SUCCESS"),
    ]


@pytest.mark.parametrize(
    ("pattern", "database"),
    [
        ("redis://:{password}@127.0.0.1:{port}", 0),
        ("redis://default:{password}@127.0.0.1:{port}/2", 2),
        ("redis://:{password}@127.0.0.1:{port}?db=3", 3),
        ("redis://:{password}@127.0.0.1:{port}/1?health_check_interval=30", 1),
        ("unix://:{password}@{socket}?db=4", 4),
        ("unix://{socket}?db=4&password={password}", 4),
        ("rediss://:{password}@127.0.0.1:{tls}/5?ssl_ca_certs={certificate}", 5),
        ("rediss://:{password}@127.0.0.1:{tls}/6?ssl_cert_reqs=none", 6),
    ],
)
def test_the_queue_and_its_results_are_in_the_caches_database(
    redis, monkeypatch, pattern, database
):
    redis.client.flushall()
    monkeypatch.setenv("PENSIONLAB_REDIS_URL", url := redis.url(pattern))
    for use in celerys_uses(url):
        use()
    assert list(redis.client.info("keyspace")) == [f"db{database}"]
    keys = shared.call(lambda client: client.keys())
    assert len(keys) >= 2
    assert all(key.startswith(b"pensionlab:") for key in keys)


@pytest.mark.parametrize(
    "pattern",
    [
        "rediss://:{password}@127.0.0.1:{tls}",
        "rediss://:{password}@localhost:{tls}?ssl_ca_certs={certificate}",
    ],
    ids=["unknown issuer", "another name"],
)
def test_a_certificate_that_cannot_be_trusted_is_refused(redis, pattern):
    for use in celerys_uses(redis.url(pattern)):
        with pytest.raises(Exception, match="CERTIFICATE_VERIFY_FAILED"):
            use()
