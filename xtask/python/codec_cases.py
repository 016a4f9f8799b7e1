"""Prints cases with this interpreter's answers, one to a line, with `-` for a failure.

    names           NAME CODEC, for what a coding line may say
    decode CODEC    BYTES TEXT, and `unusual` if Python would write other escape sequences
    encode CODEC    TEXT BYTES, where bytes that read back as another text are a failure

Bytes are in hexadecimal, and so is a text, as UTF-8.
"""

from __future__ import annotations

import codecs
import encodings.aliases
import io
import itertools
import random
import sys
import tokenize
import warnings
from collections.abc import Iterator

from codec_tables import DIGITS, HIGH, WINDOWS_ONLY, characters, decoded, modules, product

ANY = range(0x100)
# The bytes on each side of the limits that codecs have.
EDGES = b"\x00\n/09:@\x7f\x80\x81\x8f\xa0\xa1\xa4\xbf\xc0\xd4\xfe\xff"


def spellings(name: str) -> set[str]:
    """`name`, and near misses that may or may not mean the same."""
    separated = {name.replace("_", separator) for separator in ("_", "-", ".", "", "-_")}
    return separated | {name.upper(), f"-{name}_", f"{name}-unix", f"{name}.", name[:-1] or name}


def declared_codec(name: str) -> str:
    source = f"# coding: {name}\n".encode()
    module = encodings.normalize_encoding(name.lower())
    if encodings.aliases.aliases.get(module, module) in WINDOWS_ONLY:
        return "windows"

    try:
        compile(source, "<case>", "exec")
    except (SyntaxError, ValueError) as error:
        if "unknown encoding" in str(error) or "not a text encoding" in str(error):
            return "-"

    declared, _ = tokenize.detect_encoding(io.BytesIO(source).readline)
    return codecs.lookup(declared).name.replace("-sig", "")


def name_cases() -> Iterator[str]:
    # Up to Python 3.8 it was a second codec with the same table.
    encodings.aliases.aliases.setdefault("mac_centeuro", "mac_latin2")

    known = [*modules(), *encodings.aliases.aliases, "iso_latin_1", "klingon"]
    for name in sorted({spelling for it in known for spelling in spellings(it)}):
        yield f"{name} {declared_codec(name)}\n"


def iso2022_jp_sequences() -> Iterator[bytes]:
    for escape in (b"\x1b$B", b"\x1b$@", b"\x1b(J"):
        for pair in product(ANY, ANY):
            yield escape + pair
            yield escape + pair + b"\x1b(B"

    # What follows an escape shows which set it has chosen.
    for escape in itertools.chain(
        product([0x1B], ANY, ANY), product([0x1B], b"$(&", b"$().&", ANY)
    ):
        yield escape
        yield escape + b"F|\\~"
        yield escape + b"\x1b$BF|"

    pieces = b"\x1b \x1b(B \x1b(J \x1b$B \x1b$(@ \x1b)J \x1b&@ \x1b[1m $ ( & @ B F| !A \\ ~".split()
    pieces += [b" ", b"\n", b"\r", b"\x0e", b"\x0f", b"\x7f", b"\xe9"]
    choices = random.Random(0).choices
    for count in range(200_000):
        yield b"".join(choices(pieces, k=2 + count % 7))


def euc_kr_sequences() -> Iterator[bytes]:
    letters = range(0xA0, 0xD6)
    yield from product([0xA4], [0xD4], [0xA4], letters, [0xA4], letters, [0xA4], letters)

    syllable = b"\xa4\xd4\xa4\xa8\xa4\xc7\xa4\xb1"
    for index in range(len(syllable) + 1):
        for byte in product(ANY):
            yield syllable[:index] + byte
            yield syllable[:index] + byte + syllable[index + 1 :]


def sequences(codec: str) -> Iterator[bytes]:
    yield from product(ANY)
    yield from product(ANY, ANY)

    if codec == "utf_8":
        yield from product(HIGH, ANY, EDGES)
        yield from product(range(0xF0, 0x100), HIGH, EDGES, EDGES)
    elif codec == "euc_jp":
        yield from product([0x8E, 0x8F], ANY, ANY)
    elif codec == "gb18030":
        yield from product(HIGH, DIGITS, HIGH, DIGITS)
    elif codec == "euc_kr":
        yield from euc_kr_sequences()
    elif codec == "iso2022_jp":
        yield from iso2022_jp_sequences()

    if is_multi_byte(codec):
        yield from product(EDGES, EDGES, EDGES)
        yield from product(EDGES, b"09\xa1\xd4", EDGES, EDGES)


def is_multi_byte(codec: str) -> bool:
    return len("\u4e00".encode(codec, "ignore")) > 1


def decode_cases(codec: str) -> Iterator[str]:
    for sequence in sequences(codec):
        text = decoded(sequence, codec)
        if text is None:
            yield f"{sequence.hex()} -\n"
        elif codec == "iso2022_jp" and text.encode(codec, "ignore") != sequence:
            yield f"{sequence.hex()} {text.encode().hex()} unusual\n"
        else:
            yield f"{sequence.hex()} {text.encode().hex()}\n"


def texts(codec: str) -> Iterator[str]:
    # Python writes some ASCII otherwise in `mac_arabic`, where tdop keeps it.
    yield from (text for text in characters(codec).values() if not text.isascii())
    yield from map(chr, [*range(0x80, 0x500), 0xFFFD, 0x10000, 0x10FFFF])

    if is_multi_byte(codec):
        yield from map(chr, [*range(0x500, 0xD800), *range(0xE000, 0x10000)])
        yield from map(chr, range(0x10000, 0x110000, 97))
        yield from map("".join, itertools.product("a\n\x1b(¥‾日똠Ê\u0304\u030c", repeat=3))


def encode_cases(codec: str) -> Iterator[str]:
    for text in texts(codec):
        sequence = text.encode(codec, "ignore")
        answer = sequence.hex() if decoded(sequence, codec) == text else "-"
        yield f"{text.encode().hex()} {answer}\n"


def cases(arguments: list[str]) -> Iterator[str]:
    if arguments == ["names"]:
        return name_cases()

    direction, codec = arguments
    if codec == "utf_8_sig":
        # After a coding line there is no byte-order mark, so it is `utf_8`.
        return iter([])
    return decode_cases(codec) if direction == "decode" else encode_cases(codec)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    with open(sys.stdout.fileno(), "w", buffering=1 << 16, closefd=False) as output:
        output.writelines(cases(sys.argv[1:]))
