"""Run the benchmarks and print a Markdown table of each: `python -m benchmarks [NAME ...]`."""

import os
import platform
import sys
import tempfile
from importlib import import_module

from serving import environment

NAMES = (
    "steady_state",
    "trust_fund",
    "outlook",
    "retirement",
    "transition",
    "uploads",
    "browser",
    "serving",
    "load",
)


def main(names: list[str]) -> None:
    if unknown := set(names) - set(NAMES):
        sys.exit(f"No benchmark {', '.join(unknown)}. Choose from {', '.join(NAMES)}.")
    environment.limit_threads()  # before numpy loads
    environment.find_kernel_folder()
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    for name in names or NAMES:
        print(f"\n### {name.replace('_', ' ').capitalize()}\n")
        print("| What | Ours | Beside | Target | Met |\n|---|---|---|---|---|")
        for row in import_module(f"benchmarks.{name}").measure():
            met = ("yes" if row.met else "**no**") if row.target else ""
            print("|", " | ".join([*row[:-1], met]), "|", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as empty:
        os.environ["PENSIONLAB_CACHE_DIR"] = empty
        main(sys.argv[1:])
