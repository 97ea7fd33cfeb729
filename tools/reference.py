"""Rewrite docs/reference.md from the models' declarations: `python -m tools.reference`."""

import json
from pathlib import Path

from solvers.framework.model import MAIN, Model
from solvers.registry import MODEL_NAMES, get_model

PATH = Path(__file__).parents[1] / "docs" / "reference.md"
OPENING = """# Parameters and results

Every name that a link, the API or `pensionlab.solve` takes, and every key of a summary. Rates and
shares are fractions. A default of `null` follows the other settings. Each model's page lists its
series. `python -m tools.reference` writes this file from the declarations."""


def reference() -> str:
    return "\n".join([OPENING, *(_section(get_model(name)) for name in MODEL_NAMES)]) + "\n"


def _section(model: Model) -> str:
    lines = ["", f"## {model.name}", ""]
    if further := [f"`{name}`" for name in model.analyses if name != MAIN]:
        lines += [f"Further analyses: {', '.join(further)}.", ""]
    lines += ["| Parameter | Default | Allowed | Meaning |", "|---|---|---|---|"]
    for name, each in model.scenario.parameters().items():
        default = json.dumps(each.default).strip('"').removesuffix(".0")
        lines.append(f"| `{name}` | `{default}` | {each.allowed()} | {each.label}. {each.help} |")
    lines += ["", "| Summary key | Meaning |", "|---|---|"]
    lines += [f"| `{key}` | {each.label}. {each.help} |" for key, each in model.measures.items()]
    return "\n".join(lines)


if __name__ == "__main__":
    PATH.write_text(reference(), encoding="utf-8")
