"""The README's program does what the README says, and the manual's links lead somewhere."""
import re

import pytest
from mesa_source.support import ROOT

PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted(ROOT.glob("docs/*.md"))]


def test_program_of_the_readme(build, run, tmp_path):
    readme = PAGES[0].read_text()
    (tmp_path / "curve.c").write_text(re.search(r"(?s)```c\n(.*?)```", readme)[1])
    (tmp_path / "build").symlink_to(build)
    command, output = re.search(r"(?s)```console\n\$ (cc .*?)\n(.*?)```", readme).groups()
    assert run("sh", "-c", command, cwd=tmp_path) == output


def anchors_of(page):
    titles = re.findall(r"(?m)^#+ (.*)", page.read_text())
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    links = re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text())
    assert links
    for name, anchor in links:
        target = page.parent / name if name else page
        assert target.exists() and (not anchor or anchor in anchors_of(target)), (name, anchor)
