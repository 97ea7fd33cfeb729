"""What a reader needs to cite a scenario and to reproduce it."""

from datetime import date

from layouts.page import Page
from layouts.site import NAME
from solvers import VERSION
from solvers.framework.links import Link


def citation(page: Page, link: Link, url: str) -> str:
    today = date.today()
    named = f"“{link.title}”. " if link.title else ""
    return (
        f"{NAME} ({today.year}). {named}{page.title} scenario, version {VERSION}. "
        f"{page.source.rstrip('.')}. Retrieved {today.day} {today:%B %Y} from {url}"
    )


def python_call(model: str, link: Link) -> str:
    scenarios = {"result": link.scenario}
    if link.pinned.changes():
        scenarios["baseline"] = link.pinned
    lines = ["import pensionlab", ""]
    for variable, scenario in scenarios.items():
        arguments = [repr(model), *(f"{k}={v!r}" for k, v in scenario.changes().items())]
        lines.append(f"{variable} = pensionlab.solve({', '.join(arguments)})".replace("'", '"'))
    return "\n".join([*lines, "print(result.summary)"])
