"""Formulas typed as text, in answers and lab files. They become the engine's own expressions."""
