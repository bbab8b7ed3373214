// Pyodide and Gosen, as page/hosts/site/python-worker.ts loads them. Pyodide itself packs the Python,
// since only it makes bytecode that it can run.

import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { loadPyodide } from "pyodide";
import { WEB } from "./bundling.mjs";

const PYODIDE = join(WEB, "node_modules", "pyodide");

/** `files` are by name, `lock` is what Pyodide needs to start, and `licences` are by name. */
export async function packPython() {
  const pyodide = await loadPyodide({ indexURL: PYODIDE });
  pyodide.mountNodeFS("/project", join(WEB, ".."));
  pyodide.runPython(
    'import runpy; runpy.run_path("/project/web/tools/pack.py", run_name="__main__")',
  );
  const made = (name) => pyodide.FS.readFile(`/tmp/${name}`);
  const { info } = JSON.parse(await readFile(join(PYODIDE, "pyodide-lock.json"), "utf8"));
  const zipped = (data) => gzipSync(data, { level: 9 });
  const notice =
    `Pyodide ${pyodide.version} is under the Mozilla Public License 2.0, which is at\n` +
    "https://mozilla.org/MPL/2.0/. It is used unmodified, and its source is at\n" +
    `https://github.com/pyodide/pyodide/tree/${pyodide.version}.\n\n` +
    `It contains Python ${info.python}, under the licences at https://docs.python.org/3/license.html.\n` +
    "Of the standard library, some modules are left out and some are compiled to bytecode.\n\n";
  return {
    files: new Map([
      ["pyodide.bin", zipped(await readFile(join(PYODIDE, "pyodide.asm.wasm")))],
      ["stdlib.bin", made("stdlib.zip")],
      ["gosen.bin", zipped(made("gosen.archive"))],
      ["examples.json", made("examples.json")],
    ]),
    lock: { info, packages: {} },
    licences: new Map([
      ["Pyodide and Python", notice + pyodide.runPython("import sys; sys.copyright")],
    ]),
  };
}
