// Turns loud passages down just before they come, exactly as gosen/sound/limiter.py does.

import { QUANTUM, RATE } from "./format";

const CEILING = 0.89;
const RECOVERY = (0.5 * QUANTUM) / RATE; // the most that the gain rises in a quantum

export class Limiter {
  readonly #waiting = [new Float32Array(QUANTUM), new Float32Array(QUANTUM)];
  #gain = 1;
  #mostForWaiting = 1;

  /** Takes a quantum, and puts the one before it in its place. */
  apply(...channels: Float32Array[]): void {
    let peak = CEILING;
    for (const samples of channels) {
      for (const sample of samples) if (Math.abs(sample) > peak) peak = Math.abs(sample);
    }
    const from = this.#gain;
    const to = Math.min(CEILING / peak, this.#mostForWaiting, from + RECOVERY);
    channels.forEach((samples, side) => {
      const waiting = this.#waiting[side] as Float32Array;
      for (let at = 0; at < QUANTUM; at++) {
        const coming = samples[at] || 0;
        samples[at] = (waiting[at] as number) * (from + ((to - from) * at) / QUANTUM);
        waiting[at] = coming;
      }
    });
    this.#gain = to;
    this.#mostForWaiting = CEILING / peak;
  }
}
