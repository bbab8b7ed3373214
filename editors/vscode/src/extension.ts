// Starts Gosen's language server, and builds, plays or shows the song in the active editor.

import * as path from "node:path";
import * as vscode from "vscode";
import { Runner } from "./runner";
import { Server } from "./server";
import * as settings from "./settings";

const STATUS_MS = 5000;

let languages: string[];
let server: Server;
let runner: Runner;

export function activate(context: vscode.ExtensionContext): void {
  const output = vscode.window.createOutputChannel("Gosen");
  const declared: { id: string }[] = context.extension.packageJSON.contributes.languages;
  languages = declared.map(({ id }) => id);
  runner = new Runner(output, (running) => setContext("gosen.running", running));
  server = new Server(languages);
  server.restart();
  setContext("gosen.languages", languages);
  const { registerCommand } = vscode.commands;
  context.subscriptions.push(
    output,
    registerCommand("gosen.build", () => runOnSong("build")),
    registerCommand("gosen.playFromCursor", () => runOnSong("play")),
    registerCommand("gosen.openStudio", () => runOnSong("studio")),
    registerCommand("gosen.stop", () => runner.stop()),
    vscode.workspace.onDidGrantWorkspaceTrust(() => server.restart()),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("gosen")) server.restart();
    }),
  );
}

export function deactivate(): Promise<void> {
  runner.stopAll();
  return server.stop();
}

function setContext(key: string, value: unknown): void {
  vscode.commands.executeCommand("setContext", key, value);
}

async function saveSongs(): Promise<boolean> {
  const unsaved = vscode.workspace.textDocuments.filter(
    ({ isDirty, isUntitled, languageId }) =>
      isDirty && !isUntitled && languages.includes(languageId),
  );
  const saved = await Promise.all(unsaved.map((document) => document.save()));
  return saved.every(Boolean);
}

async function runOnSong(command: "build" | "play" | "studio"): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (editor?.document.uri.scheme !== "file") {
    vscode.window.showErrorMessage(
      vscode.l10n.t("Gosen needs a song that has been saved to a file."),
    );
    return;
  }
  if (!(await saveSongs())) return;
  const { song, dialect, bar } = await server.locate(editor);
  const words = [song.fsPath, ...settings.options()];
  if (dialect) words.push("--dialect", dialect);
  if (command === "play") words.push("--from", String(bar));
  try {
    await runner.run(settings.program(), command, words, path.dirname(song.fsPath));
    if (command === "build") {
      const name = path.basename(song.fsPath);
      vscode.window.setStatusBarMessage(vscode.l10n.t("Built {name}", { name }), STATUS_MS);
    }
  } catch (error) {
    const reason = (error as Error).message;
    vscode.window.showErrorMessage(
      vscode.l10n.t("gosen {command} failed: {reason}", { command, reason }),
    );
  }
}
