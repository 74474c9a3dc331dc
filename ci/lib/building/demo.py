"""Builds, then renders a picture through the new driver."""
import subprocess

from .build import build_from, make_parser


def main() -> int:
    build = build_from(make_parser("demo").parse_args())
    demo = build.folder / "src/tools/evaldemo"
    return subprocess.run([build.evalrun, demo, build.folder / "demo.png"]).returncode
