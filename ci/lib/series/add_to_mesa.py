"""ci/add-to-mesa: adds the module and its patches to a Mesa tree, updates them, or undoes it."""
import filecmp
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from mesa_source.files import Changes, commit, replace_folder, source_files
from mesa_source.patches import (KINDS_FOR_USERS, Patch, apply_each, files_changed_in, git_apply,
                                 is_in, series)
from mesa_source.releases import Release, release_of
from mesa_source.support import Failure, output_of
from mesa_source.trees import copy_files

from ..arguments import new_parser
from .module_files import MODULE, copy_module

# All changes in force are kept with the module as one patch, so that any version of this script can
# undo them.
APPLIED = "applied.patch"

# Each file that the hooks change has one of these, and Mesa has none.
HOOK = re.compile(rb"_EVALUATORS|EVALUATORS_HOOK|_evaluators\b|_evaluators_|->Evaluators\b|"
                  rb"evaluators_module|'evaluators'|ends_with_line_loop")
MESAS_OWN = re.compile(rb"\bgl_evaluators\b")


def read_record(module: Path) -> bytes | None:
    if (module / APPLIED).exists():
        return (module / APPLIED).read_bytes()
    if module.is_file() or (module / "meson.build").exists():
        raise Failure(f"{module} already exists, and this script did not create it. If it came "
                      "from the patches of ci/export-patches, revert those commits. Otherwise move "
                      "it away.")
    return None


def take_out(record: bytes | None, hooks: list[Patch], copy: Path) -> None:
    """git may have restored some files and not others, so each is judged by itself. Without a
    record, only today's hooks are known to be ours.
    """
    whole = record if record is not None else b"".join(each.diff_for(copy) for each in hooks)
    unclear = set()
    for diff in reversed(re.split(rb"(?m)^(?=--- a/)",
                                  re.sub(rb"(?m)^diff --git .*\n", b"", whole))[1:]):
        if git_apply(copy, diff, "--reverse") and record and git_apply(copy, diff, "--check"):
            unclear.add(files_changed_in(diff.decode(errors="replace"))[0])
    unclear |= {str(file) for file in source_files(copy)
                if HOOK.search(MESAS_OWN.sub(b"", (copy / file).read_bytes()))}
    if unclear:
        raise Failure("\n  ".join([
            "nothing was changed, because these files match neither the patched nor the unpatched "
            "Mesa (our patch does not apply, forward or in reverse):", *sorted(unclear)])
            + "\nIf you edited them in or near the patched lines, stash your edits and run this "
            "again." + ("" if record else "\nOtherwise an earlier release patched them, and its "
                        f"record in {MODULE} is gone. Restore them with git."))


def difference(old: Path, new: Path) -> bytes:
    """One patch, for -p1, between two folders that have the same files."""
    return b"".join(subprocess.run(["diff", "-U2", f"--label=a/{file}", f"--label=b/{file}",
                                    old / file, new / file], stdout=subprocess.PIPE).stdout
                    for file in sorted(source_files(old)))


def changes_from(copy: Path, tree: Path) -> Changes:
    return {tree / file: copy / file for file in source_files(copy)
            if not filecmp.cmp(copy / file, tree / file, shallow=False)}


def git_ignores_module(tree: Path) -> bool:
    """Also if only some of its files are new."""
    try:
        return bool(output_of("git", "ls-files", "--others", "--ignored", "--exclude-standard",
                              "--", MODULE, cwd=tree))
    except Failure:
        return False


def add(tree: Path, release: Release, clean: Path) -> None:
    patched, module = shutil.copytree(clean, clean.with_name("patched")), clean.with_name("module")
    release.note_if_untested()
    list(apply_each(series(release, *KINDS_FOR_USERS), patched, release))
    copy_module(module)
    (module / APPLIED).write_bytes(difference(clean, patched))
    replace_folder(tree / MODULE, module, attic=tree, also=changes_from(patched, tree))

    print(f"Added the module to {tree}. Configure Mesa with -Devaluators=true.")
    if git_ignores_module(tree):
        print(f"git ignores {MODULE}, so 'git add -A' would commit the patches without the\n"
              "module, and 'git clean -x' would delete it. To commit both, also run:\n"
              f"  git add --force {MODULE}\n"
              "Or use ci/export-patches, which writes the same changes as a series of commits.")


def undo(tree: Path, release: Release, clean: Path, has_module: bool) -> None:
    changes = changes_from(clean, tree)
    if has_module:
        replace_folder(tree / MODULE, None, attic=tree, also=changes)
    else:
        commit(changes)

    if changes or has_module:
        print(f"Reverted the patches in {len(changes)} files of {tree}. "
              + ("Removed the module." if has_module else "The module was already gone."))
    else:
        print(f"There is nothing to undo: {tree} has neither the module nor any calls to it.")
    if (tree / MODULE).exists():
        print(f"What this script did not write is still in {tree / MODULE}.")
    if left := [patch.path.name for patch in series(release, "fixes") if is_in(tree, patch)]:
        print("These patches were left in the tree, because there is no record that this script "
              "added them:", *left, sep="\n  ")


def main() -> None:
    parser = new_parser("add-to-mesa")
    parser.add_argument("--undo", action="store_true")
    parser.add_argument("tree", metavar="MESA_TREE", type=Path)
    arguments = parser.parse_args()

    tree = arguments.tree.resolve()
    if not tree.is_dir():
        raise Failure(f"{tree} is not a Mesa tree: it is no directory")
    release, record = release_of(tree), read_record(tree / MODULE)
    names = {name for patch in series(release, *KINDS_FOR_USERS) for name in patch.files}
    names.update(files_changed_in((record or b"").decode(errors="replace")))
    with tempfile.TemporaryDirectory() as work:
        clean = Path(work, "clean")
        copy_files(names, tree, clean)
        take_out(record, series(release, "hooks"), clean)
        if arguments.undo:
            undo(tree, release, clean, record is not None)
        else:
            add(tree, release, clean)
