// The pictures of the subjects, and the worked steps, by mouse and by keyboard.
import assert from 'node:assert/strict';
import { after, afterEach, before, beforeEach, test } from 'node:test';
import type { Browser, Page } from 'playwright-core';
import type { Exportable } from '../../src/preview/messages';
import { openBrowser } from '../editor/launch';
import { eventually } from '../editor/user';
import { Harness } from './harness';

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
const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
const openTab = (name: string) => page.getByRole('tab', { name, exact: true }).click();
const word = (letters: string) => sees('.derivation .cell', Array.from(letters));

async function exportedSvg(): Promise<string> {
  await press('Export');
  await eventually(() => assert.equal(host.calls.at(-1)?.name, 'export'));
  return (host.calls.at(-1)?.argument as Exportable[])[0]?.picture?.svg ?? '';
}

test('a word is rewritten by its matches, and played to its normal form', async () => {
  await host.show('system ‸Swap { ab -> ba }');
  await sees('.overlap .cell', ['b', 'a', 'a', 'b']);
  await sees('.overlap .shared', ['b', 'b']);
  await page.getByRole('textbox', { name: 'A word to rewrite' }).fill('abab');
  await word('abab');
  await press('Apply ab → ba at letter 3');
  await word('abba');
  await page.keyboard.press('ArrowUp');
  await word('abab');
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('Enter');
  await word('baab');
  await press('Play');
  await sees('.status', ['normal form No rule applies, after 3 steps.']);
  await sees('.history code', ['abab', 'baab', 'baba']);

  await host.show('system ‸Swap { ab -> ba, ba -> ab }');
  await word('abab');
  await press('Last step');
  await page.locator('.status', { hasText: 'This word came before' }).waitFor();
});

test('Undo leaves the source alone in a picture that does not edit it', async () => {
  await host.show('system ‸Swap { ab -> ba }');
  await press('Next step');
  await page.keyboard.press('Control+z');
  await press('Pin');
  await eventually(() => assert.equal(host.calls.at(-1)?.name, 'togglePin'));
  assert.equal(host.calls.length, 1);
});

test('saturation adds its paths round by round', async () => {
  await host.show('system T { ab -> ε }\nlet ‸D = Descendants(T, aabb)');
  await sees('.worked tr[aria-current] td:first-child', ['1']);
  await sees('.arrow.active', ['ε']);
  await sees('.arrow.cause', ['a', 'b']);
  await sees('.arrow.missing', ['ε']);
  await press('Next step');
  await sees('.worked tr[aria-current] td:first-child', ['2']);
  await sees('.missing', []);
});

test('a constrained expression shows the spans and the truths of each split', async () => {
  await host.show('alphabet a b\nvar x y\nlet ‸E = xbyx where |x| > |y| or y == aa');
  await page.locator('#word').fill('aabaaa');
  await sees('.bar', ['x', 'y', 'x']);
  await sees('.values li', ['x = aa', 'y = a']);
  await sees('.tests .verdict', ['✓', '✓', '✗']);
  await sees('.tests .faint', ['', '2 > 1', 'a == aa']);
  await page.locator('#word').fill('bbbb');
  await sees('.spans + .stepper b', ['Split 1 of 2']);
  await page.keyboard.press('ArrowDown');
  await sees('.values li', ['x = b', 'y = b']);
});

test('a tree lights the rule that fires, in both pictures', async () => {
  await host.show('tree automaton Odd { final o; z -> e; s(e) -> o; s(o) -> e }\nshow ‸"s(s(z))" in Odd');
  await sees('.note', ['e', 'o', 'e']);
  await page.locator('#word').press('ArrowUp');
  await sees('.rules [aria-current]', ['s(e) -> o']);
  await sees('.node:not(.unread) .note', ['e', 'o']);
  await openTab('Automaton');
  await sees('.rule.active', ['s']);
});

test('a parse tree grows with its leftmost derivation', async () => {
  await host.show('grammar G { S -> aSbS | ε }\nshow ‸abab in G');
  await sees('.sentential > *', Array.from('abab'));
  await page.locator('#word').focus();
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('ArrowUp');
  await sees('.sentential > *', Array.from('abaSbS'));
  await sees('.sentential mark', Array.from('aSbS'));
  await sees('.node.missing', ['ε', 'ε']);
  await press('First step');
  await sees('.node:not(.missing)', ['S']);
  assert.equal((await exportedSvg()).match(/<text /g)?.length, 12);
});

test('a pushdown automaton shows its stack at each step', async () => {
  await host.show(`pushdown automaton P {
  initial p; final q; stack Z
  p -> p : (a, ε, A), (b, A, ε); p -> q : (ε, Z, Z)
}
show ‸aabb in P`);
  await press('First step');
  await sees('.stack li', ['Z']);
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('ArrowRight');
  await sees('.stack li', ['A', 'A', 'Z']);
  await sees('.stack [data-mark=lit]', ['A']);
  await page.keyboard.press('ArrowRight');
  await sees('.stack li', ['A', 'Z']);
  await sees('.stack [data-mark=lit]', []);
});

test('a hairpin opens folded, and is exported so', async () => {
  await host.show('map H { a <-> b }\nlet ‸Pin = HairpinRight(H, 2, aaaabb)');
  await sees('.bead', Array.from('aaaabb'));
  assert.equal((await exportedSvg()).match(/<circle [^>]*stroke="rgb/g)?.length, 6);
  await page.locator('#word').fill('ab');
  await page.locator('.notice', { hasText: 'no hairpin' }).waitFor();
});

test('steps go forward and back beside the growing picture, and follow an edit', async () => {
  const text = 'automaton A { initial p; final q; p -> q : a; q -> q : b }\nlet ‸P = A & (ab)*';
  await host.show(text);
  await openTab('Steps');
  await page.locator('.worked tr', { hasText: '(p, 0)' }).click();
  await sees('.state:not(.missing) text', ['0: (p, 0)', '1: (q, 1)']);
  await page.keyboard.press('ArrowRight');
  await sees('.state.missing text', []);
  await sees('.scene', ['From (q, 1), b leads to (q, 0).']);
  await page.keyboard.press('ArrowLeft');
  await sees('.state.missing text', ['2: (q, 0)']);
  await host.show(text.replaceAll('q', 'r'));
  await sees('.scene', ['From (p, 0), a leads to (r, 1).']);
});

test("the user's text stays text in the pictures of every subject", async () => {
  const tag = "'<i>'";
  const texts = [
    `system ‸T { ${tag}b -> b${tag} }`,
    `system T { ${tag}b -> ε }\nlet ‸D = Descendants(T, ${tag}b)`,
    `alphabet ${tag} b\nvar x\nlet ‸E = xx where x == ${tag}`,
    `tree automaton ‸T { final "<i>"; ${tag} -> "<i>" }`,
    `grammar ‸G { S -> ${tag}Sb | ${tag} }`,
    `map H { ${tag} <-> b }\nlet ‸Pin = HairpinRight(H, 1, ${tag}${tag}bb)`,
  ];
  for (const text of texts) {
    await host.show(text);
    await sees('#problem', ['']);
    for (const tab of [page.locator('#views [role=tab]').first(), page.getByRole('tab', { name: 'Steps' })]) {
      await tab.click();
      await page.locator('body:not(.busy) #view', { hasText: '<i>' }).waitFor();
      await sees('i', []);
    }
  }
});
