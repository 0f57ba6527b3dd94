#!/usr/bin/env python3
"""Compares Assembler H and the S360 library with GNU as, and runs the example on Hercules. Usage: s360.py BUILD"""
import os
import random
import sys
import tempfile
from pathlib import Path

from common import EXAMPLES, image, run, table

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


def compare(build: Path, folder: Path) -> None:
    lines = statements(5000)
    (folder / "theirs.s").write_text("\n".join(lines).lower() + "\n")
    run(*GNU_AS, "theirs.s", "-o", "theirs.o", cwd=folder)
    run("s390x-linux-gnu-objcopy", "-O", "binary", "theirs.o", "theirs.bin", cwd=folder)
    theirs = (folder / "theirs.bin").read_bytes()
    heads: dict[str, list[str]] = {"asm": [" $INCLUDE 'S360'"], "mlc": []}
    for ending, head in heads.items():
        ours, at = image(build, folder, [*head, *lines, " END"], 0, ending), 0
        for line in lines:
            end = at + (2, 4, 4, 6)[theirs[at] >> 6]
            if ours[at:end] != theirs[at:end]:
                raise SystemExit(f"{line}: the .{ending} gives {ours[at:end].hex()}, GNU as {theirs[at:end].hex()}")
            at = end
        if at != len(ours):
            raise SystemExit(f"the .{ending} gives {len(ours)} bytes, GNU as {at}")
    print(f"S360: {len(lines)} statements of {len({line.split()[0] for line in lines})} mnemonics agree with GNU as")


def run_example(build: Path, folder: Path) -> None:
    """Hercules reads the deck itself, and the image that masm-link makes of it. It has no device but a printer."""
    run(build / "masm", "--werror", "--format=obj", EXAMPLES / "primes.mlc", cwd=folder)
    run(build / "masm-link", "--origin", 0, "--format=bin", "primes.obj", "-o", "primes.bin", cwd=folder)
    (folder / "h.cnf").write_text("ARCHMODE S/370\nMAINSIZE 2\nNUMCPU 1\n000E 1403 printed\n")
    os.environ["HERCULES_RC"] = "h.rc"
    for load in ("loadcore primes.bin 0", "loadtext primes.obj 0"):
        (folder / "h.rc").write_text(f"{load}\nrestart\npause 1\nr 200.4\npause 1\nquit\n")
        shown = run("hercules", "-d", "-f", "h.cnf", cwd=folder)
        if "Disabled wait state" not in shown or "=F0F1F6F8" not in shown:
            raise SystemExit(f"after {load}, expected 0168, the number of primes below 1000:\n{shown}")
    print("S360: the example runs on Hercules, as an image and as a deck, and finds 168 primes")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        compare(Path(sys.argv[1]).resolve(), Path(scratch))
        run_example(Path(sys.argv[1]).resolve(), Path(scratch))
