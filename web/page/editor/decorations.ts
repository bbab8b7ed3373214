// What is drawn over the text: colours, the bar at each line's end, and the notes that are lit.

import { type Range, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type { Decorations } from "../compiler/protocol";
import { el } from "../ui/dom";
import { Characters, type Place, type Revision } from "./positions";

export interface Light extends Place {
  style: "sounding" | "chosen";
  colour: string;
}

/** Decorations that are replaced as a whole, and move with the text meanwhile. */
function layer() {
  const replace = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (set, { effects, changes }) =>
      effects.findLast((effect) => effect.is(replace))?.value ?? set.map(changes),
    provide: (self) => EditorView.decorations.from(self),
  });
  return { replace, field };
}

const [colours, lights] = [layer(), layer()];

export const decorations = [lights.field, colours.field];

class BarHint extends WidgetType {
  constructor(
    readonly label: string,
    readonly tip: string,
  ) {
    super();
  }

  override eq(other: BarHint): boolean {
    return other.label === this.label && other.tip === this.tip;
  }

  override ignoreEvent(): boolean {
    return false;
  }

  toDOM(): HTMLElement {
    const hint = el("span", { className: "bar-hint", title: this.tip, ariaHidden: "true" });
    hint.dataset.label = this.label; // drawn by a style, so that it is no part of the text
    return hint;
  }
}

/** `revision` is the text that the compiler was given. */
export function colouring(found: Decorations, revision: Revision): StateEffect<DecorationSet> {
  const { doc } = revision;
  const marks = new Map<string, Decoration>();
  const ranges: Range<Decoration>[] = [];
  let line = { number: -1, from: 0, counts: new Characters("") };
  for (const [number, start, end, kind] of found.colours) {
    // Notes have the text's own colour, and an element for each would slow every keystroke.
    if (kind === "note") continue;
    if (number !== line.number) {
      const { from, text } = doc.line(number + 1);
      line = { number, from, counts: new Characters(text) };
    }
    const mark = marks.get(kind) ?? Decoration.mark({ class: `token-${kind}` });
    marks.set(kind, mark);
    ranges.push(
      mark.range(line.from + line.counts.units(start), line.from + line.counts.units(end)),
    );
  }
  for (const [number, label, tip] of found.hints) {
    const hint = Decoration.widget({ widget: new BarHint(label, tip), side: 1 });
    ranges.push(hint.range(doc.line(number + 1).to));
  }
  const set = revision.edits().reduce((then, edit) => then.map(edit), Decoration.set(ranges, true));
  return colours.replace.of(set);
}

export function lighting(lit: Light[]): StateEffect<DecorationSet> {
  const ranges = lit
    .filter(({ from, to }) => from < to)
    .map(({ from, to, style, colour }) => {
      const attributes = { style: `--colour: ${colour}` };
      return Decoration.mark({ class: style, attributes }).range(from, to);
    });
  return lights.replace.of(Decoration.set(ranges, true));
}
