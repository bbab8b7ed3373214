// The page's side of the font worker.

import { proxy, type Remote, transfer, wrap } from "comlink";
import { beside } from "../assets";
import type { FontSource, Sample } from "./font";
import type { FontWorker } from "./font-worker";
import type { Packed } from "./schedule";

export class Instruments {
  skeleton = new ArrayBuffer(0);
  readonly #source: FontSource;
  readonly #worker = new Worker(beside("font-worker.js"), { type: "module" });
  readonly #remote: Remote<FontWorker> = wrap(this.#worker);

  private constructor(source: FontSource) {
    this.#source = source;
  }

  static async open(source: FontSource): Promise<Instruments> {
    const instruments = new Instruments(source);
    const failed = new Promise<never>((_, reject) => {
      instruments.#worker.onerror = (event) => reject(new Error(event.message ?? event.type));
    });
    try {
      instruments.skeleton = await Promise.race([instruments.#remote.open(source), failed]);
    } catch (error) {
      instruments.close();
      throw error;
    }
    return instruments;
  }

  samples(song: Packed): Promise<Sample[]> {
    return this.#remote.samples(song);
  }

  keepAll(): Promise<void> {
    return this.#remote.keepAll();
  }

  /** In a worker of its own, so that playing and editing go on meanwhile. */
  async wav(song: Packed, tape: ArrayBuffer, progress: (fraction: number) => void): Promise<Blob> {
    const own = await Instruments.open(this.#source);
    try {
      return await own.#remote.wav(song, transfer(tape, [tape]), proxy(progress));
    } finally {
      own.close();
    }
  }

  close(): void {
    this.#worker.terminate();
  }
}
