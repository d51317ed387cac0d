"""Planning a term: the course's plan, what groups inherit from it, and standing teams."""
