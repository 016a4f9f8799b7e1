"""Prints, as JSON, what each of this interpreter's codecs makes of short byte sequences."""

from __future__ import annotations

import codecs
import encodings
import encodings.aliases
import functools
import itertools
import json
import pkgutil
import warnings
from collections.abc import Iterable, Iterator

WINDOWS_ONLY = {"mbcs", "oem"}
HIGH = range(0x80, 0x100)
DIGITS = range(0x30, 0x3A)


def product(*choices: Iterable[int]) -> Iterator[bytes]:
    """Every sequence that has one byte from each of `choices`."""
    return map(bytes, itertools.product(*choices))


decoder = functools.lru_cache(maxsize=None)(codecs.getdecoder)


def decoded(sequence: bytes, codec: str) -> str | None:
    try:
        return decoder(codec)(sequence)[0]
    except (UnicodeError, LookupError):
        return None


def modules() -> list[str]:
    return sorted(module.name for module in pkgutil.iter_modules(encodings.__path__))


def is_text_codec(name: str) -> bool:
    try:
        return codecs.lookup(name)._is_text_encoding
    except LookupError:
        return name in WINDOWS_ONLY


def keeps_ascii(codec: str) -> bool:
    is_special = codec in WINDOWS_ONLY or codec == "idna" or "escape" in codec
    return not is_special and all(decoded(it, codec) == chr(it[0]) for it in product(range(0x80)))


def characters(codec: str) -> dict[bytes, str]:
    """The sequences that are one character, and not ASCII."""
    leads = [byte for byte in HIGH if decoded(bytes([byte]), codec) is None]
    sequences = [*product(HIGH), *product(leads, range(0x40, 0x100))]
    if codec == "euc_jp":
        sequences += product([0x8F], HIGH, HIGH)
    if codec == "gb18030":
        sequences += product(range(0x81, 0x85), DIGITS, HIGH, DIGITS)

    return {sequence: text for sequence in sequences if (text := decoded(sequence, codec))}


def describe(codec: str) -> dict[str, object]:
    """A codec's aliases and, if it keeps ASCII as it is, its other characters."""
    aliases = sorted(alias for alias, name in encodings.aliases.aliases.items() if name == codec)
    found = characters(codec) if keeps_ascii(codec) else None

    table = {int.from_bytes(sequence, "big"): text for sequence, text in (found or {}).items()}
    read_only = [
        int.from_bytes(sequence, "big")
        for sequence, text in (found or {}).items()
        if text.encode(codec, "ignore") != sequence
    ]
    return {
        "name": codec,
        "aliases": aliases,
        "characters": None if found is None else table,
        "read_only": sorted(read_only),
    }


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    print(json.dumps([describe(name) for name in modules() if is_text_codec(name)]))
