// The ways of seeing the music. One is shown at a time, with tabs once there are several.

import type { Services } from "../app";
import type { Note } from "../compiler/protocol";
import type { Frame } from "../music/playback";
import { Roll } from "../roll/roll";
import { Signal } from "../signal";
import { Staff } from "../staff/staff";
import { el, fill } from "../ui/dom";
import { Tabs } from "../ui/tabs";
import { t } from "../words";

export interface View {
  readonly element: HTMLElement;
  /** Its own controls, for the transport bar */
  readonly tools: HTMLElement;
  /** Something about the playback has changed, or the view has come to be shown. */
  update(): void;
  paint(frame: Frame): void;
  reveal(tick: number): void;
  zoom(factor: number): void;
  fit(): void;
}

export interface ViewContext extends Services {
  /** A note was clicked. */
  choose(note: Note): void;
  /** The pointer is on a note, or on none. */
  point(note: Note | null): void;
}

interface Kind {
  id: string;
  label: string;
  /** Called when it is first shown */
  make(context: ViewContext): View;
}

function kinds(): [Kind, ...Kind[]] {
  return [
    { id: "roll", label: t("Roll"), make: (context) => new Roll(context) },
    { id: "staff", label: t("Staff"), make: (context) => new Staff(context) },
  ];
}

export class Views {
  readonly pointed = new Signal<Note | null>();
  readonly element = el("div", { id: "view" });
  readonly tools = el("div", { className: "tools" });
  current: View;
  readonly #context: ViewContext;
  readonly #made = new Map<string, View>();
  readonly #tabs = new Tabs(t("View"), (id) => (this.current = this.#show(id)));
  readonly #remark = el("p", { className: "remark" });

  constructor(services: Services) {
    const { playback, bench, crossing } = services;
    this.#context = {
      ...services,
      choose: (note) => {
        crossing.showTextOf(note);
        playback.audition(note);
      },
      point: (note) => this.pointed.emit(note),
    };
    this.current = this.#show(kinds()[0].id);
    playback.changed.listen(() => this.current.update());
    playback.frames.listen((frame) => this.current.paint(frame));
    playback.jumped.listen((tick) => this.current.reveal(tick));
    bench.changed.listen(() => (this.#remark.textContent = remark(services)));
  }

  #show(id: string): View {
    const all = kinds();
    const view =
      this.#made.get(id) ?? (all.find((kind) => kind.id === id) ?? all[0]).make(this.#context);
    this.#made.set(id, view);
    this.#tabs.show(all, id);
    fill(this.element, view.element, this.#remark);
    fill(this.tools, all.length > 1 && this.#tabs.element, view.tools);
    view.update();
    return view;
  }
}

function remark({ bench, playback }: Services): string {
  if (bench.isStale) return t("This is the last version that compiled");
  return bench.latest && !playback.music.notes.length ? t("No notes yet") : "";
}
