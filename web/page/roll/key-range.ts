import type { Note } from "../compiler/protocol";

export interface KeyRange {
  lowest: number;
  highest: number;
}

const STRAY_SHARE = 0.015; // of the notes, at either end
const FEWEST_NOTES = 12; // in a song with fewer, none is a stray
const GAP = 7; // semitones to the next key that is used
const REACH = 9; // semitones beyond the bulk of the notes

/** The keys of all the notes, and of all but a few strays. */
export function keyRanges(notes: Note[]): { whole: KeyRange; usual: KeyRange } {
  const keys = Uint8Array.from(notes, (note) => note.key).sort();
  const strays = keys.length < FEWEST_NOTES ? 0 : Math.ceil(STRAY_SHARE * keys.length);
  const edge = (outward: Uint8Array) => {
    const [bulk = 60, ...beyond] = outward.subarray(-strays - 1);
    const isNear = (reached: number, key: number) =>
      Math.abs(key - reached) <= GAP && Math.abs(key - bulk) <= REACH;
    return beyond.reduce((reached, key) => (isNear(reached, key) ? key : reached), bulk);
  };
  return {
    whole: { lowest: keys[0] ?? 60, highest: keys.at(-1) ?? 60 },
    usual: { lowest: edge(keys.toReversed()), highest: edge(keys) },
  };
}
