"""Provisions that change what the funds take in."""

from typing import Any

from solvers.numerics.kernel import Array
from solvers.outlook.provisions.provision import (
    Entry,
    Official,
    Provision,
    Timing,
    amount,
    more_or_less,
    on_or_off,
    percent,
    rate,
)
from solvers.outlook.published import DI_TAX, PAYROLL_TAX, TAXABLE_MAXIMUM, TAXABLE_SHARE


def _widening(scenario: Any) -> float:
    """The share of today's untaxed earnings that the higher maximum takes in."""
    return (scenario.taxable_share - TAXABLE_SHARE) / (1 - TAXABLE_SHARE)


def share_taxed(scenario: Any) -> float:
    """In the long run, once the share under today's maximum has drifted."""
    return scenario.taxable_share + (1 - _widening(scenario)) * scenario.taxable_drift


def _higher_maximum(scenario: Any, timing: Timing) -> dict[str, Array]:
    taxed = timing.moving(0, _widening(scenario))
    return {"newly_taxed": taxed, "newly_credited": taxed * scenario.credit_new_earnings}


def _higher_maximum_words(scenario: Any) -> str:
    credit = f"with {'' if scenario.credit_new_earnings else 'no '}benefit credit"
    if scenario.taxable_share == 1:
        return f"No taxable maximum, {credit}"
    share = percent(scenario.taxable_share)
    if scenario.taxable_drift:
        share = f"about {share_taxed(scenario):.0%}"
    return f"A maximum that taxes {share} of earnings, {credit}"


def _top_tax_words(scenario: Any) -> str:
    threshold = f"${scenario.top_tax_from:,.0f}{' (indexed)' * scenario.top_tax_indexed}"
    if scenario.top_tax_from <= TAXABLE_MAXIMUM:
        threshold = "the maximum"
    credit = f"a {percent(scenario.top_credit)}" if scenario.top_credit else "no"
    return f"A tax of {percent(scenario.top_tax)} above {threshold}, with {credit} benefit credit"


def _outside(key: str, label: str, revenue: float) -> Entry:
    note = "The Chief Actuary’s figure, entered as other revenue. It is not modelled here."
    return Entry(key, label, {"other_revenue": revenue}, Official(revenue), note, borrowed=True)


OUTSIDE_REVENUE = (
    _outside("F9", "12.4% on investment income above $200,000", 0.0132),
    _outside("F3", "Tax employers’ health premiums", 0.0102),
    _outside("F7", "The estate tax of 2009", 0.0062),
    _outside("F1", "Cover new state and local workers", 0.0013),
)

PROVISIONS = (
    Provision(
        name="payroll_tax",
        label="Payroll tax",
        parameters={
            "payroll_tax": rate(
                PAYROLL_TAX,
                (0.10, 0.25, 0.001),
                "Payroll tax rate",
                "Employer and employee together, on earnings up to the taxable maximum.",
            )
        },
        effect=lambda s, timing: {"tax_rate": timing.moving(PAYROLL_TAX, s.payroll_tax)},
        words=lambda s: f"A payroll tax of {percent(s.payroll_tax)}",
        entries=[
            Entry(
                "E1.10",
                "Payroll tax to 13.4%, over 2028–2037",
                {"payroll_tax": 0.134, "payroll_tax_start": 2028, "payroll_tax_phase_in": 9},
                Official(0.0089, 0.0102),
            )
        ],
    ),
    Provision(
        name="taxable_share",
        label="Taxable maximum",
        parameters={
            "taxable_share": rate(
                TAXABLE_SHARE,
                (TAXABLE_SHARE, 1, 0.005),
                "Share of earnings taxed",
                "Raising the taxable maximum raises this share, and 100% abolishes the maximum.",
            )
        },
        options={
            "credit_new_earnings": on_or_off(
                "Newly taxed earnings earn benefits",
                "Earnings that a higher maximum brings into tax count in the benefit formula.",
            )
        },
        effect=_higher_maximum,
        words=_higher_maximum_words,
        entries=[
            Entry(
                "E2.1",
                "No taxable maximum, no benefit credit",
                {"taxable_share": 1},
                Official(0.0255, 0.0261),
            ),
            Entry(
                "E2.2",
                "No taxable maximum, with benefit credit",
                {"taxable_share": 1, "credit_new_earnings": True},
                Official(0.0198, 0.0150),
            ),
            Entry(
                "E3.1",
                "Tax 90% of earnings by 2036, with benefit credit",
                {"taxable_share": 0.9, "credit_new_earnings": True, "taxable_share_phase_in": 9},
                Official(0.0082, 0.0065),
            ),
        ],
    ),
    Provision(
        name="top_tax",
        label="Tax on top earnings",
        parameters={
            "top_tax": rate(
                0.0,
                (0, 0.25, 0.001),
                "Tax on top earnings",
                "On earnings that are above both the taxable maximum and the threshold.",
            )
        },
        options={
            "top_tax_from": amount(
                0.0,
                "Its threshold",
                "Yearly earnings. Once the maximum passes it, the tax starts at the maximum.",
                low=0,
                high=2_000_000,
                step=10_000,
                unit="dollars",
            ),
            "top_tax_indexed": on_or_off(
                "The threshold rises with wages",
                "From 2026, as the maximum does. If not, it is fixed in dollars.",
            ),
            "top_credit": rate(
                0.0,
                (0, 0.15, 0.005),
                "Its benefit credit",
                "The factor on a second career average, of the earnings that paid this tax.",
            ),
        },
        effect=lambda s, timing: {
            "top_tax": timing.moving(0, s.top_tax),
            "top_tax_from": s.top_tax_from,
            "top_tax_indexed": s.top_tax_indexed,
            "top_credit": timing.moving(0, s.top_credit if s.top_tax else 0),
        },
        words=_top_tax_words,
        entries=[
            Entry(
                "E2.17",
                "12.4% above $400,000, no benefit credit",
                {"top_tax": 0.124, "top_tax_from": 400_000},
                Official(0.0233, 0.0261),
            )
        ],
    ),
    Provision(
        name="benefit_tax_change",
        label="Tax on benefits",
        parameters={
            "benefit_tax_change": rate(
                0.0,
                (-1, 1, 0.05),
                "Change in the tax on benefits",
                "The income tax on benefits that goes to the funds. −100% ends it.",
            )
        },
        effect=lambda s, timing: {"benefit_tax": timing.moving(1, 1 + s.benefit_tax_change)},
        words=lambda s: (
            "No income tax on benefits"
            if s.benefit_tax_change == -1
            else f"Income tax on benefits {more_or_less(s.benefit_tax_change)}"
        ),
        entries=[
            Entry(
                "H6",
                "End the tax on benefits, over 2045–2054",
                {
                    "benefit_tax_change": -1,
                    "benefit_tax_change_start": 2045,
                    "benefit_tax_change_phase_in": 9,
                },
                Official(-0.0058, -0.0107),
            )
        ],
    ),
    Provision(
        name="other_revenue",
        label="Other revenue",
        parameters={
            "other_revenue": rate(
                0.0,
                (0, 0.05, 0.0001),
                "Other revenue, share of payroll",
                "From taxes outside the model. The amount is taken as given, not estimated.",
            )
        },
        effect=lambda s, timing: {"other_revenue": timing.moving(0, s.other_revenue)},
        words=lambda s: f"Other revenue of {percent(s.other_revenue)} of payroll",
        entries=OUTSIDE_REVENUE,
    ),
    Provision(
        name="equity_share",
        label="Equities",
        parameters={
            "equity_share": rate(
                0.0,
                (0, 1, 0.01),
                "Reserves held in equities",
                "They earn a premium while there are reserves, and widen the fan.",
            )
        },
        options={
            "equity_premium": rate(
                0.035,
                (0, 0.07, 0.001),
                "Equity premium",
                "Assumed: the mean yearly return on equities above the fund’s bonds.",
            )
        },
        effect=lambda s, timing: {
            "equity_share": timing.moving(0, s.equity_share),
            "equity_premium": s.equity_premium,
        },
        words=lambda s: (
            f"{percent(s.equity_share)} of reserves in equities, "
            f"at a premium of {percent(s.equity_premium)}"
        ),
        entries=[
            Entry(
                "equities",
                "40% of reserves in equities by 2041",
                {"equity_share": 0.4, "equity_share_phase_in": 14},
                note="It earns little unless other provisions build up reserves.",
            )
        ],
    ),
    Provision(
        name="disability_tax",
        label="Split between the funds",
        parameters={
            "disability_tax": rate(
                DI_TAX,
                (0, 0.04, 0.0005),
                "Disability fund’s part of 12.4%",
                "The rest goes to the retirement fund. New revenue is split in proportion.",
            )
        },
        effect=lambda s, timing: {
            "disability_share": timing.moving(DI_TAX, s.disability_tax) / PAYROLL_TAX
        },
        words=lambda s: f"{100 * s.disability_tax:.6g} points of every 12.4 to the disability fund",
    ),
)
