// Passing messages, at the foot of the page.

import { t } from "../words";
import { el } from "./dom";
import { icon } from "./icons";

const SHOWN_MS = { news: 4000, warning: 12_000, error: 12_000, progress: 0 };

const tray = el("div", { id: "toasts", role: "status", popover: "manual" });

export interface Toast {
  say(text: string): void;
  remove(): void;
}

/** One of progress stays until it is removed. */
export function toast(text: string, kind: keyof typeof SHOWN_MS = "news"): Toast {
  const words = el("span", {}, text);
  const remove = () => shown.remove();
  const close = el("button", { className: "quiet", ariaLabel: t("Close"), onclick: remove });
  close.append(icon("close"));
  const shown = el("div", { className: `toast ${kind}` }, words, close);
  [...tray.children].find((other) => other.textContent === text)?.remove();
  tray.append(shown);
  document.body.append(tray);
  tray.showPopover(); // again, so as to be above any dialog that has opened since
  if (SHOWN_MS[kind]) setTimeout(remove, SHOWN_MS[kind]);
  return { say: (more) => (words.textContent = more), remove };
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Does something, and tells the user if it fails. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    toast(reasonOf(error), "error");
  }
}

/** Says what is going on for as long as it takes. */
export async function during<T>(text: string, work: (shown: Toast) => Promise<T>): Promise<T> {
  const shown = toast(text, "progress");
  try {
    return await work(shown);
  } finally {
    shown.remove();
  }
}
