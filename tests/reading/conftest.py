"""The readers are tested through `load_households`, as a user meets them."""

from households.conftest import doubts_are_read_from_the_result, read, save  # noqa: F401
