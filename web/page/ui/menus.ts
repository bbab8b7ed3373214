import { clamp } from "../numbers";
import { type Action, button, toolButton } from "./buttons";
import { el, moveByArrows } from "./dom";
import type { IconName } from "./icons";

export interface Choice {
  label: string;
  detail?: string;
  checked?: boolean;
  action: Action;
}

/** A string is a heading. */
export type MenuItem = Choice | string;

const MARGIN = 6; // pixels

/** A button with a menu, whose items are made each time that it opens. */
export function menuButton(name: IconName, label: string, items: () => MenuItem[]): HTMLElement {
  const menu = el("div", { className: "menu", role: "menu", popover: "auto", ariaLabel: label });
  const opener = toolButton(name, label, () => {});
  Object.assign(opener, { popoverTargetElement: menu, ariaHasPopup: "menu" });
  moveByArrows(menu, "button", "ArrowUp", "ArrowDown");
  menu.addEventListener("beforetoggle", ({ newState }) => {
    if (newState !== "open") return;
    menu.replaceChildren(...items().map((item) => entry(item, menu)));
    const { right, bottom } = opener.getBoundingClientRect();
    menu.style.top = `${bottom + MARGIN}px`;
    menu.style.right = `${clamp(innerWidth - right, MARGIN, innerWidth - 280)}px`;
  });
  menu.addEventListener("toggle", ({ newState }) => {
    if (newState === "open") menu.querySelector("button")?.focus();
  });
  return el("span", {}, opener, menu);
}

function entry(item: MenuItem, menu: HTMLElement): HTMLElement {
  if (typeof item === "string") return el("h3", { role: "presentation" }, item);
  const made = button(item.label, () => {
    menu.hidePopover();
    return item.action();
  });
  made.role = item.checked === undefined ? "menuitem" : "menuitemradio";
  if (item.checked !== undefined) made.ariaChecked = String(item.checked);
  if (item.detail) made.append(el("small", {}, item.detail));
  return made;
}
