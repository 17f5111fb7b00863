"""Saved scenarios, shared links and kept work, in SQLite or PostgreSQL."""

from recruit_core.store.database import Database, default_file
from recruit_core.store.errors import LinkUnavailable, NameTaken, StoreError
from recruit_core.store.links import Link, Links, Shared, follow_link
from recruit_core.store.quota import Quota
from recruit_core.store.saved import Saved, SavedScenarios
from recruit_core.store.schema import LONGEST_NAME

__all__ = [
    "LONGEST_NAME",
    "Database",
    "Link",
    "LinkUnavailable",
    "Links",
    "NameTaken",
    "Quota",
    "Saved",
    "SavedScenarios",
    "Shared",
    "StoreError",
    "default_file",
    "follow_link",
]
