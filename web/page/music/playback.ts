// The music that is shown and heard, and where the listener is in it.

import type { Player } from "../audio/player";
import type { Note } from "../compiler/protocol";
import { clamp } from "../numbers";
import { Signal } from "../signal";
import { Mixer } from "./mixer";
import { Music } from "./music";
import { alone, SILENCE } from "./snippets";

export interface Bars {
  first: number;
  last: number;
}

/** What there is to show on one frame of the display. */
export interface Frame {
  tick: number;
  sounding: Note[];
  /** Whether views should scroll to the tick */
  following: boolean;
}

export class Playback {
  readonly mixer = new Mixer();
  /** The music, the loop, the mixer or a switch has changed. */
  readonly changed = new Signal();
  readonly jumped = new Signal<number>();
  readonly frames = new Signal<Frame>();
  music = new Music(SILENCE);
  loop: Bars | null = null;
  following = true;
  chosen: Note | null = null;
  #frameIsDue = false;

  constructor(readonly player: Player) {
    this.mixer.changed.listen(() => this.#update());
    player.changed.listen(() => this.redraw());
  }

  get tick(): number {
    const { timeline } = this.music;
    return Math.min(timeline.tickOfQuarters(this.player.position), timeline.end);
  }

  /** Takes a new version of the song, and stays at the same beat of it. */
  show(music: Music): void {
    const { bars } = music.timeline;
    this.chosen = this.chosen && this.#twinOf(this.chosen, music);
    this.music = music;
    const { loop } = this;
    this.loop = loop && loop.first <= bars ? { ...loop, last: Math.min(loop.last, bars) } : null;
    this.mixer.setParts(music.parts);
    this.player.load(music);
    this.#update();
  }

  /** Makes ready for another song. */
  reset(): void {
    this.player.pause();
    this.mixer.hearAll();
    this.show(new Music(SILENCE));
    this.setLoop(null);
    this.seek(0);
  }

  play(): void {
    if (this.tick >= this.music.timeline.end) this.rewind();
    this.player.play();
  }

  playOrPause(): void {
    if (this.player.playing) this.player.pause();
    else this.play();
  }

  /** Going outside the loop ends it. */
  seek(wanted: number): void {
    const tick = clamp(wanted, 0, this.music.timeline.end);
    if (this.leavesLoop(tick)) this.setLoop(null);
    this.player.seek(tick / this.music.timeline.resolution);
    this.jumped.emit(tick);
  }

  leavesLoop(tick: number): boolean {
    const bar = this.music.timeline.bar(tick);
    return this.loop !== null && (bar < this.loop.first || bar > this.loop.last);
  }

  rewind(): void {
    this.seek(this.music.timeline.barStart(this.loop?.first ?? 1));
  }

  skipBars(count: number): void {
    const { timeline } = this.music;
    this.seek(timeline.barStart(clamp(this.#bar + count, 1, timeline.bars)));
  }

  setLoop(bars: Bars | null): void {
    this.loop = bars;
    this.#update();
    if (this.leavesLoop(this.tick)) this.rewind();
  }

  toggleLoop(): void {
    this.setLoop(this.loop ? null : { first: this.#bar, last: this.#bar });
  }

  extendLoop(bars: number): void {
    const { first, last } = this.loop ?? { first: this.#bar, last: this.#bar };
    this.setLoop({ first, last: clamp(last + bars, first, this.music.timeline.bars) });
  }

  toggleFollowing(): void {
    this.following = !this.following;
    this.#update();
  }

  choose(note: Note): void {
    this.chosen = note;
    this.mixer.select(note.part);
  }

  /** Sounds one note, unless the song is playing. */
  audition(note: Note): void {
    if (this.player.playing || this.music.isOnChips(note)) return;
    this.player.preview(new Music(alone(note, this.music)));
  }

  /** Asks for a frame. They keep coming while the music plays. */
  redraw(): void {
    if (this.#frameIsDue) return;
    this.#frameIsDue = true;
    requestAnimationFrame(() => {
      this.#frameIsDue = false;
      this.frames.emit(this.#frame());
      if (this.player.playing) this.redraw();
    });
  }

  /** A note stays chosen when the same text is compiled again, as it is after a save. */
  #twinOf(note: Note, music: Music): Note | null {
    const isSameText = JSON.stringify(music.song) === JSON.stringify(this.music.song);
    return (isSameText && music.notes[this.music.notes.indexOf(note)]) || null;
  }

  get #bar(): number {
    const { timeline } = this.music;
    return Math.min(timeline.bar(this.tick), timeline.bars);
  }

  #frame(): Frame {
    const { music, tick } = this;
    const { audible } = this.mixer;
    const isHeard = this.player.sounding && tick < music.timeline.end;
    const sounding = isHeard ? music.notesBetween(tick, tick).filter((n) => audible[n.part]) : [];
    return { tick, sounding, following: isHeard && this.following };
  }

  #update(): void {
    const { loop, music } = this;
    const { audible } = this.mixer;
    const quartersAt = (bar: number) => music.timeline.barStart(bar) / music.timeline.resolution;
    this.player.arrange({
      loop: loop && { start: quartersAt(loop.first), end: quartersAt(loop.last + 1) },
      silent: music.parts.filter((_, part) => !audible[part]).map((part) => part.track),
    });
    this.changed.emit();
    this.redraw();
  }
}
