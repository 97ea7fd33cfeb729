"""The lessons that use the US outlook."""

from typing import Any

from layouts.lessons.lesson import Lesson, Step

SOLVENCY = Lesson(
    key="solvency",
    title="Why the fund runs out, and what would fix it",
    summary="Today’s US system: what moves the date, what closes the gap, and what waiting costs.",
    model="outlook",
    steps=(
        Step(
            title="Hope for a baby boom",
            question="Benefits already cost more than the tax brings in, because there are fewer "
            "workers for each retiree, and reserves cover the difference. Suppose that births "
            "recover to 2.1 per woman.",
            before={},
            change={"fertility": 2.1},
            watch="depletion_year",
            chart="payable",
            claims={"depletion_year": "same", "actuarial_balance": "up", "payable_in_2100": "up"},
            explanation="The combined funds still run out in {after[depletion_year]}: babies pay "
            "no payroll tax for twenty years. They do help later. In 2100, taxes cover "
            "{after[payable_in_2100]} of benefits, not {before[payable_in_2100]}. An empty fund "
            "means smaller benefits, not none.",
        ),
        Step(
            title="Raise the retirement age",
            question="The 75-year balance is what the system has, less what it owes, as a share of "
            "payroll. Raise the full retirement age from 67 to 69 for new retirees.",
            before={},
            change={"retirement_age": 69},
            watch="actuarial_balance",
            chart="rates",
            claims={"actuarial_balance": "up", "gap_closed": "up"},
            explanation="The balance improves from {before[actuarial_balance]} to "
            "{after[actuarial_balance]}, closing {after[gap_closed]} of the gap. Yet the funds run "
            "out in {after[depletion_year]}: savings on new retirees build up too slowly for the "
            "deadline.",
        ),
        Step(
            title="Tax all earnings",
            question="Earnings above a yearly maximum pay no Social Security tax. Tax them all, "
            "and give no extra benefits for it.",
            before={},
            change={"taxable_share": 1},
            watch="depletion_year",
            chart="combined-ratio",
            claims={"depletion_year": "up", "gap_closed": "up"},
            explanation="The date moves from {before[depletion_year]} to {after[depletion_year]}, "
            "because revenue arrives at once. It closes {after[gap_closed]} of the gap, so it buys "
            "time but does not finish the job.",
        ),
        Step(
            title="Close the gap, and ask how sure you are",
            question="Raise the payroll tax from 12.4% to 17%, which is enough on the central "
            "path. Now think of all the futures in the fan.",
            before={},
            change={"payroll_tax": 0.17},
            watch="solvent_chance",
            chart="depletion",
            claims={"solvent_chance": "up", "depletion_year": "up", "gap_closed": "up"},
            explanation="This closes {after[gap_closed]} of the gap, but the funds last through "
            "2100 in only {after[solvent_chance]} of futures. Births, wages and death rates over "
            "75 years are uncertain, so a plan that just balances is little better than a coin "
            "toss.",
        ),
        Step(
            title="Wait",
            question="Keep the 17% tax, but put it off until 2034.",
            before={"payroll_tax": 0.17},
            change={"start_year": 2034},
            watch="gap_closed",
            chart="rates",
            claims={"gap_closed": "down", "solvent_chance": "down"},
            explanation="The same tax now closes {after[gap_closed]} of the gap, down from "
            "{before[gap_closed]}, and the chance of staying solvent falls to "
            "{after[solvent_chance]}. What today’s workers do not pay is left to those who follow.",
        ),
    ),
    conclusion="The date is nearly fixed by people already born. Only changes that act at once "
    "move it, and each year of delay makes the needed change larger. Build your own package with "
    "the sliders.",
)

_RATE = {"payroll_tax": 0.17}
_TOP = {"taxable_share": 1}
_CUT = {"all_benefit_change": -0.265}
_LOWEST, _TOP_5 = "lowest_net_change_share", "top_5_net_change_share"
_BY_EARNINGS: dict[str, Any] = {"analysis": "earnings-groups", "chart": "groups-scheduled"}

WHO_PAYS = Lesson(
    key="who-pays",
    title="Who pays for closing the gap",
    summary="A higher tax, a tax on the top, or a cut in benefits: each sends the bill elsewhere.",
    model="outlook",
    steps=(
        Step(
            title="Raise the tax for everyone",
            question="Take the people born in 1985, and rank them by lifetime earnings. A net gain "
            "is their benefits less their taxes, against what is promised today. Close the gap by "
            "raising the payroll tax from 12.4% to 17%.",
            before={},
            change=_RATE,
            watch=_LOWEST,
            claims={_LOWEST: "down", _TOP_5: "down"},
            explanation="The lowest fifth’s net gain is {after[lowest_net_change_share]} of "
            "lifetime earnings, and the top 5%’s only {after[top_5_net_change_share]}. The tax "
            "stops at a maximum, so it takes a smaller share of the highest pay.",
            **_BY_EARNINGS,
        ),
        Step(
            title="Tax the top instead",
            question="Put the rate back to 12.4%, and abolish the maximum. That closes a little "
            "over half of the gap.",
            before=_RATE,
            change={"payroll_tax": 0.124} | _TOP,
            watch=_LOWEST,
            claims={_LOWEST: "up", _TOP_5: "down"},
            explanation="The lowest fifth goes from {before[lowest_net_change_share]} to "
            "{after[lowest_net_change_share]}, and the top 5% from "
            "{before[top_5_net_change_share]} to {after[top_5_net_change_share]}. Few people ever "
            "earn above the maximum, and they pay all of it.",
            **_BY_EARNINGS,
        ),
        Step(
            title="Cut every benefit alike",
            question="Now leave taxes alone, and close the gap by cutting all benefits by 26.5%. "
            "The same cut for everyone sounds even-handed.",
            before=_TOP,
            change={"taxable_share": 0.83} | _CUT,
            watch=_LOWEST,
            claims={_LOWEST: "down", _TOP_5: "up"},
            explanation="The lowest fifth’s net gain is {after[lowest_net_change_share]} of "
            "lifetime earnings, and the top 5%’s {after[top_5_net_change_share]}. Benefits are "
            "largest, against earnings, for low earners and for those who draw as a spouse.",
            **_BY_EARNINGS,
        ),
        Step(
            title="Cut from the top down",
            question="Replace that cut with progressive indexing, which slows the growth of all "
            "but the lowest 30% of new benefits. It closes about half of the gap.",
            before=_CUT,
            change={"all_benefit_change": 0, "indexing": "progressive"},
            watch=_LOWEST,
            claims={_LOWEST: "up"},
            explanation="The lowest fifth goes from {before[lowest_net_change_share]} to "
            "{after[lowest_net_change_share]}. Their own benefits are safe, but many draw on a "
            "partner’s record, which is cut.",
            **_BY_EARNINGS,
        ),
        Step(
            title="Spare today’s retirees",
            question="Go back to cutting everyone by 26.5%. Then spare all who already draw a "
            "benefit, and close the gap with a cut of 34% in new ones.",
            before=_CUT,
            change={"all_benefit_change": 0, "new_benefit_change": -0.34},
            watch="born_2020_net_change",
            analysis="who-pays",
            chart="cohorts-scheduled",
            claims={"born_2020_net_change": "down", "born_1955_net_change": "up"},
            explanation="Someone born in 1955 goes from {before[born_1955_net_change]} to "
            "{after[born_1955_net_change]}, and a child born in 2020 from "
            "{before[born_2020_net_change]} to {after[born_2020_net_change]}. What one generation "
            "is spared, the next pays.",
        ),
    ),
    conclusion="Packages that close the same gap can send the bill to very different people. Ask "
    "of each who pays, by earnings and by year of birth, and against which baseline.",
)
