import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import type { ToPage } from '../../src/preview/messages';
import { Presenter } from '../../src/preview/presenter';
import type { ServerApi, Place, Subject } from '../../src/protocol';

const at = (uri: string): Place => ({ uri, position: { line: 0, character: 0 } });

function language(name: string, sizes: Record<string, number> = { Position: 3, Minimal: 2 }): Subject {
  const constructions = Object.entries(sizes).map(([name, states]) => ({
    name,
    title: name,
    states,
    transitions: states,
  }));
  const { position } = at(name);
  return {
    name,
    kind: 'regular expression',
    range: { start: position, end: position },
    isLanguage: true,
    ofTrees: false,
    preferred: 'Minimal',
    constructions,
  };
}

/** A presenter whose server has a language in each document, and ignores cancellation. `seen` sums up the page. */
function setUp(answers: Partial<ServerApi> = {}) {
  const seen: string[] = [];
  const server: ServerApi = {
    subject: ({ uri }) => Promise.resolve(language(uri)),
    emit: ({ uri }, construction) => Promise.resolve(`${construction}(${uri})`),
    test: ({ uri }, _, word) =>
      Promise.resolve({ verdict: 'true', reason: `${word} in ${uri}`, letters: [], steps: [] }),
    explain: () => Promise.reject(new Error('not asked')),
    ...answers,
  };
  const post = (message: ToPage) => {
    if (message.type === 'content') {
      seen.push(Object.values(message.content.picture).join());
    } else if (message.type === 'result') {
      seen.push(message.result.reason);
    } else if (message.type === 'problem') {
      seen.push(`problem: ${message.message}`);
    }
  };
  return { seen, presenter: new Presenter(server, { draw: (dot) => Promise.resolve(dot) }, post) };
}

/** Holds back the answers for one key until it is opened. */
function gate(held: string) {
  let open!: () => void;
  const opened = new Promise<void>((resolve) => (open = resolve));
  return { open, pass: (key: string) => (key === held ? opened : Promise.resolve()) };
}

test('a late picture is dropped', async () => {
  const { open, pass } = gate('Old');
  const { presenter, seen } = setUp({ emit: ({ uri }) => pass(uri).then(() => uri) });
  const late = presenter.show([at('Old')]);
  await setImmediate();
  await presenter.show([at('New')]);
  open();
  await late;
  assert.deepEqual(seen, ['New']);
});

test('a late verdict is dropped, and the word is tested again on the next language', async () => {
  const { open, pass } = gate('Old');
  const { presenter, seen } = setUp({
    test: ({ uri }, _, word) =>
      pass(uri).then(() => ({ verdict: 'true', reason: `${word} in ${uri}`, letters: [], steps: [] })),
  });
  await presenter.show([at('Old')]);
  const late = presenter.test('ab');
  await presenter.show([at('New')]);
  open();
  await late;
  assert.deepEqual(seen, ['Minimal(Old)', 'Minimal(New)', 'ab in New']);
});

test('places without a language are passed over, but a broken one is reported', async () => {
  const subjects: Record<string, Subject | undefined> = {
    blank: undefined,
    Map: { ...language('Map'), isLanguage: false },
    E: language('E'),
  };
  const { presenter, seen } = setUp({
    subject: ({ uri }) =>
      uri in subjects ? Promise.resolve(subjects[uri]) : Promise.reject(new Error('never closed')),
  });
  await presenter.show(['blank', 'Map', 'E'].map(at));
  await presenter.show(['Broken', 'E'].map(at));
  await presenter.test('ab');
  assert.deepEqual(seen, ['Minimal(E)', 'problem: never closed']);
});

test('too large an automaton gives way to a smaller one, unless the user chose it', async () => {
  const { presenter, seen } = setUp({
    subject: () => Promise.resolve(language('E', { Thompson: 70, Follow: 12, Minimal: 2048 })),
  });
  await presenter.show([at('E')]);
  presenter.choose('regular expression', 'Minimal');
  await presenter.show([at('E')]);
  assert.equal(seen[0], 'Follow(E)');
  assert.match(seen[1] ?? '', /too large to draw: 2,048 states.* up to 200 states/);
});
