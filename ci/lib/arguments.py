"""How the scripts read their arguments."""
import argparse


def new_parser(name: str) -> argparse.ArgumentParser:
    """It has no --help. That is the comment at the top of ci/NAME, which needs no Python."""
    return argparse.ArgumentParser(prog=f"ci/{name}", add_help=False, allow_abbrev=False)
