import assert from 'node:assert/strict';
import * as path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { FrameLocator, Locator, Page } from 'playwright-core';
import { timeoutMs } from './launch';

/** How long an attempt that can be repeated waits for its effect. */
const attempt = { timeout: 15_000 };

/** Repeats a check, or an action with its check, until it passes. */
export async function eventually(check: () => unknown): Promise<void> {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    try {
      await check();
      return;
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
    }
    await setTimeout(100);
  }
}

/** What a person does in VS Code, by keyboard and mouse. */
export class User {
  readonly editor: Locator;
  readonly preview: FrameLocator;
  readonly hover: Locator;

  constructor(readonly page: Page) {
    this.editor = page.locator('.editor-instance .monaco-editor').first();
    this.preview = page.frameLocator('iframe.webview[src*="regalia.regalia"]:visible').frameLocator('#active-frame');
    this.hover = page.locator('.monaco-hover:visible', { has: page.locator('.hover-row') });
  }

  line(text: string | RegExp): Locator {
    return this.editor.locator('.view-line', { hasText: text }).first();
  }

  notification(text: string): Locator {
    return this.page.locator('.notification-toast', { hasText: text });
  }

  /** Opens a file from the explorer, whose rows may be redrawn under the mouse when files appear. */
  async open(file: string): Promise<void> {
    await eventually(async () => {
      await this.page.locator('.explorer-item', { hasText: file }).dblclick(attempt);
      await this.page
        .locator(`.editor-instance .monaco-editor[data-uri$="/${file}"] .view-line`)
        .first()
        .waitFor(attempt);
    });
  }

  /** Opens a file by its name, without the explorer. */
  async quickOpen(file: string): Promise<void> {
    await this.quickInput(file, file);
  }

  /** Saves the window in both themes, for a person to look at, if `REGALIA_SCREENSHOTS` names a folder. */
  async look(name: string): Promise<void> {
    const folder = process.env.REGALIA_SCREENSHOTS;
    for (const colorScheme of folder === undefined ? [] : (['light', 'dark'] as const)) {
      await this.page.emulateMedia({ colorScheme });
      await this.preview.locator(`body.vscode-${colorScheme}:not(.busy)`).waitFor();
      await this.page.screenshot({
        path: path.join(folder ?? '', `${name}-${colorScheme}.png`),
        animations: 'disabled',
      });
    }
  }

  /** Presses keys, one after another. */
  async press(...keys: string[]): Promise<void> {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
  }

  state(name: string): Locator {
    return this.preview.locator(`.state:has(text:text-is("${name}"))`);
  }

  /** Runs a command from the palette, which lists an extension's only once it has read them. */
  async run(command: string): Promise<void> {
    await this.quickInput(`>${command}`, command);
  }

  async pick(item: string): Promise<void> {
    await this.row(item).click();
  }

  /** Puts the cursor at the end of a line. */
  async goTo(line: string): Promise<void> {
    await this.page.mouse.move(0, 0);
    await this.hover.waitFor({ state: 'hidden' });
    await this.line(line).waitFor();
    // The start of the line may have scrolled out of sight.
    const [editor, row] = [await this.editor.boundingBox(), await this.line(line).boundingBox()];
    await this.line(line).click({ position: { x: (editor?.x ?? 0) - (row?.x ?? 0) + 90, y: 8 } });
    await this.page.keyboard.press('End');
  }

  async retype(line: string, text: string): Promise<void> {
    await this.goTo(line);
    await this.page.keyboard.press('Shift+Home');
    await this.page.keyboard.insertText(text);
  }

  /** Waits until the preview's elements that match a selector have these texts. */
  async sees(selector: string, texts: string[]): Promise<void> {
    // A state's group holds its tooltip too.
    const elements = this.preview.locator(/\.state[.\w]*$/.test(selector) ? `${selector} text` : selector);
    await eventually(async () => assert.deepEqual(await elements.allTextContents(), texts));
  }

  /** Tests a word, in the preview, against the language that a line defines. */
  async test(line: string, name: string, word: string): Promise<void> {
    await this.goTo(line);
    await this.sees('#name', [name]);
    await this.preview.locator('#word').fill(word);
  }

  /** Accepts the name that the dialog for saving proposes. */
  async acceptFileName(name: string): Promise<void> {
    const input = this.page.locator('.quick-input-box input');
    await eventually(async () => assert.ok((await input.inputValue()).endsWith(`/${name}`)));
    await eventually(async () => {
      await input.press('Enter', attempt);
      await input.waitFor({ state: 'hidden', ...attempt });
    });
  }

  /** Rests the mouse on a word of a line, until a hover shows what is awaited. */
  async hoverOver(line: string, word: string, awaited: Locator): Promise<void> {
    await eventually(async () => {
      await this.page.mouse.move(0, 0);
      await this.hover.waitFor({ state: 'hidden', ...attempt });
      await this.line(line)
        .getByText(word)
        .first()
        .hover({ force: true, ...attempt });
      await awaited.waitFor(attempt);
    });
  }

  async clickLens(title: string): Promise<void> {
    await this.editor.locator('.codelens-decoration a', { hasText: title }).first().click();
  }

  async applyAction(line: string, title: RegExp): Promise<void> {
    const row = this.page.locator('.action-widget .monaco-list-row.action', { hasText: title }).first();
    await eventually(async () => {
      await this.page.keyboard.press('Escape');
      await this.goTo(line);
      await this.page.keyboard.press('Control+.');
      await row.waitFor(attempt);
    });
    // The menu ignores the mouse until it has moved.
    await row.hover({ force: true });
    await row.click();
  }

  private async quickInput(text: string, row: string): Promise<void> {
    await eventually(async () => {
      await this.page.locator('.part.statusbar').click({ position: { x: 400, y: 10 } });
      await this.page.keyboard.press('F1');
      await this.page.locator('.quick-input-box input').fill(text, attempt);
      await this.row(row).click(attempt);
    });
  }

  private row(text: string): Locator {
    return this.page.locator('.quick-input-list .monaco-list-row:visible', { hasText: text }).first();
  }
}
