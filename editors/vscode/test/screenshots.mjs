// Takes the pictures in docs/images: scripts/test-vscode.sh FILE.vsix test/screenshots.mjs

import { fileURLToPath } from "node:url";
import { Workbench, example } from "./workbench.mjs";

const themes = { light: "Default Light Modern", dark: "Default Dark Modern" };

for (const [shade, theme] of Object.entries(themes)) {
  const code = new Workbench();
  const shoot = async (name) => {
    await code.page.waitForTimeout(1500);
    const file = new URL(`../../../docs/images/vscode-${name}-${shade}.png`, import.meta.url);
    await code.page.screenshot({ path: fileURLToPath(file) });
  };
  try {
    const settings = {
      "workbench.colorTheme": theme,
      "workbench.activityBar.location": "hidden",
      "breadcrumbs.enabled": false,
      "editor.lightbulb.enabled": "off",
      "editor.hover.above": false,
    };
    await code.start({ "editor.curve": example }, settings, {
      viewport: { width: 1200, height: 520 },
    });
    await code.open("editor.curve");
    await code.line("λ = −s").waitFor();
    await code.command("View: Toggle Primary Side Bar Visibility");
    await code.hoverOnHint("λ = −s", "ramification 2");
    await shoot("hints");
    await code.page.mouse.move(100, 450);
    await code.goTo(8, 42);
    await code.hoverAtCursor("on edge 2");
    await shoot("hover");
    await code.goTo(2, 15);
    await code.hoverAtCursor("Solvable");
    await shoot("roots");
    await code.page.setViewportSize({ width: 1200, height: 760 });
    await code.goTo(8, 42);
    await code.command("Spinode: Open Preview to the Side");
    await code.preview.locator("section.current .katex").first().waitFor();
    await shoot("preview");
  } finally {
    await code.stop();
  }
}
