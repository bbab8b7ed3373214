// What the page asks of the compiler, and its answers. The other side is gosen/page/service.py.
//
// Lines and columns count from 0. Columns and addresses count characters, not UTF-16 units; all
// the files of a compilation lie end to end in one space of addresses.

export interface SongText {
  main: string;
  files: Record<string, string>;
  dialect: string | null;
  on_disk: boolean;
}

/** A long list travels as one array a field. */
export type Columns<Row> = { [Field in keyof Row]: Row[Field][] | PackedNumbers };

/** Bytes, or signed little-endian numbers of four bytes. */
export interface PackedNumbers {
  size: 1 | 4;
  base64: string;
}

export interface Time {
  resolution: number;
  end: number;
  /** Seconds after the end, for the last notes to die away */
  tail: number;
  tempos: { tick: number; seconds: number; microseconds: number }[];
  sections: { tick: number; bar: number; beats: number; unit: number; bar_ticks: number }[];
}

/** A track that has notes. */
export interface Part {
  track: number;
  name: string;
  caption: string;
  colour: string;
}

export interface Note {
  tick: number;
  length: number;
  port: number;
  channel: number;
  key: number;
  velocity: number;
  part: number;
  site: number;
}

/** A MIDI message other than a note. It is sent `after` that many of the notes. */
export interface Message {
  tick: number;
  after: number;
  track: number;
  port: number;
  bytes: number[];
}

/** Text that made notes. `caller` is the site of the macro call that led to it, or -1. */
export interface Site {
  address: number;
  width: number;
  caller: number;
}

export type Word = [tick: number, text: string];

export interface MusicData {
  title: string;
  dialect: string | null;
  time: Time;
  markers: Word[];
  lyrics: Word[];
  parts: Part[];
  notes: Columns<Note>;
  messages: Columns<Message>;
  sites: Columns<Site>;
}

export interface Diagnostic {
  severity: "error" | "warning" | "note";
  name: string;
  place: string;
  message: string;
  address: number;
  width: number;
  notes: Diagnostic[];
  /** Other places with the same mistake */
  repeats: { address: number; width: number }[];
}

/** The channels that the FM TOWNS's own voices play, whose sound the host makes. */
export interface Chips {
  port: number;
  channels: number[];
}

export interface Compiled {
  failed: boolean;
  diagnostics: Diagnostic[];
  remarks: string[];
  music: MusicData;
  chips: Chips | null;
  files: { path: string; base: number }[];
}

export interface Decorations {
  colours: [line: number, start: number, end: number, kind: string][];
  hints: [line: number, label: string, tip: string][];
}

export type Sound = { program: number } | { drum: number };

export interface Offer {
  label: string;
  kind: string;
  detail: string;
  text: string;
  replaces: number;
  markdown: string;
  sound: Sound | null;
}

export interface Dialect {
  name: string;
  extension: string;
  /** What makes a comment of the rest of a line */
  comment: string;
  writable: boolean;
  firstSong: string;
}

export interface Reference {
  commands: { name: string; topic: string; arguments: string; help: string; example: string }[];
  programs: { name: string; family: string; text: string }[];
  drums: { name: string; key: number }[];
}

export interface Spot {
  path: string;
  line: number;
  column: number;
}

/** `data` is in base 64. */
export interface RawFile {
  name: string;
  data: string;
}

export interface Made {
  content: string;
  warnings: string[];
}

type About = { song: SongText };

/** By method: its arguments, and its result. */
export interface Methods {
  compile: [About & { packed?: boolean }, Compiled];
  decorations: [About & { path: string }, Decorations];
  hover: [About & Spot, { start: number; end: number; markdown: string } | null];
  completions: [About & Spot & { asked: boolean }, Offer[]];
  definition: [About & Spot, Spot | null];
  dialects: [Record<string, never>, Dialect[]];
  reference: [{ dialect: string }, Reference];
  example: [{ dialect: string; command: string }, MusicData];
  read: [RawFile, string | null];
  write: [About & { format: string; tracks?: number[] }, Made];
  convert: [(About | { file: RawFile }) & { dialect: string; tidy: boolean }, Made];
}
