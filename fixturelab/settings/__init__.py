"""`site` is the server; `offline` is the part of it that needs no database."""

import os

# An empty setting means its default: Compose passes on every one, whether it is set or not.
for _name, _value in list(os.environ.items()):
    if _name.startswith(("FIXTURELAB_", "WEB_CONCURRENCY")) and not _value.strip():
        del os.environ[_name]
