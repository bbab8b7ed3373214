// One file of a song on disk: its text in the page, and how that stands to the disk's.

import type { TextFile } from "../../songs/open-song";
import { type DraftRecord, FORMAT } from "../../songs/records";
import type { DiskFile } from "./server";

export function draftId(path: string): string {
  return `draft:${path}`;
}

export class EditedFile implements TextFile {
  text: string;
  disk: DiskFile;
  /** The version on disk that the text began from */
  base: string | null;
  /** Whether the text holds work of the user's that is not on disk */
  #isEdited: boolean;

  /** `start` is the text of a file that does not exist yet. */
  constructor(disk: DiskFile, start: string, draft?: DraftRecord) {
    this.text = draft?.text ?? disk.text ?? start;
    this.base = draft ? draft.base : disk.version;
    this.#isEdited = draft !== undefined;
    this.disk = disk;
    this.see(disk);
  }

  get path(): string {
    return this.disk.path;
  }

  get name(): string {
    return this.disk.name;
  }

  get readOnly(): boolean {
    return !this.disk.writable;
  }

  get unsaved(): boolean {
    return this.text !== this.disk.text;
  }

  /** Whether the page and another program have both changed it. */
  get inConflict(): boolean {
    return this.#isEdited && this.disk.text !== null && this.disk.version !== this.base;
  }

  /** What would be lost with the page, if anything. */
  get draft(): DraftRecord | null {
    const { text, base } = this;
    const id = draftId(this.path);
    return this.#isEdited ? { format: FORMAT, id, changed: Date.now(), text, base } : null;
  }

  edit(text: string): void {
    this.text = text;
    this.#isEdited = true;
    this.see(this.disk);
  }

  /** Takes what is on disk now, unless that would lose something. */
  see(disk: DiskFile): void {
    this.disk = disk;
    if (!this.#isEdited || this.text === disk.text) this.takeDisk();
  }

  takeDisk(): void {
    this.text = this.disk.text ?? this.text;
    this.base = this.disk.version;
    this.#isEdited = false;
  }

  /** Carries on from what is on disk now, with its own text. */
  overrule(disk = this.disk): void {
    this.base = disk.version;
    this.#isEdited = true;
    this.see(disk);
  }
}
