"""Showing what was made of a file, and taking corrections, before anything is stored."""
