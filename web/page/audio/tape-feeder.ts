// Keeps the audio thread's tape filled for the next few seconds, from the host's recorder.
//
// After an edit the old blocks go on playing until the new ones arrive, so the music never stops.

import type { SongText } from "../compiler/protocol";
import type { Music } from "../music/music";
import { RATE } from "./format";
import type { Order } from "./orders";
import type { Arrangement } from "./sequencer";
import { BLOCK } from "./tape";

/** Gives frames from `start` seconds to the end of the song, without the `silent` tracks. */
export type Recorder = (
  song: SongText,
  start: number,
  silent: number[],
) => Promise<ReadableStream<Uint8Array> | null>;

const AHEAD = 12; // blocks

/** The blocks of one version of a song. */
class Take {
  readonly sent = new Set<number>();
  #reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  #unread: Uint8Array = new Uint8Array(0);
  #next = -1;

  constructor(
    readonly music: Music,
    readonly silent: number[],
    private readonly open: (seconds: number) => ReturnType<Recorder> | undefined,
  ) {}

  async block(number: number): Promise<Int16Array> {
    if (number !== this.#next) {
      this.close();
      this.#reader = (await this.open((number * BLOCK) / RATE))?.getReader();
    }
    this.#next = number + 1;
    const frames = new Int16Array(2 * BLOCK);
    const bytes = new Uint8Array(frames.buffer);
    for (let size = 0; size < bytes.length; ) {
      if (!this.#unread.length) this.#unread = (await this.#reader?.read())?.value ?? this.#unread;
      const part = this.#unread.subarray(0, bytes.length - size);
      if (!part.length) break;
      bytes.set(part, size);
      size += part.length;
      this.#unread = this.#unread.subarray(part.length);
    }
    return frames;
  }

  close(): void {
    this.#reader?.cancel().catch(() => {});
    this.#unread = new Uint8Array(0);
  }
}

export class TapeFeeder {
  #take: Take | null = null;
  #wanted: number[] = [];
  /** The block that is on its way */
  #fetching: Promise<void> | null = null;
  #hasFailed = false;

  constructor(
    private readonly record: Recorder | undefined,
    private readonly order: (order: Order) => void,
    private readonly report: (error: unknown) => void,
  ) {}

  /** Call this when the audio thread has lost its tape. */
  restart(): void {
    this.#take?.close();
    this.#take = null;
  }

  /** Resolves once the block at the place has been sent. The rest follow. */
  async feed(music: Music | null, { loop, silent }: Arrangement, quarters: number): Promise<void> {
    if (music !== this.#take?.music || silent.join() !== this.#take.silent.join()) {
      const song = music?.onChips?.song;
      this.restart();
      this.#hasFailed = false;
      if (song) this.#take = new Take(music, silent, (start) => this.record?.(song, start, silent));
    }
    const wanted = this.#take ? blocksFrom(this.#take.music, quarters, loop) : [];
    if (wanted.join() !== this.#wanted.join()) this.order({ kind: "keep", blocks: wanted });
    this.#wanted = wanted;
    this.#fetchNext();
    while (this.#fetching && this.#missing() === this.#wanted[0]) await this.#fetching;
  }

  #missing(): number | undefined {
    const sent = this.#take?.sent;
    for (const number of sent ?? []) if (!this.#wanted.includes(number)) sent?.delete(number);
    return this.#wanted.find((number) => !sent?.has(number));
  }

  #fetchNext(): void {
    const [take, number] = [this.#take, this.#missing()];
    if (this.#fetching || this.#hasFailed || !take || number === undefined) return;
    const arrive = (frames: Int16Array) => {
      if (take !== this.#take) return take.close();
      take.sent.add(number);
      this.order({ kind: "block", number, frames });
    };
    const fail = (error: unknown) => {
      this.#hasFailed = take === this.#take;
      if (this.#hasFailed) this.report(error);
    };
    this.#fetching = take
      .block(number)
      .then(arrive, fail)
      .then(() => {
        this.#fetching = null;
        this.#fetchNext();
      });
  }
}

/** The numbers of those that will be played next, in order. */
function blocksFrom({ timeline }: Music, quarters: number, loop: Arrangement["loop"]): number[] {
  const blockAt = (place: number) =>
    Math.floor((timeline.seconds(timeline.tickOfQuarters(place)) * RATE) / BLOCK);
  const blocks = [blockAt(quarters)];
  while (blocks.length < AHEAD) {
    const last = blocks.at(-1) as number;
    blocks.push(loop && last >= blockAt(loop.end) ? blockAt(loop.start) : last + 1);
  }
  return blocks;
}
