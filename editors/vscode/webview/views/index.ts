import type { ViewKind } from '../view';
import { AutomatonView } from './automaton';
import { ComparisonView } from './comparison';
import { TableView } from './table';
import { WordsView } from './words';

/** How each kind of view that the server names is drawn. A kind that is not here gets no tab. */
export const viewKinds = new Map<string, ViewKind>([
  ['comparison', { title: 'Both sides', create: () => new ComparisonView() }],
  ['automaton', { title: 'Automaton', ofConstruction: true, create: () => new AutomatonView() }],
  ['table', { title: 'Table', ofConstruction: true, create: () => new TableView() }],
  ['words', { title: 'Words', create: () => new WordsView() }],
]);
