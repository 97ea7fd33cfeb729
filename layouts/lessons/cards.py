"""The list of lessons, and the card that leads a student through one on its model's page."""

from markupsafe import Markup

from layouts import site
from layouts.lessons.content import LESSONS
from layouts.lessons.lesson import Figures, Lesson, direction
from layouts.markup import join, notice, tag
from layouts.page import View
from solvers.framework.links import Link
from solvers.framework.model import MAIN, Measure
from solvers.framework.parameters import quote
from solvers.registry import get_model

LEAD = (
    "Guided walks of about ten minutes. Each step asks for a prediction, moves the real "
    "sliders and explains the live result. Every step has its own link. For a projector, press "
    "Present at the top of any page."
)
SKIP = "skip"
Summary = dict[str, float | None]


def lessons_page() -> Markup:
    cards = [_listing(lesson) for lesson in LESSONS.values() if lesson.model in site.MODELS]
    parts = tag("h1", "Lessons"), tag("p", LEAD, cls="lead"), tag("div", *cards, cls="cards")
    return tag("div", *parts, cls="prose")


def _listing(lesson: Lesson) -> Markup:
    steps = [
        tag("li", tag("a", step.title, href=_href(lesson, number)))
        for number, step in enumerate(lesson.steps, 1)
    ]
    parts = tag("h2", lesson.title), tag("p", lesson.summary), tag("ol", *steps)
    return tag("section", *parts, cls="card")


def _href(lesson: Lesson, number: int, guess: str = "") -> str:
    return site.href(lesson.model, lesson.link(number, guess).query())


def _find(model: str, link: Link) -> tuple[Lesson, int] | None:
    lesson, number = LESSONS.get(link.options.get("lesson", "")), link.options.get("step", 1)
    found = lesson is not None and lesson.model == model and number <= len(lesson.steps)
    return (lesson, number) if lesson and found else None


def step_view(model: str, link: Link) -> str:
    """The view to open for a lesson's link that names none, as those of the first release do."""
    found = _find(model, link)
    return found[0].view(found[1]) if found else ""


def step_analysis(model: str, link: Link) -> str:
    """The analysis whose view, with its baseline, `card` needs."""
    found = _find(model, link)
    return found[0].steps[found[1] - 1].analysis if found else MAIN


def problem(model: str, link: Link) -> Markup:
    if "lesson" not in link.options or _find(model, link):
        return Markup()
    named = f"step {link.options.get('step', 1)} of a lesson {quote(link.options['lesson'])}"
    return notice(
        f"This page has no {named}. ", tag("a", "See the lessons.", href=site.href("lessons"))
    )


def card(model: str, link: Link, view: View | None) -> Markup:
    found = _find(model, link)
    if not found:
        return Markup()
    lesson, number = found
    step, guess = lesson.steps[number - 1], link.options.get("guess", "")
    measure = get_model(model).measures[step.watch]
    expected = lesson.link(number, guess)
    if not guess:
        body = _question(lesson, number, measure)
    elif (link.scenario, link.pinned) != (expected.scenario, expected.pinned):
        # The explanation is about the step's own settings, and could be false of any others.
        back = tag("a", "Return to this step’s settings.", href=_href(lesson, number, guess))
        body = join([tag("p", "You are exploring on your own. ", back), _onward(lesson, number)])
    elif view and view.baseline:
        before, after = view.baseline.summary, view.summary
        body = join([_answer(lesson, number, guess, before, after), _onward(lesson, number)])
    else:
        body = Markup()
    place = join(
        [
            tag("a", lesson.title, href=site.href("lessons")),
            f" · step {number} of {len(lesson.steps)}",
        ]
    )
    parts = (tag("p", place, cls="place"), tag("h2", step.title, tabindex=-1), body)
    return tag("section", *parts, cls="lesson", aria_label="Lesson", data_chart=step.chart)


def _words(measure: Measure) -> dict[str, str]:
    if measure.unit == "year":
        return {"up": "Later", "same": "No change", "down": "Earlier"}
    return {"up": "Higher", "same": "No change", "down": "Lower"}


def _question(lesson: Lesson, number: int, measure: Measure) -> Markup:
    choices = [
        tag("a", word, href=_href(lesson, number, guess), cls="button primary")
        for guess, word in _words(measure).items()
    ]
    skip = tag("a", "Just show me", href=_href(lesson, number, SKIP))
    prompt = tag("strong", f"Your prediction for “{measure.label}”:")
    return join(
        [
            tag("p", lesson.steps[number - 1].question),
            tag("div", prompt, *choices, skip, cls="choices"),
        ]
    )


def _answer(lesson: Lesson, number: int, guess: str, before: Summary, after: Summary) -> Markup:
    step, measures = lesson.steps[number - 1], get_model(lesson.model).measures
    measure = measures[step.watch]
    actual, words = direction(measure, before[step.watch], after[step.watch]), _words(measure)
    verdict = f"{words[actual]}. "
    if guess in words:
        verdict += "You were right. " if guess == actual else f"You said {words[guess].lower()}. "
    figures = {"before": Figures(measures, before), "after": Figures(measures, after)}
    ending = (
        tag("p", tag("strong", "In sum. "), lesson.conclusion)
        if number == len(lesson.steps)
        else ""
    )
    explanation = tag("p", tag("strong", verdict), step.explanation.format(**figures))
    return join([explanation, _cited(lesson, number, before, after), ending])


def _cited(lesson: Lesson, number: int, before: Summary, after: Summary) -> Markup:
    """The step's one figure, before and after, and the name of its chart."""
    step, found = lesson.steps[number - 1], lesson.chart(number)
    key = step.figure or step.watch
    measure = get_model(lesson.model).measures[key]
    was, now = measure.show(before[key]), measure.show(after[key])
    return tag(
        "p",
        tag("span", f"{measure.label}: ", title=measure.help),
        tag("strong", f"{now}, unchanged" if was == now else f"{was} → {now}"),
        tag("span", f" Chart: {found[1].title}", cls="chart-name") if found else "",
        cls="cited",
    )


def _onward(lesson: Lesson, number: int) -> Markup:
    last = number == len(lesson.steps)
    text, address = (
        ("More lessons", site.href("lessons")) if last else ("Next step", _href(lesson, number + 1))
    )
    again = tag("a", "Ask this step again", href=_href(lesson, number))
    return tag("div", tag("a", text, href=address, cls="button primary"), again, cls="choices")
