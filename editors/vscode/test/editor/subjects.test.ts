// The picture of each subject, and the worked steps, in a real VS Code of 800 by 600 pixels.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import * as path from 'node:path';
import { repository } from '../../tools/bundle';
import { inWindow } from './suite';
import { eventually, type User } from './user';

const files = {
  'pictures.rgl': `alphabet a b
var x y
system Swap { ab -> ba }
system Cancel { ab -> ε }
show ε in Descendants(Cancel, aabb)
show abaab in (xay where |x| < |y|)
automaton Even { initial p; final p; p -> q : a; q -> p : a }
assert Even == (aaaa)*
tree automaton Odd { final o; z -> e; s(e) -> o; f(o, e) -> o }
show "f(s(z), z)" in Odd
grammar Dyck { S -> aSbS | ε }
show aabb in Dyck
show abab in Pushdown(Dyck)
`,
  'hairpin.rgl': readFileSync(path.join(repository, 'examples/hairpin.rgl'), 'utf8'),
};

const button = (user: User, name: string) => user.preview.getByRole('button', { name, exact: true });

inWindow('the subjects in a small window', { files, viewport: { width: 800, height: 600 } }, (step) => {
  step('a word is rewritten with the mouse and by keyboard', async (user) => {
    await user.open('pictures.rgl');
    await user.run('View: Close Primary Side Bar');
    await user.clickLens('Preview');
    await user.sees('.overlap .shared', ['b', 'b']);
    await button(user, 'Apply ab → ba at letter 5').click();
    await user.sees('.derivation .cell', Array.from('aabbba'));
    await user.press('Enter');
    await user.sees('.derivation .cell', Array.from('ababba'));
    await user.look('rewriting');
    await button(user, 'Play').click();
    await user.sees('.status .verdict', ['normal form']);
    await user.sees('.derivation .cell', Array.from('bbbaaa'));
  });

  step('saturation goes round by round', async (user) => {
    await user.goTo('show ε');
    await user.sees('.arrow.missing', ['ε']);
    await user.look('saturation');
    await button(user, 'Next step').click();
    await user.sees('.arrow.missing', []);
    await user.press('Home');
    await user.sees('.arrow.missing', ['ε', 'ε']);
  });

  step('a constrained expression shows its spans and its tests', async (user) => {
    await user.goTo('show abaab');
    await user.sees('.tests .faint', ['0 < 4']);
    await user.preview.locator('#word').fill('bbaab');
    await user.sees('.values li', ['x = bb', 'y = ab']);
    await user.look('spans');
    await user.press('ArrowDown');
    await user.sees('.values li', ['x = bba', 'y = b']);
    await button(user, 'First step').click();
    await user.sees('.tests .faint', ['2 < 2']);
  });

  step('a tree lights the rule that fires', async (user) => {
    await user.goTo('show "f');
    await user.sees('.rules [aria-current]', ['f(o, e) -> o']);
    await user.look('tree');
    await button(user, 'First step').click();
    await user.press('ArrowRight');
    await user.sees('.rules [aria-current]', ['s(e) -> o']);
  });

  step('a grammar has its parse tree, and a pushdown automaton its stack', async (user) => {
    await user.goTo('show aabb');
    await user.sees('.sentential > *', Array.from('aabb'));
    await button(user, 'Previous step').click();
    await user.press('ArrowLeft');
    await user.sees('.sentential > *', Array.from('aabSbS'));
    await user.look('parse');
    await user.goTo('show abab in');
    await user.sees('.stack span', ['empty stack']);
    await button(user, 'First step').click();
    await user.press('ArrowRight', 'ArrowRight');
    await user.sees('.stack li', Array.from('aSbSZ'));
    await user.look('stack');
  });

  step('the steps stand beside the source, and follow an edit', async (user) => {
    await user.goTo('assert Even');
    await user.run('Regalia: Show the Steps');
    await user.sees('.scene', ['The automaton Even.']);
    await button(user, 'Last step').click();
    await user.sees('.scene', ['aa leads to (p, 2), where Even accepts and (aaaa)* rejects.']);
    await user.press('ArrowLeft');
    await user.sees('.state.active', ['(q, 1)']);
    await user.look('steps');
    await user.retype('assert Even', 'assert Even == (aa)*');
    await user.preview.locator('.worked', { hasText: 'Even and (aa)* are equal' }).waitFor();
  });

  step('the example of a hairpin opens folded, and is saved so', async (user, folder) => {
    await user.quickOpen('hairpin.rgl');
    await user.sees('.bead', Array.from('TAAGGCATTAGCCTTA'));
    await button(user, 'First step').click();
    await user.press('ArrowRight');
    await user.sees('.bead.active', ['T', 'A']);
    await user.look('fold');
    await button(user, 'Export').click();
    await user.pick('Strand folded');
    await user.pick('SVG');
    await user.acceptFileName('Strand-folded.svg');
    await eventually(async () =>
      assert.equal((await readFile(path.join(folder, 'Strand-folded.svg'), 'utf8')).match(/<circle/g)?.length, 16),
    );
  });
});
