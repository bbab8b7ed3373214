// The songs on the shelf, and the ways in which a song comes to be the open one.

import type { Host } from "../hosts/host";
import { recall, remember } from "../preferences";
import type { Workbench } from "../workbench";
import { KeptSong } from "./kept-song";
import { isLink, songInLink } from "./links";
import { stem } from "./open-song";
import { readSong, type SongContent } from "./records";

export interface Listed {
  id: string;
  changed: number;
  content: SongContent;
}

export class Library {
  constructor(
    private readonly host: Host,
    private readonly bench: Workbench,
  ) {}

  /** The latest first. */
  async list(): Promise<Listed[]> {
    const songs = (await this.host.shelf.all()).flatMap((record) => {
      const content = readSong(record);
      return content ? [{ id: record.id, changed: record.changed, content }] : [];
    });
    return songs.sort((a, b) => b.changed - a.changed);
  }

  isOpen(id: string): boolean {
    return this.bench.song instanceof KeptSong && this.bench.song.id === id;
  }

  /** The studio's own song, or else the one that was open last, or else the first example. */
  async openUsual(): Promise<void> {
    if (this.host.openHome) return this.bench.open(await this.host.openHome());
    const songs = await this.list().catch(() => []);
    const last = songs.find(({ id }) => id === recall("lastSong")) ?? songs[0];
    const [example] = last ? [] : await this.host.examples();
    if (last) this.open(last);
    else if (example) this.openExample(example.content);
  }

  open({ id, content }: Listed): void {
    remember("lastSong", id);
    this.bench.open(new KeptSong(this.host.shelf, content, id));
  }

  openExample(content: SongContent): void {
    this.bench.open(new KeptSong(this.host.shelf, content));
  }

  /** Keeps and opens a song, never in the place of another. One that is there already is opened. */
  async add(content: SongContent): Promise<void> {
    const songs = await this.list().catch(() => []);
    const same = songs.find((song) => essence(song.content) === essence(content));
    if (same) return this.open(same);
    const [main, ...includes] = content.files;
    const taken = new Set(songs.map((song) => song.content.files[0].name));
    let { name } = main;
    for (let number = 2; taken.has(name); number++) {
      name = `${stem(main.name)} ${number}${main.name.slice(stem(main.name).length)}`;
    }
    const song = new KeptSong(this.host.shelf, {
      ...content,
      files: [{ ...main, name }, ...includes],
    });
    await song.keep();
    this.bench.open(song);
  }

  /** Opens the song in the page's address, if there is one. */
  async openLink(): Promise<boolean> {
    const { hash, pathname, search } = location;
    if (!isLink(hash)) return false;
    history.replaceState(null, "", pathname + search); // or a reload would leave the edits behind
    await this.add(await songInLink(hash));
    return true;
  }

  async rename({ id, content }: Listed, name: string): Promise<void> {
    const { song } = this.bench;
    if (song instanceof KeptSong && song.id === id) return song.rename(name);
    const closed = new KeptSong(this.host.shelf, content, id);
    await closed.rename(name).finally(() => closed.close());
  }

  async remove(id: string): Promise<void> {
    await this.host.shelf.remove(id);
    if (this.isOpen(id)) await this.openUsual();
  }
}

/** All of a song but its name. */
function essence({ files: [main, ...includes], dialect }: SongContent): string {
  return JSON.stringify([main.text, includes, dialect]);
}
