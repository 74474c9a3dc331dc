"""ci/add-to-mesa: adds the module and its patches to a Mesa tree, updates them, or undoes it."""
import filecmp
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from arguments import new_parser
from earlier_patches import by_file, unpatched_files
from mesa_source.patches import KINDS_FOR_USERS, Series, apply_patch, patched
from mesa_source.releases import RELEASES, Release
from mesa_source.support import ROOT, Failure, output_of, run_main
from mesa_source.trees import source_files, synchronize
from module_files import MODULE, copy_module, save_edited_files, write_checksums

# All changes in force are kept with the module as one patch, so that any version of this script can
# undo them.
APPLIED = "applied.patch"


def numbers(version: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", version)]


def nearest_release(version: str) -> Release:
    """That of the last supported branch up to this version, else of the first."""
    earlier = [each for each in RELEASES if numbers(each.branch) <= numbers(version)]
    return earlier[-1] if earlier else RELEASES[0]


def applies(patch: Path, tree: Path) -> bool:
    try:
        apply_patch(patch, tree)
    except Failure:
        return False
    return True


def is_in(tree: Path, patch: Path) -> bool:
    return patched(tree, patch.read_bytes(), "--reverse", "--dry-run")


def difference(work: Path, old: str, new: str) -> bytes:
    """One patch, for -p1, between two folders of `work` that have the same files."""
    text = b""
    for path in sorted((work / old).rglob("*")):
        name = path.relative_to(work / old)
        if path.is_file() and not filecmp.cmp(path, work / new / name, shallow=False):
            text += subprocess.run(["diff", "-U2", f"--label=a/{name}", f"--label=b/{name}", path,
                                    work / new / name], stdout=subprocess.PIPE).stdout
    return text


def write_back(folder: Path, tree: Path) -> int:
    """Returns how many files it changed. The others keep their times, so Ninja skips them."""
    pairs = [(path, tree / path.relative_to(folder)) for path in folder.rglob("*")]
    changed = [(new, old) for new, old in pairs
               if new.is_file() and not filecmp.cmp(new, old, shallow=False)]
    for _, old in changed:
        if not os.access(old, os.W_OK):
            raise Failure(f"nothing was changed, because {old} is not writable")
    for new, old in changed:
        shutil.copyfile(new, old)
    return len(changed)


def read_record(module: Path) -> bytes:
    """Empty if the module is not there."""
    if (module / APPLIED).exists():
        return (module / APPLIED).read_bytes()
    if module.is_file() or any(source_files(module)):
        raise Failure(f"{module} already exists, and this script did not create it. If it came "
                      "from the patches of ci/export-patches, revert those commits. Otherwise move "
                      "it away.")
    return b""


def git_ignores_module(tree: Path) -> bool:
    """Also if only some of its files are new."""
    try:
        return bool(output_of("git", "ls-files", "--others", "--ignored", "--exclude-standard",
                              "--", MODULE, cwd=tree))
    except Failure:
        return False


def add(tree: Path, version: str, work: Path) -> None:
    """work/a has the files concerned without any patch. This makes work/b, with all of them."""
    release = nearest_release(version)
    series = Series(release.branch)
    supported = re.fullmatch(re.escape(release.branch) + r"\.\d+", version)
    shutil.copytree(work / "a", work / "b")
    results = {patch: applies(patch, work / "b") for patch in series.patches(*KINDS_FOR_USERS)}
    if not supported or not all(results.values()):
        print(f"The patches for Mesa {release.branch}, tried on {version}:")
        for patch, success in results.items():
            print(f"  {'applies' if success else 'does not apply':15}", patch.relative_to(ROOT),
                  flush=True)
        branches = ", ".join(f"{each.branch}.x" for each in RELEASES)
        raise Failure("nothing was changed, because " + (
            "not every patch applies." if supported else
            f"Mesa {version} is not supported. The supported branches are {branches}. "
            "docs/porting.md says how to add another."))

    copy_module(work / "module")
    (work / "module" / APPLIED).write_bytes(difference(work, "a", "b"))
    write_checksums(work / "module")
    write_back(work / "b", tree)
    save_edited_files(tree / MODULE)
    synchronize(work / "module", tree / MODULE)

    if version != release.version:
        print(f"Mesa {version} is untested. The tested release of its branch is {release.version}.")
    print(f"Added the module to {tree}. Configure Mesa with -Devaluators=true.")
    if git_ignores_module(tree):
        print(f"git ignores {MODULE}, so 'git add -A' would commit the patches without the\n"
              "module, and 'git clean -x' would delete it. To commit both, also run:\n"
              f"  git add --force {MODULE}\n"
              "Or use ci/export-patches, which writes the same changes as a series of commits.")


def undo(tree: Path, series: Series, work: Path) -> None:
    restored, had_module = write_back(work / "a", tree), (tree / MODULE).exists()
    if had_module:
        save_edited_files(tree / MODULE)
        shutil.rmtree(tree / MODULE)
    if restored or had_module:
        print(f"Reverted the patches in {restored} files of {tree}. "
              + ("Removed the module." if had_module else "The module was already gone."))
    else:
        print(f"There is nothing to undo: {tree} has neither the module nor any calls to it.")
    if left := [patch.name for patch in series.patches("fixes") if is_in(tree, patch)]:
        print("These patches were left in the tree, because there is no record that this script "
              "added them:", *left, sep="\n  ")


def main() -> None:
    parser = new_parser("add-to-mesa")
    parser.add_argument("--undo", action="store_true")
    parser.add_argument("tree", metavar="MESA_TREE", type=Path)
    arguments = parser.parse_args()

    tree = arguments.tree.resolve()
    if not (tree / "VERSION").is_file():
        raise Failure(f"{tree} is not a Mesa tree: it has no VERSION file")
    version = (tree / "VERSION").read_text().strip()
    release = nearest_release(version)
    series = Series(release.branch)
    current = by_file([patch.read_bytes() for patch in series.patches(*KINDS_FOR_USERS)])
    files = unpatched_files(tree, read_record(tree / MODULE), current, release)

    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        (work / "a").mkdir()
        for file, content in files.items():
            (work / "a" / file).parent.mkdir(parents=True, exist_ok=True)
            (work / "a" / file).write_bytes(content)
        if arguments.undo:
            undo(tree, series, work)
        else:
            add(tree, version, work)


if __name__ == "__main__":
    run_main(main)
