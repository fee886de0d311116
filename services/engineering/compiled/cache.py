"""Numba's cache on disk, made to heal itself.

Numba trusts its files. It raises on one that a power cut emptied, and would run one that was
altered, or that another process numbered alike at the same moment. Here each entry carries its key
and a checksum, and whatever fails them is compiled and written again.
"""

import hashlib
import logging
import pickle
from collections.abc import Callable
from typing import Any

from numba.core import caching, serialize
from numba.core.runtime.nrt import rtsys

from services.engineering.compiled.behind import WRITING

log = logging.getLogger(__name__)


def keep_on_disk(dispatcher: Any, function: Callable[..., Any]) -> None:
    """In place of `cache=True`."""
    try:
        cache: Any = _Cache(function)  # type: ignore[no-untyped-call]
    except RuntimeError:  # there is no folder that can be written to, so each run compiles
        return
    cache._cache_file = _Sealed(cache._cache_file)
    dispatcher._cache = cache


def has(dispatcher: Any, signature: object) -> bool:
    cache = dispatcher._cache
    if not isinstance(cache, _Cache):
        return False
    key = cache._index_key(signature, dispatcher.targetctx.codegen())  # type: ignore[no-untyped-call]
    return cache._cache_file.load(key) is not None


class _Cache(caching.FunctionCache):
    _cache_file: Any

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        """Numba's own first imports all that it could compile, which takes longer than the rest."""
        rtsys.initialize(target_context)
        return self._load_overload(sig, target_context)  # type: ignore[no-untyped-call]

    def save_overload(self, sig: Any, data: Any) -> None:
        try:
            with WRITING:
                super().save_overload(sig, data)  # type: ignore[no-untyped-call]
        except OSError as error:  # such as a full disk. The code is compiled all the same.
            log.info("The compiled checks could not be kept: %s", error)


class _Sealed:
    """Stands before the index and the data files of one function."""

    def __init__(self, files: Any) -> None:
        self._files, self.flush = files, files.flush

    def load(self, key: object) -> object:
        try:
            checksum, content = self._files.load(key)
            if hashlib.sha256(content).digest() == checksum:
                own_key, data = pickle.loads(content)
                return data if own_key == key else None
        except Exception:  # no entry, or a damaged one, which can raise anything
            pass
        return None

    def save(self, key: object, data: object) -> None:
        content = serialize.dumps((key, data))
        entry = hashlib.sha256(content).digest(), content
        try:
            self._files.save(key, entry)
        except Exception:  # the index is damaged
            self.flush()
            self._files.save(key, entry)
