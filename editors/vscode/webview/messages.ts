// What the extension and the preview's page tell each other.

export interface Statement {
  /** Changes whenever the HTML does. */
  key: string;
  firstLine: number;
  lastLine: number;
  html: string | null;
}

export type ToPage =
  { type: "statements"; statements: Statement[] } | { type: "cursor"; line: number };

export type FromPage = { type: "ready" } | { type: "reveal"; line: number };
