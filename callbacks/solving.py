"""From a link to a View, through the cache."""

from cache import results
from layouts.page import View
from solvers.framework.errors import NoEquilibrium
from solvers.framework.links import Link
from solvers.framework.model import Model
from solvers.framework.scenario import Scenario


def needed(model: Model, analysis: str, link: Link, *, with_baseline: bool) -> list[Scenario]:
    """The scenario, and then the baseline if it is wanted and could give another answer."""
    ignored = model.analyses[analysis].ignores
    same = link.baseline.without(*ignored) == link.scenario.without(*ignored)
    return [link.scenario, link.baseline] if with_baseline and not same else [link.scenario]


def solve_view(model: Model, analysis: str, link: Link, *, with_baseline: bool) -> tuple[View, str]:
    """The view, and a sentence if its baseline has no equilibrium: the scenario still shows."""
    scenario, *others = needed(model, analysis, link, with_baseline=with_baseline)
    result, baseline, trouble = results.get(model.name, analysis, scenario), None, ""
    try:
        baseline = results.get(model.name, analysis, others[0]) if others else None
    except NoEquilibrium as error:
        trouble = f"The baseline has no equilibrium, so it is not shown. {error}"
    return View(scenario, result, link.baseline, baseline, link.title, link.baseline_title), trouble
