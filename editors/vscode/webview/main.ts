import type { FromPage, Content, ToPage } from '../src/preview/messages';
import { sizeOf } from '../src/labels';
import { WordTester } from './word-tester';
import { Viewport } from './viewport';
import { Diagram } from './diagram';
import { byId, withCodeSpans } from './dom';
import { Tabs } from './tabs';

declare function acquireVsCodeApi(): {
  postMessage(message: FromPage): void;
  getState(): { word: string } | undefined;
  setState(state: { word: string }): void;
};

const host = acquireVsCodeApi();
const viewport = new Viewport();
const wordTester = new WordTester(viewport);
const tabs = new Tabs((construction) => {
  host.postMessage({ type: 'choose', construction });
});
const word = byId('word') as HTMLInputElement;
const page = document.body.classList;
let shown: { title: string; diagram: Diagram | undefined } | undefined;

function showContent({ subject, construction, picture }: Content): void {
  const title = `${construction?.title ?? 'language'} of ${subject.name}`;
  let diagram: Diagram | undefined;
  if ('svg' in picture) {
    diagram = picture.svg === shown?.diagram?.source ? shown.diagram : new Diagram(picture.svg);
  }
  page.remove('blank');
  showProblem(undefined);
  byId('name').textContent = subject.name;
  byId('kind').textContent = subject.kind;
  byId('size').textContent = construction && diagram ? `${construction.title}: ${sizeOf(construction)}` : '';
  byId('viewport').ariaLabel = `The ${title}`;
  byId('viewport').hidden = byId('legend').hidden = byId('saveSvg').hidden = diagram === undefined;
  byId('copyTikz').hidden = diagram === undefined;
  byId('noPicture').hidden = diagram !== undefined;
  byId('noPicture').textContent = 'noPicture' in picture ? `${picture.noPicture} You can still test words below.` : '';
  word.placeholder = subject.ofTrees
    ? 'Type a tree to test, like f(a, b)'
    : 'Type a word to test, like abb, a^3 b or ε';
  tabs.show(subject.constructions, construction);
  viewport.show(diagram, title === shown?.title);
  wordTester.prepare(diagram);
  shown = { title, diagram };
}

function showProblem(message: string | undefined): void {
  page.remove('busy');
  page.toggle('stale', message !== undefined);
  byId('problem').hidden = message === undefined;
  byId('problem').replaceChildren(...withCodeSpans(message ?? ''));
  for (const button of document.querySelectorAll<HTMLButtonElement>('.actions button')) {
    button.disabled = message !== undefined;
  }
}

function receive(message: ToPage): void {
  switch (message.type) {
    case 'busy':
      page.add('busy');
      break;
    case 'content':
      showContent(message.content);
      page.toggle('testing', word.value !== '');
      break;
    case 'problem':
      showProblem(message.message);
      break;
    case 'result':
      page.remove('testing');
      wordTester.show(message.word, message.result);
      break;
    case 'noResult':
      page.remove('testing');
      wordTester.clear(message.message);
      break;
    case 'focusWord':
      // If the box has the focus, the user may be typing. Selecting its text would let the next key replace it.
      if (document.activeElement !== word) {
        word.focus();
        word.select();
      }
      break;
    case 'copied':
      byId('copyTikz').textContent = 'Copied ✓';
      setTimeout(() => (byId('copyTikz').textContent = 'Copy TikZ'), 2000);
      break;
  }
}

window.addEventListener('message', (event: MessageEvent<ToPage>) => {
  receive(event.data);
});
// VS Code focuses the page after `focusWord` has arrived, and leaves the focus on the body.
window.addEventListener('focus', () => {
  if (document.activeElement === document.body) {
    word.focus();
  }
});
for (const type of ['showSteps', 'saveSvg', 'copyTikz'] as const) {
  byId(type).onclick = () => host.postMessage({ type });
}
word.oninput = () => {
  page.add('testing');
  host.setState({ word: word.value });
  host.postMessage({ type: 'word', word: word.value });
};
word.value = host.getState()?.word ?? '';
host.postMessage({ type: 'ready', word: word.value });
