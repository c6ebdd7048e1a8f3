import type { ViewKind } from '../view';
import { AutomatonView } from './automaton';
import { ComparisonView } from './comparison';
import { FoldView } from './fold';
import { ParseView } from './parse';
import { RewritingView } from './rewriting';
import { SpansView } from './spans';
import { StepsView } from './steps';
import { TableView } from './table';
import { TreeView } from './tree';
import { WordsView } from './words';

/** How each kind of view that the server names is drawn. A kind that is not here gets no tab. */
export const viewKinds = new Map<string, ViewKind>([
  ['comparison', { title: 'Both sides', create: () => new ComparisonView() }],
  ['automaton', { title: 'Automaton', ofConstruction: true, create: () => new AutomatonView() }],
  ['table', { title: 'Table', ofConstruction: true, create: () => new TableView() }],
  ['words', { title: 'Words', create: () => new WordsView() }],
  ['steps', { title: 'Steps', ofConstruction: true, words: 'none', create: () => new StepsView('steps') }],
  ['rewriting', { title: 'Rewrite', words: 'none', create: () => new RewritingView() }],
  ['saturation', { title: 'Saturation', words: 'none', create: () => new StepsView('saturation', 1) }],
  ['spans', { title: 'Variables', words: 'drawn', create: () => new SpansView() }],
  ['tree', { title: 'Tree', ofConstruction: true, words: 'drawn', create: () => new TreeView() }],
  ['fold', { title: 'Fold', words: 'drawn', create: () => new FoldView() }],
  ['parse', { title: 'Parse tree', words: 'drawn', create: () => new ParseView() }],
]);
