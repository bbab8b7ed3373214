// Plays a schedule on a rack, a quantum at a time. It needs no browser, and makes WAV files too.
//
// Whatever changes while it plays (the song, the place, the silent tracks), it works out which
// settings and notes should be in force, and alters only those that are not.

import { NOTE_OFF } from "../music/midi";
import { inForce } from "./chase";
import { QUANTUM, RATE } from "./format";
import type { Rack } from "./rack";
import type { Schedule } from "./schedule";
import { Tape } from "./tape";

/** `loop` is in quarter notes, and `silent` lists tracks. */
export interface Arrangement {
  loop: { start: number; end: number } | null;
  silent: number[];
}

interface Held {
  end: number;
  port: number;
  channel: number;
  key: number;
}

// In seconds
const DURATION = QUANTUM / RATE;
const AHEAD = (QUANTUM / 2 - 0.5) / RATE; // times are rounded to a frame, as in gosen/sound
const HAIR = 1e-7; // far less than a tick, and far more than a rounding error
const NOT_WORTH_STRIKING = 0.06; // of a note that has begun

export class Sequencer {
  readonly tape = new Tape();
  playing = false;
  seconds = 0;
  readonly #rack: Rack;
  #schedule: Schedule;
  #arrangement: Arrangement = { loop: null, silent: [] };
  #next = 0;
  #held: Held[] = [];
  /** All that has happened up to here has been sent. */
  #sentUpTo = 0;

  constructor(rack: Rack, schedule: Schedule) {
    this.#rack = rack;
    this.#schedule = schedule;
  }

  get quarters(): number {
    return this.#quartersAt(this.seconds);
  }

  /** Takes another version of the song, and carries on from the same beat. */
  load(schedule: Schedule): void {
    const [now, sent] = [this.quarters, this.#quartersAt(this.#sentUpTo)];
    const before = this.playing ? this.#settings() : "";
    this.#schedule = schedule;
    this.seconds = this.#secondsAt(now);
    this.#sentUpTo = this.#secondsAt(sent);
    if (this.playing) this.#catchUp(before);
  }

  arrange(arrangement: Arrangement): void {
    const before = this.#arrangement.silent.join();
    this.#arrangement = arrangement;
    if (this.playing && arrangement.silent.join() !== before) this.#catchUp(this.#settings());
  }

  playFrom(quarters: number): void {
    this.stop();
    this.playing = true;
    this.seconds = this.#secondsAt(quarters);
    this.#sentUpTo = this.seconds - HAIR;
    this.#catchUp(null);
  }

  stop(): void {
    this.playing = false;
    this.#release(() => true);
    this.#rack.silence();
  }

  /** Mixes in the next quantum. An event is sent before the quantum that starts nearest to it. */
  addTo(left: Float32Array, right: Float32Array): void {
    if (this.playing) this.#advance();
    this.#rack.addTo(left, right);
    this.tape.addTo(left, right, this.playing ? this.seconds - DURATION : null);
  }

  #advance(): void {
    const { loop } = this.#arrangement;
    const { timeline } = this.#schedule;
    const overshoot = loop ? this.seconds - this.#secondsAt(loop.end) : -Infinity;
    if (loop && overshoot + AHEAD > -HAIR) {
      this.playFrom(loop.start);
      if (overshoot < DURATION) this.seconds += overshoot; // so that the beat never drifts
    }
    this.#sendUpTo(this.seconds + AHEAD);
    this.seconds += DURATION;
    if (!loop && this.seconds >= timeline.length + timeline.time.tail) this.stop();
  }

  #sendUpTo(seconds: number): void {
    const schedule = this.#schedule;
    for (; schedule.start(this.#next) < seconds; this.#next++) {
      const event = this.#next;
      this.#release(({ end }) => end <= schedule.start(event));
      if (!schedule.isNote(event)) this.#send(event);
      else if (this.#isAudible(event)) this.#strike(event);
    }
    this.#release(({ end }) => end < seconds);
    this.#sentUpTo = seconds;
  }

  /** `settings` are those that the rack has, if they are known. */
  #catchUp(settings: string | null): void {
    const schedule = this.#schedule;
    this.#next = schedule.countUpTo(this.#sentUpTo);
    const { messages, notes } = inForce(schedule, this.#next, this.#sentUpTo);
    if (this.#describe(messages) !== settings) {
      this.#rack.reset();
      for (const event of messages) this.#send(event);
    }
    const unwanted = new Set(this.#held);
    const missing = notes.filter((event) => {
      if (!this.#isAudible(event)) return false;
      const { port, channel, key, end } = this.#noteOf(event);
      const same = [...unwanted].find(
        (h) => h.port === port && h.channel === channel && h.key === key,
      );
      if (same && unwanted.delete(same)) same.end = end;
      return (
        !same && end - this.seconds > NOT_WORTH_STRIKING && !this.#rack.playsDrums(port, channel)
      );
    });
    this.#release((held) => unwanted.has(held));
    for (const event of missing) this.#strike(event);
  }

  #settings(): string {
    return this.#describe(inForce(this.#schedule, this.#next, this.#sentUpTo).messages);
  }

  #describe(messages: number[]): string {
    const schedule = this.#schedule;
    return messages.map((event) => `${schedule.port(event)}:${schedule.bytes(event)}`).join(" ");
  }

  #isAudible(event: number): boolean {
    return !this.#arrangement.silent.includes(this.#schedule.track(event));
  }

  #send(event: number): void {
    this.#rack.send(this.#schedule.port(event), this.#schedule.bytes(event));
  }

  #strike(event: number): void {
    this.#send(event);
    this.#held.push(this.#noteOf(event));
  }

  #noteOf(event: number): Held {
    const schedule = this.#schedule;
    const [status = 0, key = 0] = schedule.bytes(event);
    return { end: schedule.end(event), port: schedule.port(event), channel: status & 0x0f, key };
  }

  #release(isDue: (held: Held) => boolean): void {
    if (!this.#held.some(isDue)) return;
    for (const { port, channel, key } of this.#held.filter(isDue)) {
      this.#rack.send(port, [NOTE_OFF | channel, key, 0]);
    }
    this.#held = this.#held.filter((held) => !isDue(held));
  }

  #quartersAt(seconds: number): number {
    const { timeline } = this.#schedule;
    return timeline.tick(seconds) / timeline.resolution;
  }

  #secondsAt(quarters: number): number {
    const { timeline } = this.#schedule;
    return timeline.seconds(timeline.tickOfQuarters(quarters));
  }
}
