// The routes of gosen/studio/server.py.

import { fetched } from "../../bytes";
import type { SongText } from "../../compiler/protocol";
import { language } from "../../language";
import type { ShelfRecord } from "../../songs/records";
import { t } from "../../words";

/** A file that does not exist has no `version`, and a binary one no `text`. */
export interface DiskFile {
  path: string;
  name: string;
  text: string | null;
  version: string | null;
  encoding: string;
  writable: boolean;
}

export interface DiskState {
  main: string;
  files: DiskFile[];
  dialect: string | null;
  fontWasNamed: boolean;
}

export type Saved =
  { outcome: "saved" | "conflict"; file: DiskFile } | { outcome: "unfit"; reason: string };

async function request(route: string, body?: string): Promise<Response> {
  const headers = { "Accept-Language": language() };
  try {
    return await fetched(route, { method: body === undefined ? "GET" : "POST", headers, body });
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    throw new Error(t("gosen studio has stopped. Start it again, and your text will be there."));
  }
}

async function json<Answer>(route: string, body?: object): Promise<Answer> {
  return (await request(route, body && JSON.stringify(body))).json();
}

export const server = {
  ask: async (text: string) => (await request("ask", text)).text(),
  font: async () => (await request("font")).blob(),
  song: () => json<DiskState>("song"),
  save: (path: string, text: string, version: string | null, utf8: boolean) =>
    json<Saved>("save", { path, text, version, utf8 }),
  shelf: () => json<ShelfRecord[]>("shelf"),
  shelve: (key: string, record: ShelfRecord | null) => json<null>("shelf", { key, record }),
  chips: async (song: SongText, start: number, silent: number[]) =>
    (await request("chips", JSON.stringify({ song, start, silent }))).body,
  changes: () => new EventSource("changes"),
};
