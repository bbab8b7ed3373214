// Fuzzes the reading of share links: node tools/fuzz-links.mjs SECONDS
//
// A damaged link must open as a well-formed song, or be refused with one of the page's own
// messages. Both the link's characters and the JSON within it are changed at random.

import assert from "node:assert";
import { deflateSync } from "node:zlib";
import { build } from "esbuild";
import { WEB } from "./bundling.mjs";

const SONG = { format: 1, files: [{ name: "曲.mml", text: "A cde\n" }], dialect: "mml2mid" };
const PIECES = [
  "null",
  "[]",
  "{}",
  "1e999",
  '""',
  '"../a"',
  '"\\u0000"',
  '"\\ud800"',
  ",",
  "%",
  "=",
];

const { outputFiles } = await build({
  absWorkingDir: WEB,
  entryPoints: ["page/songs/links.ts"],
  bundle: true,
  format: "esm",
  loader: { ".po": "text" },
  write: false,
});
Object.defineProperties(globalThis, {
  localStorage: { value: { getItem: () => null } },
  document: { value: { documentElement: { dataset: {} } } },
  navigator: { value: { languages: ["en"] } },
});
const { songInLink } = await import(
  `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString("base64")}`
);

const below = (limit) => Math.floor(Math.random() * limit);
const pick = (choices) => choices[below(choices.length)];

function damaged(text) {
  const at = below(text.length + 1);
  const piece = pick([
    pick(PIECES),
    String.fromCharCode(below(300)),
    text.slice(below(at), at),
    "",
  ]);
  const changed = text.slice(0, at) + piece + text.slice(at + pick([0, 1, below(20)]));
  return below(3) ? changed : damaged(changed);
}

function link() {
  const swapping = (_, value) => (below(8) ? value : JSON.parse(pick(PIECES.slice(0, 8))));
  const packed = (json) => deflateSync(json).toString("base64url");
  return pick([
    () => damaged(packed(JSON.stringify(SONG))),
    () => packed(damaged(JSON.stringify(SONG))),
    () => packed(JSON.stringify(SONG, swapping)),
  ])();
}

const counts = { opened: 0, refused: 0 };
for (const end = Date.now() + 1000 * Number(process.argv[2] ?? 10); Date.now() < end; ) {
  const fragment = `#song=${link()}`;
  const song = await songInLink(fragment).catch((error) => {
    assert.match(error.message, /^This link /, fragment);
  });
  counts[song ? "opened" : "refused"]++;
  for (const { name, text } of song?.files ?? []) {
    assert(/^[^/\\\0]+$/.test(name) && typeof text === "string", fragment);
  }
}
console.log(counts);
