"""The two ways a request can fail. Each message is a sentence meant for the user."""


class BadInput(ValueError):
    """A parameter, link or file that cannot be used."""


class NoEquilibrium(Exception):
    """A valid scenario for which the model has no solution, or none that could be found."""
