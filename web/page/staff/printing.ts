// While the staff is shown, it is all that the page prints.

import { el, fill } from "../ui/dom";

const printout = el("div", { id: "printout" });

/** `shown` gives the lines on the screen, for when the browser's own command leaves no time. */
export function watchPrinting(shown: () => Element[]): void {
  addEventListener("beforeprint", () => {
    const lines = shown().map((line) => line.cloneNode(true));
    if (!printout.isConnected && lines.length) prepare(lines, "lines");
  });
  addEventListener("afterprint", () => {
    printout.remove();
    fill(printout);
  });
}

export async function printPages(pages: Element[]): Promise<void> {
  prepare(pages, "pages");
  await document.fonts.ready;
  print();
}

function prepare(pictures: Node[], kind: "lines" | "pages"): void {
  printout.className = kind;
  fill(printout, ...pictures);
  document.body.append(printout);
}
