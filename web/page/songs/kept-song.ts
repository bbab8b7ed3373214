// A song that has no file on disk. It is put on the shelf with each change.

import type { SongText } from "../compiler/protocol";
import { remember } from "../preferences";
import { Signal } from "../signal";
import { reasonOf, toast } from "../ui/toasts";
import { t } from "../words";
import type { OpenSong, TextFile } from "./open-song";
import { FORMAT, type NamedText, readSong, type SongContent, type SongRecord } from "./records";
import type { Shelf } from "./shelf";

export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join("-");
}

export function recordOf(content: SongContent, id = newId()): SongRecord {
  return { format: FORMAT, id, changed: Date.now(), ...content };
}

export class KeptSong implements OpenSong {
  readonly changed = new Signal();
  readonly stateChanged = new Signal();
  readonly #shelf: Shelf;
  /** So that two tabs with the same song do not undo each other's work */
  readonly #otherTabs: BroadcastChannel;
  #content: SongContent;
  #unkept = false;

  /** One that is not on the shelf yet, such as an example, is put there when it is first changed. */
  constructor(
    shelf: Shelf,
    content: SongContent,
    readonly id = newId(),
  ) {
    this.#shelf = shelf;
    this.#content = content;
    this.#otherTabs = new BroadcastChannel(`gosen-song-${id}`);
    this.#otherTabs.onmessage = ({ data }) => {
      this.#content = readSong(data) ?? this.#content;
      this.changed.emit();
    };
  }

  get main(): string {
    return this.#content.files[0].name;
  }

  get name(): string {
    return this.main;
  }

  get dialect(): string | null {
    return this.#content.dialect;
  }

  get files(): TextFile[] {
    const state = { readOnly: false, unsaved: this.#unkept };
    return this.#content.files.map((file) => ({ ...file, path: file.name, ...state }));
  }

  text(): SongText {
    const files = Object.fromEntries(this.#content.files.map(({ name, text }) => [name, text]));
    return { main: this.main, files, dialect: this.dialect, on_disk: false };
  }

  edit(path: string, text: string): void {
    this.#setFiles(
      this.#content.files.map((file) => (file.name === path ? { ...file, text } : file)),
    );
  }

  setDialect(dialect: string | null): void {
    this.#content = { ...this.#content, dialect };
    void this.keep();
    this.changed.emit();
  }

  has(name: string): boolean {
    return this.#content.files.some((file) => file.name.toLowerCase() === name.toLowerCase());
  }

  addFile(file: NamedText): void {
    this.#refuseIfTaken(file.name);
    this.#setFiles([...this.#content.files, file]);
    this.changed.emit();
  }

  removeFile(name: string): void {
    this.#setFiles(this.#content.files.filter((file, at) => at === 0 || file.name !== name));
    this.changed.emit();
  }

  async rename(name: string): Promise<void> {
    const [main, ...includes] = this.#content.files;
    if (name.toLowerCase() !== main.name.toLowerCase()) this.#refuseIfTaken(name);
    this.#content = { ...this.#content, files: [{ ...main, name }, ...includes] };
    this.changed.emit();
    await this.keep();
  }

  async save(): Promise<void> {
    if (await this.keep()) toast(t("This song is kept as you type. Find it under Songs."));
  }

  /** Returns whether that worked. */
  async keep(): Promise<boolean> {
    const record = recordOf(this.#content, this.id);
    const wasUnkept = this.#unkept;
    this.#otherTabs.postMessage(record);
    remember("lastSong", this.id);
    try {
      await this.#shelf.put(record);
      this.#unkept = false;
    } catch (error) {
      this.#unkept = true;
      const reason = reasonOf(error);
      toast(t("This song cannot be kept, so download its source: {reason}", { reason }), "error");
    }
    if (this.#unkept !== wasUnkept) this.stateChanged.emit();
    return !this.#unkept;
  }

  close(): void {
    this.#otherTabs.close();
  }

  #refuseIfTaken(name: string): void {
    if (this.has(name)) throw new Error(t("This song already has a file called {name}.", { name }));
  }

  #setFiles(files: NamedText[]): void {
    this.#content = { ...this.#content, files: files as SongContent["files"] };
    void this.keep();
  }
}
