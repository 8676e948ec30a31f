// Commands on the statement under the cursor.

import * as path from "node:path";
import * as vscode from "vscode";
import {
  CodeAction,
  CodeActionRequest,
  type LanguageClient,
  type TextDocumentPositionParams,
} from "vscode-languageclient/node";
import * as protocol from "./protocol";
import type { Server } from "./server";

type Command = (client: LanguageClient, cursor: TextDocumentPositionParams) => Promise<void>;

export function registerCommands(server: Server): vscode.Disposable[] {
  const commands: Record<string, Command> = {
    "spinode.moreTerms": applyAction(
      "refactor.rewrite.moreTerms",
      "There is no series here that has more terms.",
    ),
    "spinode.insertExpansion": applyAction(
      "refactor.rewrite.insertExpansion",
      "There is no expansion here.",
    ),
    "spinode.copyLatex": copyLatex,
    "spinode.saveFigure": saveFigure,
  };
  return Object.entries(commands).map(([name, command]) =>
    vscode.commands.registerTextEditorCommand(name, ({ document, selection }) => {
      const client = server.running;
      if (!client) {
        void vscode.window.showErrorMessage(
          "The server is not running. Try “Spinode: Restart the Server”.",
        );
        return;
      }
      const cursor = client.code2ProtocolConverter.asTextDocumentPositionParams(
        document,
        selection.start,
      );
      command(client, cursor).catch((error: unknown) =>
        vscode.window.showErrorMessage(String(error)),
      );
    }),
  );
}

function applyAction(kind: string, refusal: string): Command {
  return async (client, { textDocument, position }) => {
    const actions = await client.sendRequest(CodeActionRequest.type, {
      textDocument,
      range: { start: position, end: position },
      context: { diagnostics: [], only: [kind] },
    });
    const action = actions?.[0];
    if (CodeAction.is(action) && action.edit) {
      await vscode.workspace.applyEdit(
        await client.protocol2CodeConverter.asWorkspaceEdit(action.edit),
      );
    } else {
      void vscode.window.showInformationMessage(refusal);
    }
  };
}

async function copyLatex(
  client: LanguageClient,
  cursor: TextDocumentPositionParams,
): Promise<void> {
  const latex = await client.sendRequest(protocol.latex, cursor);
  if (latex === null) {
    void vscode.window.showInformationMessage("There is no answer here to copy.");
    return;
  }
  await vscode.env.clipboard.writeText(latex);
  vscode.window.setStatusBarMessage("Copied as LaTeX", 3000);
}

async function saveFigure(
  client: LanguageClient,
  cursor: TextDocumentPositionParams,
): Promise<void> {
  const figures = await client.sendRequest(protocol.figures, cursor);
  if (figures.length === 0) {
    void vscode.window.showInformationMessage("There is no figure here to save.");
    return;
  }
  const choices = figures.map(({ title, svg }) => ({ label: title, svg }));
  const figure = choices.length === 1 ? choices[0] : await vscode.window.showQuickPick(choices);
  if (!figure) {
    return;
  }
  const source = vscode.Uri.parse(cursor.textDocument.uri);
  const name = `${path.parse(source.path).name}-${figure.label.replace(/[^\p{L}\p{N}]+/gu, "-")}.svg`;
  const target = await vscode.window.showSaveDialog({
    defaultUri: source.scheme === "file" ? vscode.Uri.joinPath(source, "..", name) : undefined,
    filters: { "SVG image": ["svg"] },
  });
  if (target) {
    await vscode.workspace.fs.writeFile(target, Buffer.from(figure.svg));
  }
}
