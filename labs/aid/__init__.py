"""What the page shows beside the active answer. No database, no request, and no value."""
