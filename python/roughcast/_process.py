"""One Java process, and the exchange of a request and its replies with it."""

import contextlib
import io
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence

from . import _java, _wire
from ._errors import EngineError
from ._wire import Message

PROTOCOL = 1
# The engine removes its unfinished files as it ends, which takes far less than this.
SECONDS_TO_END = 5
# The most that Linux allows by default. A large array then crosses in few turns.
PIPE_BYTES = 1 << 20


class Process:
    """A process that serves one request at a time."""

    def __init__(self, command: Sequence[str]) -> None:
        self._log = tempfile.TemporaryFile()  # noqa: SIM115 - it lasts as long as the process
        # In a group of its own it gets no Ctrl-C from the terminal, so that we can cancel instead.
        self._child = subprocess.Popen(
            command,
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        assert self._child.stdin and isinstance(self._child.stdout, io.FileIO)
        self._requests, self._raw_replies = self._child.stdin, self._child.stdout
        self._replies = io.BufferedReader(self._raw_replies)
        self._count = 0
        self.heard = False
        self._between_messages = True
        self._widen_pipe()
        try:
            self.greeting = _wire.read_first(self._replies)
        except EOFError:
            said = self._end_and_report()
            advice = "" if said.startswith("error: ") else "\n" + _java.HOW_TO_GET_JAVA
            raise EngineError(f"Roughcast could not start. Java said:\n{said}{advice}") from None
        except BaseException:
            self.end()
            raise
        if self.greeting["protocol"] != PROTOCOL:
            self.end()
            raise EngineError("The jars are of another release than this package; reinstall it.")

    def _widen_pipe(self) -> None:
        if sys.platform == "linux":
            import fcntl

            with contextlib.suppress(OSError):
                fcntl.fcntl(self._raw_replies, fcntl.F_SETPIPE_SZ, PIPE_BYTES)

    def alive(self) -> bool:
        return self._child.poll() is None

    def exchange(self, request: Message, hear: Callable[[Message], None]) -> Message:
        """Returns the last reply to a request, and passes on the earlier ones."""
        self._count += 1
        self.heard = False
        parts = _wire.pack({"id": self._count, **request})
        answered = False
        try:
            self._write(parts)
            while not _is_last(reply := self._read()):
                self.heard = True
                hear(reply)
            answered = True
            return reply
        except (EOFError, BrokenPipeError):
            answered = True
            said = self._end_and_report()
            raise EngineError(
                f"Roughcast's Java process ended during the call, with the status"
                f" {self._child.returncode}; the system may have run out of memory. The next call"
                f" starts another.\n{said}".strip()
            ) from None
        finally:
            if not answered:
                self._abandon()

    def _write(self, parts: list[memoryview]) -> None:
        self._between_messages = False
        for part in parts:
            while part:
                part = part[self._requests.write(part) :]
        self._between_messages = True

    def _read(self) -> Message:
        self._replies.peek(1)  # nearly all the waiting is here, where an interruption loses nothing
        self._between_messages = False
        message = _wire.read(self._replies)
        self._between_messages = not _is_last(message)
        return message

    def _abandon(self) -> None:
        """Cancels the request. If our place in a stream is lost, only ending the process can."""
        cancelled = False
        try:
            with contextlib.suppress(EOFError, BrokenPipeError):
                if self._between_messages:
                    self._write(_wire.pack({"cancel": self._count}))
                    while not _is_last(self._read()):
                        pass
                    cancelled = True
        finally:
            if not cancelled:
                self.end()

    def _end_and_report(self) -> str:
        self._terminate()
        self._log.seek(0)
        said = self._log.read().decode(errors="replace").strip()
        self.end()
        return said

    def _terminate(self) -> None:
        self._requests.close()
        self._raw_replies.close()
        if os.name == "posix":  # elsewhere this would kill it; it ends at its next write anyway
            self._child.terminate()
        try:
            self._child.wait(SECONDS_TO_END)
        except subprocess.TimeoutExpired:
            self._child.kill()
            self._child.wait()

    def end(self) -> None:
        self._terminate()
        self._log.close()

    def disown(self) -> None:
        """Lets go of the process in a forked child, since it belongs to the parent."""
        self._requests.close()
        self._raw_replies.close()  # not the buffer, whose lock another thread may have held
        self._child.returncode = 0
        self._log.close()


def _is_last(reply: Message) -> bool:
    return "result" in reply or "error" in reply
