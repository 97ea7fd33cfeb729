"""The lesson that uses the retirement model."""

from layouts.lessons.lesson import Lesson, Step

_1950 = {"rules": "1950", "demography": "1950", "profile": "1950"}

EARLIER_RETIREMENT = Lesson(
    key="earlier-retirement",
    title="Why people retire earlier than in 1950",
    summary="Turn 1950 into 2000 one change at a time, and see which change matters most.",
    model="retirement",
    steps=(
        Step(
            title="Change the population",
            question="This is the United States of 1950, where people choose when to stop work. "
            "Give it the longer lives and slower population growth of 2000. Think of the share of "
            "all adults who are retired.",
            before=_1950,
            change={"demography": "2000"},
            watch="retired_share",
            chart="survival",
            claims={"retired_share": "up", "dependency_ratio": "up", "claiming_age": "up"},
            explanation="The share rises from {before[retired_share]} to {after[retired_share]}, "
            "but only because more people are old: the chart shows how many more reach 65. Nobody "
            "hurries: the mean age at retirement "
            "goes from {before[claiming_age]} to {after[claiming_age]}.",
        ),
        Step(
            title="Change the pay of older workers",
            question="By 2000, pay fell away faster after 50. (The model’s two rates of decline "
            "are fitted to its source paper.) Make that change too.",
            before=_1950 | {"demography": "2000"},
            change={"profile": "2000"},
            watch="claiming_age",
            claims={"claiming_age": "down", "retired_at_70": "up"},
            chart="retired",
            explanation="A year of leisure now costs less in lost pay. The mean age falls from "
            "{before[claiming_age]} to {after[claiming_age]}, and {after[retired_at_70]} of "
            "70-year-olds are retired, up from {before[retired_at_70]}.",
        ),
        Step(
            title="Change Social Security",
            question="Last, bring in the rules of 2000: a higher tax, far larger benefits, and "
            "claiming from 62. In this model, claiming means stopping work for good.",
            before={"rules": "1950"},
            change={"rules": "2000"},
            watch="claiming_age",
            claims={"claiming_age": "down", "retired_at_70": "up", "benefits_output": "up"},
            chart="retired",
            explanation="This is the largest step: from {before[claiming_age]} to "
            "{after[claiming_age]}. Benefits grow from {before[benefits_output]} to "
            "{after[benefits_output]} of output, and each further year of work means giving up a "
            "year of them. Now {after[retired_at_70]} are retired at 70.",
        ),
        Step(
            title="Reward waiting",
            question="In 2000, each year of waiting past 65 raised the benefit by about 5%. Raise "
            "that credit to 8%, as later law did.",
            before={},
            change={"delayed_credit": 0.08},
            watch="claiming_age",
            claims={"claiming_age": "up", "retired_share": "down"},
            chart="claims",
            explanation="The mean age rises from {before[claiming_age]} to {after[claiming_age]}. "
            "A year’s benefit that is given up now comes back later, so the hidden tax on working "
            "shrinks. Incentives at the margin matter, as well as generosity.",
        ),
    ),
    conclusion="In this model, ageing adds retirees without making anyone retire sooner. Falling "
    "pay late in life and, above all, Social Security’s rules bring retirement forward.",
)
