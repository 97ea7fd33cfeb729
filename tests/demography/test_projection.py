import numpy as np
import pytest

from solvers.demography.projection import BOYS, VitalRates, project

PERIODS, AGES = 30, 12


def random_rates(sexes):
    random = np.random.default_rng(sexes)
    return random.uniform(1, 2, (sexes, AGES)), VitalRates(
        survival=random.uniform(0.8, 1, (PERIODS, sexes, AGES)),
        fertility=random.uniform(0, 0.3, (PERIODS, AGES)),
        arrivals=random.uniform(0, 0.1, (PERIODS, sexes, AGES)),
    )


def test_one_sex_follows_its_leslie_matrix():
    survival = np.append(np.linspace(1.02, 0.7, AGES - 1), 0)  # above 1: immigration as a rate
    fertility = np.linspace(0.3, 0, AGES)
    leslie = np.diag(survival[:-1], -1)
    leslie[0] = fertility
    rates = VitalRates(np.tile(survival, (PERIODS, 1, 1)), np.tile(fertility, (PERIODS, 1)))
    people = project(np.ones((1, AGES)), rates)
    assert people[-1] == pytest.approx(np.linalg.matrix_power(leslie, PERIODS).sum(axis=1))


def test_two_sexes_follow_the_equations():
    now, rates = random_rates(2)
    people = project(now, rates)
    for period in range(PERIODS):
        alive = now * rates.survival[period]
        newborn = np.array([BOYS, 1 - BOYS]) * (now[1] @ rates.fertility[period])
        now = np.column_stack([newborn, alive[:, :-1]]) + rates.arrivals[period]
        now[:, -1] += alive[:, -1]
        assert people[period + 1] == pytest.approx(now.sum(axis=0))
