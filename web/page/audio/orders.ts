// What the page and the audio thread say to each other. Places are in quarter notes.

import type { Sample } from "./font";
import type { Packed } from "./schedule";
import type { Arrangement } from "./sequencer";

export const PROCESSOR = "gosen";

export type Order =
  | { kind: "font"; skeleton: ArrayBuffer }
  | { kind: "samples"; samples: Sample[] }
  | { kind: "song"; schedule: Packed }
  | { kind: "block"; number: number; frames: Int16Array }
  | { kind: "keep"; blocks: number[] }
  | { kind: "arrange"; arrangement: Arrangement }
  | { kind: "play"; from: number; take: number }
  | { kind: "stop" }
  | { kind: "preview"; schedule: Packed };

/** Where the song has got to at a `time` of the audio context. `take` tells one Play from another. */
export interface Progress {
  take: number;
  time: number;
  quarters: number;
  playing: boolean;
}
