"""Pension Lab outside the browser: `pensionlab.solve("steady-state", theta=0.4)`."""

from typing import TYPE_CHECKING, Any

from serving.environment import find_kernel_folder
from solvers import VERSION
from solvers.framework.errors import BadInput, NoEquilibrium

if TYPE_CHECKING:
    from solvers.framework.result import Result

__all__ = ["BadInput", "NoEquilibrium", "solve"]
__version__ = VERSION

# numba reads this setting once, so nothing above this line may import it.
find_kernel_folder()


def solve(model: str, /, analysis: str = "main", **parameters: Any) -> "Result":
    """Solve a model, or fetch the answer from the cache.

    Parameters have the names and units that they have in links. `analysis` picks one of the
    model's further calculations, such as a sweep. The result has `summary`, `series`,
    `diagnostics` and `warnings`. Raises BadInput or NoEquilibrium, with a message saying why.
    """
    from cache import results
    from solvers.registry import get_model

    found = get_model(model)
    scenario = found.scenario(**parameters)
    return results.get(model, found.check_analysis(analysis), scenario, queue=False)
