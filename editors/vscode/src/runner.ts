// Runs gosen's commands, one of each at a time. No shell is involved, so a file's name is only ever
// a name.
//
// Windows has no Ctrl-C to send, and a kill would leave notes sounding on a MIDI port. So gosen is
// asked to stop as it does for Ctrl-C when its standard input closes, and only killed if it will not.

import { type ChildProcess, spawn } from "node:child_process";
import { env as editor, l10n, type OutputChannel } from "vscode";

const GRACE_MS = 3000;
const ENVIRONMENT = {
  PYTHONIOENCODING: "utf-8",
  PYTHONUNBUFFERED: "1",
  GOSEN_STOP_WITH_INPUT: "1",
};

export class Runner {
  readonly #children = new Map<string, ChildProcess>();
  readonly #stopped = new WeakSet<ChildProcess>();

  /** `output` gets all that is printed. `onChange` is told whether anything is running. */
  constructor(
    private readonly output: OutputChannel,
    private readonly onChange: (running: boolean) => void,
  ) {}

  /** Replaces an earlier run of the same command. Throws if it fails. */
  run(program: string, command: string, words: string[], cwd: string): Promise<void> {
    this.#interrupt(command);
    this.output.appendLine(`> ${[program, command, ...words].join(" ")}`);
    const env = { GOSEN_LANG: editor.language, ...process.env, ...ENVIRONMENT };
    const child = spawn(program, [command, ...words], { cwd, env, windowsHide: true });
    this.#children.set(command, child);
    this.onChange(true);
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text: string) => this.output.append(text));
    }
    return new Promise((resolve, reject) => {
      child.on("error", reject);
      child.on("close", (status) => {
        if (this.#children.get(command) === child) {
          this.#children.delete(command);
          this.onChange(this.#children.size > 0);
        }
        if (status === 0 || this.#stopped.has(child)) return resolve();
        this.output.show(true);
        reject(new Error(l10n.t("see the output")));
      });
    });
  }

  /** Stops the music if any is playing, and otherwise whatever else runs. */
  stop(): void {
    if (this.#children.has("play")) this.#interrupt("play");
    else this.stopAll();
  }

  stopAll(): void {
    for (const command of this.#children.keys()) this.#interrupt(command);
  }

  #interrupt(command: string): void {
    const child = this.#children.get(command);
    if (!child || this.#stopped.has(child)) return;
    this.#stopped.add(child);
    if (process.platform === "win32") {
      child.stdin?.destroy();
      setTimeout(() => child.kill(), GRACE_MS).unref();
    } else {
      child.kill("SIGINT");
    }
  }
}
