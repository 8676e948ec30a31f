// What the server adds to the Language Server Protocol. crates/lsp/src/protocol.rs is the other end.

import {
  NotificationType,
  RequestType,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
} from "vscode-languageclient/node";
import type { Statement } from "../webview/messages";

export const language = "spinode";

export interface PreviewParams {
  textDocument: TextDocumentIdentifier;
  /** The keys of the statements that the preview already holds. Their HTML is not sent again. */
  known: string[];
}

export interface Answered {
  uri: string;
  /** How many computations are still to finish. */
  pending: number;
}

export interface Figure {
  title: string;
  svg: string;
}

export const preview = new RequestType<PreviewParams, Statement[], void>("spinode/preview");
export const latex = new RequestType<TextDocumentPositionParams, string | null, void>(
  "spinode/latex",
);
export const figures = new RequestType<TextDocumentPositionParams, Figure[], void>(
  "spinode/figures",
);
export const didAnswer = new NotificationType<Answered>("spinode/didAnswer");
export const notebook = new NotificationType<{ uri: string; cells: string[] }>("spinode/notebook");
