// The compiler in a worker. A runaway song is ended by ending the worker, and starting another.

import { type Remote, wrap } from "comlink";
import { beside } from "../../assets";
import type { Connection } from "../../compiler/compiler";
import type { Methods } from "../../compiler/protocol";
import { reasonOf } from "../../ui/toasts";
import { t } from "../../words";
import type { PythonWorker } from "./python-worker";

const PATIENCE_MS = 15_000;
const PATIENCE_TO_CONVERT_MS = 180_000;
const PATIENCE_ONCE_OVERTAKEN_MS = 4000;

class Interpreter {
  readonly #worker = new Worker(beside("python-worker.js"), { type: "module" });
  readonly #remote: Remote<PythonWorker> = wrap(this.#worker);
  readonly #ended: Promise<never>;
  readonly ready: Promise<void>;
  end!: (why: Error) => void;

  constructor() {
    this.#ended = new Promise((_, reject) => {
      this.end = (why) => {
        this.#worker.terminate();
        reject(why);
      };
    });
    this.#worker.onerror = (event) => this.end(new Error(event.message ?? event.type));
    this.ready = Promise.race([this.#remote.start(), this.#ended]).catch((error) => {
      throw new Error(t("The compiler could not be loaded: {reason}", { reason: reasonOf(error) }));
    });
    this.ready.catch(() => {}); // it is reported with the first request
  }

  answer(request: string): Promise<string> {
    const answer = this.#remote.answer(request).catch((error) => {
      const reason = reasonOf(error).trim().split("\n").at(-1) ?? "";
      throw new Error(t("The compiler could not finish this song: {reason}", { reason }));
    });
    return Promise.race([answer, this.#ended]);
  }
}

export class Python implements Connection {
  #interpreter = new Interpreter();
  #compiling: { since: number; limit: (ms: number) => void } | null = null;

  get ready(): Promise<void> {
    return this.#interpreter.ready;
  }

  async send(method: keyof Methods, request: string): Promise<string> {
    const interpreter = this.#interpreter;
    let timer = 0;
    const limit = (ms: number) => {
      const why = t("This song takes too long to compile here. Does a loop or a macro run away?");
      clearTimeout(timer);
      timer = setTimeout(() => interpreter.end(new Error(why)), ms);
    };
    try {
      await interpreter.ready;
      limit(method === "convert" ? PATIENCE_TO_CONVERT_MS : PATIENCE_MS);
      if (method === "compile") this.#compiling = { since: performance.now(), limit };
      return await interpreter.answer(request);
    } catch (error) {
      interpreter.end(error as Error);
      this.#interpreter = new Interpreter();
      throw error;
    } finally {
      clearTimeout(timer);
      this.#compiling = null;
    }
  }

  overtake(): void {
    const { since = 0, limit } = this.#compiling ?? {};
    limit?.(since + PATIENCE_ONCE_OVERTAKEN_MS - performance.now());
  }
}
