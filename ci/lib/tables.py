"""Prints the tables of the reports."""


def print_table(head: list[str], rows: list[list[str]]) -> None:
    """In Markdown, so that the docs can take it as it is."""
    widths = [max(map(len, column)) for column in zip(head, *rows)]
    print()
    for row in [head, ["-" * width for width in widths], *rows]:
        print("|", " | ".join(cell.ljust(width) for cell, width in zip(row, widths)), "|")
