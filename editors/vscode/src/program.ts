// Finding the gosen program. Windows would look for a bare name in the working folder first, and so
// run whatever lay beside a song. Only an absolute path is ever started.

import { accessSync, constants, statSync } from "node:fs";
import * as path from "node:path";
import { l10n } from "vscode";

/** `named` is a full path, or a name to look for on the PATH. Throws if there is no such program. */
export function findProgram(named: string): string {
  const isName = path.basename(named) === named;
  if (!isName && !path.isAbsolute(named)) {
    throw new Error(
      l10n.t('gosen.path must be a full path or a name on the PATH, not "{named}"', { named }),
    );
  }
  const folders = (process.env.PATH ?? "")
    .split(path.delimiter)
    .map((folder) => folder.replaceAll('"', ""))
    .filter((folder) => path.isAbsolute(folder));
  const places = isName ? folders.map((folder) => path.join(folder, named)) : [named];
  const ending = process.platform === "win32" && !/\.exe$/i.test(named) ? ".exe" : "";
  const found = places.map((place) => place + ending).find(isProgram);
  if (!found) {
    throw new Error(l10n.t('cannot find "{named}"; install Gosen, or set gosen.path', { named }));
  }
  return found;
}

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
