"""Laboratory work on machine fixtures and metrology."""
