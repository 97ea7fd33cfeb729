"""Guided walks: each step asks for a prediction, moves the sliders, and explains the result."""

from layouts.lessons.cards import LEAD, card, focus, lessons_page, problem, step_view

__all__ = ["LEAD", "card", "focus", "lessons_page", "problem", "step_view"]
