// Chasing: what must be sent so that playing can start, or carry on, in the middle of a song.

import { BEND, CONTROL, PRESSURE } from "../music/midi";
import type { Schedule } from "./schedule";

/** Banks, parameter numbers and their data, and channel modes: each depends on what went before. */
const IN_CONTEXT = new Set([0, 32, 6, 38, 96, 97, 98, 99, 100, 101, 121, 124, 125, 126, 127]);
const ENDS_NOTES = new Set([120, 123]);

export interface InForce {
  /** Events, in order */
  messages: number[];
  notes: number[];
}

/** Of the first `count` events, those that still matter at a time. */
export function inForce(schedule: Schedule, count: number, seconds: number): InForce {
  const found: InForce = { messages: [], notes: [] };
  const setLater = new Set<number>();
  const endedLater = new Set<number>();
  for (let event = count - 1; event >= 0; event--) {
    const isNote = schedule.isNote(event);
    if (isNote && schedule.end(event) <= seconds) continue;
    const [status = 0, first = 0] = schedule.bytes(event);
    const kind = status & 0xf0;
    const channel = (schedule.port(event) << 4) | (status & 0x0f);
    if (isNote) {
      if (!endedLater.has(channel)) found.notes.push(event);
    } else if (kind === CONTROL && ENDS_NOTES.has(first)) {
      endedLater.add(channel);
    } else if (kind === BEND || kind === PRESSURE || (kind === CONTROL && !IN_CONTEXT.has(first))) {
      const setting = (channel << 8) | (kind === CONTROL ? first : kind);
      if (!setLater.has(setting)) found.messages.push(event);
      setLater.add(setting);
    } else {
      found.messages.push(event);
    }
  }
  return { messages: found.messages.reverse(), notes: found.notes.reverse() };
}
