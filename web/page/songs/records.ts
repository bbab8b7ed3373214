// What is stored in a browser, on the studio's shelf and in share links. Users have these, so every
// later release must open them: a change of shape needs a new FORMAT, and a step in `readSong`.

export const FORMAT = 1;

export interface NamedText {
  name: string;
  text: string;
}

/** The first file is the song, and the others are its includes. */
export interface SongContent {
  files: [NamedText, ...NamedText[]];
  dialect: string | null;
}

/** `changed` is in milliseconds since 1970. */
export interface ShelfRecord {
  format: number;
  id: string;
  changed: number;
}

export interface SongRecord extends ShelfRecord, SongContent {}

/** The unsaved text of a file on disk, and the version of the file that it began from. */
export interface DraftRecord extends ShelfRecord {
  text: string;
  base: string | null;
}

/** Null for anything but a song in a format that this release knows. */
export function readSong(stored: unknown): SongContent | null {
  const { format, files, dialect } = (stored ?? {}) as Partial<SongRecord>;
  if (format !== FORMAT || !Array.isArray(files)) return null;
  const areTexts = files.every((file) => isName(file?.name) && typeof file.text === "string");
  const [main, ...includes] = areTexts ? files.map(({ name, text }) => ({ name, text })) : [];
  if (!main) return null;
  return { files: [main, ...includes], dialect: typeof dialect === "string" ? dialect : null };
}

function isName(name: unknown): boolean {
  return typeof name === "string" && /^[^/\\\0]+$/.test(name);
}
