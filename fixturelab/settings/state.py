"""Where the server keeps its state, and the secret key that it makes on first use."""

import os
import secrets
from pathlib import Path

from platformdirs import user_data_path


def data_dir(name: str = "fixturelab") -> Path:
    folder = Path(os.environ.get("FIXTURELAB_DATA") or user_data_path(name)).expanduser().resolve()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def write_private(path: Path, text: str) -> None:
    path.touch(mode=0o600)
    path.write_text(text, encoding="utf-8")


def secret_key(folder: Path) -> str:
    path = folder / "secret_key"
    if not path.exists():
        # Linking fails if the file exists, so processes that start together agree on one key.
        draft = folder / f"secret_key.{secrets.token_hex(4)}"
        write_private(draft, secrets.token_urlsafe(50))
        try:
            os.link(draft, path)
        except FileExistsError:
            pass
        except OSError:
            draft.replace(path)
        draft.unlink(missing_ok=True)
    return path.read_text().strip()
