// Claims, and editing in the picture, in a real VS Code of 800 by 600 pixels.
import assert from 'node:assert/strict';
import { readFile, writeFile } from 'node:fs/promises';
import * as path from 'node:path';
import { inWindow } from './suite';
import { eventually, type User } from './user';

const files = {
  'claims.rgl': `alphabet a b
automaton Even {
  initial p; final p  # start
  p -> q : a; p -> p : b
  q -> p : a; q -> q : b
}
let Guess = (aa + b)*
assert Guess == Even
assert abab in Even
let Broken = Missing
`,
  'loads.rgl': 'let First = a\n',
  'odd.timbuk': 'Ops z:0 s:1\nAutomaton Odd\nStates e o\nFinal States o\nTransitions\nz -> e\ns(e) -> o\ns(o) -> e\n',
};

const button = (user: User, name: string) => user.preview.getByRole('button', { name, exact: true });

inWindow('a small window', { files, viewport: { width: 800, height: 600 } }, (step) => {
  step('a failed assertion has its counterexample in its hint, and a definition at most two lenses', async (user) => {
    await user.open('claims.rgl');
    await user.run('View: Close Primary Side Bar');
    await user.line(/assert\sGuess.*✗\sfalse:\saba\sis\sin\sEven\sbut\snot\sin\sGuess/).waitFor();
    await eventually(async () =>
      assert.deepEqual(await user.editor.locator('.codelens-decoration a').allTextContents(), [
        ...['Test a word', 'Preview'],
        ...['Test a word', 'Preview'],
      ]),
    );
  });

  step('its hover gives the reason once', async (user) => {
    await user.hoverOver('assert Guess', 'Guess', user.hover.getByText('First words'));
    assert.equal((await user.hover.innerText()).match(/but not in/g)?.length, 1);
  });

  step('the preview runs the counterexample in both sides', async (user) => {
    await user.goTo('assert Guess');
    await user.press('Control+k', 'v');
    await user.sees('.side h2', ['Guess✗ rejects aba', 'Even✓ accepts aba']);
    await user.look('comparison');
    await user.run('Regalia: Test a Word');
    await user.preview.locator('#word:focus').waitFor();
    await user.press('ArrowUp', 'ArrowUp');
    await user.sees('.state.active', ['1', 'q']);
  });

  step('a claim of membership runs its word', async (user) => {
    await user.goTo('assert abab');
    await user.sees('#claimVerdict', ['✓ true']);
    await user.sees('.cell', ['a', 'b', 'a', 'b']);
    await user.look('membership');
  });

  step('a broken definition dims the picture', async (user) => {
    await user.goTo('let Broken');
    await user.preview.locator('.stale #problem', { hasText: 'Missing' }).waitFor();
    await user.look('stale');
  });

  step('the cursor lights an arrow, and a click selects a state', async (user) => {
    await user.goTo('q -> p');
    await user.sees('.arrow.selected text', ['b']);
    await user.state('q').click();
    await user.editor.locator('.selected-text').first().waitFor();
    await user.sees('.state.selected', ['q']);
  });

  step('the keys add a state and an arrow, and Undo takes the arrow back', async (user) => {
    await user.press('s');
    await user.sees('.state.selected', ['r']);
    await user.press('f');
    await user.line(/final\sp\sr\s+#\sstart/).waitFor();
    await user.sees('.state.final', ['p', 'r']);
    await user.press('ArrowLeft', 'a', 'ArrowRight', 'Enter', 'b');
    await user.look('label');
    await user.press('Enter');
    await user.line(/q\s->\sr\s:\sb/).waitFor();
    await user.sees('.arrow text', ['a', 'b', 'a', 'b', 'b']);
    await user.preview.locator('.viewport:focus').waitFor();
    await user.look('edited');
    await user.press('Control+z');
    await user.sees('.arrow text', ['a', 'b', 'a', 'b']);
    await user.line(/q\s->\sr/).waitFor({ state: 'detached' });
  });

  step('the mouse renames, drags and deletes a state, and an export keeps its place', async (user, folder) => {
    await user.state('r').dblclick();
    await user.preview.locator('.prompt input:focus').fill('end');
    await user.press('Enter');
    await user.line(/final\sp\send/).waitFor();
    const p = await user.state('p').boundingBox();
    assert.ok(p);
    await user.state('end').hover();
    await user.page.mouse.down();
    await user.page.mouse.move(p.x + p.width / 2, p.y + 130, { steps: 3 });
    await user.page.mouse.up();
    await button(user, 'Export').click();
    await user.page.locator('.quick-input-list', { hasText: 'PNG' }).waitFor();
    await user.look('export');
    assert.doesNotMatch(await user.page.locator('.quick-input-list').innerText(), /Timbuk/);
    await user.pick('JFLAP');
    await user.acceptFileName('Even.jff');
    await eventually(async () => {
      const text = await readFile(path.join(folder, 'Even.jff'), 'utf8');
      const [first = NaN, moved = NaN] = ['p', 'end'].map((name) =>
        Number(new RegExp(`"${name}">\\s*<x>(\\d+)`).exec(text)?.[1]),
      );
      assert.ok(Math.abs(first - moved) < 3, text);
    });
    await button(user, 'Export').click();
    await user.pick('PNG');
    await user.acceptFileName('Even.png');
    await eventually(async () =>
      assert.equal((await readFile(path.join(folder, 'Even.png'))).toString('latin1', 1, 4), 'PNG'),
    );
    await user.state('end').click();
    await button(user, 'Delete').click();
    await user.sees('.state', ['p', 'q']);
    await user.line(/final\sp\s+#\sstart/).waitFor();
  });

  step('a state is made initial and renamed, and an arrow is deleted', async (user) => {
    await user.state('q').click();
    await button(user, 'Initial').click();
    await user.line(/initial\sp\sq/).waitFor();
    await user.preview.locator('.tools [aria-pressed=true]', { hasText: 'Initial' }).waitFor();
    await user.press('i');
    await user.line(/initial\sp;/).waitFor();
    await user.press('ArrowDown', 'Delete');
    await user.sees('.arrow text', ['a', 'b', 'b']);
    await user.press('Control+z');
    await user.sees('.arrow text', ['a', 'b', 'a', 'b']);
    await user.state('p').click();
    await user.press('F2', 's', 'Enter');
    await user.line(/q\s->\ss\s:\sa/).waitFor();
    await user.sees('.state.selected', ['s']);
    await user.preview.locator('.viewport:focus').waitFor();
    await user.press('r', 'p', 'Enter');
    await user.sees('.state', ['p', 'q']);
  });

  step('a pinned preview stays, until it is unpinned', async (user) => {
    await button(user, 'Pin').click();
    await user.preview.locator('#pin[aria-pressed=true]').waitFor();
    await user.goTo('q -> p');
    await user.sees('.arrow.selected text', ['b']);
    await user.goTo('let Guess');
    await user.sees('.selected', []);
    await user.sees('#name', ['Even']);
    await user.run('Regalia: Pin or Unpin');
    await user.sees('#name', ['Guess']);
  });

  step('states are labelled with their meanings', async (user) => {
    await button(user, 'Meanings').press('Enter');
    await user.sees('.state', ['after ε', 'after a']);
    await user.look('meanings');
    await button(user, 'Meanings').click();
    await user.sees('.state', ['0', '1']);
  });

  step('a list of words becomes assertions', async (user) => {
    await user.preview.getByRole('tab', { name: 'Table' }).click();
    await user.preview.locator('#word').fill('aab, ab');
    await user.sees('#list td', ['✓ accepted', '✗ rejected']);
    await user.look('list');
    await user.press('Tab', 'Enter');
    await user.line(/assert\sab\snot\sin\sGuess/).waitFor();
    await user.preview.getByRole('tab', { name: 'Automaton' }).click();
  });

  step('assertions are tests', async (user) => {
    await user.run('Test: Run All Tests');
    await user.run('Testing: Focus on Test Explorer View');
    await user.page.locator('.test-explorer', { hasText: '3/4' }).waitFor();
    await user.page.locator('.test-explorer .monaco-tl-twistie.collapsed').click();
    await user.page.locator('.test-explorer .monaco-list-row[aria-label*="Guess == Even (Failed)"]').waitFor();
    await user.look('tests');
    await user.run('View: Toggle Panel Visibility');
    await user.run('View: Close Primary Side Bar');
  });

  step('a path completes in Load, and the word box forgets the other file', async (user) => {
    await user.goTo('alphabet');
    await user.quickOpen('loads.rgl');
    await user.sees('#name', ['First']);
    assert.equal(await user.preview.locator('#word').inputValue(), '');
    await user.goTo('let First');
    // The editor closes brackets only on a line that it has coloured in time, so the call's end is put there first.
    await user.page.keyboard.insertText('\nlet Odd = Load(")');
    await user.press('ArrowLeft');
    await user.press('ArrowLeft');
    await user.page.keyboard.type('"od');
    await user.page.locator('.suggest-widget .focused', { hasText: 'odd.timbuk' }).waitFor();
    await user.press('Tab');
    await user.sees('#kind', ['tree automaton']);
    await user.press('Escape'); // the help on Load's argument lies over the preview
  });

  step('the picture follows a loaded file', async (user, folder) => {
    await user.preview.getByRole('tab', { name: 'Automaton' }).click();
    await user.sees('.state', ['e', 'o']);
    await writeFile(path.join(folder, 'odd.timbuk'), files['odd.timbuk'].replace(/\be\b/g, 'even'));
    await user.sees('.state', ['even', 'o']);
  });
});
