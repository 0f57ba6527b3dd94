#!/usr/bin/env python3
"""Has srec_cat read the linker's Intel HEX and S-records, across gaps and 64 KiB boundaries. Usage: records.py BUILD"""
import random
import sys
import tempfile
from pathlib import Path

from common import image, run


def check(build: Path, folder: Path, origin: int, rng: random.Random) -> None:
    lines, wanted = [" WRD 8"], bytearray()
    for gap in (0, 1, 40, 70000, 3):
        data = rng.randbytes(rng.randint(20, 90))
        lines += [f" RES {gap}", *(f" + {byte}" for byte in data)]
        wanted += bytes(gap) + data
    if image(build, folder, [*lines, " END $LCB+5"], origin) != wanted:
        raise SystemExit(f"the binary image at {origin:#x} is wrong")
    for ours, theirs in (("ihex", "-intel"), ("srec", "-motorola")):
        run(build / "masm-link", "--origin", origin, "--format", ours, "ours.rb", "-o", "records", cwd=folder)
        run("srec_cat", "records", theirs, "-offset", -origin, "-o", "theirs.bin", "-binary", cwd=folder)
        start = run("srec_info", "records", theirs, cwd=folder).split("Start Address:")[1].split()[0]
        if (folder / "theirs.bin").read_bytes() != wanted or int(start, 16) != origin + 5:
            raise SystemExit(f"srec_cat reads the {ours} image at {origin:#x} differently")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for address in (0, 0xFFF7, 0xFFFFF0, 0x7FFE0003):
            check(Path(sys.argv[1]).resolve(), Path(scratch), address, random.Random(address))
    print("Intel HEX and S-records agree with srec_cat")
