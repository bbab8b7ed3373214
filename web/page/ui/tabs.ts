import { el, moveByArrows } from "./dom";

export interface Tab {
  id: string;
  label: string;
  className?: string;
  tip?: string;
}

/** A row of tabs. Arrow keys choose among them. */
export class Tabs {
  readonly element: HTMLElement;
  readonly #choose: (id: string) => void;
  #shown = "";

  constructor(label: string, choose: (id: string) => void) {
    this.element = el("div", { className: "tabs", role: "tablist", ariaLabel: label });
    this.#choose = choose;
    moveByArrows(this.element, "button", "ArrowLeft", "ArrowRight");
    this.element.addEventListener("keydown", ({ defaultPrevented }) => {
      if (defaultPrevented) (document.activeElement as HTMLElement).click();
    });
  }

  show(tabs: Tab[], chosen: string): void {
    const wanted = JSON.stringify([tabs, chosen]);
    if (wanted === this.#shown) return;
    this.#shown = wanted;
    const hadFocus = this.element.contains(document.activeElement);
    this.element.replaceChildren(...tabs.map((tab) => this.#button(tab, tab.id === chosen)));
    if (hadFocus) this.element.querySelector<HTMLElement>("[aria-selected=true]")?.focus();
  }

  #button({ id, label, className = "", tip = "" }: Tab, isChosen: boolean): HTMLElement {
    const onclick = () => this.#choose(id);
    const state = { ariaSelected: String(isChosen), tabIndex: isChosen ? 0 : -1 };
    return el("button", { role: "tab", className, title: tip, onclick, ...state }, label);
  }
}
