// Hover, completion and going to a definition, all answered by the compiler.

import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  insertCompletionText,
  selectedCompletion,
} from "@codemirror/autocomplete";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, hoverTooltip, keymap } from "@codemirror/view";
import type { Compiler } from "../compiler/compiler";
import type { Offer, SongText, Sound, Spot } from "../compiler/protocol";
import { markdown } from "../ui/markdown";
import { attempt } from "../ui/toasts";
import { Characters } from "./positions";

export interface Assistant {
  compiler: Compiler;
  song(): SongText;
  /** The dialect's sign for a comment, once that is known */
  comment(): string | undefined;
  goTo(spot: Spot): void;
  hear(sound: Sound): void;
}

/** Notes are typed without interruption: only the start of a longer name opens the list. */
const BEGUN = /(?:[$@_#][\w{]*|\(\w+:?\w*|[A-Z][A-Z_]{2,})$/;

type Offered = Completion & { sound: Sound | null };

/** For the file at `path`. */
export function assistance(assistant: Assistant, path: string): Extension {
  const { compiler } = assistant;

  function about(state: EditorState, position: number) {
    const { number, from, text } = state.doc.lineAt(position);
    const column = new Characters(text).characters(position - from);
    return { song: assistant.song(), path, line: number - 1, column };
  }

  async function hover({ state }: EditorView, position: number, side: -1 | 1) {
    const { from, text } = state.doc.lineAt(position);
    const at = Math.max(from, side < 0 ? position - 1 : position);
    const found = await compiler.ask("hover", about(state, at)).catch(() => null);
    if (!found) return null;
    const counts = new Characters(text);
    const [pos, end] = [from + counts.units(found.start), from + counts.units(found.end)];
    return { pos, end, create: () => ({ dom: markdown(found.markdown) }) };
  }

  async function complete(context: CompletionContext) {
    const { state, pos, explicit } = context;
    if (!explicit && !context.matchBefore(BEGUN)) return null;
    const asked = { ...about(state, pos), asked: explicit };
    const offers = await compiler.ask("completions", asked).catch(() => []);
    return { from: pos, options: offers.map(completion), filter: false };
  }

  function define({ state }: EditorView, position = state.selection.main.head): boolean {
    void attempt(async () => {
      const spot = await compiler.ask("definition", about(state, position));
      if (spot) assistant.goTo(spot);
    });
    return true;
  }

  return [
    EditorState.languageData.of(() => [{ commentTokens: { line: assistant.comment() } }]),
    hoverTooltip(hover, { hideOnChange: true, hoverTime: 450 }),
    // Nothing is selected at first, so Enter still ends the line.
    autocompletion({ override: [complete], selectOnOpen: false, icons: false }),
    EditorView.updateListener.of(({ state, startState }) => {
      const chosen = selectedCompletion(state) as Offered | null;
      if (chosen?.sound && chosen !== selectedCompletion(startState)) assistant.hear(chosen.sound);
    }),
    keymap.of([
      { key: "Tab", run: acceptCompletion },
      { key: "F12", run: (view) => define(view) },
    ]),
    EditorView.domEventHandlers({
      mousedown(event, view) {
        const isAsked = (event.ctrlKey || event.metaKey) && event.button === 0;
        return isAsked && define(view, view.posAtCoords(event, false));
      },
    }),
  ];
}

function completion(offer: Offer): Offered {
  return {
    label: offer.label,
    detail: offer.detail,
    sound: offer.sound,
    ...(offer.markdown && { info: () => markdown(offer.markdown) }),
    apply: (view, _completion, _from, to) => {
      view.dispatch(insertCompletionText(view.state, offer.text, to - offer.replaces, to));
    },
  };
}
