"""Regenerate the command tables in docs/ from the dialects' own tables, and the list of warnings.

A dialect's pages, NAME.md and any NAME-SUBJECT.md, mark the place for each topic:

    <!-- commands: notes -->
    <!-- end -->

With `names:` for `commands:`, a topic that the page explains in its own words is only listed.

A test fails while a page is out of date, or the pages leave a topic out.
"""

import re
import textwrap
from pathlib import Path

from gosen import dialects
from gosen.dialects.table import Command
from gosen.source.warning_kinds import KINDS, Kind

DOCS = Path(__file__).resolve().parent.parent / "docs"
BLOCK = re.compile(r"(<!-- (?:commands|names): (.+?) -->\n).*?(<!-- end -->)", re.DOTALL)
LONG_ARGUMENTS = 40  # characters, beyond which they are not repeated row after row
WARNINGS = DOCS / "warnings.md"
WARNINGS_BLOCK = re.compile(r"(<!-- warnings -->\n).*?(<!-- end -->)", re.DOTALL)


def code(text: str) -> str:
    fence, pad = ("``", " ") if "`" in text else ("`", "")
    return "<br>".join(f"{fence}{pad}{line}{pad}{fence}" for line in text.splitlines() if line)


def table(commands: list[Command]) -> str:
    rows = [("Command", "Arguments", "Meaning", "Example"), ("---",) * 4]
    above = ""
    for command in commands:
        arguments = str(command.describe_arguments())
        shown = "as above" if arguments == above and len(above) > LONG_ARGUMENTS else arguments
        rows.append((code(command.name), shown, command.help, code(command.example)))
        above = arguments
    return "".join(
        "| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |\n" for row in rows
    )


def names(commands: list[Command]) -> str:
    listed = " ".join(code(command.name) for command in commands)
    return textwrap.fill(listed, 100, break_on_hyphens=False) + "\n"


def refreshed(dialect: str, page: str) -> str:
    rows = dialects.named(dialect).command_table().rows.values()

    def filled(block: re.Match[str]) -> str:
        write = names if block[1].startswith("<!-- names") else table
        return block[1] + write([row for row in rows if row.topic == block[2]]) + block[3]

    return BLOCK.sub(filled, page)


def pages(dialect: str) -> list[Path]:
    return [DOCS / f"{dialect}.md", *sorted(DOCS.glob(f"{dialect}-*.md"))]


def command_line(kind: Kind) -> str:
    return f"gosen {kind.command}" + (f" -d {kind.dialect}" if kind.dialect else "")


def section(name: str, kind: Kind) -> str:
    lead = f"`{command_line(kind)}`" + (f", {kind.given}" if kind.given else "")
    example = f":\n\n{textwrap.indent(kind.example, '    ')}" if kind.example else "."
    meaning = textwrap.fill(kind.meaning, 100, break_on_hyphens=False)
    return f"## {name}\n\n{meaning}\n\n{lead}{example}\n\n"


def with_warnings(page: str) -> str:
    sections = "".join(section(name, kind) for name, kind in sorted(KINDS.items()))
    return WARNINGS_BLOCK.sub(lambda block: block[1] + sections + block[2], page)


def main() -> None:
    WARNINGS.write_text(with_warnings(WARNINGS.read_text("utf-8")), "utf-8")
    for dialect in dialects.NAMES:
        for path in pages(dialect):
            path.write_text(refreshed(dialect, path.read_text("utf-8")), "utf-8")


if __name__ == "__main__":
    main()
