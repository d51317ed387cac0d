"""What can be done, a file per subject. Pages and the API both call these."""
