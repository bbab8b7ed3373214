// A copy of Python's memory, taken once it has started, from which later visits start at once.
// It only saves time, so any failure here is passed over.

import { createStore, get, set } from "idb-keyval";
import { beside, VERSION } from "../../assets";

/** It holds only for the same version of the site, and takes the place of any other's. */
interface Snapshot {
  version: string;
  memory: Blob;
}

const KEY = beside(".."); // a host may have several copies of the site

function store() {
  return createStore("gosen-python", "snapshots");
}

export async function recallSnapshot(): Promise<Blob | undefined> {
  try {
    const kept = await get<Snapshot>(KEY, store());
    return kept?.version === VERSION ? kept.memory : undefined;
  } catch {
    return undefined;
  }
}

export async function keepSnapshot(take: () => Uint8Array): Promise<void> {
  try {
    const snapshot: Snapshot = { version: VERSION, memory: new Blob([take() as BlobPart]) };
    await set(KEY, snapshot, store());
  } catch {}
}
