"""ci/export-patches: writes the fixes, the module and the hooks as `git format-patch` does."""
import email.utils
import os
import tempfile
from pathlib import Path

from arguments import new_parser
from mesa_source.downloads import mesa_tarball
from mesa_source.patches import AUTHOR, KINDS, KINDS_FOR_USERS, Series, files_changed_by
from mesa_source.support import Failure, output_of, project_time, run_main
from mesa_source.trees import choose_release, copy_files
from module_files import MODULE, copy_module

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
    output_of("git", "commit", "--quiet", "--message", message, cwd=repository)


def commit_series(repository: Path, patches: list[Path]) -> None:
    """The module goes before the first patch that knows of it."""
    for patch in patches:
        if patch.parent.name == "fields" and not (repository / MODULE).exists():
            copy_module(repository / MODULE)
            commit_all(repository, MODULE_MESSAGE)
        try:
            output_of("git", "am", "--quiet", patch, cwd=repository)
        except Failure:
            raise Failure(f"{patch.name} does not apply to this Mesa source") from None


def main() -> None:
    parser = new_parser("export-patches")
    parser.add_argument("--mesa", metavar="RELEASE")
    parser.add_argument("--mesa-source", metavar="PATH", type=Path)
    parser.add_argument("--all", action="store_true")
    parser.add_argument("folder", metavar="DIR", type=Path)
    arguments = parser.parse_args()

    folder, source = arguments.folder.resolve(), arguments.mesa_source
    source = source.resolve() if source else None
    release = choose_release(arguments.mesa or "auto", source)
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise Failure(f"{folder} exists and is not an empty directory. Name a new or an empty one.")
    patches = Series(release.branch).patches(
        *(KINDS if arguments.all else KINDS_FOR_USERS))

    with tempfile.TemporaryDirectory() as name:
        repository = Path(name)
        copy_files({name for patch in patches for name in files_changed_by(patch)},
                   source or mesa_tarball(release), repository)
        isolate_git()
        output_of("git", "init", "--quiet", cwd=repository)
        commit_all(repository, f"Mesa {release.version}")
        base = output_of("git", "rev-parse", "HEAD", cwd=repository).strip()
        commit_series(repository, patches)
        written = output_of("git", "format-patch", "--zero-commit", "--no-signature",
                            "--output-directory", folder, base, cwd=repository).splitlines()

    (folder / "series").write_text("".join(f"{Path(path).name}\n" for path in written))
    print(f"Wrote {len(written)} patches for Mesa {release.version} to {folder}, with a 'series' "
          "file for quilt.\n"
          "Apply them with git am, and configure Mesa with -Devaluators=true.\n"
          "A language model wrote them, and they have no Signed-off-by. Before you send any to\n"
          "Mesa, read its docs/submittingpatches.rst, which asks you to disclose that.")


if __name__ == "__main__":
    run_main(main)
