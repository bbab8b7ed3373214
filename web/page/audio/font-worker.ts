// A worker that has a font open. It supplies the audio thread with samples, or makes a WAV file.

import { expose, transfer } from "comlink";
import { SoundBankLoader } from "spessasynth_core";
import { type FontSource, install, Needs, type Sample, type Store, wholeFont } from "./font";
import { fontInPieces } from "./font-pieces";
import { type Packed, Schedule } from "./schedule";
import { renderWav } from "./wav";

export class FontWorker {
  #store!: Store;
  #needs!: Needs;
  readonly #supplied = new Set<number>();

  /** Returns the skeleton. Call it first. */
  async open(source: FontSource): Promise<ArrayBuffer> {
    this.#store = await (typeof source === "string" ? fontInPieces(source) : wholeFont(source));
    this.#needs = new Needs(this.#store.skeleton);
    return this.#store.skeleton;
  }

  /** Those that a song needs, and that have not been supplied before. */
  async samples(song: Packed): Promise<Sample[]> {
    const wanted = this.#needs.of(new Schedule(song)).filter((each) => !this.#supplied.has(each));
    const samples = await Promise.all(
      wanted.map(async (index) => ({ index, data: (await this.#store.sample(index)).slice() })),
    );
    for (const index of wanted) this.#supplied.add(index);
    return transfer(samples, buffersOf(samples));
  }

  async wav(song: Packed, tape: ArrayBuffer, progress: (fraction: number) => void): Promise<Blob> {
    const font = SoundBankLoader.fromArrayBuffer(this.#store.skeleton);
    install(await this.samples(song), font);
    return renderWav(new Schedule(song), font, new Int16Array(tape), progress);
  }

  keepAll(): Promise<void> {
    return this.#store.keepAll();
  }
}

function buffersOf(samples: Sample[]): Transferable[] {
  return samples.map(({ data }) => data.buffer as ArrayBuffer);
}

expose(new FontWorker());
