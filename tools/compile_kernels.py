"""Compile every model's kernels, two models at a time."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

from solvers.registry import MODEL_NAMES

WARM_UP = """
import sys
from serving import startup
startup.prepare()
from serving.warm_up import warm_up
warm_up(sys.argv[1:])
"""


def compile_model(name: str) -> None:
    subprocess.run([sys.executable, "-c", WARM_UP, name], check=True)


if __name__ == "__main__":
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(compile_model, MODEL_NAMES))
