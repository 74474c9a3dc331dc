"""Builds, then packs what `meson install` installs."""
import os

from ..building.build import build_from, make_parser
from . import deb, portable


def main() -> None:
    parser = make_parser("package")
    parser.add_argument("--portable", action="store_true")
    arguments = parser.parse_args()
    os.umask(0o022)
    print(portable.write(arguments) if arguments.portable else deb.write(build_from(arguments)))
