"""ci/export-patches: writes the fixes, the module and the hooks as `git format-patch` does."""
import email.utils
import os
import tempfile
from pathlib import Path

from mesa_source.downloads import mesa_tarball
from mesa_source.patches import AUTHOR, KINDS, KINDS_FOR_USERS, apply_each, series
from mesa_source.releases import Release, choose_release
from mesa_source.support import Failure, output_of, project_time
from mesa_source.trees import copy_files

from ..arguments import new_parser
from .module_files import MODULE, copy_module

MODULE_MESSAGE = """\
mesa: add the mesa-evaluators module

This is a new implementation of OpenGL's evaluators (glMap, glEvalMesh
and the related commands), as a Meson subproject. Its only new
dependency is the headers of Highway, a SIMD library.

It is not built yet. The following patches connect it to Mesa, and the
last of them adds the option -Devaluators.

The module and the patches of this series were written by a language
model.
"""


def isolate_git() -> None:
    """From here on, git signs as the project, and reads none of the user's settings."""
    date = project_time().isoformat()
    for variable in [name for name in os.environ if name.startswith("GIT_")]:
        del os.environ[variable]
    os.environ.update(GIT_CONFIG_GLOBAL=os.devnull, GIT_CONFIG_NOSYSTEM="1")
    name, address = email.utils.parseaddr(AUTHOR)
    for role in ("AUTHOR", "COMMITTER"):
        os.environ.update({f"GIT_{role}_NAME": name, f"GIT_{role}_EMAIL": address,
                           f"GIT_{role}_DATE": date})


def commit_all(repository: Path, message: str) -> None:
    output_of("git", "add", "--all", "--force", cwd=repository)
    output_of("git", "commit", "--quiet", "--allow-empty", "--message", message, cwd=repository)


def commit_series(repository: Path, release: Release, kinds: tuple[str, ...]) -> None:
    """The module goes before the hooks."""
    for kind in kinds:
        if kind == "hooks":
            copy_module(repository / MODULE)
            commit_all(repository, MODULE_MESSAGE)
        for patch in apply_each(series(release, kind), repository, release):
            commit_all(repository, patch.message)


def main() -> None:
    parser = new_parser("export-patches")
    parser.add_argument("--mesa", metavar="RELEASE")
    parser.add_argument("--mesa-source", metavar="PATH", type=Path)
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--all", dest="kinds", action="store_const", const=KINDS)
    choice.add_argument("--optional", dest="kinds", action="store_const", const=("optional",))
    parser.add_argument("folder", metavar="DIR", type=Path)
    arguments = parser.parse_args()

    folder, source = arguments.folder.resolve(), arguments.mesa_source
    source = source.resolve() if source else None
    release = choose_release(arguments.mesa or "auto", source)
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise Failure(f"{folder} exists and is not an empty directory. Name a new or an empty one.")
    kinds = arguments.kinds or KINDS_FOR_USERS
    release.note_if_untested()

    with tempfile.TemporaryDirectory() as name:
        repository = Path(name)
        copy_files({name for patch in series(release, *kinds) for name in patch.files},
                   source or mesa_tarball(release), repository)
        isolate_git()
        output_of("git", "init", "--quiet", cwd=repository)
        commit_all(repository, f"Mesa {release.version}")
        base = output_of("git", "rev-parse", "HEAD", cwd=repository).strip()
        commit_series(repository, release, kinds)
        written = output_of("git", "format-patch", "--zero-commit", "--no-signature",
                            "--output-directory", folder, base, cwd=repository).splitlines()

    (folder / "series").write_text("".join(f"{Path(path).name}\n" for path in written))
    print(f"Wrote {len(written)} patches for Mesa {release.version} to {folder}, with a 'series' "
          "file for quilt.\n"
          "Apply them with git am"
          + (", and configure Mesa with -Devaluators=true.\n" if "hooks" in kinds else ".\n")
          + "A language model wrote them, and they have no Signed-off-by. Before you send any to\n"
          "Mesa, read its docs/submittingpatches.rst, which asks you to disclose that.")
