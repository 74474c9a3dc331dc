# SPDX-License-Identifier: MIT
"""Writes the glue's generated files. Mesa's build runs this."""
import argparse
from pathlib import Path

import features
import flush_table


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("mesa", type=Path, help="Mesa's src/mesa")
    for name in ("header", "source", "depfile"):
        parser.add_argument(name, type=Path)
    arguments = parser.parse_args()

    mesa = arguments.mesa
    [description] = mesa.parent.glob("m*/**/gl_and_es_API.xml")
    arguments.header.write_text(features.header(mesa))
    arguments.source.write_text(flush_table.source(description))

    output, *inputs = (str(path).replace(" ", "\\ ") for path in (
        arguments.header, *Path(__file__).parent.glob("*.py"), flush_table.NO_FLUSH,
        *description.parent.glob("*.xml"),
        *(mesa / file for file, _ in features.FEATURES.values())))
    arguments.depfile.write_text(f"{output}: {' '.join(inputs)}\n")


if __name__ == "__main__":
    main()
