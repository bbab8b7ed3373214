// The studio's shelf is on disk, since the next run may have another port, and so other storage in
// the browser. A record waits in the browser until the server has it, in case that has stopped.

import type { ShelfRecord } from "../../songs/records";
import { browserShelf, type Shelf } from "../../songs/shelf";
import { server } from "./server";

const PAUSE_MS = 200;

export class StudioShelf implements Shelf {
  readonly #waiting = browserShelf("gosen-studio");
  readonly #timers = new Map<string, number>();
  #sending: Promise<unknown> = Promise.resolve();

  async all(): Promise<ShelfRecord[]> {
    const [waiting, kept] = await Promise.all([
      this.#waiting.all().catch(() => []),
      server.shelf(),
    ]);
    const latest = new Map(kept.map((record) => [record.id, record]));
    for (const record of waiting) {
      if (record.changed >= (latest.get(record.id)?.changed ?? 0)) {
        latest.set(record.id, record);
        this.#sendSoon(record);
      }
    }
    return [...latest.values()];
  }

  async put(record: ShelfRecord): Promise<void> {
    this.#sendSoon(record);
    await this.#waiting.put(record).catch(() => this.#send(record.id, record));
  }

  async remove(id: string): Promise<void> {
    clearTimeout(this.#timers.get(id));
    await this.#waiting.remove(id).catch(() => {});
    await this.#send(id, null);
  }

  #sendSoon(record: ShelfRecord): void {
    const { id } = record;
    const send = async () => {
      await this.#send(id, record);
      if (this.#timers.get(id) === timer) await this.#waiting.remove(id);
    };
    clearTimeout(this.#timers.get(id));
    const timer = setTimeout(() => send().catch(() => {}), PAUSE_MS); // if not, it goes on waiting
    this.#timers.set(id, timer);
  }

  /** In turn, so that a removal is never overtaken by what it removes. */
  #send(id: string, record: ShelfRecord | null): Promise<unknown> {
    this.#sending = this.#sending.catch(() => {}).then(() => server.shelve(id, record));
    return this.#sending;
  }
}
