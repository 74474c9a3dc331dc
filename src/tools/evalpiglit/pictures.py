"""Adds the pictures that differed to piglit's HTML summary.

piglit's own way to show pictures takes one pair for a whole test, and a script from the network.
"""
import base64
import html
from pathlib import Path

from .support import Outcome

KINDS = {"expected": "expected", "actual": "got", "difference": "the difference, in red"}


def picture_files(outcome: Outcome, folder: Path) -> list[Path]:
    """As tests/piglit/runner/pictures.cpp names them. Empty if the subtest saved none."""
    stem = outcome.name.replace("@", ".")
    paths = [folder / f"pictures/{stem}-{kind}.png" for kind in KINDS]
    return paths if all(path.is_file() for path in paths) else []


def figure(path: Path, caption: str) -> str:
    """The picture is in the page itself, so that html/ can be copied alone."""
    data = base64.b64encode(path.read_bytes()).decode()
    return (f'<figure style="display: inline-block; margin: 0.5em"><img width="256" alt="{caption}"'
            f' style="image-rendering: pixelated" src="data:image/png;base64,{data}">'
            f"<figcaption>{caption}</figcaption></figure>")


def append(page: Path, text: str) -> None:
    page.write_bytes(page.read_bytes().replace(b"</body>", text.encode() + b"</body>"))


def add_to_summary(outcomes: list[Outcome], folder: Path) -> None:
    """Each subtest's pictures go to the end of the index, and of its group's page."""
    sections: dict[Path, str] = {}
    for outcome in outcomes:
        if paths := picture_files(outcome, folder):
            text = (f"<h3>{html.escape(outcome.name)}</h3>"
                    + "".join(map(figure, paths, KINDS.values())) + "\n")
            for page in [folder / "html/index.html", *folder.glob(f"html/*/{outcome.group}.html")]:
                sections[page] = sections.get(page, "<h2>Pictures that differ</h2>\n") + text
    for page, text in sections.items():
        append(page, text)
