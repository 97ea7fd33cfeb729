import numpy as np
import pytest

from solvers.trust_fund import fan
from solvers.trust_fund.calibration import YEARS_SHOWN
from solvers.trust_fund.equilibrium import solve_path
from solvers.trust_fund.scenario import TrustFundScenario
from solvers.trust_fund.solve import central_path, solve


def resolved_every_year(central, surprises):
    """The fund over GDP and its depletion date, solving exactly again after each surprise."""
    path, funds, depletion = central, [], np.inf
    for date, surprise in enumerate(surprises):
        if date:
            economy, state = path.economy.from_date(1), path.state(1, surprise)
            path = solve_path(economy, state, path.unknowns[:, 1:], 1e-8)
        funds.append(path.accounts.fund[0] / path.accounts.output[0])
        if path.depletion < 1:
            depletion = min(depletion, date + path.depletion)
    return np.array(funds), depletion


@pytest.mark.parametrize(
    ("change", "years", "of_gdp"),
    [
        ({}, 0.1, 0.0025),
        ({"theta": 0.36, "gamma": 2}, 0.2, 0.005),  # errors have twice as long to compound
        ({"theta": 0.3, "tax_scale": 1.25}, 0, 0.04),  # the fund reaches its cap, near 190% of GDP
        ({"when_empty": "tax"}, 0.1, 0.0025),
        ({"when_empty": "borrow"}, 0.1, 0.07),  # of a debt near 190% of GDP
    ],
)
def test_the_fan_agrees_with_exact_re_solves(change, years, of_gdp):
    central = central_path(TrustFundScenario(**change))
    run, surprises = fan.simulate(central, 0.02, 1000, 0), 0.02 * fan.draws(1000, 0)
    simulated = run.accounts.fund / run.accounts.output
    # The extremes are the hardest cases for a linear response of saving.
    for path in np.lexsort([simulated[:, -1], run.depletion])[[0, 500, -1]]:
        funds, depletion = resolved_every_year(central, surprises[path])
        assert run.depletion[path] == pytest.approx(depletion, abs=years)
        assert simulated[path] == pytest.approx(funds, abs=of_gdp)


def test_without_shocks_the_fan_is_the_central_path():
    result = solve(TrustFundScenario(sigma=0, paths=100))
    for name in ("fund", "surplus", "payable", "tax_rate"):
        assert result.series[f"{name}_p025"] == pytest.approx(result.series[name])
        assert result.series[f"{name}_p975"] == pytest.approx(result.series[name])
    assert result.summary["depletion_p975"] == pytest.approx(result.summary["depletion_year"])


def test_every_setting_has_the_same_draws():
    before, after = (
        fan.simulate(central_path(TrustFundScenario(tax_scale=scale)), 0.02, 1000, 0).depletion
        for scale in (1, 1.001)
    )
    assert 0 < (after - before).min() < (after - before).max() < 0.25


def test_the_seed_alone_decides_the_draws():
    first = solve(TrustFundScenario())
    assert solve(TrustFundScenario(seed=1)).series["fund_p10"] != first.series["fund_p10"]
    assert solve(TrustFundScenario()) == first


def test_paths_are_followed_beyond_the_years_shown():
    result = solve(TrustFundScenario(theta=0.36, tax_scale=1.1))
    summary = result.summary
    assert summary["depletion_year"] > 2011 + YEARS_SHOWN
    assert summary["depletion_p50"] == pytest.approx(summary["depletion_year"], abs=3)
    assert sum(result.series["run_out_share"]) + summary["chance_of_lasting"] == pytest.approx(1)


def test_the_band_widens_in_proportion_to_the_shocks():
    summaries = [solve(TrustFundScenario(sigma=sigma)).summary for sigma in (0.01, 0.02)]
    narrow, wide = (each["depletion_p975"] - each["depletion_p025"] for each in summaries)
    assert wide == pytest.approx(2 * narrow, rel=0.05)
