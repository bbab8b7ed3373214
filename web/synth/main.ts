// What sound/synthesizer_process.py runs in a bare JavaScript engine. It fills and reads the buffers.

import { BasicSoundBank, SoundBankLoader } from "spessasynth_core";
import { Module } from "./module";
import { QUANTUM } from "./quantum";

export const ready = BasicSoundBank.isSF3DecoderReady;

let input = new ArrayBuffer(0);
let output = new Float32Array(0);
let font: BasicSoundBank;
const modules: Module[] = [];

/** Room for the bytes that the next `loadFont` or `addPort` takes. */
export function reserve(size: number): ArrayBuffer {
  input = new ArrayBuffer(size);
  return input;
}

/** Returns what is wrong with the font, if anything. */
export function loadFont(): string {
  try {
    font = SoundBankLoader.fromArrayBuffer(input);
    return font.presets.length ? "" : "no presets";
  } catch (error) {
    return error instanceof Error ? error.message : String(error);
  }
}

export function addPort(rate: number, share: number, shares: number): void {
  modules.push(new Module(rate, font, new DataView(input), share, shares));
}

/** Where each `render` leaves its frames: all the left samples, and then all the right. */
export function open(frames: number): ArrayBuffer {
  output = new Float32Array(2 * frames);
  return output.buffer;
}

export function render(): void {
  const frames = output.length / 2;
  const left = output.fill(0).subarray(0, frames);
  const right = output.subarray(frames);
  for (const module of modules) {
    for (let start = 0; start < frames; start += QUANTUM) module.addTo(left, right, start);
  }
}
