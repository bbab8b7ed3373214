// Which parts are heard, and which is selected.
//
// Choices are kept by a part's name, so that they last when an edit adds or removes other parts.

import type { Part } from "../compiler/protocol";
import { clamp } from "../numbers";
import { Signal } from "../signal";

export type Switch = "solo" | "mute";

export class Mixer {
  readonly changed = new Signal();
  readonly #switches = { solo: new Set<string>(), mute: new Set<string>() };
  #ids: string[] = [];
  #selected = "";

  /** The part that S and M act on, that the lane shows best, and that the editor follows. */
  get selected(): number {
    return Math.max(0, this.#ids.indexOf(this.#selected));
  }

  /** A flag for each part. */
  get audible(): boolean[] {
    const { solo, mute } = this.#switches;
    const isSoloing = this.#ids.some((id) => solo.has(id));
    return this.#ids.map((id) => !mute.has(id) && (!isSoloing || solo.has(id)));
  }

  setParts(parts: Part[]): void {
    const namesakes = new Map<string, number>();
    this.#ids = parts.map(({ name }) => {
      namesakes.set(name, (namesakes.get(name) ?? 0) + 1);
      return `${namesakes.get(name)} ${name}`;
    });
  }

  isOn(name: Switch, part: number): boolean {
    return this.#switches[name].has(this.#ids[part] ?? "");
  }

  select(part: number): void {
    this.#selected = this.#ids[clamp(part, 0, this.#ids.length - 1)] ?? "";
    this.changed.emit();
  }

  toggle(name: Switch, part = this.selected): void {
    const id = this.#ids[part] ?? "";
    if (!this.#switches[name].delete(id)) this.#switches[name].add(id);
    this.changed.emit();
  }

  hearAll(): void {
    this.#switches.solo.clear();
    this.#switches.mute.clear();
    this.changed.emit();
  }
}
