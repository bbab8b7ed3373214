// The way to the worker, and from its SVG to elements.

import { type Remote, wrap } from "comlink";
import { beside } from "../assets";
import { fromBase64 } from "../bytes";
import { reasonOf } from "../ui/toasts";
import { t } from "../words";
import type { StaffWorker } from "./staff-worker";

const FONT = /@font-face\s*{[^}]*?font-family:\s*'(\w+)'[^}]*?base64,([^)]*)\)[^}]*}/;

interface Running {
  remote: Remote<StaffWorker>;
  failed: Promise<never>;
  end(why: unknown): void;
}

/** A worker that has failed is replaced when it is next needed. */
export class Engraver {
  #running: Running | null = start();
  readonly #fonts = new Set<string>();

  /** Returns the number of lines. `width` is in tenths of a millimetre. */
  layOut(music: string, width: number): Promise<number> {
    return this.#ask((remote) => remote.layOut(music, width));
  }

  async line(number: number): Promise<SVGSVGElement> {
    return this.#picture(await this.#ask((remote) => remote.line(number)));
  }

  async pages(music: string): Promise<SVGSVGElement[]> {
    const pages = await this.#ask((remote) => remote.pages(music));
    return pages.map((page) => this.#picture(page));
  }

  async #ask<T>(question: (remote: Remote<StaffWorker>) => Promise<T>): Promise<T> {
    this.#running ??= start();
    const { remote, failed, end } = this.#running;
    try {
      return await Promise.race([question(remote), failed]);
    } catch (error) {
      end(error);
      this.#running = null;
      throw new Error(t("The staff could not be drawn: {reason}", { reason: reasonOf(error) }));
    }
  }

  /** The page's policy allows no font in a style, so the one for tempo marks is added by hand. */
  #picture(svg: string): SVGSVGElement {
    const plain = svg.replace(FONT, (_, family: string, data: string) => {
      if (!this.#fonts.has(family)) document.fonts.add(new FontFace(family, fromBase64(data)));
      this.#fonts.add(family);
      return "";
    });
    const parsed = new DOMParser().parseFromString(plain, "image/svg+xml");
    return document.adoptNode(parsed.querySelector("svg") as SVGSVGElement);
  }
}

function start(): Running {
  const worker = new Worker(beside("staff-worker.js"), { type: "module" });
  let end!: Running["end"];
  const failed = new Promise<never>((_, reject) => {
    end = (why) => {
      worker.terminate();
      reject(why);
    };
  });
  worker.onerror = (event) => end(new Error(event.message ?? event.type));
  failed.catch(() => {}); // it is reported with the first question
  return { remote: wrap(worker), failed, end };
}
