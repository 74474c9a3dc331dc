"""Runs the linters on all of the project's code, and the type checker on its Python source."""
import json
import os
import shlex
import shutil
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from mesa_source.support import OWN_GIT, ROOT, output_of

from ..building.build import build_from, make_parser

# Mesa passes these to GCC, and Clang does not know them.
GCC_ONLY = ("-mtls-dialect", "-flifetime-dse")


def project_files(*patterns: str) -> list[str]:
    listed = output_of(*OWN_GIT, "ls-files", "-z", "--cached", "--others", "--exclude-standard",
                       "--", *patterns)
    return [name for name in listed.split("\0") if (ROOT / name).is_file()]


def shell_scripts() -> list[str]:
    return [name for name in project_files("ci", ".ci", "*.sh")
            if name.endswith(".sh") or (ROOT / name).read_text().startswith("#!/usr/bin/env bash")]


def write_clang_commands(build: Path, folder: str) -> None:
    entries = json.loads((build / "compile_commands.json").read_text())
    for entry in entries:
        entry["arguments"] = [word for word in shlex.split(entry.pop("command"))
                              if not word.startswith(GCC_ONLY)] + ["-Wno-unknown-warning-option"]
    Path(folder, "compile_commands.json").write_text(json.dumps(entries))


def is_clean(command: list[str]) -> bool:
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    if done.returncode != 0:
        print(f"== {command[0]}\n{done.stdout}{done.stderr}", flush=True)
    return done.returncode == 0


def main() -> int:
    # clang-tidy needs Mesa's generated headers and compiler flags.
    build = build_from(make_parser("lint").parse_args())
    has_actionlint = bool(shutil.which("actionlint"))
    if not has_actionlint:
        print("skipped: the workflows, because actionlint is not installed")
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(os.cpu_count()) as pool:
        write_clang_commands(build.folder, folder)
        results = list(pool.map(is_clean, [
            ["clang-format", "--dry-run", "--Werror", *project_files("*.cpp", "*.h")],
            ["shellcheck", "--external-sources", *shell_scripts()],
            ["flake8", *project_files("*.py")],
            ["mypy", *project_files("ci/*.py", "src/*.py")],
            *[["actionlint"]] * has_actionlint,
            *(["clang-tidy", "--quiet", "-p", folder, name] for name in project_files("*.cpp")),
        ]))
    print(f"{results.count(True)} passed, {results.count(False)} failed")
    return 0 if all(results) else 1
