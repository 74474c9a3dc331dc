"""Small Mesa trees: of each release, the files that our patches concern."""
import functools
import shutil

import pytest
from mesa_source.downloads import DownloadFailure, mesa_tarball
from mesa_source.patches import Series, files_changed_by
from mesa_source.releases import RELEASES
from mesa_source.trees import copy_files

# Only the patches of earlier releases change these.
CHANGED_EARLIER = {"src/mesa/main/condrender.c", "src/mesa/vbo/vbo_save.c",
                   "src/gallium/auxiliary/util/u_threaded_context.c",
                   *(f"src/gallium/drivers/llvmpipe/lp_{name}" for name in (
                       "debug.h", "scene.c", "scene.h", "screen.c", "setup.c", "setup_context.h"))}


@pytest.fixture(scope="module", params=RELEASES, ids=lambda release: release.version)
def release(request):
    return request.param


@functools.cache
def unpack(release, parent):
    """A folder with those files, or why the release cannot be downloaded.

    This is no fixture, because pytest would make it again each time that it returns to a release.
    """
    try:
        tarball = mesa_tarball(release)
    except DownloadFailure as error:
        return error
    folder = parent / f"released-{release.version}"
    names = {name for patch in Series(release.branch).patches() for name in files_changed_by(patch)}
    copy_files(names | CHANGED_EARLIER | {"VERSION", "subprojects/.gitignore"}, tarball, folder)
    return folder


@pytest.fixture
def tree(release, tmp_path_factory, tmp_path):
    released = unpack(release, tmp_path_factory.getbasetemp())
    if isinstance(released, DownloadFailure):
        pytest.skip(str(released))
    return shutil.copytree(released, tmp_path / "mesa")


@pytest.fixture
def git(run, tree):
    """Runs git in the tree, whose files are committed and have the tag `base`."""
    def git(*arguments):
        return run("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid",
                   *arguments, cwd=tree, GIT_CONFIG_GLOBAL="/dev/null")
    for command in (["init"], ["add", "--all"], ["commit", "--message=Mesa"], ["tag", "base"]):
        git(*command)
    return git


@pytest.fixture(scope="session")
def contents():
    return lambda tree: {str(path.relative_to(tree)): path.read_bytes() for path in tree.rglob("*")
                         if path.is_file() and not {".git", ".pc"} & set(path.parts)}
