"""Tests the core with GCC and Clang: here, on other processors under qemu, and on Debian 13.

All must give the bits that this machine gives. `arm64-glue` compiles the glue for ARM64.
"""
import argparse
import json
import os
import re
import shlex
import subprocess
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from mesa_source.support import ROOT, Failure, output_of

from ..building.build import CANNOT_DOWNLOAD, build_from, claim, compile_in, make_parser
from .processors import PROCESSORS

COMPILERS = ["gcc", "clang"]
SYSTEMS = ["native", *PROCESSORS, "arm64-glue", "debian-13"]

# The unit tests take far longer to compile than the core, so without --full only these run them.
WITH_UNIT_TESTS = {("native", "gcc"), ("arm64", "gcc"), ("i686", "gcc"), ("armhf", "gcc"),
                   ("s390x", "gcc")}

# Flags of Mesa's that are for x86 or for GCC.
NOT_PORTABLE = re.compile(r"-m|-DUSE_(X86|SSE)|-flifetime-dse")

# A check returns what it saw, or raises one of these or a Failure.
Check = Callable[[], str]


class Skip(Exception):
    pass


class Core:
    """Builds and runs the core alone. The first hash that it sees is the one to match."""

    def __init__(self, arguments: argparse.Namespace) -> None:
        self.folder = claim(arguments.dir.resolve()) / "systems"
        self.full = arguments.full
        self.reference = ""

    def compare(self, hashes: list[str]) -> None:
        self.reference = self.reference or hashes[0]
        if set(hashes) != {self.reference}:
            raise Failure("the results differ from those of the first build: their hashes are "
                          f"{', '.join(hashes)}, and each should be {self.reference}")

    def check(self, system: str, compiler: str) -> str:
        folder = claim(self.folder / f"{system}-{compiler}")
        options = ["-Ddriver=false", "-Dtests=auto", "-Dwerror=true"]
        emulator = []
        if system in PROCESSORS:
            (folder / "cross.ini").write_text(PROCESSORS[system].cross_file(compiler))
            options.append(f"--cross-file={folder}/cross.ini")
            emulator = PROCESSORS[system].emulator
        elif compiler == "clang":
            options.append(f"--native-file={ROOT}/ci/clang.ini")

        units = self.full or (system, compiler) in WITH_UNIT_TESTS
        compile_in(folder, "meson", options,
                   targets=["tests/mesh-hash", *(["tests/unit-tests"] if units else [])])
        hashes = dict(map(str.split, output_of(*emulator, folder / "tests/mesh-hash").splitlines()))
        self.compare(list(hashes.values()))
        seen = f"hash {self.reference} from {', '.join(hashes)}"
        if units:
            output = output_of("env", "RC_PARAMS=seed=1", *emulator, folder / "tests/unit-tests",
                               "--gtest_brief=1", f"--gtest_output=xml:{folder}/junit.xml")
            seen += "; " + re.findall(r"PASSED +\] (\d+)", output)[0] + " unit tests"
        return seen

    def check_debian_13(self) -> str:
        done = subprocess.run([ROOT / "ci/lib/systems/in-debian-13", "root", "ci/systems native"],
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        if done.returncode != 0:
            raise (Skip if done.returncode == CANNOT_DOWNLOAD else Failure)(done.stdout.strip())
        self.compare(re.findall(r"hash (\w+) from", done.stdout))
        return " | ".join(re.findall(r"^passed: native, (.*)", done.stdout, re.M))


def compile_glue(arguments: argparse.Namespace, compiler: str) -> str:
    """With the flags and the generated headers of the build for this machine."""
    build = build_from(arguments).folder
    commands = []
    for entry in json.loads((build / "compile_commands.json").read_text()):
        source = (build / entry["file"]).resolve()
        if ROOT / "src/mesa" in source.parents or source.name == "evaluators_flush_table.c":
            words = shlex.split(entry["command"])
            flags = [word for word in words[:words.index("-MD")]
                     if word.startswith("-") and not NOT_PORTABLE.match(word)]
            commands.append([*PROCESSORS["arm64"].compiler(compiler, source.suffix[1:]), *flags,
                             "-Wno-unknown-warning-option", "-c", "-o", os.devnull, str(source)])
    if not commands:
        raise Failure(f"{build}/compile_commands.json lists no file of src/mesa")
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(lambda command: output_of(*command, cwd=build), commands))
    return f"{len(commands)} files compile"


def checks(arguments: argparse.Namespace) -> Iterator[tuple[str, Check]]:
    core = Core(arguments)
    for system in SYSTEMS:
        if system != "native" and system not in arguments.systems:
            continue
        if system == "debian-13":
            yield system, core.check_debian_13
            continue
        for compiler in COMPILERS:
            yield f"{system}, {compiler}", (
                partial(compile_glue, arguments, compiler) if system == "arm64-glue"
                else partial(core.check, system, compiler))


def main() -> int:
    parser = make_parser("systems")
    parser.add_argument("--full", action="store_true")
    parser.add_argument("systems", metavar="SYSTEM", nargs="*", default=SYSTEMS)
    arguments = parser.parse_args()
    if not set(arguments.systems) <= set(SYSTEMS):
        parser.error(f"unknown SYSTEM {', '.join(sorted(set(arguments.systems) - set(SYSTEMS)))}. "
                     f"The systems are {', '.join(SYSTEMS)}")

    passed = failed = 0
    for name, check in checks(arguments):
        try:
            print(f"passed: {name}: {check()}", flush=True)
            passed += 1
        except Skip as reason:
            print(f"*** SKIPPED: {name}: {reason} ***", flush=True)
        except Failure as error:
            print(f"failed: {name}: {error}", flush=True)
            failed += 1
    print(f"{passed} passed, {failed} failed")
    return 1 if failed else 0
