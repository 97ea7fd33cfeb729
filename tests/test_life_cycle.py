import numpy as np
import pytest

from solvers.numerics.life_cycle import Households

DATES, AGES = 12, 7


def random_economy(gamma):
    random = np.random.default_rng(1)
    survival = random.uniform(0.8, 1, (DATES, AGES))
    households = Households(
        survival=survival,
        growth=random.uniform(1, 1.05, DATES),
        gamma=gamma,
        beta=0.97,
        opening_wealth=random.uniform(0, 2, AGES),
    )
    income, gross_return = random.uniform(0, 2, (DATES, AGES)), random.uniform(1, 1.1, DATES)
    return households, survival, income, gross_return


@pytest.mark.parametrize("gamma", [0.5, 1, 3])
def test_budgets_and_euler_equations_hold_and_nothing_is_left(gamma):
    households, survival, income, gross_return = random_economy(gamma)
    consumption, wealth = households.solve(income, gross_return)
    growth, gross = households.growth[:, None], gross_return[:, None]

    saved = income + gross * wealth[:-1] - consumption
    assert saved[:, :-1] == pytest.approx(growth * wealth[1:, 1:])
    assert saved[:, -1] == pytest.approx(0, abs=1e-12)
    assert not wealth[1:, 0].any()
    later = 0.97 * survival[:-1, :-1] * gross[1:] * (growth[:-1] * consumption[1:, 1:]) ** -gamma
    assert consumption[:-1, :-1] ** -gamma == pytest.approx(later)


def test_the_last_date_lasts_for_ever():
    households, survival, income, gross_return = random_economy(2)
    held = np.minimum(np.arange(DATES + AGES), DATES - 1)
    longer = Households(
        survival=survival[held],
        growth=households.growth[held],
        gamma=2,
        beta=0.97,
        opening_wealth=households.opening_wealth,
    )
    expected = longer.solve(income[held], gross_return[held]).consumption[:DATES]
    assert households.solve(income, gross_return).consumption == pytest.approx(expected)


def test_two_periods_with_log_utility_save_the_textbook_share():
    households = Households(
        survival=np.ones((1, 2)), growth=1, gamma=1, beta=0.5, opening_wealth=np.zeros(2)
    )
    wealth = households.solve(np.array([[3.0, 0.0]]), np.array([1.7])).wealth
    assert wealth[1, 1] == pytest.approx(3 * 0.5 / 1.5)


def test_incomes_of_the_wrong_shape_are_refused():
    households, _, income, gross_return = random_economy(1)
    with pytest.raises(ValueError, match="12 dates and 7 ages"):
        households.solve(income[:, 1:], gross_return)
