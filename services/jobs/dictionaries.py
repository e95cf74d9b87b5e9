"""Packs a design's result against a dictionary of the text that results of its kind share.

A dictionary is kept in the store under the hash of its content, and is never changed or removed. So a result reads
back byte for byte under any later engine, whatever has become of the wording.
"""

import hashlib
import re
import struct
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache

import zstandard

from services.jobs.connection import Store, StoreError
from services.jobs.packing import compress, unpacked_text

DICTIONARIES = "dw:dictionaries"
_MARK = b"DW"
# The mark, the dictionary's id, and the lengths of the first two of the three streams.
_HEADER = struct.Struct("<2s8sII")
_DECIMAL = re.compile(rb"([0-9][0-9]*\.[0-9]+)")
# A fixed first byte is found three times as fast, and only a drawing has decimals that follow no key.
_DECIMAL_OF_A_KEY = re.compile(rb":(-?[0-9]+\.[0-9]+)")
_LEVEL = 7


def _streams(text: bytes) -> tuple[bytes, bytes, bytes]:
    """The text without its decimals; how far back each last stood, or 0; and each distinct decimal once.

    The first two are nearly the same in every result of a kind, so little but the numbers is left to store.
    """
    head, drawing, tail = text.partition(b'"drawing":')
    keyed, loose = _DECIMAL_OF_A_KEY.split(head), _DECIMAL.split(drawing + tail)
    last_place, steps_back = dict[bytes, int](), []
    for place, decimal in enumerate(keyed[1::2] + loose[1::2]):
        steps_back.append(place - last_place.get(decimal, place))
        last_place[decimal] = place
    # JSON holds no bare NUL, and UTF-8 serves as a variable-length code for whole numbers.
    words = b":\0".join(keyed[::2]) + b"\0".join(loose[::2])
    return words, "".join(map(chr, steps_back)).encode("utf-8", "surrogatepass"), b" ".join(last_place)


def _joined(words: bytes, steps_back: bytes, distinct: bytes) -> bytes:
    unseen, decimals = iter(distinct.split()), list[bytes]()
    for step in map(ord, steps_back.decode("utf-8", "surrogatepass")):
        decimals.append(decimals[-step] if step else next(unseen))
    return words.replace(b"%", b"%%").replace(b"\0", b"%b") % tuple(decimals)


def _raw(content: bytes) -> zstandard.ZstdCompressionDict:
    return zstandard.ZstdCompressionDict(content, dict_type=zstandard.DICT_TYPE_RAWCONTENT)


class Dictionary:
    def __init__(self, samples: Iterable[bytes]) -> None:
        """`samples` are JSON, the most typical last. They outlive every job, so none may be a client's."""
        self.content = b"".join(stream for sample in samples for stream in _streams(sample))
        self.id = hashlib.sha256(self.content).hexdigest()[:16]
        self._compressor = zstandard.ZstdCompressor(_LEVEL, _raw(self.content))

    def pack(self, text: bytes) -> bytes:
        first, second, third = map(self._compressor.compress, _streams(text))
        return _HEADER.pack(_MARK, bytes.fromhex(self.id), len(first), len(second)) + first + second + third

    def save(self, store: Store) -> None:
        store.write("HSETNX", DICTIONARIES, self.id, compress(self.content))

    def repack(self, store: Store, job_id: str, stored: bytes) -> None:
        """Shrinks a job's result that was `stored` without a dictionary. If this fails, it only stays larger."""
        fields = {"result": self.pack(unpacked_text(stored))}
        replaces = hashlib.sha1(stored, usedforsecurity=False).hexdigest()
        with suppress(StoreError):
            while "lacks_dictionary" in store.run(
                "repack", {"id": job_id, "dictionary": self.id, "replaces": replaces}, fields
            ):
                self.save(store)


@lru_cache(maxsize=64)
def _load(store: Store, dictionary_id: str) -> zstandard.ZstdCompressionDict:
    if (stored := store.redis.hget(DICTIONARIES, dictionary_id)) is None:
        raise LookupError(f"{DICTIONARIES} has lost {dictionary_id}; import a backup to restore it")
    return _raw(unpacked_text(stored))


def stored_text(store: Store, stored: bytes) -> bytes:
    """The JSON of any stored document, whether it was packed with a dictionary or without."""
    if not stored.startswith(_MARK):
        return unpacked_text(stored)
    _, dictionary_id, first, second = _HEADER.unpack_from(stored)
    frames = stored[_HEADER.size :]
    expand = zstandard.ZstdDecompressor(_load(store, dictionary_id.hex())).decompress
    return _joined(expand(frames[:first]), expand(frames[first : first + second]), expand(frames[first + second :]))
