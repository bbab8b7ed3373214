// The open song, and the compiling of each version of it.
//
// One compilation runs at a time, and the edits made meanwhile go into the next. The music and the
// errors are shown first; the colours are asked for once there is nothing more urgent.

import type { Compiler } from "./compiler/compiler";
import type { Compiled, Diagnostic, Dialect, SongText } from "./compiler/protocol";
import { Editor } from "./editor/editor";
import { SourceMap } from "./editor/positions";
import { Music, musicOf } from "./music/music";
import type { Playback } from "./music/playback";
import { taste } from "./music/snippets";
import { Signal } from "./signal";
import type { OpenSong } from "./songs/open-song";
import { reasonOf } from "./ui/toasts";

const COLOUR_AFTER_MS = 40;

export class Workbench {
  /** The song, its files, or what is known of them has changed. */
  readonly changed = new Signal();
  readonly editor: Editor;
  /** The latest compilation, and its places */
  latest: Compiled | null = null;
  latestMap = new SourceMap([], new Map());
  /** The places of the music that is shown: the last that compiled */
  musicMap = this.latestMap;
  /** Why the latest version could not even be tried, if so */
  breakdown = "";
  isBusy = false;
  /** Empty until the compiler has listed them */
  dialects: Dialect[] = [];
  #hasMusic = false;
  #isDue = false;
  #running: Promise<void> = Promise.resolve();
  #colouring = 0;
  #stopListening: (() => void)[] = [];

  /** `song` only stands in until one is opened. */
  constructor(
    private readonly compiler: Compiler,
    private readonly playback: Playback,
    public song: OpenSong,
  ) {
    this.editor = new Editor({
      compiler,
      song: () => this.song.text(),
      comment: () => this.dialects.find(({ name }) => name === this.dialect)?.comment,
      hear: (sound) => playback.player.preview(new Music(taste(sound))),
    });
    this.editor.edited.listen(({ path, text }) => {
      this.song.edit(path, text);
      if (!this.editor.view.composing) this.#compile();
    });
    this.editor.composed.listen(() => this.#compile());
    this.editor.switched.listen(() => {
      this.#colourSoon();
      this.changed.emit();
    });
  }

  /** Whether the music that is shown is of an earlier version. */
  get isStale(): boolean {
    return this.#hasMusic && (this.breakdown !== "" || this.latest?.failed === true);
  }

  get dialect(): string | null {
    return this.song.dialect ?? this.latest?.music.dialect ?? null;
  }

  open(song: OpenSong): void {
    for (const stop of this.#stopListening) stop();
    this.song.close();
    this.song = song;
    this.#stopListening = [
      song.changed.listen(() => this.#follow()),
      song.stateChanged.listen(() => this.changed.emit()),
    ];
    this.latest = null;
    this.breakdown = "";
    this.#hasMusic = false;
    this.playback.reset();
    this.editor.clear();
    this.#follow();
  }

  /** Once the music has caught up with the text. */
  settled(): Promise<void> {
    return this.#running;
  }

  #follow(): void {
    this.editor.show(this.song.files);
    this.#compile();
    this.changed.emit();
  }

  #compile(): void {
    clearTimeout(this.#colouring);
    this.#isDue = true;
    if (this.isBusy) this.compiler.overtake();
    else this.#running = this.#compileWhileDue();
  }

  async #compileWhileDue(): Promise<void> {
    this.isBusy = true;
    this.changed.emit();
    while (this.#isDue) {
      this.#isDue = false;
      const { song } = this;
      const [text, sent] = [song.text(), this.editor.revisions()];
      try {
        const compiled = await this.compiler.ask("compile", { song: text, packed: true });
        if (song === this.song) this.#show(compiled, text, new SourceMap(compiled.files, sent));
      } catch (error) {
        if (!this.#isDue) this.breakdown = reasonOf(error);
      }
      this.isBusy = this.#isDue;
      this.changed.emit();
    }
    this.#colourSoon();
  }

  #show(compiled: Compiled, text: SongText, map: SourceMap): void {
    this.latest = compiled;
    this.latestMap = map;
    this.breakdown = "";
    if (!(compiled.failed && this.#hasMusic)) {
      this.#hasMusic = !compiled.failed;
      this.musicMap = map;
      this.playback.show(musicOf(compiled, text));
    }
    this.song.noteIncludes?.(compiled);
    this.editor.show(this.song.files);
    this.editor.flag(compiled.diagnostics.flatMap((found) => flagsFor(found, map)));
  }

  #colourSoon(): void {
    clearTimeout(this.#colouring);
    if (this.isBusy || this.breakdown || !this.latest) return;
    this.#colouring = setTimeout(async () => {
      const { song, editor } = this;
      const { path } = editor;
      const revision = editor.revisions().get(path);
      if (!revision) return;
      const found = await this.compiler
        .ask("decorations", { song: song.text(), path })
        .catch(() => null);
      if (found && song === this.song && !editor.view.composing)
        editor.colour(path, found, revision);
    }, COLOUR_AFTER_MS);
  }
}

function flagsFor(found: Diagnostic, map: SourceMap) {
  const places = [found, ...found.repeats].flatMap((each) => map.place(each) ?? []);
  const severity = found.severity === "note" ? ("info" as const) : found.severity;
  return places.map((place) => ({
    ...place,
    severity,
    message: found.message,
    source: found.name,
  }));
}
