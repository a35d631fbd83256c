"""Where an installation keeps its data, and its secret key."""

import contextlib
import os
import secrets
import tempfile
from pathlib import Path

import platformdirs

DATA_VARIABLE = "COATINGPERMITS_DATA"
DEMO_VARIABLE = "COATINGPERMITS_DEMO"


def is_demo() -> bool:
    return os.environ.get(DEMO_VARIABLE) == "1"


def data_folder() -> Path:
    """The demo has a folder of its own beside the real one, so that copying either never takes the other."""
    real = (
        Path(os.environ.get(DATA_VARIABLE) or platformdirs.user_data_dir("coatingpermits"))
        .expanduser()
        .resolve()
    )
    folder = real.with_name(f"{real.name}-demo") if is_demo() else real
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def secret_key(folder: Path) -> str:
    path = folder / "secret_key"
    if not path.exists():
        # Linked into place whole, so that two processes starting at once end up with the same key.
        with tempfile.NamedTemporaryFile("w", dir=folder) as draft:
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            with contextlib.suppress(FileExistsError):
                os.link(draft.name, path)
    return path.read_text().strip()
