// A whole song as a WAV file in 16-bit stereo, by the same means as it is played.

import type { BasicSoundBank } from "spessasynth_core";
import { FULL_SCALE, QUANTUM, RATE } from "./format";
import { Limiter } from "./limiter";
import { Rack } from "./rack";
import type { Schedule } from "./schedule";
import { Sequencer } from "./sequencer";

const FRAME_BYTES = 4;
const CHUNK = 1024 * QUANTUM; // frames
const FADE_OUT = RATE / 2;

/** `tape` has the frames of the FM TOWNS's voices, if any. */
export function renderWav(
  schedule: Schedule,
  font: BasicSoundBank,
  tape: Int16Array,
  progress: (fraction: number) => void,
): Blob {
  const { timeline } = schedule;
  const frames = Math.round((timeline.length + timeline.time.tail) * RATE);
  const sequencer = new Sequencer(new Rack(font), schedule);
  const limiter = new Limiter();
  const [left, right] = [new Float32Array(QUANTUM), new Float32Array(QUANTUM)];
  const next = () => {
    sequencer.addTo(left.fill(0), right.fill(0));
    limiter.apply(left, right);
  };
  const chunk = new Int16Array(2 * CHUNK);
  const parts = [new Blob([header(frames * FRAME_BYTES)])];
  sequencer.tape.recordWhole(tape);
  sequencer.playFrom(0);
  next(); // the limiter is a quantum behind
  for (let done = 0; done < frames; done += CHUNK) {
    const count = Math.min(CHUNK, frames - done);
    for (let frame = 0; frame < count; frame++) {
      if (frame % QUANTUM === 0) next();
      const scale = FULL_SCALE * Math.min(1, (frames - done - frame) / FADE_OUT);
      chunk[2 * frame] = Math.round(scale * (left[frame % QUANTUM] as number));
      chunk[2 * frame + 1] = Math.round(scale * (right[frame % QUANTUM] as number));
    }
    parts.push(new Blob([chunk.subarray(0, 2 * count)])); // a browser may keep these on disk
    progress(done / frames);
  }
  return new Blob(parts);
}

function header(size: number): Uint32Array<ArrayBuffer> {
  const [riff, wave, format, data] = new Uint32Array(
    new TextEncoder().encode("RIFFWAVEfmt data").buffer,
  );
  const [pcmInStereo, sixteenBits] = [1 | (2 << 16), FRAME_BYTES | (16 << 16)];
  const layout = [pcmInStereo, RATE, RATE * FRAME_BYTES, sixteenBits];
  return Uint32Array.from([riff, 36 + size, wave, format, 16, ...layout, data, size], Number);
}
