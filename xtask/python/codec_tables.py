"""Prints, as JSON, what each of this interpreter's codecs makes of short byte sequences."""

from __future__ import annotations

import codecs
import encodings
import encodings.aliases
import json
import pkgutil
import warnings


def decoded(sequence: bytes, codec: str) -> str | None:
    """The text of one whole character, or None."""
    try:
        decoder = codecs.getincrementaldecoder(codec)()
        if any(decoder.decode(bytes([byte])) for byte in sequence[:-1]):
            return None
        return decoder.decode(sequence[-1:]) or None
    except (UnicodeError, TypeError):
        return None


def describe(codec: str) -> dict[str, object]:
    """A codec's aliases and, if it keeps ASCII as it is, its other characters."""
    aliases = sorted(alias for alias, name in encodings.aliases.aliases.items() if name == codec)
    characters: dict[int, str] | None = None
    if all(decoded(bytes([byte]), codec) == chr(byte) for byte in range(128)):
        sequences = [bytes([lead]) for lead in range(128, 256)]
        sequences += [bytes([lead, trail]) for lead in range(128, 256) for trail in range(64, 256)]
        sequences += [bytes([0x8F, a, b]) for a in range(161, 255) for b in range(161, 255)]
        found = ((sequence, decoded(sequence, codec)) for sequence in sequences)
        characters = {int.from_bytes(sequence, "big"): text for sequence, text in found if text}
    return {"name": codec, "aliases": aliases, "characters": characters}


def is_text_codec(name: str) -> bool:
    try:
        b"\0\0\0\0".decode(name, "ignore")
    except (LookupError, UnicodeError):
        return False
    return True


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    names = sorted(module.name for module in pkgutil.iter_modules(encodings.__path__))
    print(json.dumps([describe(name) for name in names if is_text_codec(name)]))
