import { createStore, del, promisifyRequest, values } from "idb-keyval";
import type { ShelfRecord } from "./records";

/** Where songs and unsaved text are kept. */
export interface Shelf {
  all(): Promise<ShelfRecord[]>;
  put(record: ShelfRecord): Promise<void>;
  remove(id: string): Promise<void>;
}

export function browserShelf(name: string): Shelf {
  const store = createStore(name, "records");
  return {
    all: () => values(store),
    put: (record) =>
      store("readwrite", (records) => {
        records.put(record, record.id);
        records.transaction.commit(); // at once, or closing the page would undo it
        return promisifyRequest(records.transaction);
      }),
    remove: (id) => del(id, store),
  };
}
