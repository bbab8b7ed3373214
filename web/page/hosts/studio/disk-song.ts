// The song that `gosen studio` was started for, and its includes.

import type { Compiled, SongText } from "../../compiler/protocol";
import { Signal } from "../../signal";
import { recordOf } from "../../songs/kept-song";
import type { OpenSong } from "../../songs/open-song";
import { type DraftRecord, FORMAT } from "../../songs/records";
import type { Shelf } from "../../songs/shelf";
import { confirm } from "../../ui/dialogs";
import { el } from "../../ui/dom";
import { attempt, reasonOf, toast } from "../../ui/toasts";
import { t } from "../../words";
import { draftId, EditedFile } from "./edited-file";
import { type DiskState, server } from "./server";

export class DiskSong implements OpenSong {
  readonly changed = new Signal();
  readonly stateChanged = new Signal();
  readonly main: string;
  readonly name: string;
  dialect: string | null;
  readonly #shelf: Shelf;
  readonly #files = new Map<string, EditedFile>();
  readonly #drafts = new Map<string, DraftRecord>(); // as they are on the shelf
  #included: Set<string> | null = null;
  #work: Promise<unknown> = Promise.resolve();

  private constructor(shelf: Shelf, { main, files, dialect }: DiskState) {
    this.#shelf = shelf;
    this.main = main;
    this.name = files[0]?.name ?? main;
    this.dialect = dialect;
  }

  /** `firstSong` gives the text for a file that does not exist yet. */
  static async open(shelf: Shelf, state: DiskState, firstSong: () => Promise<string>) {
    const song = new DiskSong(shelf, state);
    for (const record of await shelf.all()) {
      if (record.format === FORMAT) song.#drafts.set(record.id, record as DraftRecord);
    }
    const [main] = state.files;
    if (main?.version === null) song.#add(main, await firstSong());
    song.#see(state);
    return song;
  }

  /** One that is no longer included stays for as long as it is unsaved. */
  get files(): EditedFile[] {
    const isPart = ({ path }: EditedFile) =>
      path === this.main || (this.#included?.has(path) ?? true);
    return [...this.#files.values()].filter((file) => isPart(file) || file.draft);
  }

  text(): SongText {
    // An include that was deleted is missing, unless the user has work in it.
    const standing = [...this.#files.values()].filter(
      (file) => file.path === this.main || file.disk.text !== null || file.draft,
    );
    const files = Object.fromEntries(standing.map(({ path, text }) => [path, text]));
    return { main: this.main, files, dialect: this.dialect, on_disk: true };
  }

  edit(path: string, text: string): void {
    this.#files.get(path)?.edit(text);
    this.#settle();
  }

  setDialect(dialect: string | null): void {
    this.dialect = dialect;
    this.changed.emit();
  }

  noteIncludes({ files, failed }: Compiled): void {
    const paths = files.map(({ path }) => path);
    // A failed compilation may not have got as far as every include.
    this.#included = new Set(failed ? [...this.files.map(({ path }) => path), ...paths] : paths);
    if (paths.some((path) => !this.#files.has(path))) void this.refresh(true).catch(() => {});
  }

  /** Follows what other programs have saved. */
  refresh(onlyForNewFiles = false): Promise<void> {
    return this.#inTurn(async () => {
      const known = this.#files.size;
      this.#see(await server.song());
      if (!onlyForNewFiles || this.#files.size > known) this.changed.emit();
    });
  }

  save(): Promise<void> {
    return this.#inTurn(async () => {
      for (const file of this.files) {
        if (file.unsaved && (file.draft || file.path === this.main)) await this.#save(file, false);
      }
    });
  }

  /** Ends a conflict. The version that loses becomes a song of its own, so that nothing is lost. */
  async resolve(file: EditedFile, winner: "page" | "disk"): Promise<void> {
    const time = new Date().toLocaleTimeString().replaceAll(":", ".");
    const values = { name: file.name, time };
    const [name, text] =
      winner === "page"
        ? [t("{name} (from the disk, {time})", values), file.disk.text ?? ""]
        : [t("{name} (unsaved, {time})", values), file.text];
    await this.#shelf.put(recordOf({ files: [{ name, text }], dialect: this.dialect }));
    if (winner === "page") file.overrule();
    else file.takeDisk();
    this.#settle();
    this.changed.emit();
    if (winner === "page") await this.#inTurn(() => this.#save(file, false));
    toast(t("The other version is kept under Songs, as {name}.", { name }));
  }

  close(): void {
    // It goes on following the disk, and can be opened again.
  }

  async #save(file: EditedFile, asUtf8: boolean): Promise<void> {
    const { name, path, text, base } = file;
    const saved = await server.save(path, text, base, asUtf8).catch((error) => {
      throw new Error(t("{name} was not saved: {reason}", { name, reason: reasonOf(error) }));
    });
    if (saved.outcome === "unfit") {
      const title = t("Save {name} as UTF-8?", { name });
      const why = t("It was not saved, because {reason}.", { reason: saved.reason });
      const warning = t("Gosen reads UTF-8, but an old compiler or editor may not.");
      if (asUtf8) throw new Error(why);
      const agreed = await confirm(
        title,
        t("Save as UTF-8"),
        el("p", {}, why),
        el("p", {}, warning),
      );
      return agreed ? this.#save(file, true) : undefined;
    }
    if (saved.outcome === "saved") {
      file.overrule(saved.file);
    } else {
      file.see(saved.file);
      toast(
        t("{name} was not saved, because another program has changed it.", { name }),
        "warning",
      );
    }
    this.#settle();
  }

  #see({ files }: DiskState): void {
    for (const disk of files) {
      const known = this.#files.get(disk.path);
      if (known) known.see(disk);
      else if (disk.text !== null) this.#add(disk, "");
    }
    this.#settle();
  }

  #add(disk: DiskState["files"][number], start: string): void {
    this.#files.set(disk.path, new EditedFile(disk, start, this.#drafts.get(draftId(disk.path))));
  }

  /** Brings the drafts on the shelf up to date. */
  #settle(): void {
    for (const { path, draft } of this.#files.values()) {
      const id = draftId(path);
      const kept = this.#drafts.get(id);
      if (kept?.text === draft?.text && kept?.base === draft?.base) continue;
      if (draft) this.#drafts.set(id, draft);
      else this.#drafts.delete(id);
      void attempt(() => (draft ? this.#shelf.put(draft) : this.#shelf.remove(id)));
    }
    this.stateChanged.emit();
  }

  /** A look at the disk must not be overtaken by a save. */
  #inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.#work.then(work);
    this.#work = done.catch(() => {});
    return done;
  }
}
