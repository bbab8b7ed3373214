// Every word that the page shows passes through here, as a literal template, to be translated.
// Call these when a text is needed, never as a module loads.

import { language } from "./language";
import JAPANESE from "./locale/ja.po";

type Values = Record<string, string | number>;

let translations: Map<string, string> | undefined;

/** `t("Loop {bar}", { bar })` */
export function t(template: string, values: Values = {}): string {
  return filled(translated(template) ?? template, values);
}

/** `tn("{count} note", "{count} notes", count)`. Japanese has one form, kept under the plural. */
export function tn(one: string, many: string, count: number): string {
  return filled(translated(many) ?? (count === 1 ? one : many), { count });
}

function translated(english: string): string | undefined {
  translations ??= read(language() === "ja" ? JAPANESE : "");
  return translations.get(english);
}

function filled(template: string, values: Values): string {
  return template.replace(/\{(\w+)\}/g, (hole, name: string) => {
    return values[name]?.toLocaleString(language()) ?? hole;
  });
}

/** A gettext catalogue as tools/translations.py writes it, whose strings are also JSON's. */
function read(catalogue: string): Map<string, string> {
  const entries = catalogue.replaceAll('"\n"', "").matchAll(/^msgid (".+")\nmsgstr (".+")$/gm);
  return new Map(Array.from(entries, ([, english, words]) => JSON.parse(`[${english},${words}]`)));
}
