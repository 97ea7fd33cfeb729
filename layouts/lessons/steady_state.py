"""The lessons that use the steady-state model."""

from layouts.lessons.lesson import Lesson, Step

CROWDING_OUT = Lesson(
    key="crowding-out",
    title="Why pay-as-you-go pensions crowd out capital",
    summary="Follow one payroll tax from a worker’s savings account to the whole economy.",
    model="steady-state",
    steps=(
        Step(
            title="Introduce a pension",
            question="This economy has no pension, so people save for their own old age, and their "
            "savings are its capital. Now tax workers to pay retirees 30% of their past earnings.",
            before={"theta": 0},
            change={"theta": 0.3},
            watch="capital",
            claims={"capital": "down", "payroll_tax": "up"},
            explanation="Capital per adult falls from {before[capital]} to {after[capital]}. "
            "Workers have less to save after a {after[payroll_tax]} tax, and less reason to: see "
            "the lower peak in wealth by age. The tax goes straight to retirees, so no public "
            "saving makes up for it.",
            chart="assets",
        ),
        Step(
            title="Follow the wage",
            question="Double the pension, to 60% of earnings. Everyone works as much as before. "
            "Think of the wage that firms pay, before any tax.",
            before={},
            change={"theta": 0.6},
            watch="wage",
            claims={"wage": "down", "capital": "down", "payroll_tax": "up"},
            explanation="Each worker has less capital to work with, so the wage falls from "
            "{before[wage]} to {after[wage]}. Workers pay twice: through a tax of "
            "{after[payroll_tax]}, which they see, and through a lower wage, which they do not. "
            "The chart shows their pay after both.",
            chart="income",
        ),
        Step(
            title="Follow the interest rate",
            question="Go all the way: pensions replace 100% of earnings. Firms still want capital, "
            "and households must be persuaded to supply it.",
            before={"theta": 0.6},
            change={"theta": 1},
            watch="interest_rate",
            claims={"interest_rate": "up", "capital": "down"},
            explanation="Scarce capital earns more: {after[interest_rate]}, up from "
            "{before[interest_rate]}. That reward keeps people saving, as the chart shows, though "
            "the pension replaces all their pay: capital falls only to {after[capital]}. A "
            "calculator that held prices fixed would miss this brake.",
            chart="assets",
        ),
        Step(
            title="Count the cost",
            question="Compare the two ends: no pension, and a pension of 100%. What happens to "
            "the average adult’s consumption?",
            before={"theta": 0},
            change={"theta": 1},
            watch="consumption",
            claims={"consumption": "down", "output": "down"},
            explanation="Output falls from {before[output]} to {after[output]}, but consumption "
            "only from {before[consumption]} to {after[consumption]}. Most of the lost output had "
            "been going to replace worn-out capital and to equip new workers. The chart shows "
            "a larger change, in who consumes: the young less, and the old more.",
            chart="consumption",
        ),
    ),
    conclusion="A promise of other people’s future taxes takes the place of saving. Capital and "
    "wages fall, and the interest rate rises. Whether that is bad is the next lesson.",
)

WELFARE = Lesson(
    key="welfare",
    title="When pensions raise welfare all the same",
    summary="Less capital is not always a loss. Find out when a newborn would choose the pension.",
    model="steady-state",
    steps=(
        Step(
            title="Choose where to be born",
            question="You are about to turn 21 in one of two economies: one with no pension, or "
            "one with a 30% pension and less capital. The welfare gain measures how much you "
            "prefer the second, as a share of output.",
            before={"theta": 0},
            change={"theta": 0.3},
            watch="welfare_gain",
            claims={"welfare_gain": "up", "capital": "down", "interest_rate": "up"},
            explanation="The pension is worth {after[welfare_gain]} of output. Without it, saving "
            "earns {before[interest_rate]}, less than the population’s growth, which is what a "
            "pay-as-you-go system returns: the economy had too much capital. A pension also lasts "
            "as long as you do, and here nobody sells annuities.",
            chart="welfare",
        ),
        Step(
            title="Try more of a good thing",
            question="If a 30% pension helps, double it to 60%.",
            before={},
            change={"theta": 0.6},
            watch="welfare_gain",
            claims={"welfare_gain": "down", "payroll_tax": "up", "interest_rate": "up"},
            explanation="The gain shrinks from {before[welfare_gain]} to {after[welfare_gain]}. "
            "Saving now earns {after[interest_rate]}, more than the pension does, and the "
            "{after[payroll_tax]} tax falls on young people who cannot borrow. The chart shows "
            "the peak between the two rates.",
            chart="welfare",
        ),
        Step(
            title="Add a risk in old age",
            question="Go back to 30%, and let retirees risk a long and costly illness, against "
            "which they cannot insure. What is the pension worth now?",
            before={},
            change={"illness": "severe"},
            watch="welfare_gain",
            claims={"welfare_gain": "up", "capital": "up"},
            explanation="It is worth {after[welfare_gain]} of output, up from "
            "{before[welfare_gain]}. People save against illness (capital rises to "
            "{after[capital]}), and an income that cannot run out matters most to those whose "
            "savings have gone on medical bills.",
            chart="welfare",
        ),
        Step(
            title="Make people impatient",
            question="Remove the illness, and lower the discount factor β to 0.98, so that people "
            "care more about today and less about old age.",
            before={},
            change={"beta": 0.98},
            watch="welfare_gain",
            claims={"welfare_gain": "down", "capital": "down", "interest_rate": "up"},
            explanation="The gain turns into a loss: {after[welfare_gain]} of output. Impatient "
            "people save little, so capital is already scarce and earns {after[interest_rate]}. "
            "The pension crowds out something valuable, and moves consumption to years that they "
            "care less about. On the chart, no rate now beats none at all.",
            chart="welfare",
        ),
    ),
    conclusion="A pension raises long-run welfare when capital is plentiful and old age is risky. "
    "The answer turns on patience, which is hard to measure, and it leaves out the first retirees, "
    "who collect without having paid. The lesson on the vote puts them back.",
)

_IMPATIENT = {"beta": 0.98}
_ABOLITION = _IMPATIENT | {"theta": 0}
_GENTLY = {"phase_in": 30, "protect_retired": True}

VOTE = Lesson(
    key="vote",
    title="Why a reform that helps every future generation can lose a vote",
    summary="End the pension where that is best in the long run, and ask those who are alive.",
    model="steady-state",
    steps=(
        Step(
            title="Think of the grandchildren",
            question="People here are impatient, so capital is scarce, and the pension replaces "
            "30% of earnings. End it, and wait a century. Equivalent consumption measures how good "
            "a life a 21-year-old can then expect.",
            before=_IMPATIENT,
            change={"theta": 0},
            watch="equivalent_consumption",
            claims={"equivalent_consumption": "up", "capital": "up", "wage": "up"},
            explanation="It rises from {before[equivalent_consumption]} to "
            "{after[equivalent_consumption]}. People save for their own old age, so capital and "
            "wages are higher, and there is no tax to pay. On the chart, the best rate is zero.",
            chart="welfare",
        ),
        Step(
            title="Put it to the living",
            question="Each adult votes for what leaves them better off. The first proposal raises "
            "the pension from 30% to 40%, which harms distant generations. Now propose to end it "
            "at once instead, which helps every generation to come.",
            before=_IMPATIENT | {"theta": 0.4},
            change={"theta": 0},
            analysis="reform",
            watch="share_gaining",
            claims={"share_gaining": "down", "long_run_gain": "up", "retiree_gain": "down"},
            explanation="The harmful rise wins {before[share_gaining]} of the vote, and abolition "
            "only {after[share_gaining]}. Taxes already paid are gone, so for all but the young "
            "the pension to come outweighs the tax to come. Distant generations would gain "
            "{after[long_run_gain]} of their consumption, but they have no vote.",
            chart="reform-living",
        ),
        Step(
            title="Soften the blow",
            question="End it gently: the rate for new retirees falls to nothing over 30 years, and "
            "everyone keeps the pension on which they retired. Think of someone who retires today.",
            before=_ABOLITION,
            change=_GENTLY,
            analysis="reform",
            watch="retiree_gain",
            claims={"retiree_gain": "up", "long_run_gain": "same"},
            explanation="Their loss nearly vanishes: the gain goes from {before[retiree_gain]} to "
            "{after[retiree_gain]} of their remaining consumption. Distant generations gain "
            "{after[long_run_gain]} as before. But see on the chart where the loss has gone: to "
            "those of working age.",
            chart="reform-living",
        ),
        Step(
            title="Vote again",
            question="Make the same change, and put the gentle reform to the vote in place of the "
            "abrupt one.",
            before=_ABOLITION,
            change=_GENTLY,
            analysis="reform",
            watch="share_gaining",
            claims={"share_gaining": "down"},
            explanation="Support falls from {before[share_gaining]} to {after[share_gaining]}. The "
            "young were the reform’s only friends. Now they pay for other people’s pensions for "
            "decades, and get none of their own.",
            chart="reform-votes",
        ),
    ),
    conclusion="The first retirees drew pensions that they had not paid for, and that debt is "
    "handed down. Ending the system means that someone alive must pay it. A phase-in only chooses "
    "who, and a comparison of steady states leaves them all out.",
)

_TODAY = {"mortality": "us-2020"}
_AGED = _TODAY | {"n": 0}

AGEING = Lesson(
    key="ageing",
    title="What ageing does to the payroll tax",
    summary="Longer lives, fewer births, and the choices that they force.",
    model="steady-state",
    steps=(
        Step(
            title="Live longer",
            question="Benefits stay at 30% of earnings, and the tax is whatever pays for them. "
            "Replace the death rates of 1950 with those projected for 2020.",
            before={"mortality": "us-1950"},
            change=_TODAY,
            watch="payroll_tax",
            claims={"payroll_tax": "up", "dependency_ratio": "up"},
            explanation="Retirees go from {before[dependency_ratio]} to {after[dependency_ratio]} "
            "of the number of working age, and the tax from {before[payroll_tax]} to "
            "{after[payroll_tax]}: in the same proportion. The tax is the benefit, relative to "
            "earnings, times that ratio. The chart shows how many more reach old age.",
            chart="survival",
        ),
        Step(
            title="Have fewer children",
            question="Nobody lives any longer, but population growth stops: each year’s cohort is "
            "the same size as the last.",
            before=_TODAY,
            change={"n": 0},
            watch="payroll_tax",
            claims={"payroll_tax": "up", "dependency_ratio": "up"},
            explanation="The tax rises from {before[payroll_tax]} to {after[payroll_tax]}, by more "
            "than seventy years of longer lives raised it. The chart shows why: without growth "
            "there is no bulge of young workers.",
            chart="ages",
        ),
        Step(
            title="Look for a silver lining",
            question="Make the same change again, and this time think about the wage before tax. "
            "There are fewer workers, and more old people with savings.",
            before=_TODAY,
            change={"n": 0},
            watch="wage",
            claims={
                "wage": "up",
                "capital_per_worker": "up",
                "interest_rate": "down",
                "consumption": "down",
            },
            explanation="Fewer adults are of working age, as the chart shows, and capital per "
            "worker rises from {before[capital_per_worker]} to {after[capital_per_worker]}. So the "
            "wage rises from {before[wage]} to {after[wage]}, while interest falls to "
            "{after[interest_rate]}. It is not enough: consumption per adult slips from "
            "{before[consumption]} to {after[consumption]}.",
            chart="ages",
            figure="capital_per_worker",
        ),
        Step(
            title="Work longer",
            question="In this aged economy, move the retirement age from 65 to 70, with the same "
            "replacement rate.",
            before=_AGED,
            change={"retirement_age": 70},
            watch="payroll_tax",
            claims={"payroll_tax": "down", "dependency_ratio": "down"},
            explanation="Five cohorts move from drawing to paying, so the dependency ratio falls "
            "to {after[dependency_ratio]}. The tax drops from {before[payroll_tax]} to "
            "{after[payroll_tax]}. The price is five years of leisure, which this model does not "
            "count.",
            chart="ages",
        ),
    ),
    conclusion="Ageing comes from births as much as from longer lives. A pay-as-you-go system must "
    "answer with a higher tax, a lower benefit or later retirement.",
)
