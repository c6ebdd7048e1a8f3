// What the preview's page does with the server's answers, by mouse and by keyboard.
import assert from 'node:assert/strict';
import { readdir, readFile } from 'node:fs/promises';
import * as path from 'node:path';
import { after, before, beforeEach, afterEach, test } from 'node:test';
import type { Browser, Page } from 'playwright-core';
import type { Exportable } from '../../src/preview/messages';
import type { Range } from '../../src/protocol';
import { repository } from '../../tools/bundle';
import { openBrowser } from '../editor/launch';
import { eventually } from '../editor/user';
import { Harness } from './harness';

const even = `alphabet a b
automaton Even {
  initial p; final p  # none so far
  p -> q : a; p -> p : b
  q -> p : a; q -> q : b
}
let Guess = (aa+b)*
`;
const onEven = even.replace('Even', '‸Even');

let browser: Browser;
let host: Harness;
let page: Page;
let errors: unknown[];

before(async () => {
  browser = await openBrowser();
});
after(() => browser.close());
beforeEach(async () => {
  host = await Harness.open(browser);
  ({ page } = host);
  errors = [];
  page.on('pageerror', (error) => errors.push(error));
});
afterEach(async () => {
  await host.close();
  assert.deepEqual(errors, []);
});

const sees = (selector: string, texts: string[]) =>
  eventually(async () => assert.deepEqual(await page.locator(selector).allTextContents(), texts));
const has = (text: string | RegExp) =>
  eventually(() => assert.ok(typeof text === 'string' ? host.text.includes(text) : text.test(host.text), host.text));
const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
const state = (name: string) => page.locator('.state', { has: page.locator(`text:text-is("${name}")`) });

async function centreOf(name: string) {
  const box = await state(name).locator('.body').boundingBox();
  assert.ok(box);
  return { x: Math.round(box.x + box.width / 2), y: Math.round(box.y + box.height / 2) };
}

async function dragTo(name: string, { x, y }: { x: number; y: number }) {
  await state(name).hover();
  await page.mouse.down();
  await page.mouse.move(x, y, { steps: 3 });
  await page.mouse.up();
}

async function exported(): Promise<Exportable[]> {
  host.calls.length = 0;
  await press('Export');
  await eventually(() => assert.equal(host.calls[0]?.name, 'export'));
  return host.calls[0]?.argument as Exportable[];
}

test('a failed comparison runs its counterexample in both sides, and gives its reason once', async () => {
  await host.show(even + 'assert Guess == ‸Even');
  await sees('#claimVerdict', ['✗ false']);
  await sees('.reason:not(:empty)', ['aba is in Even but not in Guess']);
  await sees('.side h2', ['Guess✗ rejects aba', 'Even✓ accepts aba']);
  await press('First step');
  await page.keyboard.press('ArrowRight');
  await sees('.state.active text', ['1', 'q']);
  await sees('.arrow.active text', ['a', 'a']);
  await sees('.cell[data-mark=lit]', ['a']);
  assert.deepEqual(
    (await exported()).map(({ title }) => title),
    ['Minimal(Guess)', 'Even'],
  );
});

test('a claim runs its word, and what was typed comes back after it, but not in another file', async () => {
  const word = page.locator('#word');
  await host.show(onEven);
  await word.fill('bb');
  await host.show(even + 'show a^2 b in ‸Even');
  assert.equal(await word.inputValue(), 'a^2 b');
  await sees('.cell', ['a', 'a', 'b']);
  await sees('.reason:not(:empty)', ['a run reads the word and ends in the final state p']);
  await host.show(onEven);
  assert.equal(await word.inputValue(), 'bb');
  await host.load(path.join(repository, 'examples/homework/alice.jff'));
  assert.equal(await word.inputValue(), '');
  await word.press('Enter');
  await sees('#verdict', ['✓ accepted']);
});

test('a list gets a table, whose words run, and becomes assertions', async () => {
  await host.show(onEven);
  await page.locator('#word').fill('aa, ab, ε');
  await sees('#list td', ['✓ accepted', '✗ rejected', '✓ accepted']);
  await press('ab');
  await sees('.state.active text', ['q']);
  await press('Add as assertions');
  await has('}\nassert aa in Even\nassert ab not in Even\nassert ε in Even\n');
});

test('the cursor lights a state or an arrow, and a click selects its text', async () => {
  await host.show(even.replace('q -> p', 'q -‸> p'));
  await sees('.arrow.selected text', ['a']);
  await host.show(even.replace('q -> p', '‸q -> p'));
  await sees('.state.selected text', ['q']);
  await state('p').click();
  await page.locator('.arrow text', { hasText: 'b' }).last().click();
  await eventually(() =>
    assert.deepEqual(
      host.calls.map((call) => host.textOf(call.argument as Range)),
      ['p', 'q -> q : b'],
    ),
  );
});

test('an automaton is edited with the mouse, and its states stay where they are', async () => {
  await host.show(onEven);
  const before = await centreOf('q');
  await page.mouse.dblclick(350, 550);
  await has('states r');
  await eventually(async () => assert.deepEqual(await centreOf('r'), { x: 350, y: 550 }));
  await press('Final');
  await has('final p r  # none so far');
  await page.locator('.state.final', { hasText: 'r' }).waitFor();
  await page.keyboard.down('Shift');
  await dragTo('q', { x: 350, y: 550 });
  await page.keyboard.up('Shift');
  await page.keyboard.type('c\n');
  await page.locator('.refusal', { hasText: 'not in the alphabet' }).waitFor();
  await page.keyboard.press('Backspace');
  await page.keyboard.type('b\n');
  await has('q -> r : b');
  await sees('.arrow text', ['a', 'b', 'a', 'b', 'b']);
  await state('r').dblclick();
  await page.keyboard.type('end\n');
  await eventually(async () => assert.deepEqual(await centreOf('end'), { x: 350, y: 550 }));
  assert.deepEqual(await centreOf('q'), before);
  await press('Delete');
  await eventually(() => assert.equal(host.text, even));
});

test('an automaton is edited by keyboard alone', async () => {
  await host.show('automaton ‸A { initial p }');
  await page.locator('.viewport').focus();
  await page.keyboard.press('s');
  await sees('.state.selected text', ['q']);
  await page.keyboard.press('f');
  await sees('.state.final text', ['q']);
  for (const key of ['ArrowLeft', 'a', 'ArrowRight', 'Enter', 'x', 'Enter']) {
    await page.keyboard.press(key);
  }
  await sees('.arrow text', ['x']);
  await page.locator('.viewport:focus').waitFor();
  for (const key of ['ArrowLeft', 'ArrowDown', 'F2', 'y', 'Enter']) {
    await page.keyboard.press(key);
  }
  await sees('.arrow text', ['y']);
  assert.equal(host.text, 'automaton A { initial p; final q; p -> q : y }');
  await page.locator('.viewport:focus').waitFor();
  await page.keyboard.press('Delete');
  await sees('.arrow', []);
  await page.keyboard.press('Control+z');
  await eventually(() => assert.deepEqual(host.calls.at(-1), { name: 'history', argument: 'undo' }));
});

test('a label is added once, however often Enter is pressed', async () => {
  await host.show('automaton ‸A { initial p }');
  await state('p').click();
  await page.keyboard.type('a\nx');
  // Both presses come before the server can answer the first.
  await page.evaluate(
    `for (const key of ['Enter', 'Enter']) document.activeElement.dispatchEvent(new KeyboardEvent('keydown', { key }))`,
  );
  await page.locator('.viewport:focus').waitFor();
  await page.keyboard.press('f'); // edits are made in order, so this is the last
  await has('final p');
  assert.equal(host.text, 'automaton A { initial p; final p; p -> p : x }');
});

test('an automaton that is written as a table is edited as one', async () => {
  await host.show('automaton ‸A {\n  |      | a |\n  | -> p | q |\n  |    q |   |\n}');
  await state('q').click();
  await page.keyboard.press('f');
  await sees('.state.final text', ['q']);
  await page.keyboard.type('a\nb\n');
  await sees('.arrow text', ['a', 'b']);
  await has(/\| +\* q \| +-? +\| q +\|/);
});

test('a label of several letters is one arrow, which is lit while it is read', async () => {
  await host.show('automaton ‸A { initial p; final q; p -> q : if, x; q -> q : else }');
  await sees('.state text', ['p', 'q']);
  await page.locator('#word').fill('ifel');
  await sees('.caption', ['Step 4 of 4 inside a label']);
  await sees('.arrow.active text', ['else']);
  await page.locator('#word').press('ArrowUp');
  await page.locator('#word').press('ArrowUp');
  await sees('.arrow.active text', ['x, if']);
  await sees('.state.active text', ['q']);
});

test('a dragged state keeps its place in an export, which has no colour of the theme', async () => {
  await host.show(onEven);
  assert.equal((await exported())[0]?.automaton?.places, undefined);
  await page.locator('#word').fill('a');
  await sees('.state.active text', ['q']);
  const p = await centreOf('p');
  await dragTo('q', { x: p.x, y: p.y + 150 });
  const [{ automaton, picture } = {}] = await exported();
  const [first, second] = automaton?.places ?? [];
  assert.ok(first && second && Math.abs(first.x - second.x) < 2 && second.y > first.y + 50);
  for (const [, ...channels] of picture?.svg.matchAll(/rgb\((\d+), (\d+), (\d+)\)/g) ?? []) {
    assert.equal(new Set(channels).size, 1);
  }
  assert.match(picture?.svg ?? '', /<text [^>]*fill="rgb\(0, 0, 0\)"[^>]*>q</);
  assert.equal(Buffer.from(picture?.png ?? '', 'base64').toString('latin1', 1, 4), 'PNG');
  await press('Tidy');
  await eventually(async () => assert.equal((await centreOf('q')).y, (await centreOf('p')).y));
});

test('the layout follows the shape of the pane', async () => {
  const isUpright = async () => {
    const [first, last] = [await centreOf('0'), await centreOf('5')];
    return last.y - first.y > last.x - first.x;
  };
  await page.setViewportSize({ width: 900, height: 400 });
  await host.show('let E = ‸abcde');
  assert.ok(!(await isUpright()));
  await page.setViewportSize({ width: 320, height: 800 });
  await eventually(async () => assert.ok(await isUpright()));
});

test('labels can be read at first sight, from the initial state on, and every example opens on a picture', async () => {
  await page.setViewportSize({ width: 380, height: 520 });
  const folder = path.join(repository, 'examples');
  const files = (await readdir(folder)).filter((name) => name.endsWith('.rgl'));
  const examples = await Promise.all(files.map((name) => readFile(path.join(folder, name), 'utf8')));
  for (const text of [...examples, 'let E = ‸(ab+c)^12']) {
    await host.show(text);
    await page.locator('body:not(.stale) #view > *').waitFor();
    const sizes = await page.evaluate<number[]>(
      `[...document.querySelectorAll('#view text')].map((t) => parseFloat(getComputedStyle(t).fontSize) * t.getScreenCTM().a)`,
    );
    assert.ok(Math.min(...sizes) >= 9, text);
  }
  await state('0').click({ trial: true });
});

test('the table and the meanings show what the states stand for', async () => {
  await host.show('let E = ‸a*b + a');
  await page.getByRole('combobox', { name: 'Construction' }).selectOption('Derived');
  await press('Meanings');
  await page.locator('.state text', { hasText: 'a*b' }).first().waitFor();
  await page.getByRole('tab', { name: 'Automaton' }).press('ArrowRight');
  await sees('.transitions thead th', ['state', 'a', 'b', 'stands for']);
  await page.locator('#word').fill('b');
  await sees('.transitions .active .meaning', ['ε']);
});

test('broken text dims the last picture, and a broken other file hides it', async () => {
  await host.show(onEven);
  await host.show(onEven.replace(': b', ': c'));
  await page.locator('#problem', { hasText: 'not in the alphabet' }).waitFor();
  await sees('.state text', ['p', 'q']);
  await eventually(async () => assert.equal(await page.evaluate('getComputedStyle(view).opacity'), '0.35'));
  await host.load(path.join(repository, 'examples/homework/missing.jff'));
  await page.locator('#problem', { hasText: 'cannot load' }).waitFor();
  assert.ok(!(await state('p').isVisible()));
});

test("the user's text stays text in every view", async () => {
  const marked = String.raw`automaton M { initial "<i>x</i>"; final "a\"b\\N"; "<i>x</i>" -> "a\"b\\N" : '<i>' }`;
  await host.show(`${marked}\nassert ‸M == '<i>''<i>'`);
  await sees('.side:first-child .state text', ['<i>x</i>', 'a"b\\N']);
  await sees('i', []);
  await host.show(`‸${marked}`);
  await page.locator('#word').fill("'<i>', <i>");
  await sees('#list tbody th', ["'<i>'", '<i>']);
  assert.match((await exported())[0]?.picture?.svg ?? '', /&lt;i&gt;x&lt;\/i&gt;/);
  for (const tab of ['Table', 'Words']) {
    await page.getByRole('tab', { name: tab }).click();
    await page.locator('body:not(.busy) #view', { hasText: "'<i>'" }).waitFor();
    await sees('i', []);
  }
});
