// Cells reach the server as ordinary documents. Their order lets it carry names from one to the next.

import * as vscode from "vscode";
import * as protocol from "./protocol";
import type { Server } from "./server";

export function registerNotebooks(server: Server): vscode.Disposable[] {
  function announce(notebook: vscode.NotebookDocument): void {
    const cells = (notebook.isClosed ? [] : notebook.getCells())
      .filter(({ document }) => document.languageId === protocol.language)
      .map(({ document }) => document.uri.toString());
    void server.running?.sendNotification(protocol.notebook, {
      uri: notebook.uri.toString(),
      cells,
    });
  }
  function announceAll(): void {
    vscode.workspace.notebookDocuments.forEach(announce);
  }
  return [
    server.onDidStart(announceAll),
    vscode.workspace.onDidOpenNotebookDocument(announce),
    vscode.workspace.onDidCloseNotebookDocument(announce),
    vscode.workspace.onDidChangeNotebookDocument(({ notebook, contentChanges }) => {
      if (contentChanges.length > 0) {
        announce(notebook);
      }
    }),
    // A cell whose language changes is opened anew.
    vscode.workspace.onDidOpenTextDocument(({ uri }) => {
      if (uri.scheme === "vscode-notebook-cell") {
        announceAll();
      }
    }),
  ];
}
