// Playing in the page. The sound is made on the audio thread; this gives it its orders once the
// samples for them have come, and follows what reaches the ear. Places are in quarter notes.

import { beside } from "../assets";
import type { Music } from "../music/music";
import { Signal } from "../signal";
import { t } from "../words";
import type { FontSource } from "./font";
import { RATE } from "./format";
import { Instruments } from "./instruments";
import { type Order, PROCESSOR, type Progress } from "./orders";
import { type Packed, pack } from "./schedule";
import type { Arrangement } from "./sequencer";
import { type Recorder, TapeFeeder } from "./tape-feeder";

const WAKES_WITHIN_MS = 8000;

export class Player {
  readonly changed = new Signal();
  readonly failed = new Signal<unknown>();
  /** Whether the user wants it to play. The sound may still be on its way. */
  playing = false;
  readonly #feeder: TapeFeeder;
  #context: AudioContext | null = null;
  #port: MessagePort | null = null;
  #instruments: Instruments | null = null;
  #whyNoSound: unknown = null;
  #work: Promise<unknown> = Promise.resolve();
  #music: Music | null = null;
  #loaded: Music | null = null;
  #previewed: Music | null = null;
  #arrangement: Arrangement = { loop: null, silent: [] };
  #position = 0;
  #take = 0;
  #progress: Progress[] = [];

  constructor(private readonly record?: Recorder) {
    this.#feeder = new TapeFeeder(
      record,
      (order) => this.#order(order),
      (error) => this.failed.emit(error),
    );
  }

  /** Whether the sound has begun. */
  get sounding(): boolean {
    return this.playing && this.#progress.length > 0;
  }

  /** The audio thread runs ahead of the loudspeakers, so its reports wait here until they are heard. */
  get position(): number {
    const context = this.#context;
    const heard = context ? context.currentTime - (context.outputLatency || 0) : 0;
    while ((this.#progress[1]?.time ?? Infinity) <= heard) this.#progress.shift();
    return this.#progress[0]?.quarters ?? this.#position;
  }

  /** Fails, and keeps the present instruments, if the font is no good. */
  setFont(source: Promise<FontSource>): Promise<void> {
    source.catch(() => {}); // until its turn comes
    const done = this.#work.then(() => this.#openFont(source));
    this.#work = done.catch((error) => (this.#whyNoSound = error));
    return done;
  }

  load(music: Music): void {
    this.#music = music;
    this.#queue(() => this.#sendSong());
  }

  arrange(arrangement: Arrangement): void {
    this.#arrangement = arrangement;
    // Its tracks are those of the latest song, so it must not get there first.
    this.#queue(() => this.#order({ kind: "arrange", arrangement: this.#arrangement }));
    this.#feedTape();
  }

  play(): void {
    this.playing = true;
    this.seek(this.position);
  }

  pause(): void {
    this.playing = false;
    this.#order({ kind: "stop" });
    this.seek(this.position);
  }

  seek(quarters: number): void {
    const take = ++this.#take;
    this.#position = quarters;
    this.#progress = [];
    this.changed.emit();
    this.#feedTape();
    if (!this.playing) return;
    this.#wake();
    this.#queue(async () => {
      this.#ready();
      await this.#sendSong();
      await this.#feeder.feed(this.#music, this.#arrangement, quarters);
      if (take === this.#take) this.#order({ kind: "play", from: quarters, take });
    });
  }

  /** Plays something short, over the song if that is playing. */
  preview(music: Music): void {
    this.#previewed = music;
    this.#wake();
    this.#queue(async () => {
      if (music !== this.#previewed) return;
      this.#order({ kind: "preview", schedule: await this.#supply(this.#ready(), music) });
    });
  }

  async wav(music: Music, progress: (fraction: number) => void): Promise<Blob> {
    await this.#work;
    const recorded = music.onChips && (await this.record?.(music.onChips.song, 0, []));
    return this.#ready().wav(pack(music), await new Response(recorded).arrayBuffer(), progress);
  }

  /** Fetches the instruments that no song has needed yet, for use offline. */
  async keepInstruments(): Promise<void> {
    await this.#work;
    await this.#instruments?.keepAll();
  }

  async #openFont(source: Promise<FontSource>): Promise<void> {
    const [instruments] = await Promise.all([source.then(Instruments.open), this.#connect()]);
    this.#instruments?.close();
    this.#instruments = instruments;
    this.#loaded = null;
    this.#feeder.restart();
    this.#order({ kind: "font", skeleton: instruments.skeleton });
    this.arrange(this.#arrangement);
    this.#queue(() => this.#sendSong());
    this.seek(this.position);
  }

  async #connect(): Promise<void> {
    if (this.#port) return;
    if (!isSecureContext) throw new Error(t("A browser plays sound only on an https address."));
    const context = new AudioContext({ sampleRate: RATE, latencyHint: "balanced" });
    this.#context = context;
    await context.audioWorklet.addModule(beside("worklet.js"));
    const node = new AudioWorkletNode(context, PROCESSOR, { outputChannelCount: [2] });
    node.connect(context.destination);
    node.onprocessorerror = () => this.#fail(t("The synthesizer has stopped. Reload the page."));
    node.port.onmessage = ({ data }: MessageEvent<Progress>) => this.#hear(data);
    this.#port = node.port;
  }

  /** A browser lets sound begin only once the user has done something, and fails in silence. */
  #wake(): void {
    if (this.#context?.state === "running") return;
    void this.#context?.resume();
    setTimeout(() => {
      if (this.#context?.state !== "suspended") return;
      this.#fail(t("The browser could not start a sound device."));
    }, WAKES_WITHIN_MS);
  }

  #ready(): Instruments {
    if (!this.#instruments) throw this.#whyNoSound;
    return this.#instruments;
  }

  async #sendSong(): Promise<void> {
    const music = this.#music;
    if (!(music && this.#instruments) || music === this.#loaded) return;
    this.#order({ kind: "song", schedule: await this.#supply(this.#instruments, music) });
    this.#loaded = music;
  }

  async #supply(instruments: Instruments, music: Music): Promise<Packed> {
    const schedule = pack(music);
    const samples = await instruments.samples(schedule);
    const buffers = samples.map(({ data }) => data.buffer as ArrayBuffer);
    if (samples.length) this.#order({ kind: "samples", samples }, buffers);
    return schedule;
  }

  #hear(progress: Progress): void {
    if (progress.take !== this.#take) return;
    if (this.#progress.push(progress) === 1) this.changed.emit();
    this.#feedTape();
    if (progress.playing) return;
    this.playing = false;
    this.seek(0);
  }

  #feedTape(): void {
    if (this.#instruments) void this.#feeder.feed(this.#music, this.#arrangement, this.position);
  }

  #order(order: Order, transfer: Transferable[] = []): void {
    this.#port?.postMessage(order, transfer);
  }

  #queue(work: () => unknown): void {
    this.#work = this.#work.then(work).catch((error) => this.#fail(error));
  }

  #fail(error: unknown): void {
    if (!this.sounding) this.pause();
    this.failed.emit(error);
  }
}
