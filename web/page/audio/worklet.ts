// The audio thread. It has one sequencer for the song, and one for examples and instruments.

import { type BasicSoundBank, SoundBankLoader } from "spessasynth_core";
import { Music } from "../music/music";
import { SILENCE } from "../music/snippets";
import { install } from "./font";
import { Limiter } from "./limiter";
import { type Order, PROCESSOR, type Progress } from "./orders";
import { Rack } from "./rack";
import { pack, Schedule } from "./schedule";
import { Sequencer } from "./sequencer";

declare const currentTime: number;
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: new () => AudioWorkletProcessor): void;

const QUANTA_A_REPORT = 4;

class Decks {
  readonly song: Sequencer;
  readonly preview: Sequencer;
  readonly racks: Rack[];

  constructor(readonly font: BasicSoundBank) {
    const nothing = new Schedule(pack(new Music(SILENCE)));
    const racks = [new Rack(font), new Rack(font)] as const;
    this.song = new Sequencer(racks[0], nothing);
    this.preview = new Sequencer(racks[1], nothing);
    this.racks = [...racks];
  }
}

class Processor extends AudioWorkletProcessor {
  readonly #limiter = new Limiter();
  #decks: Decks | null = null;
  #take = 0;
  #quanta = 0;

  constructor() {
    super();
    this.port.onmessage = ({ data }: MessageEvent<Order>) => this.#obey(data);
  }

  process(_: unknown, outputs: Float32Array[][]): boolean {
    const [left, right] = outputs[0] ?? [];
    if (!(this.#decks && left && right)) return true;
    const { song, preview } = this.#decks;
    const wasPlaying = song.playing;
    song.addTo(left, right);
    preview.addTo(left, right);
    this.#limiter.apply(left, right);
    if (wasPlaying && (this.#quanta++ % QUANTA_A_REPORT === 0 || !song.playing)) {
      const { quarters, playing } = song;
      const progress: Progress = { take: this.#take, time: currentTime, quarters, playing };
      this.port.postMessage(progress);
    }
    return true;
  }

  #obey(order: Order): void {
    if (order.kind === "font") {
      this.#decks = new Decks(SoundBankLoader.fromArrayBuffer(order.skeleton));
    }
    if (!this.#decks) return;
    const { song, preview, racks, font } = this.#decks;
    switch (order.kind) {
      case "samples":
        install(order.samples, font);
        for (const rack of racks) rack.forgetSamples();
        break;
      case "song":
        song.load(new Schedule(order.schedule));
        break;
      case "block":
        song.tape.blocks.set(order.number, order.frames);
        break;
      case "keep":
        song.tape.keepOnly(order.blocks);
        break;
      case "arrange":
        song.arrange(order.arrangement);
        break;
      case "play":
        this.#take = order.take;
        this.#quanta = 0;
        preview.stop();
        song.playFrom(order.from);
        break;
      case "stop":
        song.stop();
        break;
      case "preview":
        preview.stop();
        preview.load(new Schedule(order.schedule));
        preview.playFrom(0);
        break;
    }
  }
}

registerProcessor(PROCESSOR, Processor);
