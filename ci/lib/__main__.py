"""usage: python3 ci/lib JOB.MODULE [ARGUMENT]...  Runs that module's main()."""
import sys
from importlib import import_module
from pathlib import Path

if __name__ == "__main__":
    root = Path(__file__).resolve().parents[2]
    sys.path[:1] = [str(root / "ci"), str(root / "src/driver")]
    import_module("mesa_source.support").run_main(import_module(f"lib.{sys.argv.pop(1)}").main)
