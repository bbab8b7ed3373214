// From the columns in which a compiled song travels to a row for each note, message and site.
// Each kind is spelt out, since objects that are made by one literal are far quicker to make.

import { fromBase64 } from "../bytes";
import type { Columns, Message, Note, PackedNumbers, Site } from "./protocol";

export function notesOf(columns: Columns<Note>): Note[] {
  const { tick, length, port, channel, key, velocity, part, site } = unpacked(columns);
  return rows(tick.length, (at) => ({
    tick: tick[at],
    length: length[at],
    port: port[at],
    channel: channel[at],
    key: key[at],
    velocity: velocity[at],
    part: part[at],
    site: site[at],
  }));
}

export function messagesOf(columns: Columns<Message>): Message[] {
  const { tick, after, track, port, bytes } = unpacked(columns);
  return rows(tick.length, (at) => ({
    tick: tick[at],
    after: after[at],
    track: track[at],
    port: port[at],
    bytes: bytes[at],
  }));
}

export function sitesOf(columns: Columns<Site>): Site[] {
  const { address, width, caller } = unpacked(columns);
  return rows(address.length, (at) => ({
    address: address[at],
    width: width[at],
    caller: caller[at],
  }));
}

/** The columns are all of one length, so no field is really missing. */
function rows<Row>(count: number, row: (at: number) => Partial<Row>): Row[] {
  const made: Partial<Row>[] = [];
  for (let at = 0; at < count; at++) made.push(row(at));
  return made as Row[];
}

function unpacked<Row>(columns: Columns<Row>): { [Field in keyof Row]: ArrayLike<Row[Field]> } {
  const fields = Object.entries<unknown[] | PackedNumbers>(columns).map(([field, column]) => [
    field,
    Array.isArray(column) ? column : numbersOf(column),
  ]);
  return Object.fromEntries(fields);
}

function numbersOf({ size, base64 }: PackedNumbers): ArrayLike<number> {
  const bytes = fromBase64(base64);
  return size === 1 ? bytes : new Int32Array(bytes.buffer); // every browser is little-endian
}
