"""The one process that all calls share: its settings, its start and its restarts."""

import atexit
import os
import re
import threading
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any

from . import _errors, _java
from ._process import Process
from ._progress import Progress
from ._wire import Message


@dataclass(frozen=True)
class Settings:
    plugins: tuple[str, ...] = ()
    memory: str | None = None
    threads: int | None = None
    progress: bool | None = None


class Session:
    def __init__(self) -> None:
        self.settings = Settings()
        self.lock = threading.RLock()
        self._process: Process | None = None
        self._catalogue: Message | None = None
        self._disowned: list[Process] = []

    def request(self, request: Message, take: Callable[[Message], None] | None = None) -> Message:
        """Returns a request's result, and passes any samples to ``take``. Threads take turns."""
        common = {"folder": current_folder(), "threads": self.settings.threads}
        with self.lock, Progress(self.settings.progress) as progress:

            def hear(reply: Message) -> None:
                if "progress" in reply:
                    progress.show(**reply["progress"])
                elif take:
                    take(reply["values"])

            reply = self._exchange({**common, **request}, hear)
        if "error" in reply:
            raise _errors.from_reply(reply["error"])
        return dict(reply["result"])

    def _exchange(self, request: Message, hear: Callable[[Message], None]) -> Message:
        earlier, process = self._process, self._running()
        try:
            return process.exchange(request, hear)
        except _errors.EngineError:
            if process is not earlier or process.heard:
                raise
        return self._running().exchange(request, hear)  # it was dying as the call began

    def catalogue(self) -> Message:
        if self._catalogue is None:
            self._catalogue = self.request({"op": "catalogue"})
        return self._catalogue

    def _running(self) -> Process:
        if self._process is None or not self._process.alive():
            self._end()
            self._process = Process(self._command())
            _errors.warn(self._process.greeting["warnings"])
        return self._process

    def _command(self) -> list[str]:
        heap = [f"-Xmx{self.settings.memory}"] if self.settings.memory else []
        listed = os.environ.get("ROUGHCAST_PLUGINS", "").split(os.pathsep)
        folders = [*filter(None, listed), *self.settings.plugins]
        try:
            return _java.command(heap, [f"--plugins={folder}" for folder in folders])
        except FileNotFoundError as missing:
            raise _errors.EngineError(str(missing)) from None

    def _end(self) -> None:
        if self._process is not None:
            self._process.end()
        self._process = None

    def stop(self) -> None:
        with self.lock:
            self._end()
            self._catalogue = None

    def at_exit(self) -> None:
        """Takes no turn, since a daemon thread may be in the middle of a long call."""
        self._end()

    def after_fork(self) -> None:
        self.lock = threading.RLock()
        if self._process is not None:
            self._process.disown()
            self._disowned.append(self._process)  # freeing its buffer could wait for a lost lock
        self._process = None


def current_folder() -> str:
    try:
        return os.getcwd()
    except FileNotFoundError:  # it has been deleted, which matters only to a relative path
        return ""


session = Session()
atexit.register(session.at_exit)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=session.after_fork)

Folder = str | os.PathLike[str]


def configure(
    *,
    plugins: Folder | Iterable[Folder] | None = None,
    memory: str | None = None,
    threads: int | None = None,
    progress: bool | None = None,
) -> None:
    """Changes the settings that are given, and leaves the others.

    Parameters
    ----------
    plugins
        Folders of plugin jars, whose components then appear beside the built-in ones. The
        environment variable ROUGHCAST_PLUGINS lists more, and reaches spawned workers too.
    memory
        The most that Java may use, such as "4g". The default is three quarters of the machine's.
    threads
        The most threads that a simulation uses. The default is one for each processor. The results
        do not depend on it.
    progress
        Whether long work shows a progress bar. By default it does in a terminal or a notebook.
    """
    changes: dict[str, Any] = {"memory": memory, "threads": threads, "progress": progress}
    if plugins is not None:
        folders = [plugins] if isinstance(plugins, str | os.PathLike) else plugins
        changes["plugins"] = tuple(os.path.abspath(folder) for folder in folders)
        for folder in changes["plugins"]:
            if not os.path.isdir(folder):
                raise _errors.refusal("plugins", f"{folder} is no folder; name the jars' folder")
    if memory is not None and not re.fullmatch(
        r"([2-9]\d\d|[1-9]\d{3,})[mM]|[1-9]\d*[gG]", str(memory)
    ):
        raise _errors.refusal("memory", f'give "200m" or more, such as "4g"; got {memory!r}')
    if threads is not None and not (isinstance(threads, int) and threads >= 1):
        raise _errors.refusal("threads", f"give a whole number, at least 1; got {threads!r}")
    with session.lock:
        old = session.settings
        session.settings = replace(old, **{k: v for k, v in changes.items() if v is not None})
        if (old.plugins, old.memory) != (session.settings.plugins, session.settings.memory):
            session.stop()


def stop() -> None:
    """Ends the Java process, which frees its memory. The next call starts another."""
    session.stop()
