// A song's notes and messages in the order of playing, packed so that they pass quickly to the
// audio thread. An event is an index into the arrays.

import type { Note, Time } from "../compiler/protocol";
import { NOTE_ON } from "../music/midi";
import type { Music } from "../music/music";
import { Timeline } from "../music/timeline";
import { countUpTo } from "../numbers";

export interface Packed {
  time: Time;
  /** In seconds. Only notes have an end. */
  starts: Float64Array;
  ends: Float64Array;
  tracks: Uint16Array;
  ports: Uint8Array;
  /** Where each event's bytes begin, and where the last one's end */
  offsets: Uint32Array;
  bytes: Uint8Array;
}

/** Without the notes of the FM TOWNS's voices. */
export function pack(music: Music): Packed {
  const { timeline, notes, messages } = music;
  const isOurs = (note: Note) => !music.isOnChips(note);
  const count = notes.filter(isOurs).length + messages.length;
  const size = messages.reduce((sum, { bytes }) => sum + bytes.length, 3 * notes.length);
  const packed: Packed = {
    time: timeline.time,
    starts: new Float64Array(count),
    ends: new Float64Array(count).fill(Number.NaN),
    tracks: new Uint16Array(count),
    ports: new Uint8Array(count),
    offsets: new Uint32Array(count + 1),
    bytes: new Uint8Array(size),
  };
  let [event, offset, notesDone] = [0, 0, 0];
  const add = (tick: number, track: number, port: number, bytes: number[]) => {
    packed.starts[event] = timeline.seconds(tick);
    packed.tracks[event] = track;
    packed.ports[event] = port;
    packed.bytes.set(bytes, offset);
    offset += bytes.length;
    packed.offsets[++event] = offset;
  };
  const addNotesUpTo = (limit: number) => {
    for (const note of notes.slice(notesDone, limit).filter(isOurs)) {
      packed.ends[event] = timeline.seconds(note.tick + note.length);
      add(note.tick, music.partOf(note).track, note.port, [
        NOTE_ON | note.channel,
        note.key,
        note.velocity,
      ]);
    }
    notesDone = limit;
  };
  for (const message of messages) {
    addNotesUpTo(message.after);
    add(message.tick, message.track, message.port, message.bytes);
  }
  addNotesUpTo(notes.length);
  return packed;
}

export class Schedule {
  readonly timeline: Timeline;
  readonly length: number;
  readonly #packed: Packed;

  constructor(packed: Packed) {
    this.timeline = new Timeline(packed.time);
    this.length = packed.starts.length;
    this.#packed = packed;
  }

  /** Past the last event, never. */
  start(event: number): number {
    return this.#packed.starts[event] ?? Infinity;
  }

  end(event: number): number {
    return this.#packed.ends[event] as number;
  }

  isNote(event: number): boolean {
    return !Number.isNaN(this.end(event));
  }

  track(event: number): number {
    return this.#packed.tracks[event] as number;
  }

  port(event: number): number {
    return this.#packed.ports[event] as number;
  }

  bytes(event: number): Uint8Array {
    const { bytes, offsets } = this.#packed;
    return bytes.subarray(offsets[event], offsets[event + 1]);
  }

  /** How many events there are up to a time. */
  countUpTo(seconds: number): number {
    return countUpTo(this.#packed.starts, seconds);
  }
}
