"""How much a store accepts."""

import math
from dataclasses import dataclass

import sqlalchemy as sa

from recruit_core.store import schema
from recruit_core.store.errors import StoreError

_MB = 1_000_000
_THINGS = {
    schema.scenarios: ("saved scenarios", "Delete"),
    schema.links: ("links", "Revoke"),
    schema.kept: ("kept plans", "Erase"),
}


@dataclass(frozen=True)
class Quota:
    """Limits on what is stored. By default there are none.

    Attributes:
        each_owner: Saved scenarios that one owner may have; and as many links, and pieces of kept work.
        scenario_mb: The size of one scenario.
        store_mb: The size of all scenarios, links and kept work together.
    """

    each_owner: float = math.inf
    scenario_mb: float = math.inf
    store_mb: float = math.inf

    def check(self, connection: sa.Connection, table: sa.Table, owner: str, size: int, in_place_of: str = "") -> None:
        """Refuse to add a row of `size` bytes that would break a limit. `owner` is a digest."""
        if size > self.scenario_mb * _MB:
            raise StoreError(
                f"This scenario takes {size / _MB:.2f} MB, and the limit is {self.scenario_mb:g} "
                "MB. Remove long columns such as notes from the roster."
            )
        owned = sa.select(sa.func.count()).where(table.c.owner == owner, table.c.id != in_place_of)
        if connection.execute(owned).scalar_one() >= self.each_owner:
            things, cure = _THINGS[table]
            raise StoreError(
                f"You have reached the limit on {things}, which is {self.each_owner:g}. "
                f"{cure} one on the Scenarios page first."
            )
        used = sum(
            connection.scalar(sa.select(sa.func.sum(each.c.size)).where(each.c.id != in_place_of)) or 0
            for each in schema.holders(connection)
        )
        if used + size > self.store_mb * _MB:
            raise StoreError("The storage for saved work is full. Tell whoever runs this server.")
