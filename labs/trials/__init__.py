"""“Try as a student”: a lab in a sandbox, which leaves no trace in any real course."""
