"""ci/import-patches: turns the commits of a Mesa branch into the files of subprojects/patches."""
import filecmp
import re
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from arguments import new_parser
from mesa_source.patches import AUTHOR, KINDS, PATCHES, Series, files_changed_in, patched
from mesa_source.releases import RELEASES
from mesa_source.support import ROOT, Failure, output_of, run_main
from mesa_source.trees import source_files
from module_files import MODULE, copy_module

# ci/export-patches leaves these out by default, so a branch without them does not remove them.
OPTIONAL_KINDS = ("build",)


@dataclass(frozen=True)
class Patch:
    name: str  # such as fixes/list-block, for any branch
    text: str

    @property
    def kind(self) -> str:
        return self.name.partition("/")[0]

    @property
    def message(self) -> str:
        return self.text.partition("\n---\n")[0]

    @property
    def subject(self) -> str:
        return self.message.splitlines()[1]

    @property
    def change(self) -> str:
        """Without line numbers and names of functions, in which alone branches may differ."""
        return re.sub(r"(?m)^@@ .*", "@@", self.text.partition("\n---\n")[2])


def read_series(branch: str) -> list[Patch]:
    return [Patch(path.parent.name + "/" + re.sub(r"-\d+\.\d+$", "", path.stem), path.read_text())
            for path in Series(branch).patches()]


def write_all_series(all_series: dict[str, list[Patch]]) -> None:
    """Where branches need different forms of a patch, each is named after the first to take it."""
    forms: dict[str, dict[str, str]] = {}
    for branch, patches in all_series.items():
        for patch in patches:
            forms.setdefault(patch.name, {}).setdefault(patch.text, branch)

    files: dict[Path, str] = {}
    for branch, patches in all_series.items():
        names = [f"{patch.name}-{forms[patch.name][patch.text]}.patch"
                 if len(forms[patch.name]) > 1 else f"{patch.name}.patch" for patch in patches]
        files |= {PATCHES / name: patch.text for name, patch in zip(names, patches)}
        files[Series(branch).file] = "".join(f"{name}\n" for name in names)

    for path in sorted(set(PATCHES.rglob("*.patch")) - set(files)):
        path.unlink()
        print(f"removed {path.relative_to(ROOT)}")
    for path, text in files.items():
        if not path.exists() or path.read_text() != text:
            path.write_text(text)
            print(f"wrote {path.relative_to(ROOT)}")


def branch_of(tree: Path) -> str:
    version = (tree / "VERSION").read_text().strip()
    for release in RELEASES:
        if version.startswith(release.branch + "."):
            return release.branch
    raise Failure(f"there is no patch series for Mesa {version}. docs/porting.md says how to add "
                  "one.")


def read_commits(tree: Path, base: str) -> list[Patch]:
    """Oldest first, without names, and without what they do to the module's own files."""
    patches = []
    for commit in output_of("git", "rev-list", "--reverse", "--no-merges", f"{base}..HEAD", "--",
                            cwd=tree).split():
        diff = output_of("git", "diff-tree", "--patch", "--unified=3", "--no-commit-id", commit,
                         "--", ".", f":!{MODULE}", cwd=tree)
        message = output_of("git", "log", "-1", "--no-show-signature", "--format=%s%n%n%b", commit,
                            cwd=tree).rstrip()
        if re.search(r"(?m)^(new file|deleted file|old mode|Binary files) ", diff):
            raise Failure(f"nothing was changed, because the commit '{message.splitlines()[0]}' "
                          "adds or deletes a file, changes a file's mode, or edits a binary file. "
                          "A patch may only edit Mesa's text files. Put new files in the module.")
        if diff:
            # The project is the author of the stored patches, and nobody has signed those.
            message = re.sub(r"\n+Signed-off-by: .*", "", message)
            diff = re.sub(r"(?m)^index .*\n", "", diff)
            patches.append(Patch("", f"From: {AUTHOR}\nSubject: {message}\n---\n{diff}"))
    return patches


def identify(commit: Patch, stored: list[Patch]) -> Patch:
    """A commit keeps the name of the stored patch that has its subject or its change."""
    for old in stored:
        if (old.message, old.change) == (commit.message, commit.change):
            return old
    for old in stored:
        if old.subject == commit.subject or old.change == commit.change:
            return Patch(old.name, commit.text)
    kind = "hooks" if re.search(r"(?im)^\+.*evaluators", commit.change) else "fixes"
    words = re.findall(r"[a-z0-9]+", commit.subject.rpartition(": ")[2].lower())
    return Patch(f"{kind}/{'-'.join(words[:6])}", commit.text)


def check_series(patches: list[Patch], dropped: list[Patch], tree: Path, base: str) -> None:
    """A fix that was committed last now comes before the hooks, and may not apply there."""
    for name, count in Counter(patch.name for patch in patches).items():
        if count > 1:
            raise Failure(f"nothing was changed, because {count} commits would get the same file "
                          f"name, {name}.patch. Squash them, or change the first words of their "
                          "subjects.")

    names = files_changed_in("".join(patch.text for patch in patches + dropped))
    known = output_of("git", "ls-tree", "--name-only", base, "--", *names, cwd=tree).splitlines()
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        output_of("git", "archive", "--output", work / "base.tar", base, "--", *known, cwd=tree)
        output_of("tar", "-xf", "base.tar", cwd=work)
        for patch in dropped:
            if patched(work, patch.text.encode(), "--reverse", "--dry-run"):
                raise Failure(f"nothing was changed, because {base} already contains {patch.name}. "
                              "BASE must be the revision before the first of our patches.")
        for patch in patches:
            if not patched(work, patch.text.encode()):
                raise Failure(f"nothing was changed, because {patch.name} does not apply once the "
                              "patches are sorted by directory. Order the commits as "
                              f"{', '.join(KINDS)}.")


def report_edited_module(tree: Path) -> None:
    with tempfile.TemporaryDirectory() as name:
        copy_module(Path(name))
        for file in source_files(tree / MODULE):
            ours = Path(name, file)
            if not ours.exists() or not filecmp.cmp(ours, tree / MODULE / file, shallow=False):
                print(f"not imported: {MODULE}/{file} differs from this project's {file}. "
                      "Edit the module in this project.")


def main() -> None:
    parser = new_parser("import-patches")
    parser.add_argument("tree", metavar="MESA_TREE", type=Path)
    parser.add_argument("base", metavar="BASE")
    arguments = parser.parse_args()

    tree = arguments.tree.resolve()
    branch = branch_of(tree)
    commits = read_commits(tree, arguments.base)
    if not commits:
        raise Failure(f"{tree} has no commit after {arguments.base} that changes Mesa")

    all_series = {release.branch: read_series(release.branch) for release in RELEASES}
    stored = [patch for each in [branch, *all_series] for patch in all_series[each]]
    patches = [identify(commit, stored) for commit in commits]
    absent = set(OPTIONAL_KINDS) - {patch.kind for patch in patches}
    patches += [patch for patch in all_series[branch] if patch.kind in absent]
    patches.sort(key=lambda patch: KINDS.index(patch.kind))
    names = {patch.name for patch in patches}
    check_series(patches, [patch for patch in all_series[branch] if patch.name not in names], tree,
                 arguments.base)

    write_all_series(all_series | {branch: patches})
    report_edited_module(tree)
    if output_of("git", "status", "--porcelain", "--untracked-files=no", cwd=tree):
        print(f"not imported: the uncommitted changes in {tree}")
    print(f"The series for Mesa {branch} has {len(patches)} patches.")


if __name__ == "__main__":
    run_main(main)
