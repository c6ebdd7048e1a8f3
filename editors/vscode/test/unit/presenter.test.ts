import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import { keyOf } from '../../src/preview/messages';
import { Presenter } from '../../src/preview/presenter';
import type { Overview, Source, Subject } from '../../src/protocol';
import { contentModified } from '../../src/retry';
import { constructionOf } from '../../webview/choices';

const position = { line: 0, character: 0 };

function language(name: string, sizes: Record<string, number> = {}): Subject {
  const constructions = Object.entries(sizes).map(([name, states]) => ({
    name,
    title: name,
    states,
    transitions: states,
  }));
  const range = { start: position, end: position };
  return {
    name,
    kind: 'regular expression',
    range,
    isLanguage: true,
    ofTrees: false,
    preferred: 'Minimal',
    constructions,
  };
}

const overviewOf = (name: string): Overview => ({ position, subject: language(name), views: ['words'], warnings: [] });
const at = (...uris: string[]) => uris.map((uri) => ({ uri, position }));

/** A presenter whose server ignores cancellation. `seen` sums up the page. */
function setUp(overview: (source: Source) => Promise<Overview | undefined>) {
  const seen: string[] = [];
  const presenter = new Presenter({ overview }, (message) => {
    if (message.type === 'content') {
      seen.push(message.content.uri);
    } else if (message.type === 'problem') {
      seen.push(`problem: ${message.message}`);
    }
  });
  return { seen, presenter };
}

test('a late answer is dropped', async () => {
  let open!: () => void;
  const opened = new Promise<void>((resolve) => (open = resolve));
  const { presenter, seen } = setUp(async ({ uri }) => {
    await (uri === 'Old' ? opened : undefined);
    return overviewOf(uri);
  });
  const late = presenter.show(at('Old'));
  await setImmediate();
  await presenter.show(at('New'));
  open();
  assert.equal(await late, undefined);
  assert.deepEqual(seen, ['New']);
});

test('places with nothing to see are passed over, but a broken one is reported', async () => {
  const overviews: Record<string, Overview | undefined> = {
    blank: undefined,
    Map: { ...overviewOf('Map'), views: [] },
    E: overviewOf('E'),
  };
  const { presenter, seen } = setUp(({ uri }) =>
    uri in overviews ? Promise.resolve(overviews[uri]) : Promise.reject(new Error('never closed')),
  );
  await presenter.show(at('blank', 'Map', 'E'));
  await presenter.show(at('Broken', 'E'));
  assert.deepEqual(seen, ['E', 'problem: never closed']);
});

test('a call from the page waits for the new place of its subject, and never reaches another', async () => {
  let next = overviewOf('A');
  const { presenter } = setUp(() => Promise.resolve(next));
  const first = await presenter.show(at('file'));
  assert.ok(first);
  presenter.cancel();
  const moved = presenter.shown(keyOf(first.content));
  next = { ...next, position: { line: 7, character: 0 } };
  await presenter.show(at('file'));
  assert.equal((await moved).source.position?.line, 7);
  next = overviewOf('B');
  await presenter.show(at('file'));
  await assert.rejects(presenter.shown(keyOf(first.content)), /moved on/);
});

test('a request that an edit overtakes is sent again to the new place of its subject', async () => {
  let next = overviewOf('A');
  const { presenter } = setUp(() => Promise.resolve(next));
  const first = await presenter.show(at('file'));
  assert.ok(first);
  const lines: (number | undefined)[] = [];
  await presenter.askAbout(keyOf(first.content), (source) => {
    lines.push(source.position?.line);
    if (lines.length > 1) {
      return Promise.resolve();
    }
    next = { ...next, position: { line: 7, character: 0 } };
    presenter.cancel();
    void presenter.show(at('file'));
    return Promise.reject(Object.assign(new Error('the document has changed'), { code: contentModified }));
  });
  assert.deepEqual(lines, [0, 7]);
});

test('too large an automaton gives way to a smaller one, unless the user chose it', () => {
  const subject = language('E', { Thompson: 70, Follow: 12, Minimal: 2048 });
  assert.equal(constructionOf(subject)?.name, 'Follow');
  assert.equal(constructionOf(subject, 'Minimal')?.name, 'Minimal');
  assert.equal(constructionOf(language('E', { Follow: 2, Minimal: 3 }))?.name, 'Minimal');
});
