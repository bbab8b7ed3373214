// Which heads on the staff are which notes of the music. gosen/formats/musicxml/notes.py names them.

import type { Note } from "../compiler/protocol";
import type { Music } from "../music/music";
import { countUpTo } from "../numbers";

export const HEAD = '.note[id^="n-"]';
const OCTAVE = 12;

export class Heads {
  /** By track and key, in time order */
  readonly #notes = new Map<string, Note[]>();
  readonly #heads = new Map<Note, SVGElement[]>();

  constructor(readonly music: Music) {
    for (const note of music.notes) {
      append(this.#notes, `${music.partOf(note).track}-${note.key}`, note);
    }
  }

  /** Takes in a line of the staff, and returns the tick of its last note. */
  add(line: Element): number {
    let last = -1;
    for (const head of line.querySelectorAll<SVGElement>(HEAD)) {
      const note = this.noteOf(head);
      if (!note) continue;
      append(this.#heads, note, head);
      last = Math.max(last, note.tick);
    }
    return last;
  }

  /** A tied note has several. */
  of(note: Note): SVGElement[] {
    return this.#heads.get(note) ?? [];
  }

  /** The nearest in time, since tidying moves notes. The very lowest are written an octave up. */
  noteOf(head: Element): Note | null {
    const [track, tick = 0, key = 0] = head.id.split("-").slice(1).map(Number);
    const notes = this.#notes.get(`${track}-${key}`) ?? this.#notes.get(`${track}-${key - OCTAVE}`);
    const after = countUpTo(notes ?? [], tick, (note) => note.tick);
    const [earlier, later] = [notes?.[after - 1], notes?.[after]];
    const isEarlier = earlier && (!later || tick - earlier.tick <= later.tick - tick);
    return (isEarlier ? earlier : later) ?? null;
  }
}

function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
