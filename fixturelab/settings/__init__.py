"""`site` is the server; `offline` is the part of it that needs no database."""
