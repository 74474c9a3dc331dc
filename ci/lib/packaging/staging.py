"""The installed files, as both kinds of package start from them."""
import json
import tempfile
from pathlib import Path

from mesa_source.support import ROOT, output_of
from mesa_source.trees import prepare

from ..building.build import Build, configured_options


def project_version(build: Build) -> str:
    return str(json.loads((build.folder / "meson-info/intro-projectinfo.json").read_text())
               ["version"])


def install(build: Build, prefix: Path) -> None:
    """Into a new folder."""
    with tempfile.TemporaryDirectory(dir=prefix.parent) as work:
        output_of(build.meson, "install", "-C", build.folder, "--no-rebuild", "--destdir", work)
        Path(f"{work}{configured_options(build.folder)['prefix']}").rename(prefix)


def files_in(folder: Path) -> list[Path]:
    return [path for path in sorted(folder.rglob("*")) if path.is_file() and not path.is_symlink()]


def binaries_in(folder: Path) -> list[Path]:
    return [path for path in files_in(folder) if path.read_bytes().startswith(b"\x7fELF")]


def strip(*binaries: Path, what: str = "unneeded") -> None:
    output_of("strip", f"--strip-{what}", "--enable-deterministic-archives",
              "--remove-section=.comment", "--remove-section=.note", *binaries)


def own_licences(build: Build) -> dict[str, Path]:
    """Ours, and all those in Mesa's source."""
    mesa = prepare(build.release, build.source)
    return {"mesa-evaluators": ROOT / "LICENSE",
            "Mesa": mesa / "docs/license.rst",
            # In later releases, that page only refers to these texts.
            **{f"Mesa's {path.relative_to(mesa)}": path for path in files_in(mesa / "licenses")}}
