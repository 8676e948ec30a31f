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
      "editor.hover.above": false,
    };
    await code.start({ "editor.curve": example }, settings, {
      viewport: { width: 1200, height: 760 },
    });
    await code.open("editor.curve");
    await code.line("λ = −s").waitFor();
    await code.command("View: Toggle Primary Side Bar Visibility");
    await (await code.hoverOnHint("λ = −s")).getByText("amification").waitFor();
    await shoot("hints");
    await code.page.mouse.move(600, 600);
    await (await code.hoverAt(2, 42)).locator("img").waitFor();
    await shoot("hover");
    await code.command("Spinode: Open Preview to the Side");
    await code.preview.locator("section.current .katex").first().waitFor();
    await shoot("preview");
  } finally {
    await code.stop();
  }
}
