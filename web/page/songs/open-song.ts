import type { Compiled, SongText } from "../compiler/protocol";
import type { Signal } from "../signal";

export interface TextFile {
  readonly path: string;
  readonly name: string;
  readonly text: string;
  readonly readOnly: boolean;
  readonly unsaved: boolean;
}

/** A song that is being edited, wherever it is stored. */
export interface OpenSong {
  /** The path and the name of its main file */
  readonly main: string;
  readonly name: string;
  /** Null has it detected. */
  readonly dialect: string | null;
  /** The main one first. A MIDI, EUP or Q1 file has none. */
  readonly files: readonly TextFile[];
  /** Something but `edit` has changed what would be compiled. */
  readonly changed: Signal;
  /** Only whether it is saved has changed. */
  readonly stateChanged: Signal;

  text(): SongText;
  edit(path: string, text: string): void;
  setDialect(dialect: string | null): void;
  /** Tells it which files a compilation read. */
  noteIncludes?(compiled: Compiled): void;
  save(): Promise<void>;
  close(): void;
}

/** "a.b" for "a.b.mml". */
export function stem(name: string): string {
  return name.replace(/(?<=.)\.[^.]*$/, "");
}
