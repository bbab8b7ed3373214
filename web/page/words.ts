// Every word that the page shows passes through here, as a literal template, to be translated.
// Call these when a text is needed, never as a module loads.

type Values = Record<string, string | number>;

/** `t("Loop {bar}", { bar })` */
export function t(template: string, values: Values = {}): string {
  return template.replace(/\{(\w+)\}/g, (hole, name: string) => {
    return values[name]?.toLocaleString(document.documentElement.lang) ?? hole;
  });
}

/** `tn("{count} note", "{count} notes", count)` */
export function tn(one: string, many: string, count: number): string {
  return t(count === 1 ? one : many, { count });
}
