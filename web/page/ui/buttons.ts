import { el } from "./dom";
import { type IconName, icon } from "./icons";
import { attempt } from "./toasts";

export type Action = () => unknown;

/** What goes wrong in an action is shown to the user. */
export function button(label: string, action: Action, className = ""): HTMLButtonElement {
  return el("button", { type: "button", className, onclick: () => attempt(action) }, label);
}

/** The label is only spoken, and shown as a tip with the key. */
export function iconButton(name: IconName, label: string, action: Action, key?: string) {
  const made = button("", action, "quiet");
  made.append(icon(name));
  return Object.assign(made, { ariaLabel: label, title: key ? `${label} (${key})` : label });
}

/** The label stands beside the icon where the screen has room. */
export function toolButton(name: IconName, label: string, action: Action, key?: string) {
  const made = iconButton(name, label, action, key);
  made.append(el("span", { className: "wide-only" }, label));
  return made;
}
