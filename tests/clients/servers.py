"""Display servers for the tests, each with a socket of its own."""
import contextlib
import os
import socket
import subprocess
import tempfile
import threading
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
def dropping_one_client(variables):
    """Another name for an X server, under which the first connection is dropped, as in a reset.
    Xlib tries the abstract socket, and once that is gone, the file of the same name."""
    number = 10000 + os.getpid()
    link = Path(f"/tmp/.X11-unix/X{number}")

    def drop():
        with listener.accept()[0]:
            listener.close()

    with socket.socket(socket.AF_UNIX) as listener, contextlib.ExitStack() as cleanup:
        listener.bind(f"\0{link}")
        listener.listen()
        link.symlink_to(variables["DISPLAY"].replace(":", "X"))
        cleanup.callback(link.unlink)
        threading.Thread(target=drop, daemon=True).start()
        yield {"DISPLAY": f":{number}"}
        assert listener.fileno() == -1, "no client was dropped"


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
