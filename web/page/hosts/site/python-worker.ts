// Gosen in Pyodide. tools/python.mjs makes the files that this loads.

import { expose } from "comlink";
import { type Lockfile, loadPyodide, type PyodideAPI } from "pyodide";
// @ts-expect-error: it comes without types
import createPyodideModule from "pyodide/pyodide.asm.mjs";
import { beside } from "../../assets";
import { bytesOf, fetched } from "../../bytes";
import { keepSnapshot, recallSnapshot } from "./snapshot";

/** From the build */
declare const PYODIDE_LOCK: Lockfile;

const LIBRARY = "/library";
const MAX_EVENTS = 500_000; // more would take a browser's tab down

const START = `
import gc, sys
sys.path.insert(0, "${LIBRARY}")
gc.set_threshold(200_000)  # a compilation frees little before its end
from gosen.dialects.context import Options
from gosen.page.service import Service
service = Service(Options(max_events=${MAX_EVENTS}))
`;

/** The build compresses the large files itself, since not every host would. */
async function unzipped(name: string): Promise<ReadableStream<Uint8Array>> {
  const { body } = await fetched(beside(name));
  return (body as NonNullable<typeof body>).pipeThrough(new DecompressionStream("gzip"));
}

/** Pyodide fetches its WebAssembly by a fixed name, and needs it to have the right type. */
function provideWasm(wasm: Promise<ReadableStream<Uint8Array>>): void {
  const usual = fetch;
  const headers = { "Content-Type": "application/wasm" };
  globalThis.fetch = async (url, options) =>
    String(url).endsWith(".wasm") ? new Response(await wasm, { headers }) : usual(url, options);
}

/** The archive is a line of JSON with each file's size by its path, and then all their bytes. */
function unpack(archive: Uint8Array, { FS }: PyodideAPI): void {
  let at = archive.indexOf("\n".charCodeAt(0)) + 1;
  const sizes: Record<string, number> = JSON.parse(new TextDecoder().decode(archive.slice(0, at)));
  for (const [name, size] of Object.entries(sizes)) {
    const path = `${LIBRARY}/${name}`;
    FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    FS.writeFile(path, archive.subarray(at, (at += size)));
  }
}

/** Snapshots are not yet in Pyodide's public interface, so its version is pinned. */
async function startPython(snapshot?: Blob): Promise<PyodideAPI> {
  const wasm = unzipped("pyodide.bin");
  provideWasm(wasm);
  const [pyodide] = await Promise.all([
    loadPyodide({
      indexURL: beside("."),
      stdLibURL: beside("stdlib.bin"),
      lockFileContents: PYODIDE_LOCK,
      createPyodideModule,
      ...(snapshot ? { _loadSnapshot: snapshot.arrayBuffer() } : { _makeSnapshot: true }),
    }),
    wasm, // Pyodide would wait for ever if that failed
  ]);
  return pyodide;
}

async function resumeOrStartPython(): Promise<PyodideAPI> {
  const snapshot = await recallSnapshot();
  return snapshot ? startPython(snapshot).catch(() => startPython()) : startPython();
}

export class PythonWorker {
  answer!: (request: string) => string;

  async start(): Promise<void> {
    const [pyodide, archive] = await Promise.all([
      resumeOrStartPython(),
      unzipped("gosen.bin").then(bytesOf),
    ]);
    unpack(archive, pyodide);
    if (!pyodide.globals.has("service")) {
      pyodide.runPython(START);
      void keepSnapshot(() => pyodide.makeMemorySnapshot());
    }
    const answer = pyodide.runPython("service.answer");
    this.answer = (request) => answer(request);
  }
}

expose(new PythonWorker());
