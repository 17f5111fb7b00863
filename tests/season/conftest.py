from tests.pages.conftest import desktop, quick_app_test, set_clock

__all__ = ["desktop", "quick_app_test", "set_clock"]
