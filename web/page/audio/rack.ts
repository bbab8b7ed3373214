// A synthesizer for each MIDI port, all with the same instruments.

import { type BasicSoundBank, SpessaSynthProcessor } from "spessasynth_core";
import { quickenReverb } from "../../synth/plate";
import { EXCLUSIVE, NOTE_ON } from "../music/midi";
import { RATE } from "./format";

const INAUDIBLE = 1e-6;
const LONGEST_ECHO = 1.5; // seconds

export class Rack {
  readonly #synths = new Map<number, SpessaSynthProcessor>();
  #quietFor = Infinity; // effects cost as much in silence as in sound, so they then stop

  constructor(private readonly font: BasicSoundBank) {
    this.#synth(0);
  }

  send(port: number, bytes: Uint8Array | number[]): void {
    if (((bytes[0] ?? 0) & 0xf0) === NOTE_ON) this.#quietFor = 0;
    try {
      this.#synth(port).processMessage(bytes);
    } catch (error) {
      // A real module ignores an exclusive message for a part or a key that it does not have.
      if (bytes[0] !== EXCLUSIVE) throw error;
    }
  }

  playsDrums(port: number, channel: number): boolean {
    return this.#synth(port).midiChannels[channel]?.drumChannel ?? false;
  }

  /** Every setting goes back to how it starts. Notes that are sounding go on. */
  reset(): void {
    for (const synth of this.#synths.values()) synth.reset();
  }

  /** Lets every note go, whatever the pedals say, or cuts it off `atOnce`. */
  silence(atOnce = false): void {
    for (const synth of this.#synths.values()) synth.stopAllChannels(atOnce);
  }

  /** Call this when the font's samples have changed. */
  forgetSamples(): void {
    for (const synth of this.#synths.values()) synth.clearCache();
  }

  addTo(left: Float32Array, right: Float32Array): void {
    if (this.#quietFor > LONGEST_ECHO) return;
    let voices = 0;
    for (const synth of this.#synths.values()) {
      synth.process(left, right);
      voices += synth.voiceCount;
    }
    const isHeard = voices > 0 || left.some((sample) => Math.abs(sample) > INAUDIBLE);
    this.#quietFor = isHeard ? 0 : this.#quietFor + left.length / RATE;
  }

  #synth(port: number): SpessaSynthProcessor {
    let synth = this.#synths.get(port);
    if (!synth) {
      synth = new SpessaSynthProcessor(RATE, { eventsEnabled: false });
      synth.soundBankManager.addSoundBank(this.font, "main");
      quickenReverb(synth);
      this.#synths.set(port, synth);
    }
    return synth;
  }
}
