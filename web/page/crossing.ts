// Between the text and the music: each leads to the other, and the text lights up as it sounds.

import type { Note } from "./compiler/protocol";
import type { Light } from "./editor/decorations";
import type { Editor } from "./editor/editor";
import type { Place } from "./editor/positions";
import type { Frame, Playback } from "./music/playback";
import { watchHandling } from "./ui/dom";
import type { Workbench } from "./workbench";

const LOST_AFTER_MS = 1500; // with nothing lit in view, the editor follows any track

export class Crossing {
  readonly #editor: Editor;
  readonly #isBeingScrolled: () => boolean;
  #lastLitInView = 0;
  #followed: Note | undefined;

  constructor(
    private readonly bench: Workbench,
    private readonly playback: Playback,
  ) {
    this.#editor = bench.editor;
    this.#isBeingScrolled = watchHandling(bench.editor.view.dom);
    bench.editor.clicked.listen((place) => this.#goToTimeOf(place));
    bench.editor.switched.listen(() => playback.redraw());
    playback.frames.listen((frame) => this.#light(frame));
  }

  /** A note's own text, and then each macro call that led to it. */
  placesOf(note: Note): Place[] {
    return this.playback.music
      .sitesOf(note)
      .flatMap((site) => this.bench.musicMap.place(site) ?? []);
  }

  /** The note's own text first; asked again, the macro call that led to it. */
  showTextOf(note: Note): void {
    const places = this.placesOf(note);
    const { path, from } = this.#editor.selection;
    const shown = places.findIndex((place) => place.path === path && place.from === from);
    const place = places[note === this.playback.chosen ? (shown + 1) % places.length : 0];
    this.playback.choose(note);
    if (place) this.#editor.select(place);
  }

  async playFromCursor(): Promise<void> {
    await this.bench.settled();
    const { playback } = this;
    const entries = this.#entriesNear(this.#editor.selection).notes;
    const chosen = entries.find((note) => note === playback.chosen);
    const note = chosen ?? entries.find(({ tick }) => !playback.leavesLoop(tick)) ?? entries[0];
    playback.seek(note?.tick ?? 0);
    playback.play();
  }

  /** The bars in which the selected text is first played; with none selected, the cursor's line. */
  async loopSelection(): Promise<void> {
    await this.bench.settled();
    const { playback } = this;
    const { music } = playback;
    const { selection, view } = this.#editor;
    const { from, to } =
      selection.from < selection.to ? selection : view.state.doc.lineAt(selection.to);
    const [start, end] = [from, to].map((at) => this.bench.musicMap.address(selection.path, at));
    const notes = music.notesWrittenIn(start ?? 0, end ?? 0);
    const [first] = notes;
    if (!first) return playback.setLoop(null);
    let last = music.timeline.bar(first.tick);
    let reached = first.tick;
    for (const note of notes) {
      // Another call of the same macro, once the part has played something else, is left out.
      const isOwn = (other: Note) => other.part === note.part && other.tick > reached;
      const between = music.notesBetween(reached, note.tick - 1).filter(isOwn);
      if (between.length && music.timeline.bar(note.tick) > last + 1) break;
      last = Math.max(last, music.timeline.bar(note.tick + Math.max(0, note.length - 1)));
      reached = note.tick;
    }
    playback.setLoop({ first: music.timeline.bar(first.tick), last });
    playback.rewind();
    playback.play();
  }

  /** A click also places the cursor, so it never leaves a loop, and disturbs the music little. */
  #goToTimeOf(place: Place): void {
    const { playback } = this;
    const { notes, isExact } = this.#entriesNear(place);
    const within = notes.filter(({ tick }) => !playback.leavesLoop(tick));
    const choices = within.length ? within : notes;
    const note = choices[(choices.indexOf(playback.chosen as Note) + 1) % choices.length];
    if (!note) return;
    playback.choose(note);
    const mayJump = !playback.player.playing || (isExact && !playback.loop);
    if (mayJump && within.length) playback.seek(note.tick);
  }

  /** Text that makes no note stands for the nearest before it on its line, or else the next. */
  #entriesNear({ path, from }: Place): { notes: Note[]; isExact: boolean } {
    const { musicMap } = this.bench;
    const { music } = this.playback;
    const line = this.#editor.view.state.doc.lineAt(from);
    const [at, lineStart, lineEnd] = [from, line.from, line.to].map((p) =>
      musicMap.address(path, p),
    );
    if (at == null || lineStart == null || lineEnd == null) return { notes: [], isExact: false };
    const sites = music.sites.toSorted((a, b) => a.address - b.address);
    const before = sites.findLast(({ address }) => lineStart <= address && address <= at);
    const after = sites.find((site) => site.address > at && musicMap.place(site)?.path === path);
    const isExact = before !== undefined && at < before.address + before.width;
    const site = isExact || !after || after.address > lineEnd ? (before ?? after) : after;
    return { notes: site ? music.entriesOf(site.address) : [], isExact };
  }

  #light({ sounding, following }: Frame): void {
    const { music, chosen } = this.playback;
    const lights = (note: Note, style: Light["style"]) =>
      this.placesOf(note).map((place) => ({ ...place, style, colour: music.partOf(note).colour }));
    this.#editor.light([
      ...(chosen ? lights(chosen, "chosen") : []),
      ...sounding.flatMap((note) => lights(note, "sounding")),
    ]);
    if (following && !this.#editor.view.hasFocus && !this.#isBeingScrolled())
      this.#follow(sounding);
  }

  /** Tracks are often written far apart, so it is the selected one that is kept in view. */
  #follow(sounding: Note[]): void {
    if (sounding.at(-1) === this.#followed) return;
    this.#followed = sounding.at(-1);
    const written = sounding.flatMap((note) => {
      const place = this.placesOf(note).at(-1);
      return place ? [{ part: note.part, place }] : [];
    });
    const now = performance.now();
    if (written.some(({ place }) => this.#editor.isInView(place))) this.#lastLitInView = now;
    const selected = written.findLast(({ part }) => part === this.playback.mixer.selected);
    const leader = selected ?? (now - this.#lastLitInView > LOST_AFTER_MS ? written[0] : undefined);
    if (leader) this.#editor.reveal(leader.place);
  }
}
