"""How a model is declared: its parameters, scenario, links, analyses, results and errors."""
