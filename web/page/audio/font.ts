// A SoundFont as a skeleton, which is all of it but the sound, and samples that come as songs need
// them. So the site need not download the whole font, and the audio thread never decodes.

import { BasicSoundBank, EmptySample, SoundBankLoader } from "spessasynth_core";
import { BEND, CONTROL, PRESSURE } from "../music/midi";
import { Rack } from "./rack";
import type { Schedule } from "./schedule";
import { skeletonOf } from "./skeleton.mjs";

/** Modulation, volume, pan, expression, the pedals, and the depths of effects */
const SHAPING = [1, 7, 10, 11, 64, 66, 67, 91, 93, 94];
const MOST_REMEMBERED = 500_000;

export interface Sample {
  index: number;
  data: Float32Array;
}

/** A whole .sf2, .sf3 or .dls file, or the address of the folder that tools/font.mjs wrote. */
export type FontSource = Blob | string;

export function install(samples: Sample[], font: BasicSoundBank): void {
  for (const { index, data } of samples) {
    const sample = font.samples[index];
    sample?.setAudioData(data, sample.sampleRate);
  }
}

export interface Store {
  skeleton: ArrayBuffer;
  sample(index: number): Promise<Float32Array>;
  /** Makes every sample available offline. */
  keepAll(): Promise<void>;
}

export async function wholeFont(file: Blob): Promise<Store> {
  await BasicSoundBank.isSF3DecoderReady;
  const font = SoundBankLoader.fromArrayBuffer(await file.arrayBuffer());
  if (!font.presets.length) throw new Error("no presets");
  return {
    skeleton: skeletonOf(font),
    sample: async (index) => font.samples[index]?.getAudioData() ?? new Float32Array(1),
    keepAll: async () => {},
  };
}

export function decodeVorbis(data: Uint8Array): Float32Array {
  const sample = new EmptySample();
  sample.setCompressedData(data);
  return sample.getAudioData();
}

/** Finds the samples that songs need, by striking their notes on a synthesizer that is never heard. */
export class Needs {
  readonly #rack: Rack;
  readonly #found = new Set<number>();
  /** A number for each run of messages that could choose other samples, by its last step */
  readonly #states = new Map<string, number>();
  /** Each note that has been tried, with the state that it was tried in */
  readonly #struck = new Set<number>();

  constructor(skeleton: ArrayBuffer) {
    const font = SoundBankLoader.fromArrayBuffer(skeleton);
    const nothing = new Float32Array(1);
    font.samples.forEach((sample, index) => {
      sample.getAudioData = () => {
        this.#found.add(index);
        return nothing;
      };
    });
    this.#rack = new Rack(font);
  }

  /** Those of this song, and of all before it. Only what an edit has changed is struck again. */
  of(schedule: Schedule): number[] {
    if (this.#struck.size + this.#states.size > MOST_REMEMBERED) {
      this.#struck.clear();
      this.#states.clear();
    }
    let state = 0;
    this.#rack.reset();
    for (let event = 0; event < schedule.length; event++) {
      const [port, bytes] = [schedule.port(event), schedule.bytes(event)];
      const [status = 0, first = 0, second = 0] = bytes;
      if (schedule.isNote(event)) {
        const note = (state * 256 + port) * 2 ** 24 + ((status << 16) | (first << 8) | second);
        if (this.#struck.has(note)) continue;
        this.#struck.add(note);
        this.#rack.send(port, bytes);
        this.#rack.silence(true);
      } else if (!onlyShapesNotes(status & 0xf0, first)) {
        const step = `${state} ${port} ${bytes}`;
        state = this.#states.get(step) ?? this.#states.size + 1;
        this.#states.set(step, state);
        this.#rack.send(port, bytes);
      }
    }
    return [...this.#found];
  }
}

function onlyShapesNotes(kind: number, first: number): boolean {
  return kind === BEND || kind === PRESSURE || (kind === CONTROL && SHAPING.includes(first));
}
