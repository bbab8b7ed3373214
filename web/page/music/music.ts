// A compiled song, and the questions that the page asks of it.

import type {
  Chips,
  Columns,
  Compiled,
  Message,
  MusicData,
  Note,
  Part,
  Site,
  SongText,
  Word,
} from "../compiler/protocol";
import { messagesOf, notesOf, sitesOf } from "../compiler/tables";
import { countUpTo } from "../numbers";
import { Timeline } from "./timeline";

/** The music of a song's text. */
export function musicOf({ music, chips }: Compiled, song: SongText): Music {
  return new Music(music, chips && { ...chips, song }, song);
}

export class Music {
  readonly title: string;
  readonly timeline: Timeline;
  readonly markers: Word[];
  readonly lyrics: Word[];
  readonly parts: Part[];
  /** In the order of playing */
  readonly notes: Note[];
  readonly messages: Message[];
  readonly #siteColumns: Columns<Site>;
  #sites: Site[] | null = null;
  /** For each note, the latest end of it and all before it */
  readonly #reach: number[];

  /** `onChips` is for a song with parts on the FM TOWNS's voices, and has the text that made it. */
  constructor(
    data: MusicData,
    readonly onChips: (Chips & { song: SongText }) | null = null,
    readonly song: SongText | null = null,
  ) {
    this.title = data.title;
    this.timeline = new Timeline(data.time);
    this.markers = data.markers;
    this.lyrics = data.lyrics;
    this.parts = data.parts;
    this.notes = notesOf(data.notes);
    this.messages = messagesOf(data.messages);
    this.#siteColumns = data.sites;
    let reach = 0;
    this.#reach = this.notes.map((note) => (reach = Math.max(reach, this.endOf(note))));
  }

  /** Made on first use: most versions of a song are only looked at. */
  get sites(): Site[] {
    return (this.#sites ??= sitesOf(this.#siteColumns));
  }

  /** Where a note is shown to end. Drums often have no length, but must be seen. */
  endOf(note: Note): number {
    return note.tick + Math.max(note.length, this.timeline.resolution / 8);
  }

  partOf(note: Note): Part {
    return this.parts[note.part] as Part;
  }

  /** Whether one of the FM TOWNS's voices plays it, whose sound the host makes. */
  isOnChips({ port, channel }: Note): boolean {
    return port === this.onChips?.port && this.onChips.channels.includes(channel);
  }

  /** The notes that sound at some time from one tick to another. */
  notesBetween(from: number, to: number): Note[] {
    const last = countUpTo(this.notes, to, (note) => note.tick);
    const begun = this.notes.slice(countUpTo(this.#reach, from), last);
    return begun.filter((note) => this.endOf(note) > from);
  }

  /** A note's own text, and then each macro call that led to it. */
  sitesOf(note: Note): Site[] {
    const chain: Site[] = [];
    for (let site = this.sites[note.site]; site; site = this.sites[site.caller]) chain.push(site);
    return chain;
  }

  /** The notes that the text between two addresses makes, itself or by calling macros. */
  notesWrittenIn(from: number, to: number): Note[] {
    const isWithin = ({ address, width }: Site) => address < to && address + (width || 1) > from;
    return this.notes.filter((note) => this.sitesOf(note).some(isWithin));
  }

  /** The first note of each time that the note or macro call at an address is played. */
  entriesOf(address: number): Note[] {
    const entries: Note[] = [];
    const openings = new Map<Site, number>(); // by call: the site that comes round with each pass
    for (const note of this.notes) {
      const call = this.sitesOf(note).find((site) => site.address === address);
      if (!call) continue;
      if (!openings.has(call)) openings.set(call, note.site);
      const isLater = note.tick > (entries.at(-1)?.tick ?? -1);
      if (openings.get(call) === note.site && isLater) entries.push(note);
    }
    return entries;
  }
}
