// Writes src/gosen/bundle/, which ships in the wheel and is never committed. setup.py runs this.
//
//   synth.js             SpessaSynth, as gosen.sound runs it
//   FluidR3Mono_GM.sf3   the default instruments
//   page/                the page, for gosen studio
//   licenses/            the licence of each package that went into those

import { copyFile, mkdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { bundle, bundlePage, FONT, licencesOf, WEB, writeLicences } from "./tools/bundling.mjs";

const BUNDLE = join(WEB, "..", "src", "gosen", "bundle");
const PAGE = join(BUNDLE, "page");
const LICENCES = join(BUNDLE, "licenses");

await rm(BUNDLE, { recursive: true, force: true });
const synth = {
  entryPoints: ["synth/main.ts"],
  outfile: join(BUNDLE, "synth.js"),
  globalName: "synth",
};
const licences = await licencesOf([
  ...(await bundle(synth)),
  ...(await bundlePage("studio", PAGE)),
]);
await copyFile(FONT, join(BUNDLE, "FluidR3Mono_GM.sf3"));
await copyFile(join(WEB, "page", "index.html"), join(PAGE, "index.html"));
await writeLicences(licences, PAGE);
await mkdir(LICENCES);
for (const [name, text] of licences) await writeFile(join(LICENCES, `${name}.txt`), text);
