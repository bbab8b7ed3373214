"""`gosen check`: report a song's mistakes and summarise its tracks, for people or as JSON."""

import sys
from typing import Any

from gosen import pipeline
from gosen.cli import arguments, batch, console
from gosen.cli.parser import Parser
from gosen.dialects.context import Options
from gosen.score.score import Score
from gosen.source.characters import display_width, printable
from gosen.source.decoding import display_name
from gosen.source.diagnostics import Diagnostic
from gosen.source.messages import Message

Summary = dict[str, Any]

_HEADINGS = (
    Message("track"),
    Message("channel"),
    Message("notes"),
    Message("ticks"),
    Message("ends at"),
)


def run(words: list[str]) -> int:
    parser = Parser("gosen check", Message("Report mistakes and summarise each track."))
    parser.add_argument("files", nargs="+", metavar="FILE", help=arguments.FILE_HELP)
    parser.add_argument(
        "--json", action="store_true", help=Message("print one JSON document instead")
    )
    arguments.add_source_options(parser)
    parsed = parser.parse(words)
    summaries = []
    for summary, diagnostics in batch.each(_check, arguments.source_options(parsed), parsed.files):
        summaries.append(summary)
        if not parsed.json:
            for line in summary["remarks"]:
                console.say(line)
            console.show(diagnostics)
            for line in _describe(summary):
                print(printable(line), flush=True)
    if parsed.json:
        import json

        print(json.dumps({"files": summaries}, indent=2))
    return console.SUCCESS if all(summary["ok"] for summary in summaries) else console.BAD_INPUT


def _check(options: Options, path: str) -> tuple[Summary, list[Diagnostic]]:
    outcome = pipeline.compile_file(path, options)
    files = outcome.context.sources.files
    summary = {
        "file": path,
        "ok": outcome.score is not None,
        "dialect": outcome.dialect,
        "encoding": display_name(files[0].encoding) if files else None,
        "diagnostics": [_as_json(diagnostic) for diagnostic in outcome.diagnostics],
        "remarks": outcome.context.report.remarks,
    }
    music = {"tracks": []} if outcome.score is None else _summarise(outcome.score)
    return summary | music, outcome.diagnostics


def _as_json(diagnostic: Diagnostic) -> Summary:
    fields = ("severity", "file", "line", "column", "length", "message")
    notes = [_as_json(note) for note in diagnostic.notes]
    name = diagnostic.name or None
    return {field: getattr(diagnostic, field) for field in fields} | {"name": name, "notes": notes}


def _summarise(score: Score) -> Summary:
    timeline = score.timeline()
    tracks = [
        {
            "name": track.name,
            "title": score.track_title(track),
            "channels": [channel + 1 for channel in track.channels()],
            "notes": track.note_count,
            "ticks": track.end,
            "end": "{}:{}:{}".format(*timeline.position(track.end)),
        }
        for track in score.tracks
    ]
    seconds = round(timeline.seconds(score.end), 3)
    return {"resolution": score.resolution, "seconds": seconds, "tracks": tracks}


def _describe(summary: Summary) -> list[str]:
    facts = [fact for fact in (summary["dialect"], summary["encoding"]) if fact]
    if not summary["ok"]:
        facts.append(_worded(Message("has errors")))
        return [f"{summary['file']}: {', '.join(facts)}"] if summary["encoding"] else []
    minutes, seconds = divmod(round(summary["seconds"]), 60)
    resolution = Message("{ticks} ticks a quarter note", ticks=summary["resolution"])
    facts += [f"{minutes}:{seconds:02}", _worded(resolution)]
    rows = [(*map(_worded, _HEADINGS), "")]
    for track in summary["tracks"]:
        channels = ",".join(map(str, track["channels"])) or "-"
        counts = (str(track["notes"]), str(track["ticks"]))
        rows.append((track["name"], channels, *counts, track["end"], track["title"]))
    return [f"{summary['file']}: {', '.join(facts)}", *_table(rows)]


def _table(rows: list[tuple[str, ...]]) -> list[str]:
    """The figures, between the name and the title, are set to the right."""
    widths = [max(map(display_width, column)) for column in zip(*rows, strict=True)]
    lines = []
    for row in rows:
        gaps = [
            " " * (width - display_width(cell)) for cell, width in zip(row, widths, strict=True)
        ]
        figures = map(str.__add__, gaps[1:-1], row[1:-1])
        lines.append("  ".join(["", row[0] + gaps[0], *figures, row[-1]]).rstrip())
    return lines


def _worded(message: Message) -> str:
    return console.worded(message, sys.stdout)
