// The sound module on one port, or one processor core's share of it.
//
// Every share gets every message but the note-ons, which are dealt out. Notes and the send effects
// add up, so the shares together sound as one module does.

import { type BasicSoundBank, SpessaSynthProcessor } from "spessasynth_core";
import { quickenReverb } from "./plate";
import { QUANTUM } from "./quantum";

const NOTE_ON = 0x90;
const CONTROL = 0xb0;
const EXCLUSIVE = 0xf0;
const PORTAMENTO = [65, 84];

const INAUDIBLE = 1e-6;
const LONGEST_ECHO = 1.5; // seconds

interface Timed {
  frame: number;
  message: Uint8Array;
}

/** A schedule is, for each message, its frame and its size (four bytes each), and then itself. */
function* read(schedule: DataView): Generator<Timed, undefined> {
  for (let at = 0; at < schedule.byteLength; ) {
    const size = schedule.getUint32(at + 4, true);
    const message = new Uint8Array(schedule.buffer, at + 8, size);
    yield { frame: schedule.getUint32(at, true), message };
    at += 8 + size;
  }
}

export class Module {
  private readonly synth: SpessaSynthProcessor;
  private readonly messages: Generator<Timed, undefined>;
  private readonly gliding = new Set<number>();
  private readonly left = new Float32Array(QUANTUM);
  private readonly right = new Float32Array(QUANTUM);
  private next: Timed | undefined;
  private frame = 0;
  private restsFrom = 0; // effects cost as much in silence as in sound, so they then stop

  constructor(
    private readonly rate: number,
    font: BasicSoundBank,
    schedule: DataView,
    private readonly share: number,
    private readonly shares: number,
  ) {
    this.synth = new SpessaSynthProcessor(rate, { eventsEnabled: false });
    this.synth.soundBankManager.addSoundBank(font, "main");
    if (shares > 1) quickenReverb(this.synth); // a lone share is what the tests compare with
    for (const { message } of read(schedule)) {
      const [status = 0, controller = 0, value] = message;
      if ((status & 0xf0) === CONTROL && PORTAMENTO.includes(controller) && value) {
        this.gliding.add(status & 0x0f);
      }
    }
    this.messages = read(schedule);
    this.next = this.messages.next().value;
  }

  /** Mixes the next quantum in at `start`. */
  addTo(left: Float32Array, right: Float32Array, start: number): void {
    while (this.next && this.next.frame < this.frame + QUANTUM / 2) {
      this.receive(this.next.message);
      this.next = this.messages.next().value;
    }
    if (this.frame < this.restsFrom) {
      this.synth.process(this.left.fill(0), this.right.fill(0));
      let peak = 0;
      for (let i = 0; i < QUANTUM; i++) {
        const l = this.left[i] as number;
        const r = this.right[i] as number;
        (left[start + i] as number) += l;
        (right[start + i] as number) += r;
        peak = Math.max(peak, Math.abs(l), Math.abs(r));
      }
      if (this.synth.voiceCount > 0 || peak > INAUDIBLE) this.wake();
    }
    this.frame += QUANTUM;
  }

  private wake(): void {
    this.restsFrom = this.frame + LONGEST_ECHO * this.rate;
  }

  private receive(message: Uint8Array): void {
    const [status = 0, key = 0, velocity] = message;
    if ((status & 0xf0) === NOTE_ON && velocity) {
      if (this.lot(status & 0x0f, key) % this.shares !== this.share) return;
      this.wake();
    }
    try {
      this.synth.processMessage(message);
    } catch (error) {
      // A real module ignores an exclusive message for a part or a key that it does not have.
      if (status !== EXCLUSIVE) throw error;
    }
  }

  /** Notes that act on each other draw the same lot. */
  private lot(channel: number, key: number): number {
    const parts = this.synth.midiChannels.filter((p) => p.midiParameters.rxChannel === channel);
    if (parts.some((part) => part.midiParameters.efxAssign)) return 0;
    const linked = parts.some((part) => part.drumChannel || !part.midiParameters.polyMode);
    return linked || this.gliding.has(channel) ? channel : channel + key;
  }
}
