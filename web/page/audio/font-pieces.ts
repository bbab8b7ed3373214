// The site's font, which tools/font.mjs has cut into pieces of a few samples each.

import { BasicSoundBank } from "spessasynth_core";
import { fetched } from "../bytes";
import { decodeVorbis, type Store } from "./font";

const CACHE = "gosen-font";

export async function fontInPieces(folder: string): Promise<Store> {
  const cache = await globalThis.caches?.open(CACHE).catch(() => undefined);

  /** The folder's name changes with its contents, so what is kept never goes stale. */
  async function load(name: string): Promise<Response> {
    const url = `${folder}/${name}`;
    const kept = await cache?.match(url);
    if (kept) return kept;
    const response = await fetched(url);
    await cache?.put(url, response.clone()).catch(() => {}); // when full, it is only not kept
    return response;
  }

  const [sizes, skeleton] = await Promise.all([
    load("pieces.json").then((response): Promise<number[][]> => response.json()),
    load("skeleton.bin").then(({ body }) => {
      return new Response(body?.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
    }),
    BasicSoundBank.isSF3DecoderReady,
  ]);
  const places = sizes.flatMap((piece, number) => {
    let end = 0;
    return piece.map((size) => ({ number, start: end, end: (end += size) }));
  });
  const loading = new Map<number, Promise<ArrayBuffer>>();

  function piece(number: number): Promise<ArrayBuffer> {
    const loaded =
      loading.get(number) ??
      load(`${number}.bin`)
        .then((response) => response.arrayBuffer())
        .finally(() => loading.delete(number));
    loading.set(number, loaded);
    return loaded;
  }

  return {
    skeleton,
    async sample(index) {
      const { number = 0, start, end } = places[index] ?? {};
      return decodeVorbis(new Uint8Array(await piece(number)).slice(start, end));
    },
    async keepAll() {
      for (const number of cache ? sizes.keys() : []) await piece(number);
    },
  };
}
