"""Files that people bring and take away. No database here."""
