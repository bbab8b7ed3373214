import type { FontSource } from "../audio/font";
import type { Recorder } from "../audio/tape-feeder";
import type { Compiler } from "../compiler/compiler";
import type { Signal } from "../signal";
import type { OpenSong } from "../songs/open-song";
import type { SongContent } from "../songs/records";
import type { Shelf } from "../songs/shelf";

export interface Example {
  title: string;
  dialect: string;
  content: SongContent;
}

/** All that differs between `gosen studio` and the static site. */
export interface Host {
  readonly compiler: Compiler;
  readonly shelf: Shelf;
  /** Whether its address means anything on another computer */
  readonly canShare: boolean;
  /** What the user must be told until it is dealt with, if anything */
  readonly notice: HTMLElement | null;
  /** Says whether the compiler can be reached, when that changes. */
  readonly reachable?: Signal<boolean>;

  /** Makes the sound of the FM TOWNS's voices. */
  readonly record?: Recorder;
  font(): Promise<FontSource>;
  /** Whether that font was asked for by name, and so comes before a remembered one */
  fontWasNamed(): Promise<boolean>;
  examples(): Promise<Example[]>;
  /** The song on disk that it was started for */
  readonly homeName?: string;
  openHome?(): Promise<OpenSong>;
}
