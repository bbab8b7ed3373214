// Drawing the piano roll: the notes on one canvas, and on another what moves as they play.

import type { Note, Word } from "../compiler/protocol";
import { isBlackKey, keyName } from "../music/midi";
import type { Bars, Frame } from "../music/playback";
import { clamp, countUpTo } from "../numbers";
import { type Geometry, KEYBOARD, ROUNDED_FROM, RULER, WORDS } from "./geometry";
import type { Pen } from "./pen";

// In pixels
const BEAT_GAP = 12;
const BAR_GAP = 44;
const KEYS = KEYBOARD - 19; // where they begin, after their names

/** `audible` has a flag for each part. */
export function paintNotes(pen: Pen, at: Geometry, audible: boolean[], loop: Bars | null): void {
  pen.begin(at);
  pen.fill("paper", 0, 0, at.width, at.height);
  pen.fill("panel", 0, 0, at.width, RULER);
  rows(pen, at);
  bars(pen, at);
  if (loop) shadeLoop(pen, at, loop);
  notes(pen.context, at, audible);
  pen.fill("line", 0, RULER - 1, at.width, 1);
  for (const [row, words] of at.words.entries()) wordRow(pen, at, words, at.bottom + row * WORDS);
  keyboard(pen, at);
}

export function paintPlaying(pen: Pen, at: Geometry, frame: Frame, chosen: Note | null): void {
  const context = pen.begin(at);
  context.clearRect(0, 0, at.width, at.height);
  context.strokeStyle = pen.colour("ink");
  const outline = (note: Note, lineWidth: number) => {
    if (at.music.endOf(note) <= at.firstTick) return;
    Object.assign(context, { lineWidth, fillStyle: at.music.partOf(note).colour });
    context.beginPath();
    context.roundRect(...at.box(note), 2);
    context.stroke();
    context.fill();
  };
  for (const note of frame.sounding) {
    context.fillStyle = at.music.partOf(note).colour;
    context.fillRect(KEYS, at.y(note.key), KEYBOARD - KEYS - 1, at.keyHeight);
    outline(note, 2);
  }
  if (chosen) outline(chosen, 4);
  if (frame.tick >= at.firstTick) {
    const x = at.x(frame.tick);
    context.fillStyle = pen.colour("accent");
    context.fill(new Path2D(`M${x - 5} ${RULER - 8}h10l-4.25 7V${at.height}h-1.5V${RULER - 1}z`));
  }
}

function rows(pen: Pen, at: Geometry): void {
  for (let key = at.lowestKey; key <= at.highestKey; key++) {
    if (isBlackKey(key)) pen.fill("black-row", 0, at.y(key), at.width, at.keyHeight);
    if (key % 12 === 0) pen.fill("line", 0, Math.round(at.y(key) + at.keyHeight), at.width, 1);
  }
}

/** Every bar, or every 2nd, 4th or 8th where they would crowd, and beats where there is room. */
function bars(pen: Pen, at: Geometry): void {
  const { timeline } = at.music;
  const [first, last] = [timeline.bar(at.firstTick), timeline.bar(at.lastTick)];
  // The whole song's average keeps the step steady while scrolling, unless bars are tiny here.
  const average = (timeline.barStart(timeline.bars + 1) / timeline.bars) * at.tickWidth;
  const barWidth = Math.min(average, (4 * at.width) / (last - first));
  const step = 2 ** Math.max(0, Math.ceil(Math.log2(BAR_GAP / barWidth)));
  let free = -Infinity;
  for (let bar = first - ((first - 1) % step); bar <= last; bar += step) {
    const start = timeline.barStart(bar);
    const { beats, bar_ticks } = timeline.meter(start);
    const beatWidth = (bar_ticks / beats) * at.tickWidth;
    for (let beat = 1; beat < beats && beatWidth >= BEAT_GAP; beat++) {
      pen.fill(
        "faint-line",
        Math.round(at.x(start) + beat * beatWidth),
        RULER,
        1,
        at.bottom - RULER,
      );
    }
    const x = Math.round(at.x(start));
    pen.fill("line", x, 6, 1, at.height);
    if (bar <= timeline.bars && x >= free) free = pen.write("dim", `${bar}`, x + 6, RULER / 2);
  }
}

function shadeLoop(pen: Pen, at: Geometry, { first, last }: Bars): void {
  const { timeline } = at.music;
  const [left, right] = [at.x(timeline.barStart(first)), at.x(timeline.barStart(last + 1))];
  pen.fill("accent", left, 0, right - left, 3);
  pen.context.globalAlpha = 0.1;
  pen.fill("accent", left, 0, right - left, at.height);
  pen.context.globalAlpha = 1;
}

/** Part by part, with the first on top: it is often the tune, and a change of colour is slow. */
function notes(context: CanvasRenderingContext2D, at: Geometry, audible: boolean[]): void {
  const { music } = at;
  const byPart = music.parts.map((): Note[] => []);
  for (const note of music.notesBetween(at.firstTick, at.lastTick)) byPart[note.part]?.push(note);
  for (const [part, { colour }] of [...music.parts.entries()].reverse()) {
    context.fillStyle = colour;
    context.globalAlpha = audible[part] ? 0.88 : 0.16;
    for (const note of byPart[part] ?? []) {
      const [x, y, width, height] = at.box(note);
      const beyond = at.strays(note);
      if (beyond) {
        const tip = beyond < 0 ? RULER : at.bottom;
        context.fill(new Path2D(`M${x + 4} ${tip}l4 ${-7 * beyond}h-8z`)); // points the way to it
      } else if (width < ROUNDED_FROM) {
        context.fillRect(x, y, width, height);
      } else {
        context.beginPath();
        context.roundRect(x, y, width, height, 2);
        context.fill();
      }
    }
  }
  context.globalAlpha = 1;
}

/** Those of the words that there is room for, after the marker in force. */
function wordRow(pen: Pen, at: Geometry, words: Word[], top: number): void {
  const y = top + WORDS / 2 + 1;
  pen.fill("panel", 0, top, at.width, WORDS);
  pen.fill("line", 0, Math.round(top), at.width, 1);
  const upTo = (tick: number) => countUpTo(words, tick, ([each]) => each);
  const first = upTo(at.firstTick - 1);
  const section = words === at.music.markers ? words[first - 1]?.[1] : undefined;
  if (section) {
    const room = at.x(words[first]?.[0] ?? Infinity) - KEYBOARD - 6;
    if (pen.context.measureText(section).width < room) pen.write("dim", section, KEYBOARD + 3, y);
  }
  let free = -Infinity;
  for (const [tick, text] of words.slice(first, upTo(at.lastTick))) {
    const x = at.x(tick) + 3;
    if (x >= free) free = pen.write("ink", text, x, y);
  }
}

function keyboard(pen: Pen, at: Geometry): void {
  pen.fill("panel", 0, 0, KEYBOARD, at.height);
  pen.fill("white-key", KEYS, RULER, KEYBOARD - KEYS, at.bottom - RULER);
  for (let key = at.lowestKey; key <= at.highestKey; key++) {
    const y = at.y(key);
    if (isBlackKey(key)) pen.fill("black-key", KEYS, y, 12, at.keyHeight);
    const middle = clamp(y + at.keyHeight / 2, RULER + 6, at.bottom - 5);
    if (key % 12 === 0) pen.write("dim", keyName(key), 5, middle);
  }
  pen.fill("line", KEYBOARD - 1, 0, 1, at.height);
  pen.fill("line", 0, RULER - 1, KEYBOARD, 1);
}
