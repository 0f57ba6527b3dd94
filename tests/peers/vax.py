#!/usr/bin/env python3
"""Compares VAX MACRO and the VAX library with the assembler in simh, and runs the examples there. Usage: vax.py BUILD"""
import random
import re
import sys
import tempfile
from pathlib import Path

from common import EXAMPLES, image, run, table

ORIGIN, SLOT = 0x1000, 0x80
# simh knows one name for each operation code.
SIMH_NAMES = {"BNEQU": "BNEQ", "BEQLU": "BEQL", "BCC": "BGEQU", "BCS": "BLSSU", "CLRF": "CLRL", "CLRD": "CLRQ",
              "MOVAF": "MOVAL", "MOVAD": "MOVAQ", "PUSHAF": "PUSHAL", "PUSHAD": "PUSHAQ",
              "CLRG": "CLRQ", "MOVAG": "MOVAQ", "PUSHAG": "PUSHAQ", "CLRH": "CLRO", "MOVAH": "MOVAO",
              "PUSHAH": "PUSHAO", "POPL": "MOVL (SP)+,"}
REGISTERS = [f"R{n}" for n in range(12)] + ["AP", "FP", "SP"]
BYTES = {"b": 1, "w": 2, "l": 4, "q": 8, "o": 8}
# A value, and its bytes read as one little-endian number, worked out by hand.
FLOATS = {"f": ("-1.25", 0xC0A0), "d": ("1000.5", 0x2000457A), "g": ("-1.25", 0xC014), "h": ("-3.0", 0x8000C002)}
Pair = tuple[str, str]  # masm's spelling, and simh's


def number(value: int) -> Pair:
    sign = "-" if value < 0 else ""
    return f"{sign}^X{abs(value):X}", f"{sign}0{abs(value):X}"


def spell(pattern: str, value: int = 0) -> Pair:
    ours, theirs = number(value)
    return pattern.replace("n", ours), pattern.replace("n", theirs)


def memory_modes(here: int, rng: random.Random) -> list[Pair]:
    r = rng.choice(REGISTERS[1:])
    modes = [spell(pattern) for pattern in (f"({r})", f"({r})+", f"@({r})+", f"-({r})")]
    modes.append(spell("@#n", rng.randrange(1 << 31)))
    for at in ("", "@"):
        for prefix, bits in (("B", 7), ("W", 15), ("L", 31)):
            value = rng.choice((-1, 1)) * rng.randrange(1 << bits - 1, 1 << bits)
            explicit = spell(f"{at}{prefix}^n({r})", value)
            modes += [explicit, (spell(f"{at}n({r})", value)[0], explicit[1])]
            away = rng.randrange(-30, 60)
            if not at:
                modes.append((f"{prefix}^$+({away})", spell(f"{prefix}^n", here + away)[1]))
    return modes + [(f"{ours}{{R0}}", f"{theirs}[R0]") for ours, theirs in modes]


def literal_modes(size: str, rng: random.Random) -> list[Pair]:
    if size in FLOATS:
        text, bits = FLOATS[size]
        return [(f"#{text}", spell("I^#n", bits)[1]), ("#1.5", "S^#0C"), ("S^#120", "S^#3F")]
    large = rng.randrange(64, 1 << 8 * BYTES[size])
    return [spell("S^#n", 63), ("#5", "S^#5"), spell("I^#n", 5), (spell("#n", large)[0], spell("I^#n", large)[1])]


def modes_for(kind: str, here: int, rng: random.Random) -> list[Pair]:
    access, size = kind[0], kind[1]
    if access == "b":
        away = rng.randrange(-90, 120) * (1 if size == "b" else 30)
        return [(f"$+({away})", number(here + away)[1])]
    registers = [spell(rng.choice(REGISTERS))] if access != "a" else []
    return registers + memory_modes(here, rng) + (literal_modes(size, rng) if access == "r" else [])


def statements() -> list[Pair]:
    """Each instruction with random modes and with immediate operands; then every mode for each type."""
    rng, pairs = random.Random(780), list[Pair]()

    def add(name: str, kinds: list[str], choice: int | None) -> None:
        options = [modes_for(kind, ORIGIN + SLOT * len(pairs), rng) for kind in kinds]
        chosen = [rng.choice(modes) if choice is None else modes[choice % len(modes)] for modes in options]
        pairs.append((f" {name} " + ",".join(ours for ours, _ in chosen),
                      (f"{SIMH_NAMES.get(name, name)} " + ",".join(theirs for _, theirs in chosen)).replace(", ", ",")))

    for name, kinds in table("vax-table_.asm"):
        for choice in (None, None, None, -1, -3):
            add(name, kinds.lower().replace("$", "").replace(",", " ").split(), choice)
    for size in "bwlqofdgh":
        for choice in range(len(modes_for("r" + size, 0, rng))):
            add("MOV" + size.upper(), ["r" + size, "w" + size], choice)
    return pairs


def simulate(folder: Path, commands: list[str]) -> str:
    (folder / "commands").write_text("\n".join([*commands, "quit"]) + "\n")
    return run("vax780", "commands", cwd=folder)


def native(statement: str, number: int) -> str:
    """The library's statement in DEC's spelling, padded to its slot."""
    text = statement.replace("$+(", f"L{number}+<").replace("{", "[").replace("}", "]")
    return f"L{number}:" + re.sub(r"<(-?\d+)\)", r"<\1>", text) + f"\n .ALIGN {SLOT.bit_length() - 1},0"


def compare(build: Path, folder: Path, ending: str) -> None:
    pairs = statements()
    if ending == "mar":
        lines = [" .PSECT CODE,PAGE", *(native(ours, i) for i, (ours, _) in enumerate(pairs)), " .END"]
    else:
        lines = [" $INCLUDE 'VAX'", *(f"{ours}\n $ALIGN {SLOT},0" for ours, _ in pairs), " END"]
    ours = image(build, folder, lines, ORIGIN, ending)
    deposits = [f"d -m {ORIGIN + SLOT * i:X} {theirs}" for i, (_, theirs) in enumerate(pairs)]
    shown = simulate(folder, [*deposits, f"e -b {ORIGIN:X}-{ORIGIN + SLOT * len(pairs) - 1:X}"])
    theirs = bytes.fromhex("".join(re.findall(r"^[0-9A-F]+:\t([0-9A-F]{2})$", shown, re.M)))
    faults = [f"{pair}: masm gives {ours[at:at + 24].hex()}, simh {theirs[at:at + 24].hex()}"
              for pair, at in zip(pairs, range(0, SLOT * len(pairs), SLOT))
              if ours[at:at + SLOT] != theirs[at:at + SLOT]]
    if faults:
        raise SystemExit("\n".join(faults[:20]) + f"\n{len(faults)} statements differ")
    names = {ours.split()[0] for ours, _ in pairs}
    print(f"VAX: {len(pairs)} statements of {len(names)} mnemonics in a .{ending} agree with simh")


def compare_relative_deferred(build: Path, folder: Path) -> None:
    """The assembler in simh drops the @ of this mode, so its disassembler is asked instead."""
    cases = [(size, prefix, index) for size in "BWLQFD" for prefix in ("", "B^", "W^", "L^") for index in ("", "R7")]
    lines = [line for size, prefix, index in cases
             for line in (f" MOV{size} @{prefix}$+5{index and '{' + index + '}'},R1", f" $ALIGN {SLOT},0")]
    image(build, folder, [" $INCLUDE 'VAX'", *lines, " END"], ORIGIN)
    places = range(ORIGIN, ORIGIN + SLOT * len(cases), SLOT)
    shown = simulate(folder, [f"load -o ours.bin {ORIGIN:X}", *(f"e -m {at:X}" for at in places)])
    for (size, _, index), at in zip(cases, places):
        if (wanted := f"{at:X}:\tMOV{size} @{at + 5:X}{index and '[' + index + ']'},R1") not in shown:
            raise SystemExit(f"expected {wanted} in:\n{shown}")


def run_example(build: Path, folder: Path, name: str) -> None:
    """One leaves its result in R0, and the other in its last longword."""
    program = image(build, folder, (EXAMPLES / name).read_text().splitlines(), ORIGIN, name[-3:])
    result = "R0" if name.endswith("mar") else f"-l {ORIGIN + len(program) - 4:X}"
    shown = simulate(folder, [f"load -o ours.bin {ORIGIN:X}", f"run {ORIGIN:X}", f"e {result}"])
    if "HALT instruction" not in shown or not re.search(r":\t000000A8$", shown, re.M):
        raise SystemExit(f"expected {name} to halt and leave 168, the number of primes below 1000:\n{shown}")
    print(f"VAX: {name} runs in simh and finds 168 primes")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        programs, place = Path(sys.argv[1]).resolve(), Path(scratch)
        for example in ("primes.mar", "sieve-vax.asm"):
            compare(programs, place, example[-3:])
            run_example(programs, place, example)
        compare_relative_deferred(programs, place)
