// Finding the server's program.

import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";

/** The first program found. Throws an error that lists every place tried. */
export function locateServer(extensionPath: string): string {
  const configured = vscode.workspace.getConfiguration("spinode").get("server.path", "").trim();
  // A wrong setting is reported, since falling back would hide it.
  const places = configured ? configuredPlaces(configured) : usualPlaces(extensionPath);
  const found = places.find(isProgram);
  if (found) {
    return found;
  }
  const advice = configured
    ? "Correct or clear the setting spinode.server.path."
    : "Run `make install` in Spinode's folder, or set spinode.server.path.";
  throw new Error(`The spinode program was not found. ${advice} Looked at: ${places.join(", ")}`);
}

function configuredPlaces(setting: string): string[] {
  if (path.basename(setting) === setting) {
    return onPath(setting);
  }
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? homedir();
  return [path.resolve(folder, setting.replace(/^~(?=[/\\])/, homedir()))];
}

function usualPlaces(extensionPath: string): string[] {
  const places = [
    path.join(extensionPath, "server", "spinode"),
    ...onPath("spinode"),
    // An editor started from the desktop often lacks the shell's PATH.
    path.join(homedir(), ".cargo", "bin", "spinode"),
    path.join(homedir(), ".local", "bin", "spinode"),
  ];
  return [...new Set(places)];
}

function onPath(name: string): string[] {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return folders
    .filter((folder) => path.isAbsolute(folder))
    .map((folder) => path.join(folder, name));
}

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
