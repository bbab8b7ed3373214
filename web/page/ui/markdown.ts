// The little Markdown that gosen/editing writes: paragraphs, lists, bold, code and fenced blocks.

import { el } from "./dom";

const BLOCK = /^(`{3,})\n([\s\S]*?)\n\1$|^.+$/gm;
const SPAN = /(`+)(.+?)\1(?!`)|\*\*(.+?)\*\*/g;

export function markdown(text: string): HTMLElement {
  const blocks = [...text.matchAll(BLOCK)].map(([line, , code]) => {
    if (code !== undefined) return el("pre", {}, code);
    const isItem = line.startsWith("- ");
    return el("p", { className: isItem ? "item" : "" }, ...inline(line.slice(isItem ? 2 : 0)));
  });
  return el("div", { className: "markdown" }, ...blocks);
}

export function inline(text: string): (Node | string)[] {
  const pieces: (Node | string)[] = [];
  let done = 0;
  for (const { 0: whole, 2: code, 3: bold, index } of text.matchAll(SPAN)) {
    const span = code ? el("code", {}, code.replace(/^ (.+) $/, "$1")) : el("strong", {}, bold);
    pieces.push(text.slice(done, index), span);
    done = index + whole.length;
  }
  return [...pieces, text.slice(done)];
}
