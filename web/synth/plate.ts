// A quicker way to the samples of SpessaSynth's reverb, which otherwise takes half of all the time.
//
// It is the plate of Jon Dattorro's "Effect Design, Part 1" (1997): four all-passes diffuse the
// input, which then goes round a tank of two halves. SpessaSynth still sets every length and
// setting; here all the delay lines share one ring, so that a sample needs no calls.

import type { SpessaSynthProcessor } from "spessasynth_core";
import { QUANTUM } from "./quantum";

/** What is used of SpessaSynth's plate, which is private to it. The package is pinned. */
interface Plate {
  sampleRate: number;
  delays: [samples: Float32Array, lag: number, ...unknown[]][];
  taps: Int16Array;
  preDelay: number;
  preLPF: number;
  inputDiffusion1: number;
  inputDiffusion2: number;
  decay: number;
  decayDiffusion1: number;
  decayDiffusion2: number;
  damping: number;
  excursionRate: number;
  excursionDepth: number;
  gain: number;
  process(input: Samples, left: Samples, right: Samples): void;
}

type Samples = Float32Array;

const SIZE = 1 << 16; // room for all the lines at 48 kHz
const MASK = SIZE - 1;
const LONGEST_PRE_DELAY = 0.2; // seconds
const GAP = 4; // interpolation reads a little beyond a line's end
const NOT_SUBNORMAL = 1e-20; // such numbers are slow

// For each of the plate's 14 taps, seven for each side: its line, and whether it is added.
const TAPPED = [9, 9, 10, 11, 5, 6, 7, 5, 5, 6, 7, 9, 10, 11];
const SIGNS = [1, 1, -1, 1, -1, -1, -1];

/** For a synthesizer that is given one whole quantum at a time, in buffers of that size. */
export function quickenReverb(synth: SpessaSynthProcessor): void {
  const { dattorro } = synth.reverbProcessor as unknown as { dattorro: Plate };
  const ring = new Ring(dattorro);
  dattorro.process = (input, left, right) => {
    ring.advance(input);
    ring.tap(0, left);
    ring.tap(1, right);
  };
}

/** Every line is longer than a quantum, so each stage can do a whole one before the next. */
class Ring {
  private readonly ring = new Float32Array(SIZE);
  private readonly heads: number[] = []; // where each line is written, relative to `now`
  private readonly tails: number[] = []; // and read
  private readonly preDelayHead: number;
  private readonly lowPassed = new Float64Array(3); // the input's, and each half's
  private readonly diffused = new Float64Array(QUANTUM);
  private readonly signal = new Float64Array(QUANTUM);
  private now = 0;
  private phase = 0;

  constructor(private readonly plate: Plate) {
    let head = Math.ceil(LONGEST_PRE_DELAY * plate.sampleRate);
    this.preDelayHead = head;
    for (const [, lag] of plate.delays) {
      // A stage writes a whole quantum ahead, which must not reach the next line's tail.
      const tail = head + QUANTUM + GAP;
      this.tails.push(tail);
      this.heads.push((head = tail + lag));
    }
  }

  advance(input: Samples): void {
    const { plate, signal, diffused } = this;
    this.now = (this.now + QUANTUM) & MASK;
    for (let i = 0; i < QUANTUM; i++) signal[i] = (input[i] as number) + NOT_SUBNORMAL;
    this.write(this.preDelayHead);
    this.lowPass(0, this.preDelayHead - (plate.preDelay | 0), plate.preLPF, 1);
    for (let line = 0; line < 4; line++) {
      this.allPass(line, line < 2 ? plate.inputDiffusion1 : plate.inputDiffusion2);
    }
    diffused.set(signal);

    const from = this.phase;
    const to = (this.phase += (QUANTUM * plate.excursionRate) / plate.sampleRate);
    this.half(0, Math.cos(6.28 * from), Math.cos(6.28 * to));
    this.half(1, Math.sin(6.2847 * from), Math.sin(6.2847 * to));
  }

  tap(side: number, output: Samples): void {
    const { ring, plate } = this;
    for (let number = 0; number < SIGNS.length; number++) {
      const tap = side * SIGNS.length + number;
      const at = this.now + this.tail(TAPPED[tap] as number) + (plate.taps[tap] as number);
      const gain = (SIGNS[number] as number) * plate.gain;
      for (let i = 0; i < QUANTUM; i++) {
        (output[i] as number) += gain * (ring[(at + i) & MASK] as number);
      }
    }
  }

  /** Its first all-pass wavers in length, from and to these points of a wave. */
  private half(half: number, from: number, to: number): void {
    const { ring, plate, signal, diffused } = this;
    const line = 4 + 4 * half;
    const [head, tail] = [this.now + this.head(line), this.now + this.tail(line)];
    const other = this.now + this.tail(half ? 7 : 11);
    const { decay, decayDiffusion1: diffusion } = plate;
    const depth = (plate.excursionDepth * plate.sampleRate) / 1000;
    const [first, step] = [depth * (1 + from), (depth * (to - from)) / QUANTUM];
    for (let i = 0; i < QUANTUM; i++) {
      const excursion = first + step * i;
      const at = tail + i + (excursion | 0);
      const delayed = catmullRom(
        ring[(at - 1) & MASK] as number,
        ring[at & MASK] as number,
        ring[(at + 1) & MASK] as number,
        ring[(at + 2) & MASK] as number,
        excursion - (excursion | 0),
      );
      const returned = decay * (ring[(other + i) & MASK] as number);
      const fed = (diffused[i] as number) + returned + diffusion * delayed;
      ring[(head + i) & MASK] = fed;
      signal[i] = delayed - diffusion * fed;
    }
    this.write(this.head(line + 1));
    this.lowPass(1 + half, this.tail(line + 1), 1 - plate.damping, decay);
    this.allPass(line + 2, plate.decayDiffusion2);
    this.write(this.head(line + 3));
  }

  private allPass(line: number, diffusion: number): void {
    const { ring, signal } = this;
    const [head, tail] = [this.now + this.head(line), this.now + this.tail(line)];
    for (let i = 0; i < QUANTUM; i++) {
      const delayed = ring[(tail + i) & MASK] as number;
      const fed = (signal[i] as number) - diffusion * delayed;
      ring[(head + i) & MASK] = fed;
      signal[i] = delayed + diffusion * fed;
    }
  }

  /** Takes the signal from `place` in the ring. */
  private lowPass(filter: number, place: number, openness: number, gain: number): void {
    const { ring, signal } = this;
    const at = this.now + place;
    let level = this.lowPassed[filter] as number;
    for (let i = 0; i < QUANTUM; i++) {
      level += openness * ((ring[(at + i) & MASK] as number) - level);
      signal[i] = gain * level;
    }
    this.lowPassed[filter] = level;
  }

  private write(place: number): void {
    const { ring, signal } = this;
    const at = this.now + place;
    for (let i = 0; i < QUANTUM; i++) ring[(at + i) & MASK] = signal[i] as number;
  }

  private head(line: number): number {
    return this.heads[line] as number;
  }

  private tail(line: number): number {
    return this.tails[line] as number;
  }
}

/** The curve through four samples, at `t` of the way from the second to the third. */
function catmullRom(a: number, b: number, c: number, d: number, t: number): number {
  return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
}
