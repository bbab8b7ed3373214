/** Tells one build of the site from another: its folder is named after its contents. */
export const VERSION = beside(".");

/** The address of a file that the build puts beside the page's script. */
export function beside(name: string): string {
  return new URL(name, import.meta.url).href;
}
