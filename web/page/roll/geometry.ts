// Where things are in the roll, at one size, zoom and scroll. Lengths are in pixels.

import type { Note, Word } from "../compiler/protocol";
import type { Music } from "../music/music";
import { clamp } from "../numbers";
import { type Compass, keysShown } from "./key-range";

export const KEYBOARD = 46;
export const RULER = 24;
export const WORDS = 20; // the height of a row of markers or of lyrics
export const ROUNDED_FROM = 6;

export type Box = [x: number, y: number, width: number, height: number];

export interface Viewport {
  width: number;
  height: number;
  firstTick: number;
  tickWidth: number;
  hasLane: boolean;
}

export class Geometry {
  readonly width: number;
  readonly height: number;
  readonly firstTick: number;
  readonly lastTick: number;
  readonly tickWidth: number;
  readonly words: Word[][];
  /** Where the notes end, and where the lane begins */
  readonly bottom: number;
  readonly laneTop: number;
  readonly lowestKey: number;
  readonly highestKey: number;
  readonly keyHeight: number;

  constructor(
    readonly music: Music,
    compass: Compass,
    { width, height, firstTick, tickWidth, hasLane }: Viewport,
  ) {
    this.width = width;
    this.height = height;
    this.firstTick = firstTick;
    this.tickWidth = tickWidth;
    this.lastTick = this.tickAt(width);
    this.words = [music.markers, music.lyrics].filter((words) => words.length);
    this.laneTop = height - (hasLane ? Math.round(clamp(height / 6, 32, 90)) : 0);
    this.bottom = this.laneTop - this.words.length * WORDS;

    const room = Math.max(1, this.bottom - RULER);
    const keys = keysShown(room, compass, () => music.notesBetween(firstTick, this.lastTick));
    this.lowestKey = keys.lowest;
    this.highestKey = keys.highest;
    this.keyHeight = room / (keys.highest - keys.lowest + 1);
  }

  x(tick: number): number {
    return KEYBOARD + (tick - this.firstTick) * this.tickWidth;
  }

  /** A stray key is pinned to the edge beyond which it lies. */
  y(key: number): number {
    return RULER + (this.highestKey - clamp(key, this.lowestKey, this.highestKey)) * this.keyHeight;
  }

  tickAt(x: number): number {
    return this.firstTick + (x - KEYBOARD) / this.tickWidth;
  }

  /** -1 for a note above the keys that are shown, 1 for one below them, and otherwise 0. */
  strays({ key }: Note): number {
    return Math.sign(clamp(key, this.lowestKey, this.highestKey) - key);
  }

  /** Cut off at the keyboard, and just beyond the far edge. */
  box(note: Note): Box {
    const left = Math.max(KEYBOARD, this.x(note.tick));
    const right = Math.min(this.width + ROUNDED_FROM, this.x(this.music.endOf(note)));
    return [left, this.y(note.key), Math.max(1.5, right - left - 1), Math.max(4, this.keyHeight)];
  }
}
