"""What is said of a piece of work besides its marks. No database here."""
