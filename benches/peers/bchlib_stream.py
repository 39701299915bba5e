"""Corrects standard input with bchlib, in blocks of 512 bytes and their parity for 8 errors."""

import importlib
import sys

MESSAGE_BYTES = 512


def main() -> None:
    codec = importlib.import_module("bchlib").BCH(8, m=13)
    while message := bytearray(sys.stdin.buffer.read(MESSAGE_BYTES)):
        parity = bytearray(sys.stdin.buffer.read(codec.ecc_bytes))
        codec.decode(message, parity)
        codec.correct(message, parity)
        sys.stdout.buffer.write(message + parity)


if __name__ == "__main__":
    main()
