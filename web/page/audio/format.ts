// The sound's format, which is that of gosen/sound: stereo, and 16 bits where it is stored.

export { QUANTUM } from "../../synth/quantum";

export const RATE = 48_000; // frames a second
export const FULL_SCALE = 0x7fff;
