"""Static files as browsers get them: under a hashed prefix, compressed, and with no build step."""
