from tests.pages.conftest import desktop, quick_app_test

__all__ = ["desktop", "quick_app_test"]
