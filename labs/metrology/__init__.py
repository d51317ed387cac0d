"""Fits, ISO 286 limits and dimension chains, as plain functions."""
