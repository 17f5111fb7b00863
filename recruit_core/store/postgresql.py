"""A PostgreSQL connection that gives up on a server that has fallen silent."""

import time
from collections.abc import Generator
from typing import Any, TypeVar

import psycopg

T = TypeVar("T")

SILENT_SECONDS = 10.0


class Connection(psycopg.Connection[Any]):
    """TCP's own timeouts notice a lost network, but not a frozen server or pooler, whose system still answers."""

    def wait(self, gen: Generator[Any, Any, T], *args: Any, **options: Any) -> T:
        """Every exchange with the server passes through here."""
        return super().wait(self._within_patience(gen), *args, **options)

    def _within_patience(self, exchange: Generator[Any, Any, T]) -> Generator[Any, Any, T]:
        # psycopg resumes an exchange ten times a second, with a false value if the socket had no news.
        heard_at = time.monotonic()
        try:
            wanted = next(exchange)
            while time.monotonic() - heard_at < SILENT_SECONDS:
                if ready := (yield wanted):
                    heard_at = time.monotonic()
                wanted = exchange.send(ready)
        except StopIteration as done:
            result: T = done.value
            return result
        self.pgconn.finish()
        raise psycopg.OperationalError("the server fell silent")
