// The tempo map and the bar map: between ticks, seconds and bars. Bars and beats count from 1.

import type { Time } from "../compiler/protocol";
import { lastUpTo } from "../numbers";

export class Timeline {
  readonly resolution: number;
  readonly end: number;
  readonly bars: number;
  /** In seconds */
  readonly length: number;

  constructor(readonly time: Time) {
    this.resolution = time.resolution;
    this.end = time.end;
    this.bars = this.bar(Math.max(0, time.end - 1));
    this.length = this.seconds(time.end);
  }

  seconds(tick: number): number {
    const tempo = this.#tempo(tick);
    return tempo.seconds + ((tick - tempo.tick) * tempo.microseconds) / 1e6 / this.resolution;
  }

  /** With a fraction, so that the playhead glides. */
  tick(seconds: number): number {
    const tempo = lastUpTo(this.time.tempos, seconds, (each) => each.seconds);
    return tempo.tick + ((seconds - tempo.seconds) * 1e6 * this.resolution) / tempo.microseconds;
  }

  /** Quarter notes mean the same in every version of a song, whatever its tempo and resolution. */
  tickOfQuarters(quarters: number): number {
    return Math.round(quarters * this.resolution * 1000) / 1000;
  }

  beatsAMinute(tick: number): number {
    return 60e6 / this.#tempo(tick).microseconds;
  }

  meter(tick: number): Time["sections"][number] {
    return lastUpTo(this.time.sections, tick, (section) => section.tick);
  }

  bar(tick: number): number {
    const section = this.meter(tick);
    return section.bar + Math.floor((tick - section.tick) / section.bar_ticks);
  }

  barStart(bar: number): number {
    const section = lastUpTo(this.time.sections, bar, (each) => each.bar);
    return section.tick + (bar - section.bar) * section.bar_ticks;
  }

  /** As "12:3". */
  barAndBeat(tick: number): string {
    const bar = this.bar(tick);
    const { beats, bar_ticks } = this.meter(tick);
    return `${bar}:${1 + Math.floor(((tick - this.barStart(bar)) * beats) / bar_ticks)}`;
  }

  #tempo(tick: number): Time["tempos"][number] {
    return lastUpTo(this.time.tempos, tick, (tempo) => tempo.tick);
  }
}

/** As "3:07". */
export function clockTime(seconds: number): string {
  const whole = Math.floor(seconds);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, "0")}`;
}
