// One CodeMirror view, and for each file of the open song its own text, cursor and history.

import { isolateHistory } from "@codemirror/commands";
import { type Diagnostic, diagnosticCount, setDiagnostics } from "@codemirror/lint";
import type { ChangeSpec, StateEffect, Transaction, TransactionSpec } from "@codemirror/state";
import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Decorations, Spot } from "../compiler/protocol";
import { Signal } from "../signal";
import type { TextFile } from "../songs/open-song";
import { type Assistant, assistance } from "./assistance";
import { colouring, type Light, lighting } from "./decorations";
import { Characters, type Place, Revision } from "./positions";
import { setup } from "./setup";

interface Buffer {
  state: EditorState;
  revision: Revision;
  scroll?: StateEffect<unknown>;
}

export class Editor {
  readonly edited = new Signal<{ path: string; text: string }>();
  /** An input method has finished with the text. */
  readonly composed = new Signal();
  readonly switched = new Signal();
  readonly clicked = new Signal<Place>();
  readonly view: EditorView;
  /** Of the file that is shown */
  path = "";
  readonly #assistant: Assistant;
  readonly #buffers = new Map<string, Buffer>();
  #lit = "";

  constructor(assistant: Omit<Assistant, "goTo">) {
    this.#assistant = { ...assistant, goTo: (spot) => this.#goTo(spot) };
    this.view = new EditorView({ dispatchTransactions: (all) => this.#receive(all) });
    const { contentDOM } = this.view;
    contentDOM.addEventListener("compositionend", () => setTimeout(() => this.composed.emit(), 30));
    contentDOM.addEventListener("click", ({ detail, ctrlKey, metaKey, shiftKey, altKey, x, y }) => {
      const isPlain = !(ctrlKey || metaKey || shiftKey || altKey);
      if (!isPlain || (detail === 1 && !this.view.state.selection.main.empty)) return;
      const { pos, assoc } = this.view.posAndSideAtCoords({ x, y }, false);
      const from = Math.max(this.view.state.doc.lineAt(pos).from, assoc < 0 ? pos - 1 : pos);
      this.clicked.emit({ path: this.path, from, to: from });
    });
  }

  get selection(): Place {
    const { from, to } = this.view.state.selection.main;
    return { path: this.path, from, to };
  }

  /** Forgets every file, for another song. */
  clear(): void {
    this.#buffers.clear();
    this.path = "";
  }

  /** Comes to have these files. A text that has changed elsewhere can be got back by Undo. */
  show(files: readonly TextFile[]): void {
    for (const path of this.#buffers.keys()) {
      if (!files.some((file) => file.path === path)) this.#buffers.delete(path);
    }
    for (const file of files) {
      const buffer = this.#buffers.get(file.path);
      if (!buffer) {
        const extensions = [assistance(this.#assistant, file.path), setup(file)];
        const state = EditorState.create({ doc: file.text, extensions });
        this.#buffers.set(file.path, { state, revision: new Revision(state.doc) });
      } else if (`${buffer.state.doc}` !== file.text) {
        const changes = difference(`${buffer.state.doc}`, file.text);
        this.#update(file.path, { changes, annotations: isolateHistory.of("full") });
      }
    }
    if (!this.#buffers.has(this.path)) this.switchTo(files[0]?.path ?? "");
  }

  switchTo(path: string): void {
    const [before, after] = [this.#buffers.get(this.path), this.#buffers.get(path)];
    if (!after || before === after) return;
    this.light([]);
    if (before) before.scroll = this.view.scrollSnapshot();
    this.path = path;
    this.view.setState(after.state);
    this.view.dispatch({ effects: after.scroll ?? EditorView.scrollIntoView(0) });
    this.switched.emit();
  }

  /** Each file as it is now. */
  revisions(): Map<string, Revision> {
    return new Map([...this.#buffers].map(([path, { revision }]) => [path, revision]));
  }

  colour(path: string, found: Decorations, revision: Revision): void {
    this.#update(path, { effects: colouring(found, revision) });
  }

  flag(diagnostics: (Diagnostic & Place)[]): void {
    for (const [path, { state }] of this.#buffers) {
      const own = diagnostics.filter((each) => each.path === path);
      if (own.length || diagnosticCount(state)) this.#update(path, setDiagnostics(state, own));
    }
  }

  light(lights: Light[]): void {
    const own = lights.filter(({ path }) => path === this.path);
    const lit = JSON.stringify(own);
    if (lit === this.#lit || this.view.composing) return;
    this.#lit = lit;
    this.#update(this.path, { effects: lighting(own) });
  }

  isInView({ path, from }: Place): boolean {
    if (path !== this.path) return false;
    const box = this.view.coordsAtPos(from);
    const { top, bottom } = this.view.scrollDOM.getBoundingClientRect();
    return box !== null && box.top >= top && box.bottom <= bottom;
  }

  reveal(place: Place): void {
    if (this.isInView(place)) return;
    this.switchTo(place.path);
    this.#update(place.path, { effects: EditorView.scrollIntoView(place.from, { y: "center" }) });
  }

  /** Shows a place, and puts the cursor there. */
  select(place: Place): void {
    this.reveal(place);
    this.#update(place.path, { selection: { anchor: place.from } });
  }

  /** As "3:14". */
  lineAndColumn({ path, from }: Place): string {
    const line = this.#buffers.get(path)?.state.doc.lineAt(from);
    return line
      ? `${line.number}:${new Characters(line.text).characters(from - line.from) + 1}`
      : "";
  }

  insert(text: string): void {
    const { state } = this.view;
    if (!state.readOnly) this.view.dispatch(state.replaceSelection(text), { scrollIntoView: true });
    this.view.focus();
  }

  #goTo({ path, line, column }: Spot): void {
    const doc = this.#buffers.get(path)?.state.doc;
    if (!doc || line >= doc.lines) return;
    const { from: start, text, to } = doc.line(line + 1);
    const from = Math.min(to, start + new Characters(text).units(column));
    this.select({ path, from, to: from });
    this.view.focus();
  }

  /** A change that the user did not make. */
  #update(path: string, spec: TransactionSpec): void {
    const buffer = this.#buffers.get(path);
    if (!buffer) return;
    const transaction = buffer.state.update(spec);
    advance(buffer, transaction);
    if (path === this.path) this.view.update([transaction]);
  }

  #receive(transactions: readonly Transaction[]): void {
    const { path } = this;
    const buffer = this.#buffers.get(path);
    for (const transaction of transactions) if (buffer) advance(buffer, transaction);
    this.view.update(transactions);
    if (transactions.some(({ docChanged }) => docChanged)) {
      this.edited.emit({ path, text: `${this.view.state.doc}` });
    }
  }
}

function advance(buffer: Buffer, { state, changes, docChanged }: Transaction): void {
  buffer.state = state;
  if (docChanged) buffer.revision = buffer.revision.followedBy(changes.desc, state.doc);
}

/** One change, as small as it can be, so that the cursor and the scroll stay where they are. */
function difference(before: string, after: string): ChangeSpec {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}
