"""A progress bar for long work: tqdm's if that is installed, and otherwise a plain one."""

import sys
import time
from typing import Any

# A shorter call is over before a bar could be read.
SECONDS_BEFORE_SHOWN = 1.0
WIDTH = 30


def watched() -> bool:
    """Returns whether a person can see standard error."""
    return "ipykernel" in sys.modules or bool(sys.stderr and sys.stderr.isatty())


class PlainBar:
    """As much of tqdm's interface as is used here."""

    def __init__(self, desc: str, total: int | None) -> None:
        self.desc, self.total, self.n = desc, total, 0
        self._start = time.monotonic()
        self._line = ""

    def refresh(self) -> None:
        line = f"{self.desc} for {time.monotonic() - self._start:.0f} s"
        if self.total:
            line += f" [{'#' * (WIDTH * self.n // self.total):{WIDTH}}] {self.n}/{self.total}"
        self._line = line.ljust(len(self._line))
        print("\r" + self._line, end="", file=sys.stderr, flush=True)

    def close(self) -> None:
        print("\r" + " " * len(self._line), end="\r", file=sys.stderr, flush=True)


def new_bar(activity: str, total: int | None) -> Any:
    try:
        from tqdm.auto import tqdm
    except ImportError:
        return PlainBar(activity, total)
    form = None if total else "{desc} for {elapsed}"  # there is nothing to count
    return tqdm(desc=activity, total=total, leave=False, unit="", bar_format=form)


class Progress:
    """Shows each stage of one call in turn."""

    def __init__(self, wanted: bool | None) -> None:
        self._wanted = watched() if wanted is None else wanted
        self._start = time.monotonic()
        self._stage: tuple[str, int] | None = None
        self._bar: Any = None

    def __enter__(self) -> "Progress":
        return self

    def __exit__(self, *failure: object) -> None:
        self._close()

    def _close(self) -> None:
        if self._bar is not None:
            self._bar.close()

    def show(self, activity: str, done: int, total: int) -> None:
        if not self._wanted or time.monotonic() - self._start < SECONDS_BEFORE_SHOWN:
            return
        if self._stage != (activity, total):
            self._close()
            self._stage, self._bar = (activity, total), new_bar(activity, total or None)
        self._bar.n = done
        self._bar.refresh()
