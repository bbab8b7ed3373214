import { language } from "../language";
import type { Methods } from "./protocol";

/** A host's way to gosen/page/service.py. */
export interface Connection {
  send(method: keyof Methods, request: string): Promise<string>;
  /** Told when the text has changed again, so that a slow compilation is no longer wanted. */
  overtake?(): void;
}

/** Asks one thing at a time. */
export class Compiler {
  readonly #connection: Connection;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  async ask<M extends keyof Methods>(method: M, given: Methods[M][0]): Promise<Methods[M][1]> {
    const request = JSON.stringify({ method, arguments: given, language: language() });
    const answered = this.#queue.then(() => this.#connection.send(method, request));
    this.#queue = answered.catch(() => {});
    const answer: { result: Methods[M][1] } | { error: string } = JSON.parse(await answered);
    if ("error" in answer) throw new Error(answer.error);
    return answer.result;
  }

  overtake(): void {
    this.#connection.overtake?.();
  }
}
