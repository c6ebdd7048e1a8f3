// The packaged extension, in a real VS Code. The tests of a suite share one window and run in order.
import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import * as path from 'node:path';
import { inWindow } from './suite';
import { eventually } from './user';

const files = {
  'words.rgl': [
    'alphabet a b',
    '',
    'let Ends = (a+b)*abb',
    '',
    'assert Ends <= Σ*ba',
    '',
    'system Swap { ab -> ba }',
    '',
  ].join('\n'),
  'kinds.rgl': String.raw`twoway automaton Back { initial p; final r
  p -> p : a right; p -> q : b left
  q -> r : a right; r -> r : b right }
tree automaton Odd { final o
  z -> e; s(e) -> o; s(o) -> e }
automaton Marked {
  initial "<script>x()</script>"; final "a\"b\\N"
  "<script>x()</script>" -> "a\"b\\N" : '<b>' }
let Huge = (a+b)*a(a+b)^10
alphabet a b c
var x
let Squares = xx
`,
};

inWindow('editing', { files, viewport: { width: 2000, height: 900 } }, (step) => {
  step('a system that is not basic gets a warning', async (user) => {
    await user.open('words.rgl');
    await user.editor.locator('.squiggly-warning').first().waitFor({ state: 'attached' });
    await user.hoverOver('system Swap', 'ba', user.hover.getByText('not-basic'));
  });

  step('a hover has the sizes and the picture', async (user) => {
    await user.hoverOver('let Ends', 'Ends', user.hover.locator('img'));
    assert.deepEqual(
      await user.hover.locator('table table tr', { hasText: 'Minimal' }).locator('td').allTextContents(),
      ['Minimal', '4', '8'],
    );
    await eventually(async () =>
      assert.ok(await user.hover.locator('img').evaluate((image: { naturalWidth: number }) => image.naturalWidth > 0)),
    );
  });

  step('an assert turns from failed to passed after an edit', async (user) => {
    const errors = user.editor.locator('.squiggly-error');
    await errors.first().waitFor({ state: 'attached' });
    await user.line(/assert.*✗/).waitFor();
    await user.retype('assert Ends', 'assert Ends <= Σ*bb');
    await user.line(/assert.*✓/).waitFor();
    await errors.first().waitFor({ state: 'detached' });
  });

  step('the preview draws the language under the cursor, in each construction', async (user) => {
    await user.clickLens('Preview');
    await user.sees('.state', ['0', '1', '2', '3']);
    await user.preview.getByRole('tab', { name: 'Position 6' }).click();
    await user.sees('.size', ['6 states, 11 transitions · position automaton']);
    await user.preview.getByRole('tab', { name: 'Minimal' }).click();
    await user.sees('.state', ['0', '1', '2', '3']);
  });

  step('a word is stepped through', async (user) => {
    await user.clickLens('Test a word');
    await user.preview.locator('#word:focus').waitFor();
    await user.preview.locator('#word').fill('aabb');
    await user.sees('.cell', ['a', 'a', 'b', 'b']);
    await user.sees('#verdict', ['✓ accepted']);
    await user.sees('.state.active', ['3']);
    await user.preview.getByRole('button', { name: 'First step' }).click();
    for (const [read, state] of ['0', '1', '1', '2', '3'].entries()) {
      await user.sees('.caption', [`Step ${read} of 4 in state ${state}`]);
      await user.sees('.state.active', [state]);
      await user.sees('.cell[data-mark=lit]', ['a', 'a', 'b', 'b'].slice(0, read).slice(-1));
      await user.page.keyboard.press('ArrowRight');
    }
  });

  step('the preview zooms, pans and fits', async (user) => {
    const box = () => user.preview.locator('.viewport svg').boundingBox();
    const fitted = await box();
    assert.ok(fitted);
    await user.preview.getByRole('button', { name: 'Zoom in' }).click();
    const zoomed = await box();
    assert.ok(zoomed && zoomed.width > fitted.width);
    await user.page.keyboard.press('Shift+ArrowLeft');
    assert.ok(((await box())?.x ?? -Infinity) > zoomed.x);
    await user.preview.getByRole('button', { name: 'Fit' }).click();
    assert.deepEqual(await box(), fitted);
  });

  step('the preview redraws after an edit, and keeps its picture while the text is broken', async (user) => {
    await user.goTo('let Ends');
    await user.page.keyboard.type('b');
    await user.sees('.state', ['0', '1', '2', '3', '4']);
    await user.sees('#verdict', ['✗ rejected']);
    await user.page.keyboard.type('c');
    await user.preview.locator('.stale #problem', { hasText: 'not in the alphabet' }).waitFor();
    await user.sees('.state', ['0', '1', '2', '3', '4']);
    await user.page.keyboard.press('Backspace');
    await user.page.keyboard.press('Backspace');
    await user.sees('.state', ['0', '1', '2', '3']);
    await user.sees('.stale', []);
  });

  step('the preview stays on its language while lines are added above it', async (user) => {
    await user.goTo('alphabet');
    await user.page.keyboard.type(' c\n\n\n');
    await user.line('let Ends').waitFor();
    await user.preview.getByRole('tab', { name: 'Thompson' }).click();
    await user.sees('.size', ['14 states, 16 transitions · Thompson automaton']);
    await user.preview.getByRole('tab', { name: 'Minimal' }).click();
    await user.sees('.state', ['0', '1', '2', '3']);
  });

  step('the preview copies TikZ and saves SVG', async (user, folder) => {
    await user.preview.getByRole('button', { name: 'Export' }).click();
    await user.pick('Copy TikZ');
    await eventually(async () =>
      assert.match(await user.page.evaluate('navigator.clipboard.readText()'), /\\begin\{tikzpicture\}/),
    );
    await user.preview.getByRole('button', { name: 'Export' }).click();
    await user.pick('SVG');
    await user.acceptFileName('Minimal-Ends.svg');
    await eventually(async () =>
      assert.match(await readFile(path.join(folder, 'Minimal-Ends.svg'), 'utf8'), /<g class="state final"/),
    );
  });

  step('the command exports the construction on show', async (user, folder) => {
    await user.preview.getByRole('tab', { name: 'Position' }).click();
    await user.goTo('let Ends');
    await user.run('Regalia: Export');
    await user.pick('JFLAP');
    await user.acceptFileName('Position-Ends.jff');
    await eventually(async () =>
      assert.equal((await readFile(path.join(folder, 'Position-Ends.jff'), 'utf8')).match(/<state /g)?.length, 6),
    );
    await user.preview.getByRole('tab', { name: 'Minimal' }).click();
  });

  step('a code action inserts an automaton', async (user) => {
    await user.applyAction('let Ends', /minimal automaton/);
    await user.line(/automaton\sEnds/).waitFor();
    await user.line(/\}.*4\sstates/).waitFor();
  });

  step('two-way and tree automata are run', async (user) => {
    await user.open('kinds.rgl');
    await user.test('twoway automaton', 'Back', 'ab');
    await user.sees('.caption', ['Step 4 of 4 in state r']);
    await user.sees('.cell.outside.head', ['']);
    await user.test('tree automaton', 'Odd', 's(z)');
    await user.preview.getByRole('tab', { name: 'Automaton' }).click();
    await user.sees('.cell', ['z', 's(z)']);
    await user.sees('.state.active', ['o']);
  });

  step('a language without an automaton still answers', async (user) => {
    await user.test('let Squares', 'Squares', 'abab');
    await user.sees('#verdict', ['✓ accepted']);
    await user.preview.locator('#reason', { hasText: 'x = ab' }).waitFor();
  });

  step('labels stay text', async (user) => {
    await user.test('automaton Marked', 'Marked', "'<b>'");
    await user.sees('.state', ['<script>x()</script>', 'a"b\\N']);
    await user.sees('.cell', ['<b>']);
    await user.sees('main script, main b, .tape b, #reason script', []);
  });

  step('too large an automaton is not drawn', async (user) => {
    await user.goTo('let Huge');
    await user.preview.locator('.notice', { hasText: 'too large to draw: 2,048 states' }).waitFor();
  });

  step('a new example works without being saved, and its steps are rendered', async (user) => {
    await user.run('Regalia: New Example');
    await user.pick('regular');
    await user.sees('#name', ['abab in EndsInAbb']);
    await user.line(/assert.*✓/).waitFor();
    await user.goTo('let EndsInAbb');
    await user.run('Regalia: Show the Steps');
    await user.preview.locator('.worked h2', { hasText: 'The subset construction' }).waitFor();
  });
});
