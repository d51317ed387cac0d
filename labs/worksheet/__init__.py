"""The engine: one declaration gives a form, a calculation, its working and its marks."""
