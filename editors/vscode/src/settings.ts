import * as path from "node:path";
import * as vscode from "vscode";
import { findProgram } from "./program";

/** Throws if there is none. */
export function program(): string {
  return findProgram(vscode.workspace.getConfiguration("gosen").get("path", "gosen"));
}

/** The options for reading songs, which all of gosen's commands share. */
export function options(): string[] {
  const given = vscode.workspace.getConfiguration("gosen");
  const root = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? "";
  const dialect = given.get<string>("dialect", "auto");
  return [
    ...(dialect === "auto" ? [] : ["--dialect", dialect]),
    ...given.get<string[]>("includeDirs", []).flatMap((each) => ["-I", path.resolve(root, each)]),
    ...given.get<string[]>("options", []),
    ...(vscode.workspace.isTrusted ? [] : ["--confine"]),
  ];
}
