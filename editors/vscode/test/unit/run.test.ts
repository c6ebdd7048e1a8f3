import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Reading } from '../../src/protocol';
import { markOf, wasTaken } from '../../webview/run';

test('the tape shows where each kind of run stands', () => {
  const signs = { read: '-', head: '^', unread: '.' };
  const tape = (reading: Reading, from: number, to: number) =>
    [0, 1, 2, 3, 4].map((i) => signs[markOf(i, { states: [], from, to }, reading)]).join('');
  assert.equal(tape('forward', 2, 5), '--^..');
  assert.equal(tape('forward', 5, 5), '-----');
  assert.equal(tape('both-ends', 1, 4), '-^.^-');
  assert.equal(tape('both-ends', 2, 2), '-----');
  assert.equal(tape('two-way', 2, 5), '..^..');
  assert.equal(tape('bottom-up', 2, 3), '--^..');
});

test('an arrow is highlighted only if the move surely took it', () => {
  const move = { before: [0, 1], after: [2, 3], letter: 'a' };
  assert.ok(wasTaken({ from: 0, to: 2, label: 'b, a' }, move));
  assert.ok(wasTaken({ from: 2, to: 3, label: 'ε' }, move));
  assert.ok(!wasTaken({ from: 1, to: 2, label: 'b' }, move));
  assert.ok(!wasTaken({ from: 1, to: 2, label: 'ε' }, move));
  assert.ok(!wasTaken({ from: 3, to: 2, label: 'a' }, move));
  assert.ok(!wasTaken({ from: 0, to: 2, label: "'x, a, y'" }, move));
  assert.ok(wasTaken({ from: 0, to: 1, label: '(a, b)' }, { before: [0], after: [1] }));
});
