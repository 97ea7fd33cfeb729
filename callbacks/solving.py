"""From a link to a View, through the cache."""

from collections.abc import Callable

from cache import results
from layouts.page import View
from solvers.framework.errors import NoEquilibrium
from solvers.framework.links import Link
from solvers.framework.model import Model
from solvers.framework.result import Result
from solvers.framework.scenario import Scenario


def needed(model: Model, analysis: str, link: Link, *, with_baseline: bool) -> list[Scenario]:
    """The scenario, and then the baseline if it is wanted and could give another answer."""
    if not with_baseline:
        return [link.scenario]
    ignored, baseline = model.analyses[analysis].ignores, link.baseline
    same = baseline.without(*ignored) == link.scenario.without(*ignored)
    return [link.scenario] if same else [link.scenario, baseline]


def solve_view(
    model: Model,
    analysis: str,
    link: Link,
    *,
    with_baseline: bool,
    get: Callable[[str, str, Scenario], Result] | None = None,
) -> tuple[View, str]:
    """The view, and a sentence if its baseline has no equilibrium: the scenario still shows.

    Unless it is given another way to `get` a result, it waits for heavy work.
    """
    get = get or results.get
    scenario, *others = needed(model, analysis, link, with_baseline=with_baseline)
    result, baseline, trouble = get(model.name, analysis, scenario), None, ""
    try:
        baseline = get(model.name, analysis, others[0]) if others else None
    except NoEquilibrium as error:
        trouble = f"The baseline has no equilibrium, so it is not shown. {error}"
    return View(scenario, result, link.baseline, baseline, link.title, link.baseline_title), trouble
