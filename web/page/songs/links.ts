// Share links: a whole song, compressed, in the fragment of an address, which no server sees.

import { bytesOf, fromBase64, toBase64 } from "../bytes";
import { t } from "../words";
import { FORMAT, readSong, type SongContent } from "./records";

const PREFIX = "#song=";
const LARGEST = 8 << 20; // bytes, once unpacked

export async function linkTo(song: SongContent): Promise<string> {
  const json = new Blob([JSON.stringify({ format: FORMAT, ...song })]);
  const packed = await bytesOf(json.stream().pipeThrough(new CompressionStream("deflate")));
  const text = toBase64(packed).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `${location.origin}${location.pathname}${PREFIX}${text}`;
}

export function isLink(fragment: string): boolean {
  return fragment.startsWith(PREFIX);
}

export async function songInLink(fragment: string): Promise<SongContent> {
  const stored = await unpack(fragment.slice(PREFIX.length)).catch(() => {
    throw new Error(t("This link is damaged. It may have been cut short on its way to you."));
  });
  const song = readSong(stored);
  if (!song) throw new Error(t("This link holds no song that this version of Gosen can open."));
  return song;
}

async function unpack(text: string): Promise<unknown> {
  const packed = new Blob([fromBase64(text.replaceAll("-", "+").replaceAll("_", "/"))]);
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      size += chunk.length;
      if (size > LARGEST) throw new RangeError();
      stream.enqueue(chunk);
    },
  });
  const unpacked = packed.stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(unpacked.pipeThrough(limit)).json();
}
