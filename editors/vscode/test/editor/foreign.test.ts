// Other tools' files, in a real VS Code of 800 by 600 pixels.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import * as path from 'node:path';
import { repository } from '../../tools/bundle';
import { inWindow } from './suite';

const alice = readFileSync(path.join(repository, 'examples/homework/alice.jff'), 'utf8');

const files = {
  'alice.jff': alice.replace('<initial/>', ''),
  'odd.timbuk': 'Ops z:0 s:1\nAutomaton Odd\nStates e o\nFinal States o\nTransitions\nz -> e\ns(e) -> o\ns(o) -> e\n',
  'ab.att': '0\t1\ta\ta\n1\t2\tb\tb\n2\n',
};

inWindow("other tools' files", { files, viewport: { width: 800, height: 600 } }, (step) => {
  step('an AT&T file opens as its picture, with the word box', async (user) => {
    await user.run('View: Close Primary Side Bar');
    await user.quickOpen('ab.att');
    await user.sees('#name', ['ab.att']);
    await user.preview.locator('#word').press('Enter');
    await user.sees('#verdict', ['✓ accepted']);
  });

  step('a Timbuk file opens on its automaton', async (user) => {
    await user.quickOpen('odd.timbuk');
    await user.sees('.state', ['e', 'o']);
    await user.look('timbuk');
  });

  step('a JFLAP file shows its warnings, until it is mended', async (user, folder) => {
    await user.quickOpen('alice.jff');
    await user.sees('#name', ['alice.jff']);
    await user.preview.locator('#warnings', { hasText: 'no state is initial' }).waitFor();
    await user.look('jflap');
    await writeFile(path.join(folder, 'alice.jff'), alice);
    await user.sees('#warnings li', []);
  });

  step('its states are where JFLAP drew them', async (user) => {
    const written = Array.from(alice.matchAll(/<x>([\d.]+)<\/x>\s*<y>([\d.]+)</g), ([, x, y]) => [
      Number(x),
      Number(y),
    ]);
    const states = await user.preview.locator('.state').all();
    const drawn = await Promise.all(states.map((state) => state.getAttribute('transform')));
    assert.equal(drawn.length, 3);
    assert.deepEqual(
      drawn.map((transform) => transform?.match(/[\d.]+/g)?.map(Number)),
      written,
    );
  });

  step('it is converted', async (user) => {
    await user.preview.getByRole('button', { name: 'Convert to .rgl' }).click();
    await user.line(/automaton\sAlice/).waitFor();
  });

  step('another is converted by keyboard', async (user) => {
    await user.quickOpen('ab.att');
    await user.sees('#name', ['ab.att']);
    await user.preview.getByRole('button', { name: 'Convert to .rgl' }).press('Enter');
    await user.line(/automaton\sAb/).waitFor();
  });
});
