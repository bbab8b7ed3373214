// Python takes seconds to start, but a visit mostly opens with the very questions that the last one
// ended with. Their answers are kept, so that the song can be seen and played meanwhile.

import { createStore, get, set } from "idb-keyval";
import { VERSION } from "../../assets";
import type { Connection } from "../../compiler/compiler";
import type { Methods } from "../../compiler/protocol";
import type { Python } from "./python";

type Method = keyof Methods;

/** It holds only for the same request, to the same version of the site. */
interface Exchange {
  version: string;
  request: string;
  answer: string;
}

const ASKED_ON_OPENING: Method[] = ["dialects", "compile", "decorations", "reference"];
const PAUSE_MS = 300;

export class HeadStart implements Connection {
  readonly #store = createStore("gosen-answers", "answers");
  readonly #unasked = new Set(ASKED_ON_OPENING);
  readonly #timers = new Map<Method, number>();
  #warmUp: Promise<unknown> = Promise.resolve();
  #wasEdited = false;

  constructor(private readonly python: Python) {}

  async send(method: Method, request: string): Promise<string> {
    const isFirst = this.#unasked.delete(method);
    const kept = isFirst ? await this.#recall(method, request).catch(() => null) : null;
    if (method === "compile") this.#wasEdited = kept === null;
    if (kept === null) return this.#ask(method, request);
    if (method === "compile") this.#warmUp = this.#warmUpOn(request).catch(() => {});
    return kept;
  }

  overtake(): void {
    this.python.overtake();
  }

  /** Python is then quick at the first edit, and has a good version to colour a faulty one by. */
  async #warmUpOn(request: string): Promise<void> {
    await this.python.ready;
    if (!this.#wasEdited) await this.python.send("compile", request);
  }

  async #ask(method: Method, request: string): Promise<string> {
    await this.#warmUp;
    const answer = await this.python.send(method, request);
    if (ASKED_ON_OPENING.includes(method)) {
      const exchange: Exchange = { version: VERSION, request, answer };
      const keep = async () => set(method, exchange, this.#store);
      clearTimeout(this.#timers.get(method));
      const timer = setTimeout(() => keep().catch(() => {}), PAUSE_MS); // it only saves time
      this.#timers.set(method, timer);
    }
    return answer;
  }

  async #recall(method: Method, request: string): Promise<string | null> {
    const kept = await get<Exchange>(method, this.#store);
    return kept?.version === VERSION && kept.request === request ? kept.answer : null;
  }
}
