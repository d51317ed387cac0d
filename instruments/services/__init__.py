"""What can be done with benches and their readings."""
