import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Reading, TestResult } from '../../src/protocol';
import { lastStep, markOf, wasTaken } from '../../webview/words/run';

function run(reading: Reading, ...places: [number, number][]): TestResult {
  const steps = places.map(([from, to]) => ({ states: [0], from, to }));
  return { verdict: 'true', reason: '', letters: [], reading, steps };
}

test('the tape lights what the last step has read', () => {
  const signs = { read: '-', lit: '^', unread: '.' };
  const tape = (result: TestResult) =>
    [0, 1, 2, 3, 4].map((i) => signs[markOf(i, result, result.steps.length - 1)]).join('');
  assert.equal(tape(run('forward', [0, 5])), '.....');
  assert.equal(tape(run('forward', [1, 5], [2, 5])), '-^...');
  assert.equal(tape(run('forward', [4, 5], [5, 5])), '----^');
  assert.equal(tape(run('both-ends', [1, 4], [2, 3])), '-^.^-');
  assert.equal(tape(run('both-ends', [1, 4], [1, 3])), '-..^-');
  assert.equal(tape(run('two-way', [2, 5], [1, 5])), '..^..');
  assert.equal(tape(run('bottom-up', [1, 2], [2, 3])), '--^..');
});

test('an arrow is lit only if the move took it', () => {
  const move = { before: [0, 1], after: [2, 3], letter: 'a' };
  assert.ok(wasTaken({ from: 0, to: 2, letters: ['b', 'a'] }, move));
  assert.ok(wasTaken({ from: 2, to: 3, letters: [''] }, move));
  assert.ok(!wasTaken({ from: 1, to: 2, letters: ['b', 'x, a'] }, move));
  assert.ok(!wasTaken({ from: 1, to: 2, letters: [''] }, move));
  assert.ok(!wasTaken({ from: 3, to: 2, letters: ['a'] }, move));
  const word = { from: 0, to: 1, inner: [{ state: 5, letter: 'b' }] };
  assert.ok(wasTaken(word, { before: [0], after: [5], letter: 'a' }));
  assert.ok(wasTaken(word, { before: [5], after: [1], letter: 'b' }));
  assert.ok(!wasTaken(word, { before: [0, 5], after: [1], letter: 'c' }));
  assert.ok(wasTaken({ from: 0, to: 1 }, { before: [0], after: [1] }));
});

test('stepping ends where the last run dies', () => {
  const alive = run('forward', [0, 3], [1, 3], [2, 3], [3, 3]);
  const dying = { ...alive, steps: alive.steps.map((step, i) => ({ ...step, states: i < 1 ? [0] : [] })) };
  assert.equal(lastStep([dying]), 1);
  assert.equal(lastStep([dying, alive]), 3);
  assert.equal(lastStep([]), -1);
});
