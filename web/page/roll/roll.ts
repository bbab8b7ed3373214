// The piano roll's scrolling, zoom and pointer.
//
// The browser scrolls an empty element as wide as the song. The canvases stay in view, and are
// painted for wherever that has got to.

import type { Note } from "../compiler/protocol";
import type { Music } from "../music/music";
import type { Bars, Frame, Playback } from "../music/playback";
import { clamp } from "../numbers";
import type { View, ViewContext } from "../panels/views";
import { recall, remember } from "../preferences";
import { drag, el, fill, watchHandling } from "../ui/dom";
import { themeChanged } from "../ui/theme";
import { t } from "../words";
import { Geometry, KEYBOARD, RULER } from "./geometry";
import { Compass } from "./key-range";
import { laneName, lanesOf, NO_LANE, paintLane, VELOCITY } from "./lane";
import { paintNotes, paintPlaying } from "./painter";
import { Pen } from "./pen";

const PHONE = "(max-width: 700px)";

// In pixels
const USUAL_QUARTER = 32;
const WIDEST_QUARTER = 640;
const WIDEST_ELEMENT = 8e6; // well within what browsers can lay out
const END_MARGIN = 16;
const REACH = 4; // how near a note counts as on it, and how far a click may slip

export class Roll implements View {
  readonly element: HTMLElement;
  readonly tools = el("select", { id: "lane", ariaLabel: t("Lane"), title: t("Lane") });
  readonly #context: ViewContext;
  readonly #playback: Playback;
  readonly #still = new Pen({ alpha: false });
  readonly #moving = new Pen();
  readonly #ruler = el("div", { className: "ruler" });
  readonly #stage = el(
    "div",
    { className: "stage" },
    this.#still.canvas,
    this.#moving.canvas,
    this.#ruler,
  );
  readonly #extent = el("div", { className: "extent" }, this.#stage);
  readonly #scroller = el("div", { className: "scroller", tabIndex: -1 }, this.#extent);
  readonly #isBeingHandled = watchHandling(this.#scroller);
  #music: Music;
  #compass = new Compass([]);
  #lane = Number(recall("lane") ?? (matchMedia(PHONE).matches ? NO_LANE : VELOCITY));
  #quarterWidth = USUAL_QUARTER;
  #draggedLoop: Bars | null = null;
  /** As last painted; null when the notes must be painted again */
  #painted: Geometry | null = null;

  constructor(context: ViewContext) {
    this.#context = context;
    this.#playback = context.playback;
    this.#music = context.playback.music;
    this.element = el("div", { id: "roll" }, this.#scroller);
    this.tools.onchange = () => {
      this.#lane = Number(this.tools.value);
      remember("lane", this.tools.value);
      this.#invalidate();
    };
    this.#scroller.onscroll = () => this.#invalidate();
    this.#scroller.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    this.#ruler.onpointerdown = (event) => this.#pressRuler(event);
    this.#moving.canvas.onclick = (event) => this.#click(event);
    this.#stage.onpointermove = (event) => this.#point(this.#noteAt(event));
    this.#stage.onpointerleave = () => this.#point(null);
    new ResizeObserver(() => this.#layOut()).observe(this.#scroller);
    themeChanged.listen(() => {
      this.#still.forgetTheme();
      this.#moving.forgetTheme();
      this.#invalidate();
    });
  }

  update(): void {
    const { music } = this.#playback;
    if (music !== this.#music) {
      this.#music = music;
      this.#compass = new Compass(music.notes);
      const option = (lane: number) =>
        el("option", { value: `${lane}`, selected: lane === this.#lane }, laneName(lane));
      fill(this.tools, ...lanesOf(music, this.#lane).map(option));
      this.#layOut();
    }
    this.#invalidate();
  }

  paint(frame: Frame): void {
    const { mixer, loop, chosen } = this.#playback;
    if (frame.following && !this.#isBeingHandled()) this.reveal(frame.tick);
    if (!this.#painted) {
      this.#painted = this.#geometry();
      paintNotes(this.#still, this.#painted, mixer.audible, this.#draggedLoop ?? loop);
      paintLane(this.#still, this.#painted, this.#lane, mixer.audible, mixer.selected);
    }
    paintPlaying(this.#moving, this.#painted, frame, chosen);
  }

  /** Turns the page if a tick is out of view, or nearly. A loop that fits is shown whole. */
  reveal(tick: number): void {
    const { firstTick, lastTick, tickWidth } = this.#painted ?? this.#geometry();
    const margin = (lastTick - firstTick) / 16;
    if (tick >= firstTick && tick <= lastTick - margin) return;
    const { loop } = this.#playback;
    const loopStart = loop ? this.#music.timeline.barStart(loop.first) : tick;
    const start = tick - loopStart < lastTick - firstTick - 2 * margin ? loopStart : tick;
    const before = this.#scroller.scrollLeft;
    this.#scroller.scrollLeft = (start - margin) * tickWidth;
    if (this.#scroller.scrollLeft !== before) this.#invalidate();
  }

  /** About the playhead if it is in view, and otherwise about the middle. */
  zoom(factor: number): void {
    const at = this.#geometry();
    const { tick } = this.#playback;
    this.#zoomAbout(
      at.firstTick <= tick && tick <= at.lastTick ? at.x(tick) : at.width / 2,
      factor,
    );
  }

  fit(): void {
    this.#layOut(this.#fittingWidth());
  }

  #zoomAbout(x: number, factor: number): void {
    const narrowest = Math.min(this.#fittingWidth(), this.#quarterWidth, USUAL_QUARTER);
    this.#layOut(Math.max(this.#quarterWidth * factor, narrowest), x);
  }

  /** Makes a quarter note this wide, as far as that can be. Whatever is at `x` stays there. */
  #layOut(quarterWidth = this.#quarterWidth, x = KEYBOARD): void {
    const { clientWidth, scrollLeft } = this.#scroller;
    const anchor = (scrollLeft + x - KEYBOARD) / this.#quarterWidth;
    this.#quarterWidth = Math.min(quarterWidth, WIDEST_QUARTER, WIDEST_ELEMENT / this.#quarters());
    const extent = KEYBOARD + this.#quarters() * this.#quarterWidth + END_MARGIN;
    this.#stage.style.width = `${clientWidth}px`;
    this.#extent.style.width = `${Math.max(clientWidth, Math.floor(extent))}px`;
    this.#scroller.scrollLeft = anchor * this.#quarterWidth - x + KEYBOARD;
    this.#invalidate();
  }

  #quarters(): number {
    const { timeline } = this.#music;
    return timeline.barStart(timeline.bars + 1) / timeline.resolution;
  }

  /** The width of a quarter note at which the whole song is in view. */
  #fittingWidth(): number {
    return Math.max(1, this.#scroller.clientWidth - KEYBOARD - END_MARGIN) / this.#quarters();
  }

  #geometry(): Geometry {
    const { clientWidth: width, clientHeight: height, scrollLeft } = this.#scroller;
    const tickWidth = this.#quarterWidth / this.#music.timeline.resolution;
    const [firstTick, hasLane] = [Math.max(0, scrollLeft) / tickWidth, this.#lane !== NO_LANE];
    return new Geometry(this.#music, this.#compass, {
      width,
      height,
      firstTick,
      tickWidth,
      hasLane,
    });
  }

  #invalidate(): void {
    this.#painted = null;
    this.#playback.redraw();
  }

  #wheel(event: WheelEvent): void {
    if (event.ctrlKey || event.metaKey) {
      event.preventDefault();
      this.#zoomAbout(event.offsetX, 2 ** (-clamp(event.deltaY, -40, 40) / 100));
    } else if (Math.abs(event.deltaY) > Math.abs(event.deltaX)) {
      event.preventDefault();
      this.#scroller.scrollLeft += event.deltaY;
    }
  }

  /** A finger that scrolls the roll makes no click. */
  #click(event: MouseEvent): void {
    if (event.offsetX < KEYBOARD) return;
    const note = this.#noteAt(event);
    if (note) this.#context.choose(note);
    else this.#playback.seek(this.#tickAt(event));
  }

  /** A click goes to the start of a bar, and a drag loops some. */
  #pressRuler(down: PointerEvent): void {
    if (down.button !== 0 || down.offsetX < KEYBOARD) return;
    const { timeline } = this.#music;
    const barAt = (event: MouseEvent) => Math.min(timeline.bar(this.#tickAt(event)), timeline.bars);
    const [bar, x] = [barAt(down), down.offsetX];
    const moved = (event: PointerEvent) => {
      if (!this.#draggedLoop && Math.abs(event.offsetX - x) < REACH) return;
      this.#draggedLoop = { first: Math.min(bar, barAt(event)), last: Math.max(bar, barAt(event)) };
      this.#invalidate();
    };
    drag(down, moved, () => {
      if (this.#draggedLoop) this.#playback.setLoop(this.#draggedLoop);
      else this.#playback.seek(timeline.barStart(bar));
      this.#draggedLoop = null;
    });
  }

  #point(note: Note | null): void {
    this.#stage.style.cursor = note ? "pointer" : "";
    this.#context.point(note);
  }

  #tickAt(event: MouseEvent): number {
    return Math.max(0, this.#geometry().tickAt(event.offsetX));
  }

  /** The nearest note within reach of the pointer. */
  #noteAt({ offsetX: x, offsetY: y }: MouseEvent): Note | null {
    if (x < KEYBOARD || y < RULER) return null;
    const at = this.#geometry();
    let nearest: Note | null = null;
    let least = REACH;
    for (const note of this.#music.notesBetween(at.tickAt(x - REACH), at.tickAt(x + REACH))) {
      const [left, top, width, height] = at.box(note);
      const distance = Math.hypot(
        x - clamp(x, left, left + width),
        y - clamp(y, top, top + height),
      );
      if (distance < least) [nearest, least] = [note, distance];
    }
    return nearest;
  }
}
