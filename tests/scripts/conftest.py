"""Small Mesa trees: of each release, the files that our patches concern."""
import functools
import os
import shutil

import pytest
from mesa_source.downloads import DownloadFailure, mesa_tarball
from mesa_source.patches import all_patches
from mesa_source.releases import RELEASES
from mesa_source.trees import copy_files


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
    # The records in stored/ change condrender.c.
    copy_files({"VERSION", "subprojects/.gitignore", "src/mesa/main/condrender.c",
                *(name for patch in all_patches() for name in patch.files)}, tarball, folder)
    return folder


@pytest.fixture
def tree(release, tmp_path_factory, tmp_path):
    released = unpack(release, tmp_path_factory.getbasetemp())
    if isinstance(released, DownloadFailure):
        (pytest.fail if os.environ.get("CI") else pytest.skip)(str(released))
    return shutil.copytree(released, tmp_path / "mesa")


@pytest.fixture
def git(run, tree):
    """Runs git in the tree, whose files are committed and have the tag `base`."""
    def git(*arguments, cwd=tree):
        return run("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid",
                   *arguments, cwd=cwd, GIT_CONFIG_GLOBAL="/dev/null")
    for command in (["init"], ["add", "--all"], ["commit", "--message=Mesa"], ["tag", "base"]):
        git(*command)
    return git


@pytest.fixture(scope="session")
def contents():
    return lambda tree: {str(path.relative_to(tree)): path.read_bytes() for path in tree.rglob("*")
                         if path.is_file() and not {".git", ".pc"} & set(path.parts)}
