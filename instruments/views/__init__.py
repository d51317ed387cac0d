"""Pages for those who keep a bench, and for the students at it."""
