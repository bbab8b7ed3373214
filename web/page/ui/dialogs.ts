import { t } from "../words";
import { button, iconButton } from "./buttons";
import { type Child, el } from "./dom";

/** Shows a dialog, which is removed when it closes. */
export function openDialog(title: string, ...content: Child[]): HTMLDialogElement {
  const close = iconButton("close", t("Close"), () => dialog.close());
  const heading = el("header", {}, el("h2", {}, title), close);
  const dialog = el("dialog", { ariaLabel: title }, heading, el("div", {}, ...content));
  dialog.addEventListener("close", () => dialog.remove());
  dialog.addEventListener("pointerdown", ({ target }) => target === dialog && dialog.close());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/** Whether the user agrees. `content` may hold fields, in which Enter agrees too. */
export function confirm(title: string, agreement: string, ...content: Child[]): Promise<boolean> {
  const agree = el("button", { className: "primary", value: "yes" }, agreement);
  const cancel = button(t("Cancel"), () => dialog.close());
  const form = el("form", { method: "dialog" }, ...content, el("footer", {}, cancel, agree));
  const dialog = openDialog(title, form);
  (form.querySelector<HTMLElement>("input, select") ?? agree).focus();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => resolve(dialog.returnValue === "yes"));
  });
}

/** A file's name, or null if the user thinks better of it. */
export async function askName(title: string, agreement: string, value: string) {
  const field = el("input", { value, required: true, pattern: "[^\\/\\\\]*", spellcheck: false });
  const answer = confirm(title, agreement, el("label", { className: "field" }, t("Name"), field));
  field.setSelectionRange(0, value.lastIndexOf("."));
  return ((await answer) && field.value.trim()) || null;
}
