// Writes the static site: `node tools/site.mjs FOLDER`.
//
//   index.html, offline.js   the only files whose names stay the same
//   app-HASH/                the page, Pyodide and Gosen
//   font-HASH/               the instruments
//
// As a folder's name changes with its contents, no cache can ever mix two versions.

import { createHash } from "node:crypto";
import { mkdir, readdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { bundle, bundlePage, licencesOf, WEB, writeLicences } from "./bundling.mjs";
import { fontInPieces } from "./font.mjs";
import { packPython } from "./python.mjs";
import { isVerovio } from "./verovio.mjs";

const site = resolve(process.argv[2]);

/** Makes a folder of these files, and of whatever `fill` adds. Returns its name and its files'. */
async function hashedFolder(prefix, files, fill = async () => {}) {
  const folder = join(site, prefix);
  await mkdir(folder, { recursive: true });
  for (const [name, data] of files) await writeFile(join(folder, name), data);
  await fill(folder);
  const names = (await readdir(folder)).sort();
  const hash = createHash("sha256");
  for (const name of names) hash.update(name).update(await readFile(join(folder, name)));
  const hashed = `${prefix}-${hash.digest("hex").slice(0, 10)}`;
  await rename(folder, join(site, hashed));
  return { name: hashed, files: names.map((name) => `${hashed}/${name}`) };
}

function constants(values) {
  return Object.fromEntries(Object.entries(values).map(([name, v]) => [name, JSON.stringify(v)]));
}

// Only what an earlier build made is removed: the folder may hold a host's own files too.
for (const name of await readdir(site).catch(() => [])) {
  if (/^(app|font)(-[0-9a-f]{10})?$/.test(name)) await rm(join(site, name), { recursive: true });
}

const page = await readFile(join(WEB, "page", "index.html"), "utf8");
const font = await hashedFolder("font", await fontInPieces());
const python = await packPython();
const app = await hashedFolder("app", python.files, async (outdir) => {
  const packages = await bundlePage("site", outdir, { define: constants({ FONT: font.name }) });
  await bundle({
    entryPoints: ["page/hosts/site/python-worker.ts"],
    outdir,
    format: "esm",
    external: ["node:*", "ws"], // what Pyodide imports when it is not in a browser
    define: constants({ PYODIDE_LOCK: python.lock }),
  });
  await writeLicences([...(await licencesOf(packages)), ...python.licences], outdir);
});

await writeFile(join(site, "index.html"), page.replaceAll('="./', `="${app.name}/`));
await bundle({
  entryPoints: ["page/hosts/site/offline.ts"],
  outdir: site,
  define: constants({
    VERSION: app.name,
    FILES: app.files.filter((file) => !isVerovio(file)),
    ON_DEMAND: app.files.filter(isVerovio),
  }),
});
