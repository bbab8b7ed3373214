// Music that no compiler made: nothing at all, a taste of one instrument or drum, and one note.

import type { Message, MusicData, Note, Sound } from "../compiler/protocol";
import { BANK, CONTROL, DRUM_CHANNEL, EXCLUSIVE, FINE_BANK, PROGRAM } from "./midi";
import type { Music } from "./music";

const RESOLUTION = 48;
const STEP = 14; // ticks from note to note
const BASSES = { first: 32, last: 39 };

export const SILENCE: MusicData = {
  title: "",
  dialect: null,
  time: {
    resolution: RESOLUTION,
    end: 0,
    tail: 2,
    tempos: [{ tick: 0, seconds: 0, microseconds: 500_000 }],
    sections: [{ tick: 0, bar: 1, beats: 4, unit: 4, bar_ticks: 4 * RESOLUTION }],
  },
  markers: [],
  lyrics: [],
  parts: [],
  notes: { tick: [], length: [], port: [], channel: [], key: [], velocity: [], part: [], site: [] },
  messages: { tick: [], after: [], track: [], port: [], bytes: [] },
  sites: { address: [], width: [], caller: [] },
};

/** A drum is struck once, and an instrument plays a broken chord. */
export function taste(sound: Sound): MusicData {
  const isDrum = "drum" in sound;
  const [channel, program] = isDrum ? [DRUM_CHANNEL, 0] : [0, sound.program];
  const root = program >= BASSES.first && program <= BASSES.last ? 36 : 60;
  const keys = isDrum ? [sound.drum] : [root, root + 4, root + 7, root + 12];
  const each = (value: number) => keys.map(() => value);
  return {
    ...SILENCE,
    time: { ...SILENCE.time, end: 3 * RESOLUTION },
    parts: [{ track: 0, name: "", caption: "", colour: "" }],
    notes: {
      tick: keys.map((_, at) => at * STEP),
      length: keys.map((_, at) => (at === keys.length - 1 ? RESOLUTION : STEP)),
      port: each(0),
      channel: each(channel),
      key: keys,
      velocity: each(100),
      part: each(0),
      site: each(-1),
    },
    messages: {
      tick: [0],
      after: [0],
      track: [0],
      port: [0],
      bytes: [[PROGRAM | channel, program]],
    },
  };
}

/** A note of a song, for half a second, on the instrument that it has there. */
export function alone(note: Note, music: Music): MusicData {
  const { port, channel } = note;
  const place = music.notes.indexOf(note);
  const choosesSound = ({ bytes: [status, first] }: Message) =>
    status === EXCLUSIVE ||
    status === (PROGRAM | channel) ||
    (status === (CONTROL | channel) && (first === BANK || first === FINE_BANK));
  const sent = music.messages.filter(
    (message) => message.after <= place && message.port === port && choosesSound(message),
  );
  const zeros = sent.map(() => 0);
  const drum = taste({ drum: note.key });
  return {
    ...drum,
    notes: { ...drum.notes, channel: [channel], velocity: [note.velocity] },
    messages: {
      tick: zeros,
      after: zeros,
      track: zeros,
      port: zeros,
      bytes: sent.map(({ bytes }) => bytes),
    },
  };
}
