"""Social Security's rules. Money is in multiples of the economy's average earnings."""

from dataclasses import dataclass

import numpy as np

from solvers.numerics.kernel import Array


@dataclass(frozen=True, kw_only=True)
class Rules:
    payroll_tax: float
    taxable_maximum: float
    first_rate: float
    second_rate: float
    third_rate: float
    first_bend: float
    second_bend: float
    earliest_age: int
    normal_age: int
    early_reduction: float
    delayed_credit: float
    credit_until: int

    @property
    def bends(self) -> tuple[float, float]:
        return self.first_bend, max(self.first_bend, self.second_bend)

    def full_benefit(self, record: Array) -> Array:
        """The primary insurance amount for a record of career-average taxable earnings."""
        first, second = self.bends
        return (
            self.first_rate * np.minimum(record, first)
            + self.second_rate * np.clip(record - first, 0, second - first)
            + self.third_rate * np.maximum(record - second, 0)
        )

    def claim_factor(self, age: int) -> float:
        """The first year's benefit over the full benefit, for a claim at this age."""
        years_early = max(self.normal_age - age, 0)
        years_late = max(min(age, self.credit_until) - self.normal_age, 0)
        return (1 - self.early_reduction * years_early) * (1 + self.delayed_credit) ** years_late
