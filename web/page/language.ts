// The language of the page: the user's choice, or the studio's GOSEN_LANG, or the browser's.

import { recall, remember } from "./preferences";

/** Each by its own name, for a reader who cannot read the page as it is. */
export const LANGUAGES = { en: "English", ja: "日本語" };

let current: string | undefined;

/** It stays the same until the page is loaded again. */
export function language(): string {
  current ??=
    [recall("language"), document.documentElement.dataset.language, ...navigator.languages]
      .map((tag) => tag?.split("-")[0] ?? "")
      .find((code) => code in LANGUAGES) ?? "en";
  return current;
}

export function chooseLanguage(code: string): void {
  remember("language", code);
}
