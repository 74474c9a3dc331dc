#!/usr/bin/env python3
"""The evalpiglit command. Meson fills in the paths, relative to where it puts this file."""
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent

if __name__ == "__main__":
    # Compiled files would stay behind when the package is removed.
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(HERE / "@MODULES@"))
    from evalpiglit.main import main
    sys.exit(main((HERE / "@PROGRAMS@").resolve(), (HERE / "@PROFILES@").resolve()))
