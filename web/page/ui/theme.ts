import { recall, remember } from "../preferences";
import { Signal } from "../signal";

/** "" follows the system. */
export type Theme = "" | "light" | "dark";

export const themeChanged = new Signal();

export function currentTheme(): string {
  return document.documentElement.style.colorScheme;
}

export function chooseTheme(theme: Theme): void {
  document.documentElement.style.colorScheme = theme;
  remember("theme", theme);
  themeChanged.emit();
}

export function startTheme(): void {
  document.documentElement.style.colorScheme = recall("theme") ?? "";
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => themeChanged.emit());
}

/** A colour of styles/theme.css as it is now, for a canvas. */
export function themeColour(name: string): string {
  const probe = document.body.appendChild(document.createElement("i"));
  probe.style.color = `var(--${name})`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}
