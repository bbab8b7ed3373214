// The music on staves, one line below another.
//
// One engraving runs at a time, and the changes made meanwhile go into the next. Each old line
// stays until its new one is ready, and those in view come first.

import { fromBase64 } from "../bytes";
import type { Note, SongText } from "../compiler/protocol";
import type { Music } from "../music/music";
import type { Frame, Playback } from "../music/playback";
import { clamp, countUpTo } from "../numbers";
import type { View, ViewContext } from "../panels/views";
import { button } from "../ui/buttons";
import { el, fill, setText, watchHandling } from "../ui/dom";
import { during, reasonOf } from "../ui/toasts";
import { t } from "../words";
import { Engraver } from "./engraver";
import { HEAD, Heads } from "./heads";
import { printPages, watchPrinting } from "./printing";

// In pixels to Verovio's tenth of a millimetre
const SMALLEST = 0.15;
const USUAL = 0.3;
const LARGEST = 1.2;
const NARROWEST_LINE = 900; // of those tenths
const PAUSE_MS = 120; // in typing or resizing, before engraving again
// The first bars of a long song are shown while the whole is laid out.
const AFTER_OPENING = /<measure number="13">.*?(?=<\/part>)/gs;

/** What an engraving is of. */
interface Wish {
  music: Music;
  tracks: number[];
  width: number;
}

interface Written {
  wish: Wish;
  musicXml: string;
  warnings: string[];
}

export class Staff implements View {
  readonly element: HTMLElement;
  readonly tools: HTMLElement;
  readonly #context: ViewContext;
  readonly #playback: Playback;
  readonly #engraver = new Engraver();
  readonly #notice = el("p", { className: "staff-notice", role: "status" });
  readonly #lines = el("div", { className: "lines" });
  readonly #parts = el("select", { id: "parts", ariaLabel: t("Parts"), title: t("Parts") });
  readonly #isBeingHandled: () => boolean;
  #scale = USUAL;
  #wish: Wish | null = null;
  #written: Written | null = null;
  #isBusy = false;
  #heads: Heads;
  /** For each line, the tick of its last note */
  #lastTicks: number[] = [];
  #lit: SVGElement[] = [];
  #followed: Element | null = null;

  constructor(context: ViewContext) {
    this.#context = context;
    this.#playback = context.playback;
    this.#heads = new Heads(context.playback.music);
    this.element = el("div", { id: "staff", tabIndex: -1 }, this.#notice, this.#lines);
    this.#isBeingHandled = watchHandling(this.element);
    const choices = { all: t("All parts"), heard: t("Parts heard"), selected: t("Selected part") };
    const options = Object.entries(choices).map(([value, text]) => el("option", { value }, text));
    fill(this.#parts, ...options);
    this.#parts.onchange = () => this.update();
    const print = button(t("Print"), () => this.#print(), "quiet");
    this.tools = el("div", { className: "staff-tools" }, this.#parts, print);
    this.#lines.onclick = (event) => {
      const note = this.#noteAt(event);
      if (note) context.choose(note);
    };
    this.#lines.onpointerover = (event) => context.point(this.#noteAt(event));
    this.#lines.onpointerleave = () => context.point(null);
    new ResizeObserver(() => this.update()).observe(this.element);
    watchPrinting(() =>
      this.element.isConnected ? [...this.#lines.querySelectorAll("div > svg")] : [],
    );
  }

  update(): void {
    const { clientWidth } = this.element;
    if (!clientWidth) return;
    const width = Math.max(NARROWEST_LINE, Math.round(clientWidth / this.#scale));
    const wish = { music: this.#playback.music, tracks: this.#tracks(), width };
    if (this.#wish && isSameText(wish, this.#wish) && width === this.#wish.width) return;
    this.#wish = wish;
    if (!this.#isBusy) void this.#engraveWhileDue();
  }

  paint({ tick, sounding, following }: Frame): void {
    const { music, chosen } = this.#playback;
    if (music !== this.#heads.music) return;
    const notes = chosen ? [chosen, ...sounding] : sounding;
    const lit = notes.flatMap((note) => this.#heads.of(note));
    if (lit.length !== this.#lit.length || lit.some((head, at) => head !== this.#lit[at])) {
      for (const head of this.#lit) head.style.color = "";
      for (const note of notes) {
        for (const head of this.#heads.of(note)) head.style.color = music.partOf(note).colour;
      }
      this.#lit = lit;
    }
    if (!following || this.#isBeingHandled()) this.#followed = null;
    else if (sounding.length) this.#follow(tick);
  }

  reveal(tick: number): void {
    const line = this.#lineAt(tick) ?? this.#lines.lastElementChild;
    if (line) this.#scrollTo(line as HTMLElement);
  }

  zoom(factor: number): void {
    this.#scale = clamp(this.#scale * factor, SMALLEST, LARGEST);
    this.update();
  }

  /** Makes a whole line fit the height. */
  fit(): void {
    const heights = [...this.#lines.children].map((line) => line.clientHeight);
    if (heights.length) this.zoom(this.element.clientHeight / Math.max(...heights));
  }

  #tracks(): number[] {
    const { music, mixer } = this.#playback;
    const { audible, selected } = mixer;
    const { value } = this.#parts;
    const isShown = (part: number) =>
      value === "all" || (value === "heard" ? audible[part] : part === selected);
    return music.parts.filter((_, part) => isShown(part)).map((part) => part.track);
  }

  async #engraveWhileDue(): Promise<void> {
    this.#isBusy = true;
    this.element.ariaBusy = "true";
    for (let wish: Wish | null = null; wish !== this.#wish; ) {
      wish = this.#wish as Wish;
      if (this.#lines.firstChild) await new Promise((done) => setTimeout(done, PAUSE_MS));
      else if (wish.tracks.length) setText(this.#notice, t("Engraving…"));
      try {
        if (wish === this.#wish) await this.#engrave(wish);
      } catch (error) {
        this.#clear(reasonOf(error));
      }
    }
    this.#isBusy = false;
    this.element.ariaBusy = "false";
  }

  async #engrave(wish: Wish): Promise<void> {
    if (!wish.tracks.length) return this.#clear("");
    const { musicXml, warnings } = await this.#write(wish);
    const opening = this.#lines.firstChild ? musicXml : musicXml.replace(AFTER_OPENING, "");
    if (opening !== musicXml) await this.#show(opening, wish, warnings);
    await this.#show(musicXml, wish, warnings);
  }

  async #show(musicXml: string, wish: Wish, warnings: string[]): Promise<void> {
    const count = await this.#engraver.layOut(musicXml, wish.width);
    const lines = this.#lines.children as HTMLCollectionOf<HTMLElement>;
    while (lines.length > count) this.#lines.lastChild?.remove();
    const { scrollTop } = this.element;
    const first = Math.max(
      0,
      [...lines].findLastIndex((line) => line.offsetTop <= scrollTop),
    );
    this.#heads = new Heads(wish.music);
    this.#lastTicks = Array(count).fill(-1);
    for (let done = 0; done < count && (!done || wish === this.#wish); done++) {
      const number = (first + done) % count;
      const picture = await this.#engraver.line(number);
      const { width, height } = picture.viewBox.baseVal;
      const line = lines[number] ?? this.#lines.appendChild(el("div"));
      line.style.aspectRatio = `${width} / ${height}`;
      fill(line, picture);
      this.#lastTicks[number] = this.#heads.add(picture);
      if (!done) setText(this.#notice, warnings.join("\n"));
      this.#playback.redraw();
    }
  }

  async #write(wish: Wish): Promise<Written> {
    if (this.#written && isSameText(wish, this.#written.wish)) return this.#written;
    const asked = { song: wish.music.song as SongText, format: "musicxml", tracks: wish.tracks };
    const { content, warnings } = await this.#context.compiler.ask("write", asked);
    this.#written = { wish, musicXml: new TextDecoder().decode(fromBase64(content)), warnings };
    return this.#written;
  }

  #clear(reason: string): void {
    fill(this.#lines);
    setText(this.#notice, reason);
  }

  async #print(): Promise<void> {
    await this.#context.bench.settled();
    const wish = this.#wish;
    if (!wish?.tracks.length) return;
    const pages = async () => this.#engraver.pages((await this.#write(wish)).musicXml);
    await printPages(await during(t("Engraving…"), pages));
  }

  /** The line of the latest note to have begun. It scrolls only on coming to a new one. */
  #follow(tick: number): void {
    const { notes } = this.#playback.music;
    const latest = notes[countUpTo(notes, tick, (note) => note.tick) - 1];
    const line = this.#lineAt(latest?.tick ?? 0);
    if (line && line !== this.#followed) this.#scrollTo(line);
    this.#followed = line;
  }

  #lineAt(tick: number): HTMLElement | null {
    const number = this.#lastTicks.findIndex((last) => last >= tick);
    return this.#lines.children.item(number) as HTMLElement | null;
  }

  #scrollTo({ offsetTop, offsetHeight }: HTMLElement): void {
    const { scrollTop, clientHeight } = this.element;
    const isInView = offsetTop >= scrollTop && offsetTop + offsetHeight <= scrollTop + clientHeight;
    if (!isInView) this.element.scrollTop = offsetTop;
  }

  #noteAt({ target }: Event): Note | null {
    const head = (target as Element).closest(HEAD);
    const isCurrent = this.#heads.music === this.#playback.music;
    return head && isCurrent ? this.#heads.noteOf(head) : null;
  }
}

function isSameText(one: Wish, other: Wish): boolean {
  return one.music === other.music && `${one.tracks}` === `${other.tracks}`;
}
