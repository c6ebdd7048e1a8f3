// What the preview shows at first sight, and the steps of the operations, in a real VS Code of 800 by 600 pixels.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import * as path from 'node:path';
import { repository } from '../../tools/bundle';
import { inWindow } from './suite';
import { eventually, type User } from './user';

/** Each operation, with a heading that only its steps have. */
const operations = {
  'Even <= a*': 'The pairs of states',
  'Even & a*b*': 'The product for',
  '~Even': 'The complement of',
  'LeftQuotient(a, Even)': 'The new initial states',
  'Twice(Even)': 'The image',
  'Complete(Even)': 'The missing transitions',
  'Minimal(Even)': 'The words that separate states',
};

const folder = path.join(repository, 'examples');
const examples = readdirSync(folder).filter((name) => name.endsWith('.rgl'));

const files = {
  'sight.rgl': `alphabet a b
let Chain = ababa
automaton Even {
  |        | a |
  | -> * p | q |
  |      q | p |
}
map Twice { a -> aa, b -> b }
${Object.keys(operations)
  .map((operation) => `show ${operation}\n`)
  .join('')}`,
  ...Object.fromEntries(examples.map((name) => [name, readFileSync(path.join(folder, name), 'utf8')])),
};

async function placeOf(user: User, state: string): Promise<{ x: number; y: number }> {
  const box = await user.state(state).boundingBox();
  assert.ok(box);
  return box;
}

async function chainIsUpright(user: User): Promise<boolean> {
  const [first, last] = [await placeOf(user, '0'), await placeOf(user, '5')];
  return last.y - first.y > last.x - first.x;
}

inWindow('at first sight', { files, viewport: { width: 800, height: 600 } }, (step) => {
  step('the layout follows the shape of the pane', async (user) => {
    await user.run('View: Close Primary Side Bar');
    await user.quickOpen('sight.rgl');
    await user.clickLens('Preview');
    await user.sees('#name', ['Chain']);
    await user.page.setViewportSize({ width: 700, height: 1000 });
    await eventually(async () => assert.ok(await chainIsUpright(user)));
    await user.page.setViewportSize({ width: 1600, height: 500 });
    await eventually(async () => assert.ok(!(await chainIsUpright(user))));
    await user.page.setViewportSize({ width: 800, height: 600 });
  });

  step('a state of a table is made final, and moved, by keyboard', async (user) => {
    await user.goTo('automaton Even');
    await user.state('q').click();
    await user.press('f');
    await user.line(/\*\sq/).waitFor();
    await user.sees('.state.final', ['p', 'q']);
    const below = async () => (await placeOf(user, 'q')).y - (await placeOf(user, 'p')).y;
    const before = await below();
    await user.press('Shift+ArrowDown', 'Shift+ArrowDown');
    await eventually(async () => assert.ok((await below()) > before));
    await user.look('table-edit');
  });

  step('the table view opens by keyboard', async (user) => {
    await user.preview.getByRole('tab', { name: 'Automaton' }).press('ArrowRight');
    await user.sees('.transitions thead th', ['state', 'a']);
    await user.look('table-view');
  });

  step('each operation has its steps', async (user) => {
    for (const [i, [operation, heading]] of Object.entries(operations).entries()) {
      await user.goTo(`show ${operation}`);
      await user.run('Regalia: Show the Steps');
      await user.preview.locator('.worked', { hasText: heading }).waitFor();
      await user.look(`operation-${String(i)}`);
    }
  });

  step('every example opens on a picture whose labels can be read', async (user) => {
    for (const name of examples) {
      await user.run('View: Close All Editors');
      if (name === examples[0]) {
        await user.page.getByRole('button', { name: "Don't Save" }).click();
      }
      await user.quickOpen(name);
      await user.editor.locator('.codelens-decoration a').first().waitFor();
      await user.run('Regalia: Open Preview');
      await user.preview.locator('body:not(.stale):not(.busy) #view > *').first().waitFor();
      const sizes = await user.preview
        .locator('body')
        .evaluate<number[], undefined>(
          `[...document.querySelectorAll('#view text')].map((t) => parseFloat(getComputedStyle(t).fontSize) * t.getScreenCTM().a)`,
        );
      assert.ok(Math.min(...sizes) >= 9, name);
      await user.look(`example-${name}`);
    }
  });
});
