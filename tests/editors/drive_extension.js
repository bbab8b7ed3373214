// Runs one of the extension's commands on a song, and prints what the user would have seen.
// VS Code and its language client are stood in for; the `gosen` that the command starts is real.
"use strict";

const Module = require("node:module");
const { fileURLToPath, pathToFileURL } = require("node:url");

const [folder, command, song, given] = process.argv.slice(2);
const { trusted = true, stopOnWindows, ...settings } = JSON.parse(given);
const packageJSON = require(`${folder}/package.json`);
const { properties } = packageJSON.contributes.configuration;
const seen = { output: "", errors: [], status: [], saved: false };
const commands = {};
const document = {
  uri: { scheme: "file", fsPath: song },
  languageId: "mml",
  isDirty: true,
  save: async () => (seen.saved = true),
};

const language = settings.language ?? "en";
const bundle = language === "en" ? {} : require(`${folder}/l10n/bundle.l10n.${language}.json`);

const vscode = {
  env: { language },
  l10n: { t: (text, values) => (bundle[text] ?? text).replace(/{(\w+)}/g, (_, key) => values[key]) },
  Uri: { parse: (uri) => ({ fsPath: fileURLToPath(uri) }) },
  commands: { registerCommand: (name, run) => (commands[name] = run), executeCommand() {} },
  window: {
    activeTextEditor: { document, selection: {} },
    createOutputChannel: () => ({
      append(text) {
        seen.output += text;
        if (stopOnWindows && text.includes(stopOnWindows)) {
          Object.defineProperty(process, "platform", { value: "win32" });
          commands["gosen.stop"]();
        }
      },
      appendLine: (text) => (seen.output += `${text}\n`),
      show() {},
    }),
    showErrorMessage: (text) => seen.errors.push(text),
    setStatusBarMessage: (text) => seen.status.push(text),
  },
  workspace: {
    workspaceFolders: [{ uri: { fsPath: process.cwd() } }],
    textDocuments: [document],
    getConfiguration: () => ({
      get: (key) => settings[key] ?? properties[`gosen.${key}`].default,
    }),
    isTrusted: trusted,
    onDidChangeConfiguration() {},
    onDidGrantWorkspaceTrust() {},
  },
};

class LanguageClient {
  code2ProtocolConverter = { asTextDocumentPositionParams() {} };

  constructor(id, name, server) {
    seen.server = [server.command, ...server.args];
  }

  async start() {}

  isRunning() {
    return true;
  }

  async sendRequest() {
    return { song: pathToFileURL(song).href, dialect: "mml2mid", bar: 3 };
  }
}

const standIns = { vscode, "vscode-languageclient/node": { LanguageClient, TransportKind: {} } };
const load = Module._load;
Module._load = (name, ...rest) => standIns[name] ?? load(name, ...rest);

require(`${folder}/${packageJSON.main}`).activate({ subscriptions: [], extension: { packageJSON } });
commands[command]().then(() => console.log(JSON.stringify(seen)));
