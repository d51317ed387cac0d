"""Report documents, their jobs and their files."""
