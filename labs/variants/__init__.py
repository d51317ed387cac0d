"""Variants: given values drawn for each team, around those that the instructor has fixed."""
