#!/usr/bin/env python3
"""Compares the S360 library with GNU as, on seeded random operands. Usage: s360.py BUILD"""
import random
import sys
import tempfile
from pathlib import Path

from common import image, run, table

UNKNOWN_TO_GNU = {"SSK", "ISK", "SIO", "TIO", "HIO", "TCH", "WRD", "RDD", "SIOF", "RIO", "CLRIO", "HDV", "CLRCH",
                  "CONCS", "DISCS", "STIDC", "RRB"}
# GNU as insists on the register pairs of these.
EXTENDED = {"LRDR", "MXR", "MXDR", "AXR", "SXR", "MXD"}
GNU_AS = ["s390x-linux-gnu-as", "-m31", "-mesa"]
SHAPES = {"I$": "i", "R$": "r", "RR$": "r r", "RRPAIR$": "e r", "RX$": "r x", "RXPAIR$": "e x", "RS$": "r r s",
          "SHIFT$": "r s", "SHIFTPAIR$": "e s", "S$": "s", "SI$": "s i", "SS$": "L s", "SS2$": "l l", "BRANCH$": "x",
          "BRANCHR$": "r", "RRPAIRS$": "e e", "RSPAIRS$": "e e s", "RRE$": "r r", "RE$": "r", "NONE$": "",
          "SSI$": "l s r", "SSR$": "X s r", "SSE$": "s s"}


def operand(kind: str, mnemonic: str, rng: random.Random) -> str:
    register = rng.choice((0, 4)) if mnemonic in EXTENDED else rng.randrange(16)
    displacement, base = rng.choice((0, 4095, rng.randrange(4096))), rng.randrange(16)
    return {"r": f"{register}", "e": f"{register & 14}", "i": f"{rng.randrange(256)}", "s": f"{displacement}({base})",
            "x": f"{displacement}({rng.choice(('', rng.randrange(16)))},{base})",
            "X": f"{displacement}({register},{base})",
            "L": f"{displacement}({rng.randint(1, 256)},{base})",
            "l": f"{displacement}({rng.randint(1, 16)},{base})"}[kind]


def statements(count: int) -> list[str]:
    rng = random.Random(360)
    known = [row for row in table("s360-table_.asm") if row[0] not in UNKNOWN_TO_GNU]
    rows = (known[i % len(known)] for i in range(count))
    return [f" {name} " + ",".join(operand(kind, name, rng) for kind in SHAPES[shape].split()) for name, shape in rows]


def main() -> None:
    build, lines = Path(sys.argv[1]).resolve(), statements(5000)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        ours = image(build, folder, [" $INCLUDE 'S360'", *lines, " END"], 0)
        (folder / "theirs.s").write_text("\n".join(lines).lower() + "\n")
        run(*GNU_AS, "theirs.s", "-o", "theirs.o", cwd=folder)
        run("s390x-linux-gnu-objcopy", "-O", "binary", "theirs.o", "theirs.bin", cwd=folder)
        theirs = (folder / "theirs.bin").read_bytes()
    at = 0
    for line in lines:
        end = at + (2, 4, 4, 6)[theirs[at] >> 6]
        if ours[at:end] != theirs[at:end]:
            raise SystemExit(f"{line}: masm gives {ours[at:end].hex()}, GNU as {theirs[at:end].hex()}")
        at = end
    if at != len(ours):
        raise SystemExit(f"masm gives {len(ours)} bytes, GNU as {at}")
    print(f"S360: {len(lines)} statements of {len({line.split()[0] for line in lines})} mnemonics agree with GNU as")


if __name__ == "__main__":
    main()
