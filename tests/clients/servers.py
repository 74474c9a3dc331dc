"""Display servers for the tests, each with a socket of its own."""
import contextlib
import os
import subprocess
import tempfile
import time
from pathlib import Path


@contextlib.contextmanager
def started(*command, **options):
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


@contextlib.contextmanager
def xvfb(*options):
    """Yields the variables that lead to it."""
    with started("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", *options,
                 stdout=subprocess.PIPE, text=True) as server:
        yield {"DISPLAY": ":" + server.stdout.readline().strip()}


@contextlib.contextmanager
def weston():
    with tempfile.TemporaryDirectory() as folder:
        variables = {"XDG_RUNTIME_DIR": folder, "WAYLAND_DISPLAY": "wayland-test"}
        with started("weston", "--backend=headless-backend.so", "--no-config", "--idle-time=0",
                     "--socket=wayland-test", f"--log={folder}/log",
                     env=os.environ | variables) as server:
            while not Path(folder, "wayland-test").exists():
                assert server.poll() is None, Path(folder, "log").read_text()
                time.sleep(0.05)
            yield variables
