/** Frames between messages, as in a browser's audio worklet. */
export const QUANTUM = 128;
