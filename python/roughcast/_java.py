"""Finds Java and the jars. It imports nothing of the package, since the build uses it too."""

import os
import shutil
from collections.abc import Sequence
from pathlib import Path

BUNDLE = Path(__file__).resolve().parent / "java"
HOW_TO_GET_JAVA = (
    "Roughcast needs Java 17 or newer. Install it with `conda install -c conda-forge openjdk`, with"
    " `apt install default-jre-headless`, or from https://adoptium.net. If it is installed already,"
    " set JAVA_HOME to its folder."
)


def executable() -> str:
    home = os.environ.get("JAVA_HOME")
    found = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if found is None:
        place = f"in JAVA_HOME, which is {home}" if home else "on the PATH"
        raise FileNotFoundError(f"There is no Java {place}. {HOW_TO_GET_JAVA}")
    return found


def command(java_options: Sequence[str] = (), options: Sequence[str] = ()) -> list[str]:
    """Returns the command that serves requests."""
    java = executable()
    if not BUNDLE.is_dir():
        raise FileNotFoundError(
            "This copy of the package has no engine, because it was not built. Install it with"
            " `pip install ./python` in a clone of Roughcast, or with `-e` to work on it."
        )
    # Linux hands out large workspaces far more quickly in large pages.
    large_pages = Path("/sys/kernel/mm/transparent_hugepage").exists()
    return [
        java,
        f"@{BUNDLE / 'java.options'}",
        f"@{BUNDLE / 'serve.options'}",
        *(["-XX:+UseTransparentHugePages"] if large_pages else []),
        *os.environ.get("JAVA_OPTS", "").split(),
        *java_options,
        *("--module-path", str(BUNDLE / "lib")),
        *("--module", "dev.roughcast.runner/dev.roughcast.runner.Main"),
        "serve",
        *options,
    ]
