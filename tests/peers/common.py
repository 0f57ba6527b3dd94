"""What the comparisons with other tools share."""
import re
import subprocess
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
SYSLIB, EXAMPLES = TOP / "src" / "syslib", TOP / "examples"


def run(*command: object, cwd: Path) -> str:
    result = subprocess.run([str(part) for part in command], cwd=cwd, capture_output=True, text=True,
                            stdin=subprocess.DEVNULL, check=False)
    if result.returncode:
        raise SystemExit(f"{command[0]} failed:\n{result.stdout[-2000:]}{result.stderr[-2000:]}")
    return result.stdout


def table(name: str) -> list[tuple[str, str]]:
    """Each mnemonic of a target library with its operands' description. The operation codes are left unread."""
    return re.findall(r"^(\w+) +\$EQU +OP\$\([^,)]+,?([^)]*)\)+$", (SYSLIB / name).read_text(), re.M)


def image(build: Path, folder: Path, lines: list[str], origin: int, ending: str = "asm") -> bytes:
    (folder / f"ours.{ending}").write_text("\n".join(lines) + "\n")
    run(build / "masm", "--werror", f"ours.{ending}", cwd=folder)
    run(build / "masm-link", "--origin", origin, "--format=bin", "ours.rb", "-o", "ours.bin", cwd=folder)
    return (folder / "ours.bin").read_bytes()
