// The line at the foot of the page, about the note that is pointed at or chosen.

import type { Services } from "../app";
import type { Note } from "../compiler/protocol";
import { keyName } from "../music/midi";
import type { Signal } from "../signal";
import { el, setText } from "../ui/dom";
import { t } from "../words";

export function inspector(services: Services, pointed: Signal<Note | null>): HTMLElement {
  const line = el("footer", { id: "inspector" });
  const show = (note: Note | null) => {
    const about = note ?? services.playback.chosen;
    setText(line, about ? describe(services, about) : advice());
  };
  pointed.listen(show);
  services.playback.changed.listen(() => show(null));
  show(null);
  return line;
}

function advice(): string {
  return t(
    "Click a note to find its text, or the text to go to its time. Drag along the ruler to loop.",
  );
}

function describe({ playback, crossing, bench }: Services, note: Note): string {
  const { music } = playback;
  const facts = t(
    "{name} (key {key}) · bar {position} · {length} ticks · velocity {velocity} · track {track}",
    {
      name: keyName(note.key),
      key: note.key,
      position: music.timeline.barAndBeat(note.tick),
      length: note.length,
      velocity: note.velocity,
      track: music.partOf(note).name,
    },
  );
  const places = crossing.placesOf(note).map((place) => {
    const file = bench.song.files.find(({ path }) => path === place.path);
    return `${file?.name}:${bench.editor.lineAndColumn(place)}`;
  });
  return places.length ? `${facts} · ${places.join(" ← ")}` : facts;
}
