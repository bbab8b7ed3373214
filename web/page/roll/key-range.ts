// Which keys the roll shows. A few stray notes must not squash all the others.

import type { Note } from "../compiler/protocol";
import { clamp } from "../numbers";

export interface KeyRange {
  lowest: number;
  highest: number;
}

const STRAY_SHARE = 0.015; // of the notes, at either end
const FEWEST_NOTES = 12; // among fewer, none is a stray

// In pixels
const TALLEST_KEY = 12;
const ROOMY_KEY = 4.5;

// In keys
const GAP = 7; // to the next that is used
const REACH = 9; // beyond the bulk of the notes
const MARGIN = 2;
const WIDE = 72;
const STEP = 6;

/** The keys that some notes use: all of them, and all but the strays'. */
export class Compass {
  readonly whole: KeyRange;
  readonly usual: KeyRange;

  constructor(notes: Note[]) {
    const keys = new Uint8Array(notes.map((note) => note.key)).sort();
    this.whole = { lowest: keys[0] ?? 60, highest: keys.at(-1) ?? 60 };
    this.usual = { lowest: edge(keys.toReversed()), highest: edge(keys) };
  }
}

/** The keys to show in `room` pixels. A song too wide for that is shown a passage at a time. */
export function keysShown(room: number, song: Compass, passage: () => Note[]): KeyRange {
  const fits = (range: KeyRange) => room / count(range) >= ROOMY_KEY;
  let range = fits(song.whole) ? song.whole : song.usual;
  if (!fits(range) && count(range) > WIDE) {
    // In coarse steps, so that scrolling seldom moves it.
    const { lowest, highest } = new Compass(passage()).usual;
    range = { lowest: STEP * Math.floor(lowest / STEP), highest: STEP * Math.ceil(highest / STEP) };
  }
  const keys = Math.min(128, Math.max(count(range), Math.ceil(room / TALLEST_KEY)));
  const lowest = clamp(Math.round((range.lowest + range.highest + 1 - keys) / 2), 0, 128 - keys);
  return { lowest, highest: lowest + keys - 1 };
}

function count({ lowest, highest }: KeyRange): number {
  return highest - lowest + 1 + 2 * MARGIN;
}

/** The last of the sorted keys that is no stray. */
function edge(keys: Uint8Array): number {
  const strays = keys.length < FEWEST_NOTES ? 0 : Math.ceil(STRAY_SHARE * keys.length);
  const [bulk = 60, ...beyond] = keys.subarray(-strays - 1);
  const isNear = (reached: number, key: number) =>
    Math.abs(key - reached) <= GAP && Math.abs(key - bulk) <= REACH;
  return beyond.reduce((reached, key) => (isNear(reached, key) ? key : reached), bulk);
}
