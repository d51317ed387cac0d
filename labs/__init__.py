"""Labs: people, courses, work and review, and the engine that marks it."""
