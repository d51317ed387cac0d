"""A chart as a light SVG picture for pages. No database, no request."""
