// The preview's page. The server has escaped all text, and marked the formulas for KaTeX.

import katex from "katex";
import type { FromPage, Statement, ToPage } from "./messages";

const extension = acquireVsCodeApi();
const main = document.body.appendChild(document.createElement("main"));
let shown: { statement: Statement; section: HTMLElement }[] = [];
let cursor = 0;

// A file may have thousands of statements, so only those near the screen are typeset.
const nearScreen = new IntersectionObserver(
  (entries) => {
    for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
      typeset(target);
    }
  },
  { rootMargin: "100%" },
);

function typeset(section: Element): void {
  nearScreen.unobserve(section);
  for (const formula of section.querySelectorAll<HTMLElement>(".math:not(.typeset)")) {
    const style = formula.classList.contains("display") ? "\\displaystyle " : "";
    // Not KaTeX's display mode, which cannot wrap a long series to the panel's width.
    katex.render(style + formula.textContent, formula, { throwOnError: false, strict: "ignore" });
    formula.classList.add("typeset");
  }
}

/** Keeps the sections that have not changed, so that the page neither flickers nor jumps. */
function show(statements: Statement[]): void {
  const old = new Map(shown.map((entry) => [entry.statement.key, entry]));
  const kept = new Set<Element>();
  const next = statements.map((statement) => {
    const before = old.get(statement.key);
    statement.html ??= before?.statement.html ?? "";
    const section = before && !kept.has(before.section) ? before.section : create(statement.html);
    kept.add(section);
    return { statement, section };
  });
  for (const { section } of shown.filter((entry) => !kept.has(entry.section))) {
    nearScreen.unobserve(section);
    section.remove();
  }
  let place = main.firstElementChild;
  for (const { section } of next) {
    if (section === place) {
      place = place.nextElementSibling;
    } else {
      main.insertBefore(section, place);
    }
  }
  shown = next;
  follow();
}

function create(html: string): HTMLElement {
  const section = document.createElement("section");
  section.innerHTML = html;
  nearScreen.observe(section);
  return section;
}

/** Marks the statement at the cursor, and scrolls to it when it is another or a new one. */
function follow(): void {
  const current = (shown.find(({ statement }) => statement.lastLine >= cursor) ?? shown.at(-1))
    ?.section;
  if (current && !current.classList.contains("current")) {
    main.querySelector(".current")?.classList.remove("current");
    current.classList.add("current");
    typeset(current);
    current.scrollIntoView({ block: "start" });
  }
}

function tell(message: FromPage): void {
  extension.postMessage(message);
}

window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  if (data.type === "statements") {
    show(data.statements);
  } else {
    cursor = data.line;
    follow();
  }
});

main.addEventListener("click", ({ target }) => {
  const section = target instanceof Element ? target.closest(".source")?.parentElement : null;
  const clicked = shown.find((entry) => entry.section === section);
  if (clicked) {
    tell({ type: "reveal", line: clicked.statement.firstLine });
  }
});

tell({ type: "ready" });
