#!/usr/bin/env python3
"""Times masm beside 64tass, dasm and acme, which assemble 6502 code of the same shape. Usage: bench.py BUILD

Runs are interleaved, and each figure is the least wall time: a busy host only adds to it.
A peer that is not installed is left out, and so is the peak memory without GNU time.
"""
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).parent / "peers"))
import s360  # noqa: E402

WORDS = 200_000
ROUNDS = 41
BLOCK = 2_500  # groups of four instructions under one counter, or in one 6502 address space
RESTART = {"masm": "$({n})", "64tass": " .here\n .logical $1000", "dasm": " rend\n rorg $1000",
           "acme": " *=$1000, overlay"}
HEAD = {"masm": " AXR$", "64tass": " .logical $1000", "dasm": " processor 6502\n org 0\n rorg $1000", "acme": " *=$1000"}
TAIL = {"masm": " END", "64tass": " .here", "dasm": " rend", "acme": ""}
OPTIONS = {"masm": ("{} -o out", "-l list"), "64tass": ("-q -f {} -o out", "-L list"),
           "dasm": ("{} -f3 -oout", "-llist"), "acme": ("-f plain -o out {}", "")}
Writer = Callable[[str, int], Iterator[str]]


def groups(tool: str, words: int, group: Callable[[int], str]) -> Iterator[str]:
    for i in range(words // 4):
        if i and i % BLOCK == 0:
            yield RESTART[tool].format(n=i // BLOCK % 64)
        yield group(i)


def flat(tool: str, words: int) -> Iterator[str]:
    text = ("T{0} LA,U A0,{1}\n LA A1,T{2}\n AA,U A2,{1}\n SA A3,T{3}" if tool == "masm"
            else "T{0} lda #{1}\n ldx T{2}\n adc #{1}\n sta T{3}")
    return groups(tool, words, lambda i: text.format(i, i % 97, min(i + 9, words // 4 - 1), max(i - 4, 0)))


def macro(tool: str, words: int) -> Iterator[str]:
    yield {"masm": "M* PROC\n LA,U A0,M(1,1)\n LA,U A1,M(1,2)\n LA,U A2,M(1,3)\n AA,U A0,M(1,1)+1\n END",
           "64tass": "m .macro\n lda #\\1\n ldx #\\2\n ldy #\\3\n adc #\\1+1\n .endm",
           "dasm": " mac m\n lda #{1}\n ldx #{2}\n ldy #{3}\n adc #{1}+1\n endm"}[tool]
    yield from groups(tool, words, lambda i: f" {'#m' if tool == '64tass' else 'm'} {i % 199},{i % 173},{i % 151}")


def compute(tool: str, words: int) -> Iterator[str]:
    first, loop = {"masm": ("V EQU 1", " REPEAT {0}\nV EQU (V*5+1)**65535\n + V\n ENDR"),
                   "64tass": ("v .var 1", " .rept {0}\nv .var (v*5+1)&65535\n .word v\n .next"),
                   "acme": ("!set v=1", "!for i,1,{0} {{\n!set v=(v*5+1)&65535\n!word v\n}}")}[tool]
    yield first
    for block in range(words // 20_000):
        yield RESTART[tool].format(n=block) + "\n" + loop.format(20_000)


def program(tool: str, words: int) -> Iterator[str]:
    """Routines of eight words in aligned columns, with comments, literals, fields, externals, a form and text."""
    is_ours, count = tool == "masm", words // 8
    word, text = ("!word", "!text") if tool == "acme" else (".word", ".byte" if tool == "dasm" else ".text")
    ours = (". Routine {i}: look at one slot of the queue, and pass it on if it is in use.\n"
            "R{i:<7} LX      X2,(1,QUEUE+{slot})    . step through the queue\n"
            "         LA      A3,PART{part}\n"
            "         JZ      A3,R{next}             . it is free\n"
            "         ANA,U   A3,WIDTH*{part}+1\n"
            "         SA,S1   A3,QUEUE+{slot},X2\n"
            "         LMJ     X11,SEND{part}         . the caller's routine\n"
            "         ARG     {part},{slot},R{last}\n"
            "         'SLOT{slot}'")
    theirs = ("; Routine {i}: look at one slot of the queue, and pass it on if it is in use.\n"
              "R{i:<7} ldx     QUEUE+{slot}           ; step through the queue\n"
              "         lda     PART{part},x\n"
              "         jmp     R{next}                ; it is free\n"
              "         sbc     #WIDTH*{part}+1\n"
              "         sta     QUEUE+{slot},x\n"
              "         jsr     SEND{part}             ; the caller's routine\n"
              f"         {word}   {{slot}},R{{last}}\n"
              f'         {text}   "SLOT{{slot}}"')
    yield "WIDTH EQU 6\nQUEUE RES 64\nARG FORM 6,12,18" if is_ours else "WIDTH = 6\nQUEUE = 1024"
    for n in range(16):
        yield f"PART{n} EQUF {n},X2,H2" if is_ours else f"PART{n} = {n}\nSEND{n} = {768 + n}"
    for i in range(count):
        if i and i % 1_250 == 0:
            yield RESTART[tool].format(n=i // 1_250)
        yield (ours if is_ours else theirs).format(i=i, slot=i % 61, part=i % 16, next=min(i + 1, count - 1),
                                                   last=max(i - 1, 0))


def nested(tool: str, words: int) -> Iterator[str]:
    """A macro that calls another, which chooses an instruction, and then loops."""
    yield {"masm": "GET* PROC\n IF GET(1,1)<128\n LA,U A1,GET(1,1)\n ELSE\n LA A1,(GET(1,1))\n ENDF\n END\n"
                   "SPREAD* PROC\n GET SPREAD(1,1)\nK DO 3 , SA A1,SPREAD(1,2)+4*K\n END",
           "64tass": "get .macro\n .if \\1<128\n lda #\\1\n .else\n lda 512+\\1\n .fi\n .endm\n"
                     "spread .macro\n #get \\1\n .for n=1,n<=3,n=n+1\n sta \\2+4*n\n .next\n .endm",
           "dasm": " mac get\n if {1}<128\n lda #{1}\n else\n lda 512+{1}\n endif\n endm\n"
                   " mac spread\n get {1}\nK set 1\n repeat 3\n sta {2}+4*K\nK set K+1\n repend\n endm"}[tool]
    yield from groups(tool, words, lambda i: f" {'#' * (tool == '64tass')}spread {i % 251},{700 + i % 311}")


def least_times(commands: list[list[str]], rounds: int) -> list[float]:
    def milliseconds(command: list[str]) -> float:
        start = time.perf_counter()
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        return 1000 * (time.perf_counter() - start)

    return [min(times) for times in zip(*([milliseconds(c) for c in commands] for _ in range(rounds)))]


def peak_memory(command: list[str]) -> str:
    if not shutil.which("time"):
        return ""
    kibibytes = subprocess.run(["time", "-f", "%M", *command], check=True, capture_output=True).stderr.split()[-1]
    return f" {int(kibibytes) / 1024:5.1f} MiB"


def report(name: str, commands: list[list[str]], rounds: int) -> None:
    ours, *theirs = least_times(commands, rounds)
    best, peer = min(zip(theirs, (command[0] for command in commands[1:])), default=(0.0, ""))
    ratio = f"{best / ours:5.2f}x" if best > ours / 2 or not peer else f"1/{ours / best:.1f}"
    beside = f"   {peer:18} {best:6.1f} ms   {ratio}" if peer else ""
    print(f"{name:8} masm {ours:6.1f} ms{peak_memory(commands[0])}{beside}")


def compare(name: str, write: Writer, words: int, peers: list[str]) -> None:
    commands = []
    for tool in ["masm", *filter(shutil.which, peers)]:
        Path(f"{tool}.asm").write_text("\n".join([HEAD[tool], *write(tool, words), TAIL[tool]]) + "\n")
        usual, listing = OPTIONS[tool]
        commands.append([tool, *usual.format(f"{tool}.asm").split(), *listing.split() * (name == "listing")])
    report(name, commands, 300 if words < 100 else ROUNDS)


def compare_s360() -> None:
    lines = "\n".join(s360.statements(20_000)) + "\n"
    Path("ibm.asm").write_text(f" $INCLUDE 'S360'\n{lines} END\n")
    Path("ibm.s").write_text(lines.lower())
    report("S360", [["masm", "ibm.asm"]] + [[*s360.GNU_AS, "ibm.s"]] * bool(shutil.which(s360.GNU_AS[0])), ROUNDS)


def vax_program(routines: int) -> Iterator[str]:
    """Procedures of 20 lines, with comments, local labels, a macro, a condition and data in a section of its own."""
    yield ("\t.TITLE\tQUEUES\nWIDTH = 24\nLINK = 0\nFLAGS = 8\nTRACE = 0\n\t.MACRO\tCHECK\tFIELD,WHERE,?OK\n"
           "\tTSTL\tFIELD(R2)\n\tBNEQ\tOK\n\tBRW\tWHERE\nOK:\n\t.ENDM\tCHECK")
    for i in range(routines):
        yield (f";\n; Routine {i}: look at each slot of the queue, and pass on those in use.\n;\n"
               f"\t.PSECT\tDATA,NOEXE,WRT,LONG\nNAME{i}:\t.ASCIC\t/Slot {i % 61}/\nCOUNT{i}:\t.LONG\t0\n"
               f"\t.PSECT\tCODE,EXE,NOWRT\n\t.ENTRY\tSCAN{i},^M<R2,R3,R4>\n"
               "\tMOVL\t4(AP),R2\t\t; The head of the queue\n"
               f"\tMOVZWL\t#WIDTH*{i % 16 + 1},R3\n10$:\tCHECK\tFLAGS,30$\n"
               f"\tBBC\t#{i % 8},FLAGS(R2),20$\t; It is free\n\tPUSHAB\tNAME{i}\n\tCALLS\t#1,G^SEND{i % 16}\n"
               f"\tINCL\tCOUNT{i}\n\t.IIF\tNE TRACE, BPT\n20$:\tMOVL\tLINK(R2)[R4],R2\t; The next slot\n"
               "\tSOBGTR\tR3,10$\n30$:\tMOVL\t#1,R0\n\tRET")
    yield "\t.END"


IBM_MACROS = """\
         MACRO
         LOADR &R,&V
         AIF   (T'&V EQ 'O').DONE
         AIF   ('&V'(1,1) EQ '(').REG
         LA    &R,&V               LOAD THE ADDRESS
         MEXIT
.REG     AIF   ('&V(1)' EQ '&R').DONE
         LR    &R,&V(1)
.DONE    MEND
         MACRO
&N       BLOCK &ORG=PS,&MODE=,&FORM=F,&SIZE=0,&EXIT=1,&NAME=
         GBLA  &BLOCKS
         LCLB  &B(8)
         LCLA  &I,&BITS
&BLOCKS  SETA  &BLOCKS+1
.LETTER  AIF   (&I GE K'&FORM).MODES
&I       SETA  &I+1
&B(1)    SETB  (&B(1) OR '&FORM'(&I,1) EQ 'F')
&B(2)    SETB  (&B(2) OR '&FORM'(&I,1) EQ 'V')
&B(4)    SETB  (&B(4) OR '&FORM'(&I,1) EQ 'B')
         AGO   .LETTER
.MODES   ANOP
&I       SETA  N'&MODE
.MODE    AIF   (&I EQ 0).EMIT
&BITS    SETA  &BITS*16+K'&MODE(&I)
&I       SETA  &I-1
         AGO   .MODE
.EMIT    AIF   ('&ORG' EQ 'PS' OR '&ORG' EQ 'PO').FINE
         MNOTE 8,'ORG=&ORG IS NOT KNOWN'
.FINE    ANOP
&N       DC    0F'0',CL8'&NAME',A(&EXIT)
         DC    B'&B(1)&B(2)&B(3)&B(4)0000',AL1(&BITS),AL2(&SIZE)
         MEND
         MACRO
&N       START2 &BLOCK,&AREA,&LENGTH=
&N       CNOP  0,4
         LOADR 1,&BLOCK
         LOADR 0,&AREA
         AIF   ('&LENGTH' EQ '').CALL
         B     L&SYSNDX+4
L&SYSNDX DC    A(&LENGTH)
.CALL    L     15,=V(START2)
         BALR  14,15
         MEND
BENCH    CSECT"""


def ibm_program(routines: int) -> Iterator[str]:
    """Routines that call macros with keywords, sublists, loops and inner calls, as those of an operating system."""
    yield IBM_MACROS
    for i in range(routines):
        yield (f"* ROUTINE {i}: OPEN A FILE, AND READ ITS FIRST RECORD\nR{i:<7} STM   14,12,12(13)        SAVE THE REGISTERS\n"
               f"         BALR  12,0\n         USING *,12\n         START2 F{i},(3),LENGTH={i % 80 + 1}\n"
               f"         LTR   15,15\n         BNZ   E{i}\n         MVC   0(8,3),=CL8'FILE{i % 97}'\n"
               f"         START2 (2),F{i}+8\nE{i:<7} LM    14,12,12(13)\n         BR    14\n"
               f"F{i:<7} BLOCK NAME=IN{i % 97},MODE=(GL,PM),FORM={('FB', 'VB', 'FBA')[i % 3]},SIZE=80,EXIT=E{i}\n"
               "         LTORG")
    yield "         END"


def time_languages() -> None:
    for name, file, lines in (("macro32", "vax.mar", vax_program(5_000)), ("asmh", "ibm.mlc", ibm_program(5_000))):
        Path(file).write_text("\n".join(lines) + "\n")
        report(name, [["masm", file]], ROUNDS)


def time_simulator() -> None:
    """Sums a table of 1,000 words 25,000 times, in a loop of four instructions."""
    Path("sum.asm").write_text(" AXR$\nTABLE RES 1000\n$(1),GO LR,U R1,24999\nAGAIN LX,U X1,999\nNEXT AA A0,TABLE,X1\n"
                               " AA,U A0,1\n SA A0,TABLE,X1\n JGD X1,NEXT\n JGD R1,AGAIN\n ER EXIT$\n END GO\n")
    report("run", [["masm-run", "sum.asm"]], 11)


if __name__ == "__main__":
    os.environ["PATH"] = f"{Path(sys.argv[1]).resolve()}{os.pathsep}{os.environ['PATH']}"
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        compare("program", program, WORDS, ["64tass", "dasm", "acme"])
        compare("nested", nested, WORDS, ["64tass", "dasm"])
        compare("flat", flat, WORDS, ["64tass", "dasm"])
        compare("listing", program, WORDS, ["64tass", "dasm"])
        compare("macro", macro, WORDS, ["64tass", "dasm"])
        compare("compute", compute, WORDS, ["64tass", "acme"])
        compare("tiny", program, 80, ["64tass", "dasm", "acme"])
        compare_s360()
        time_languages()
        time_simulator()
