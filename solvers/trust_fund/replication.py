"""The tables and dated results of the trust-fund paper and its slides."""

from functools import partial

from solvers.framework.comparison import Section
from solvers.trust_fund import compare_dates, compare_methods, compare_steady_states
from solvers.trust_fund.published import PAPER, SLIDES

_DATES = (
    "A date reproduces if it is within two years. “Enough” means that the fund never runs out, "
    "and “almost” that it lasts at least twice as long as the baseline’s."
)

SECTIONS = (
    Section(
        key="trust-fund-table-2",
        title="Table 2: the steady state",
        source=PAPER,
        note="Two-year periods and the printed parameters; a figure reproduces within 5%. Most do "
        "not. The authors’ age profiles are not published, and their labour supply is a third "
        "above ours. Their table is also at odds with itself: consumption and investment add to "
        "103% of output, and its own capital and growth rates imply investment of 0.746. The tax "
        "is 0.72 of the rate that pays for benefits, in both columns; ours is higher partly "
        "because past earnings are indexed, as the paper’s text says and its equation 3.12 does "
        "not. Immigration is fitted to the population growth. The ratios are worked out from the "
        "levels.",
        compare=compare_steady_states.table_2,
    ),
    Section(
        key="trust-fund-printed",
        title="Baseline and policy experiments, with the printed parameters",
        source=PAPER,
        note=f"{_DATES} This is the reading that is counted. Only the tax and the level of "
        "immigration are fitted, as in the paper. The system starts "
        "in surplus, unlike the paper’s, so a lower tax reaches 2037 and every reform then does "
        "less than the paper reports. The paper’s own rule for the tax does not give its date.",
        compare=compare_dates.paper,
    ),
    Section(
        key="trust-fund-matched",
        title="The same, with the trust-fund page’s default calibration",
        source=PAPER,
        note=f"{_DATES} The tax is fitted to 2037. The discount factor and the benefits of 2011 "
        "were chosen after seeing the paper’s results, so agreement here is not an independent "
        "replication. Growth does far less for the fund when benefits are indexed to it. With "
        "2011 held, no calibration comes near 2075 with twice the immigration; the authors’ own "
        "slides have that change bringing depletion forward.",
        compare=partial(compare_dates.paper_in_hindsight, "matched"),
    ),
    Section(
        key="trust-fund-unindexed",
        title="The same, with earnings not indexed and mortality constant",
        source=PAPER,
        note=f"{_DATES} This reading follows equation 3.12 where it contradicts the text, and was "
        "also chosen after seeing the results. It is the only one in which the paper’s rule for "
        "the tax gives its date. Growth of 3% rescues the fund, but so does 2%.",
        compare=partial(compare_dates.paper_in_hindsight, "unindexed"),
    ),
    Section(
        key="trust-fund-own-opening",
        title="The experiments, with 2011 rebuilt for each",
        source=PAPER,
        note=f"{_DATES} The default calibration, but each experiment takes the benefits and "
        "earnings records of 2011 from its own steady state. That brings immigration and growth "
        "much nearer the paper, so its rescue by growth probably includes a cut in benefits "
        "already being paid. This is an inference, made after seeing its results: the paper "
        "scales 2011 to “the steady state” and does not say whose.",
        compare=compare_dates.paper_with_2011_rebuilt,
    ),
    Section(
        key="trust-fund-methods",
        title="Figure 6: errors of the solution methods",
        source=PAPER,
        note="Mean absolute deviations from the method that finds P and Q every period, in the "
        "model’s units, over 76 years; a figure reproduces within a factor of two. The fund’s "
        "errors rank the methods as the authors do. Their sizes depend on how far the fund "
        "strays, and the authors do not give the form of their limits on it. The figures for "
        "shortcut 1 are from the slides.",
        compare=compare_methods.on_the_trust_fund,
    ),
    Section(
        key="trust-fund-slides-steady-state",
        title="The steady state",
        source=SLIDES,
        note="Two-year periods, in the slides’ units; a figure reproduces within 5%. Most do not. "
        "Their labour supply is above ours, and their consumption and investment add to only 59% "
        "of output. Immigration is fitted to the population growth.",
        compare=compare_steady_states.slides_table,
    ),
    Section(
        key="trust-fund-slides-immigration",
        title="Steady states with more immigrants, or older ones",
        source=SLIDES,
        note="A change reproduces if it has the same sign and is within a factor of two. The "
        "slides’ ages of immigrants are not published; our older ones arrive ten years later. "
        "Here immigrants bring no earnings record, as in the slides’ equations 2.12 and 2.13. "
        "Their linearized equations drop that term, which may be why their benefits fall less.",
        compare=compare_steady_states.slides_immigration,
    ),
    Section(
        key="trust-fund-slides-dates",
        title="Dates in the baseline and the policy experiments",
        source=SLIDES,
        note="A date reproduces if it is within two years. The tax is fitted to 2048; the printed "
        "tax empties the fund far sooner. The slides start workers’ earnings records at twice "
        "their steady state, so the deficit is a passing one and a small gain saves the fund for "
        "good. Our fund also earns interest, which their equation 2.10 leaves out. We cannot "
        "explain why more immigration empties their fund sooner while lowering its long-run cost.",
        compare=compare_dates.slides,
    ),
    Section(
        key="trust-fund-slides-growth-model",
        title="The methods on a growth model whose solution is known",
        source=SLIDES,
        note="Mean absolute deviations of capital from the exact solution, as a share of it. The "
        "slides give four or five unlabelled rows for each case and no parameters, so a figure "
        "counts as reproduced if it lies in their range, and is not counted where that is tenfold. "
        "We use their "
        "trust-fund parameters, and start the convergence from half of steady-state capital. With "
        "shocks our errors are far smaller, and shortcut 1 is clearly the worst, where they find "
        "the three alike.",
        compare=compare_methods.on_the_growth_model,
    ),
)
