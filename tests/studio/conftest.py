from tests.studios import start_studio

__all__ = ["start_studio"]
