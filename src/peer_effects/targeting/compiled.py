"""Compile a function with Numba, and keep the machine code on disk where that is possible.

Numba renews that code only when the function's own file changes. So a kernel must take every
constant and function of ours from its own file, or as an argument. A test checks that.
"""

import os
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

from numba import njit
from numba.core.caching import FunctionCache

Function = TypeVar("Function", bound=Callable[..., object])


def kernel(signature: str | None = None, **options: Any) -> Callable[[Function], Function]:
    """Like ``njit(cache=True)``, but it also works if the cache is unwritable, full or damaged.

    The ``options`` are passed on to Numba, and differ in type.
    """

    def decorate(function: Function) -> Function:
        # No kernel is passed as a value, so none needs the C wrapper, which takes time to compile.
        settings: dict[str, Any] = {"no_cfunc_wrapper": True, **options}
        compiled: Any = njit(**settings)(function)
        if compiled is function:  # under NUMBA_DISABLE_JIT
            return function
        with suppress(RuntimeError):  # no folder can be written
            compiled._cache = _OptionalCache(function)  # Numba has no public way to choose one
        if signature:
            compiled.compile(signature)
            compiled.disable_compile()
        return cast(Function, compiled)

    return decorate


class _OptionalCache(FunctionCache):
    """A cache whose faults cost only the time to compile again."""

    def load_overload(self, sig: object, target_context: object) -> object:
        try:
            return super().load_overload(sig, target_context)
        except Exception:  # a damaged pickle can raise anything
            self._forget()
            return None

    def save_overload(self, sig: object, data: object) -> None:
        try:
            super().save_overload(sig, data)
        except Exception:
            self._forget()  # the index is written first, and may now point to outdated code

    def _forget(self) -> None:
        with suppress(OSError):
            os.unlink(self._cache_file._index_path)  # noqa: PTH108 (this layer has no pathlib)
