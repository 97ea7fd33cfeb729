from types import SimpleNamespace

import numpy as np
import pytest

from solvers.numerics.broyden import broyden
from solvers.numerics.fixed_point import anderson_with_warm_up


def counted(function):
    def evaluate(point):
        evaluate.calls += 1
        with np.errstate(all="ignore"):
            gaps = np.array(function(*point))
        return SimpleNamespace(gaps=gaps, error=np.abs(gaps).max())

    evaluate.calls = 0
    return evaluate


def test_broyden_finds_a_root_and_its_jacobian_shortens_the_next_search():
    def circle(radius):
        return counted(lambda x, y: [x**2 + y**2 - radius**2, x - y])

    settings = {"tolerance": 1e-10, "max_step": 0.5}
    first = broyden(circle(2), np.array([3.0, 0.5]), **settings)
    assert first.point == pytest.approx([2**0.5] * 2)
    cold, warm = circle(2.1), circle(2.1)
    broyden(cold, first.point, **settings)
    second = broyden(warm, first.point, jacobian=first.jacobian, **settings)
    assert second.point == pytest.approx([2.1 / 2**0.5] * 2)
    assert warm.calls < cold.calls


def test_broyden_recovers_from_a_wrong_jacobian_and_from_points_with_no_value():
    evaluate = counted(lambda x: [np.log(x / 0.01)])
    found = broyden(evaluate, np.ones(1), jacobian=-np.eye(1), tolerance=1e-8, max_step=1.1)
    assert found.point == pytest.approx([0.01])


@pytest.mark.parametrize("function", [lambda x: [x**2 + 1], lambda x: [1.0], lambda x: [np.nan]])
def test_broyden_gives_up_where_there_is_no_root(function):
    evaluate = counted(function)
    assert not broyden(evaluate, np.ones(1), tolerance=1e-8, max_step=1).trial.error < 1
    assert evaluate.calls <= 31


def test_the_warm_up_tames_a_map_on_which_plain_steps_overshoot():
    target = np.linspace(-2, 2, 9)
    settings = {"damping": 0.5, "memory": 5, "tolerance": 1e-10, "max_step": 1}
    found = anderson_with_warm_up(lambda x: 20 * np.tanh(target - x), np.zeros(9), **settings)
    assert found.converged
    assert found.point == pytest.approx(target, abs=1e-9)
    assert not anderson_with_warm_up(lambda x: x**2 + 1, np.zeros(2), **settings).converged
