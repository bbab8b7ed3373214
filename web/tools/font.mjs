// Cuts the default font up for the site, which fetches only the samples that a song needs.
//
//   skeleton.bin   the font without its sound, gzipped
//   pieces.json    the size of each sample, in a list for each piece
//   N.bin          a piece: its samples in Ogg Vorbis, end to end

import { readFile } from "node:fs/promises";
import { gzipSync } from "node:zlib";
import { SoundBankLoader } from "spessasynth_core";
import { skeletonOf } from "../page/audio/skeleton.mjs";
import { FONT } from "./bundling.mjs";

const PIECE_BYTES = 48_000; // an instrument's samples lie together, so little is fetched in vain

/** The files, by name. */
export async function fontInPieces() {
  const font = SoundBankLoader.fromArrayBuffer(new Uint8Array(await readFile(FONT)).buffer);
  const pieces = [];
  let size = Infinity;
  for (const sample of font.samples) {
    if (!sample.isCompressed) throw new Error(`the sample ${sample.name} is not in Ogg Vorbis`);
    if (size >= PIECE_BYTES) {
      pieces.push([]);
      size = 0;
    }
    const data = sample.getRawData(true);
    pieces.at(-1).push(data);
    size += data.length;
  }
  return new Map([
    ["skeleton.bin", gzipSync(skeletonOf(font))],
    ["pieces.json", JSON.stringify(pieces.map((piece) => piece.map((data) => data.length)))],
    ...pieces.map((piece, number) => [`${number}.bin`, Buffer.concat(piece)]),
  ]);
}
