// Sound that was made elsewhere, played in step with the song: that of the FM TOWNS's voices.

import { FULL_SCALE, QUANTUM, RATE } from "./format";

/** In frames. Block n begins n blocks into the song. */
export const BLOCK = RATE / 4;

const SETTLING = 0.98; // of a step in the sound, from frame to frame

export class Tape {
  /** By number: left and right samples by turns. What is missing is silence. */
  readonly blocks = new Map<number, Int16Array>();
  #nextFrame: number | null = null;
  /** For each side, the last sample, and what is left of the step at the last jump */
  readonly #sides = [0, 1].map((side) => ({ side, last: 0, step: 0 }));

  recordWhole(frames: Int16Array): void {
    for (let at = 0; at < frames.length; at += 2 * BLOCK) {
      this.blocks.set(at / (2 * BLOCK), frames.subarray(at, at + 2 * BLOCK));
    }
  }

  keepOnly(numbers: number[]): void {
    for (const number of this.blocks.keys())
      if (!numbers.includes(number)) this.blocks.delete(number);
  }

  /** Mixes in a quantum from a time in the song; null is a stop. A jump is smoothed over. */
  addTo(left: Float32Array, right: Float32Array, seconds: number | null): void {
    if (!this.blocks.size) return;
    const start = seconds === null ? null : Math.round(seconds * RATE);
    for (const state of this.#sides) {
      const samples = state.side ? right : left;
      const sample = (at: number) => (start === null ? 0 : this.#sample(start + at, state.side));
      if (start !== this.#nextFrame) state.step = state.last - sample(0);
      for (let at = 0; at < QUANTUM; at++) {
        state.step *= SETTLING;
        state.last = sample(at) + state.step;
        (samples[at] as number) += state.last;
      }
    }
    this.#nextFrame = start === null ? null : start + QUANTUM;
  }

  #sample(frame: number, side: number): number {
    const block = this.blocks.get(Math.floor(frame / BLOCK));
    return (block?.[2 * (frame % BLOCK) + side] ?? 0) / FULL_SCALE;
  }
}
