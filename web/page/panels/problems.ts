// The list of errors and warnings beneath the editor, with whatever the song itself printed.

import type { Diagnostic } from "../compiler/protocol";
import { el, fill } from "../ui/dom";
import { t } from "../words";
import type { Workbench } from "../workbench";

export class Problems {
  readonly element = el("section", { id: "problems", ariaLabel: t("Errors and warnings") });
  #shown = "";

  constructor(private readonly bench: Workbench) {
    bench.changed.listen(() => this.#update());
  }

  toggleWarnings(): void {
    this.element.classList.toggle("errors-only");
  }

  #update(): void {
    const { breakdown, latest } = this.bench;
    const { diagnostics = [], remarks = [] } = (!breakdown && latest) || {};
    const wanted = JSON.stringify([breakdown, diagnostics, remarks]);
    if (wanted === this.#shown) return;
    this.#shown = wanted;
    fill(
      this.element,
      breakdown && el("div", { className: "error", role: "alert" }, el("p", {}, breakdown)),
      ...diagnostics.map((found) => {
        const rows = [found, ...found.notes].map((each) => this.#row(each));
        return el("div", { className: found.severity }, ...rows);
      }),
      remarks.length > 0 && el("pre", {}, remarks.join("\n")),
    );
  }

  #row(found: Diagnostic): HTMLElement {
    const { editor } = this.bench;
    const onclick = () => {
      const place = this.bench.latestMap.place(found);
      if (!place) return;
      editor.select(place);
      editor.view.focus();
    };
    const severities = { error: t("error"), warning: t("warning"), note: t("note") };
    return el(
      "button",
      { onclick },
      el("span", { className: "severity" }, severities[found.severity]),
      el("span", { className: "message" }, found.message),
      el("span", { className: "place" }, found.place.replace(/^.*[/\\]/, "")),
    );
  }
}
