"""The class in progress, for its instructor; and the next class, for a student."""
