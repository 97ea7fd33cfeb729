"""Guided walks: each step asks for a prediction, moves the sliders, and explains the result."""

from layouts.lessons.cards import LEAD, card, lessons_page, problem, step_analysis, step_view

__all__ = ["LEAD", "card", "lessons_page", "problem", "step_analysis", "step_view"]
