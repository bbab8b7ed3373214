// Gosen's language server.

import * as vscode from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import * as settings from "./settings";

export interface Located {
  song: vscode.Uri;
  dialect: string | null;
  bar: number;
}

export class Server {
  #client: LanguageClient | null = null;
  #started = Promise.resolve();

  constructor(private readonly languages: string[]) {}

  restart(): void {
    this.#started = this.#started.then(() => this.stop()).then(() => this.#start());
  }

  async stop(): Promise<void> {
    if (this.#client?.isRunning()) await this.#client.stop();
  }

  /** The song that an editor shows or that includes its file, and the bar at its cursor. */
  async locate({ document, selection }: vscode.TextEditor): Promise<Located> {
    await this.#started;
    const client = this.#client?.isRunning() ? this.#client : null;
    const found = await client?.sendRequest<(Omit<Located, "song"> & { song: string }) | null>(
      "gosen/locate",
      client.code2ProtocolConverter.asTextDocumentPositionParams(document, selection.active),
    );
    if (!found) return { song: document.uri, dialect: null, bar: 1 };
    return { ...found, song: vscode.Uri.parse(found.song) };
  }

  async #start(): Promise<void> {
    const documentSelector = this.languages.flatMap((language) => [
      { language, scheme: "file" },
      { language, scheme: "untitled" },
    ]);
    try {
      const args = ["lsp", ...settings.options()];
      const server = { command: settings.program(), args, transport: TransportKind.stdio };
      const name = vscode.l10n.t("Gosen language server");
      this.#client = new LanguageClient("gosen", name, server, { documentSelector });
      await this.#client.start();
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      vscode.window.showErrorMessage(
        vscode.l10n.t('{reason} (starting "gosen lsp", which needs the lsp extra)', { reason }),
      );
    }
  }
}
