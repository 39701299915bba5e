"""Streams of bytes and of words, through `code encode` and `code decode`."""

import random
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from race import OURS, Command, Race, Task, require, require_same_bytes

PEERS = Path(__file__).resolve().parent / "peers"
STREAM_BYTES = 10**8
CCSDS = ["rs:255,223", "--field", "GF(2^8, 0x187)", "--first-root", "112", "--primitive", "a^11"]
FLASH = "bch:4200,4096"
FLASH_MESSAGE_BYTES = 512
FLASH_BLOCK_BYTES = 525
FLASH_ERRORS = 8
ONLINE_WORDS = 2000
# The length, the dimension and the size of the field of a Reed–Solomon code, and the radii to time.
LISTS = [
    (255, 63, 256, [110, 120, 125, 127, 128]),
    (256, 64, 257, [120, 125]),
    (1023, 255, 1024, [480]),
]


def encoded(race: Race, arguments: Command, messages: bytes) -> bytes:
    command: Command = [race.escalier, "code", "encode", *arguments]
    return subprocess.run(command, input=messages, check=True, capture_output=True).stdout


def streams(race: Race) -> None:
    chance = random.Random(1)
    data = chance.randbytes(STREAM_BYTES - STREAM_BYTES % FLASH_MESSAGE_BYTES)
    Path("input").write_bytes(data)
    subprocess.run(["cc", "-O2", PEERS / "libfec_stream.c", "-lfec", "-o", "encoder"], check=True)
    race.run(
        Task(
            "RS(255,223), encode",
            ["code", "encode", *CCSDS, "--bytes"],
            {"libfec": ["./encoder"]},
            lambda _: require_same_bytes("libfec"),
        )
    )

    blocks = bytearray(encoded(race, [FLASH, "--bytes"], data))
    for start in range(0, len(blocks), FLASH_BLOCK_BYTES):
        for bit in chance.sample(range(8 * FLASH_BLOCK_BYTES), FLASH_ERRORS):
            blocks[start + bit // 8] ^= 1 << bit % 8
    Path("input").write_bytes(blocks)
    race.run(
        Task(
            "BCH with m = 13, correct 8 errors a block",
            ["code", "decode", FLASH, "--bytes"],
            {"bchlib": [sys.executable, PEERS / "bchlib_stream.py"]},
            lambda _: require_same_bytes("bchlib"),
        )
    )


def online(race: Race) -> None:
    """There is no peer, so this is meant for --against."""
    chance = random.Random(1)
    messages = "".join(f"{chance.getrandbits(24):024b}\n" for _ in range(ONLINE_WORDS))
    sent = encoded(race, ["qr:47"], messages.encode()).decode()
    with open("input", "w") as file:
        for line in sent.splitlines():
            errors = chance.sample(range(47), 5)
            print(*(int(bit) ^ (j in errors) for j, bit in enumerate(line.split())), file=file)
    arguments: Command = ["code", "decode", "qr:47", "--method", "online"]
    race.run(Task(f"{ONLINE_WORDS} words of qr:47 with 5 errors", arguments))
    require(Path(OURS).read_text() == sent, "a word was decoded wrongly")


def lists(race: Race) -> None:
    """One word at each radius, with that many errors. There is no peer."""
    chance = random.Random(1)
    for length, dimension, size, radii in LISTS:
        code = [f"rs:{length},{dimension}", "--field", f"GF({size})"]
        message = " ".join(str(chance.randrange(size)) for _ in range(dimension))
        sent = encoded(race, [*code], message.encode()).decode()
        for radius in radii:
            word = [int(symbol) for symbol in sent.split()]
            for j in chance.sample(range(length), radius):
                word[j] = (word[j] + chance.randrange(1, size)) % size
            Path("input").write_text(" ".join(map(str, word)))
            method = ["--list", "--radius", str(radius), "--method", "guruswami-sudan"]
            label = f"RS({length},{dimension}) over GF({size}), {radius} errors"
            race.run(Task(label, ["code", "decode", *code, *method], threads=1))
            require(sent.strip() in Path(OURS).read_text(), "the list lacks the word that was sent")


GROUPS: dict[str, Callable[[Race], None]] = {"streams": streams, "online": online, "lists": lists}
