// MIDI's numbers, and the names of keys.

export const NOTE_OFF = 0x80;
export const NOTE_ON = 0x90;
export const CONTROL = 0xb0;
export const PROGRAM = 0xc0;
export const PRESSURE = 0xd0;
export const BEND = 0xe0;
export const EXCLUSIVE = 0xf0;

export const BANK = 0;
export const FINE_BANK = 32;

export const DRUM_CHANNEL = 9;

const KEY_NAMES = ["C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"];

/** Key 60 is C4. */
export function keyName(key: number): string {
  return `${KEY_NAMES[key % 12]}${Math.floor(key / 12) - 1}`;
}

export function isBlackKey(key: number): boolean {
  return KEY_NAMES[key % 12]?.length === 2;
}
