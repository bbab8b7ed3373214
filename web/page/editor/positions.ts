// Between the compiler's places and the editor's. The compiler counts characters in the text as it
// was sent; the editor counts UTF-16 units in the text as it is now.

import type { ChangeDesc, Text } from "@codemirror/state";
import type { Compiled } from "../compiler/protocol";
import { countUpTo } from "../numbers";

const PAIR = /[\u{10000}-\u{10ffff}]/gu;

/** A file's text at one time. It leads to the later ones, which are kept for as long as it is. */
export class Revision {
  #next: { changes: ChangeDesc; revision: Revision } | null = null;

  constructor(readonly doc: Text) {}

  followedBy(changes: ChangeDesc, doc: Text): Revision {
    this.#next = { changes, revision: new Revision(doc) };
    return this.#next.revision;
  }

  /** The edits since, in order. */
  edits(): ChangeDesc[] {
    const found = [];
    for (let next = this.#next; next; next = next.revision.#next) found.push(next.changes);
    return found;
  }
}

/** Counts a text both ways. */
export class Characters {
  /** Where each character of two units is, in characters and in units */
  readonly #pairs: { character: number; unit: number }[];

  constructor(text: string) {
    this.#pairs = [...text.matchAll(PAIR)].map(({ index }, n) => ({
      character: index - n,
      unit: index,
    }));
  }

  units(characters: number): number {
    return characters + countUpTo(this.#pairs, characters - 1, (pair) => pair.character);
  }

  characters(units: number): number {
    return units - countUpTo(this.#pairs, units - 1, (pair) => pair.unit);
  }
}

/** A stretch of a file as it is now. */
export interface Place {
  path: string;
  from: number;
  to: number;
}

interface Mapped {
  path: string;
  base: number;
  revision: Revision;
  counts: Characters;
}

/** For the addresses of one compilation. */
export class SourceMap {
  readonly #files: Mapped[];

  constructor(files: Compiled["files"], sent: Map<string, Revision>) {
    this.#files = files.flatMap(({ path, base }) => {
      const revision = sent.get(path);
      return revision ? [{ path, base, revision, counts: new Characters(`${revision.doc}`) }] : [];
    });
  }

  /** Null for text that is in none of the editor's files, such as Gosen's own macros. */
  place({ address, width }: { address: number; width: number }): Place | null {
    const file = this.#files.findLast(({ base }) => base <= address);
    if (!file) return null;
    const { path, base, revision, counts } = file;
    let from = counts.units(address - base);
    let to = Math.min(counts.units(address - base + Math.max(1, width)), revision.doc.length);
    if (from > to) return null;
    for (const changes of revision.edits()) {
      from = changes.mapPos(from, 1);
      to = Math.max(from, changes.mapPos(to, -1));
    }
    return { path, from, to };
  }

  /** Null in a file that the compilation did not read. */
  address(path: string, position: number): number | null {
    const file = this.#files.find((each) => each.path === path);
    if (!file) return null;
    const then = file.revision
      .edits()
      .reduceRight((at, edit) => edit.invertedDesc.mapPos(at), position);
    return file.base + file.counts.characters(then);
  }
}
