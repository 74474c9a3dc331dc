"""ci/import-patches: writes the commits of a Mesa branch to subprojects/patches."""
import re
import tempfile
from pathlib import Path

from mesa_source.patches import AUTHOR, PATCHES, Patch, all_patches
from mesa_source.support import OWN_GIT, ROOT, Failure, output_of

from ..arguments import new_parser
from .module_files import MODULE


def makes_commit(patch: Patch, tree: Path, commit: str) -> bool:
    """The diffs cannot be compared, since the commit's has the context of its own release."""
    with tempfile.TemporaryDirectory() as work:
        Path(work, "diff").write_bytes(patch.diff_for(tree))
        try:
            for words in (["read-tree", f"{commit}^"], ["apply", "--cached", "-C1", f"{work}/diff"],
                          ["diff-index", "--cached", "--quiet", commit, "--", f":!{MODULE}"]):
                output_of("env", f"GIT_INDEX_FILE={work}/index", "git", *words, cwd=tree)
        except Failure:
            return False
    return True


def new_path(message: str, diff: str) -> Path:
    kind = ("hooks" if re.search(r"(?im)^\+.*evaluators", diff)
            else "fixes" if "\nNeeded: " in message else "optional")
    words = re.findall(r"[a-z0-9]+", message.splitlines()[0].rpartition(": ")[2].lower())
    return PATCHES / kind / f"{'-'.join(words[:6])}.patch"


def main() -> None:
    parser = new_parser("import-patches")
    parser.add_argument("tree", metavar="MESA_TREE", type=Path)
    parser.add_argument("base", metavar="BASE")
    arguments = parser.parse_args()

    def git(*words: str) -> str:
        return output_of("git", *words, cwd=arguments.tree)

    stored = {patch.message.splitlines()[0]: patch for patch in all_patches()}
    files: dict[Path, str] = {}
    for commit in git("rev-list", "--reverse", "--no-merges", f"{arguments.base}..", "--").split():
        diff = re.sub(r"(?m)^index .*\n", "", git(
            "diff-tree", "--patch", "--unified=3", "--no-commit-id", commit, "--", f":!{MODULE}"))
        # The project is the author of the stored patches, and nobody has signed those.
        message = re.sub(r"\n+Signed-off-by: .*", "",
                         git("log", "-1", "--no-show-signature", "--format=%B", commit)).strip()
        old: Patch | None = stored.get(message.partition("\n")[0])
        if not diff or (old and old.message == message
                        and makes_commit(old, arguments.tree, commit)):
            continue
        path = old.path if old else new_path(message, diff)
        if re.search(r"(?m)^(new file|deleted file|old mode|Binary files) ", diff):
            raise Failure(f"nothing was changed, because {commit[:10]} does more than edit Mesa's "
                          "text files. Put new files in the module.")
        if path in files or (path.exists() and not old):
            raise Failure(f"nothing was changed, because {commit[:10]} would replace another patch "
                          f"in {path.relative_to(ROOT)}. Change its subject.")
        if old and output_of(*OWN_GIT, "status", "--porcelain", "--ignored", "--", path):
            raise Failure(f"nothing was changed, because {path.relative_to(ROOT)} has changes that "
                          "are not committed")
        files[path] = f"From: {AUTHOR}\nSubject: {message}\n---\n{diff}"

    for path, text in files.items():
        path.write_text(text)
        print(f"wrote {path.relative_to(ROOT)}")
    print(f"{len(files)} patches changed. Changes to the module's own files are not imported.")
