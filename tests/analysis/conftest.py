from tests.small_problems import problem

__all__ = ["problem"]
