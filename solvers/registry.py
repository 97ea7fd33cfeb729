"""The models, by the name that they have in routes."""

from importlib import import_module

from solvers.framework.errors import BadInput
from solvers.framework.model import Model
from solvers.framework.parameters import quote

# In the order of the menu. Each has solvers/<name>/model.py and layouts/pages/<name>.py.
MODEL_NAMES = ("outlook", "steady-state", "trust-fund", "retirement", "transition")
# The report of published results is solved, cached and queued like a model.
REPLICATION = "replication"


def get_model(name: str) -> Model:
    """Import a model when it is first asked for, so that one model does not load them all."""
    return import_module(f"solvers.{check_name(name).replace('-', '_')}.model").MODEL


def check_name(name: str) -> str:
    if name not in (*MODEL_NAMES, REPLICATION):
        raise BadInput(f"There is no model {quote(name)}. Choose from {', '.join(MODEL_NAMES)}.")
    return name
