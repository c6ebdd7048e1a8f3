import type { FromPage, Scene, ToPage } from '../src/preview/messages';
import { sizeOf } from '../src/wording';
import { Bench } from './bench';
import { Canvas } from './canvas';
import { Diagram } from './diagram';
import { byId, prose } from './dom';
import { Tabs } from './tabs';

declare function acquireVsCodeApi(): {
  postMessage(message: FromPage): void;
  getState(): { word: string } | undefined;
  setState(state: { word: string }): void;
};

const host = acquireVsCodeApi();
const canvas = new Canvas();
const bench = new Bench(canvas);
const tabs = new Tabs((construction) => {
  host.postMessage({ type: 'choose', construction });
});
const word = byId('word') as HTMLInputElement;
const page = document.body.classList;
let shown: { title: string; diagram: Diagram | undefined } | undefined;

function showScene({ subject, construction, picture, reading }: Scene): void {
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
  byId('canvas').ariaLabel = `The ${title}`;
  byId('canvas').hidden = byId('legend').hidden = byId('saveSvg').hidden = diagram === undefined;
  byId('copyTikz').hidden = diagram === undefined;
  byId('excuse').hidden = diagram !== undefined;
  byId('excuse').textContent = 'excuse' in picture ? `${picture.excuse} You can still test words below.` : '';
  word.placeholder =
    reading === 'tree' ? 'Type a tree to test, like f(a, b)' : 'Type a word to test, like abb, a^3 b or ε';
  tabs.show(subject.constructions, construction);
  canvas.show(diagram, title === shown?.title);
  bench.prepare(diagram, reading);
  shown = { title, diagram };
}

function showProblem(message: string | undefined): void {
  page.remove('busy');
  page.toggle('stale', message !== undefined);
  byId('problem').hidden = message === undefined;
  byId('problem').replaceChildren(...prose(message ?? ''));
  for (const button of document.querySelectorAll<HTMLButtonElement>('.actions button')) {
    button.disabled = message !== undefined;
  }
}

function receive(message: ToPage): void {
  switch (message.type) {
    case 'busy':
      page.add('busy');
      break;
    case 'scene':
      showScene(message.scene);
      page.toggle('testing', word.value !== '');
      break;
    case 'problem':
      showProblem(message.message);
      break;
    case 'trial':
      page.remove('testing');
      bench.show(message.word, message.trial);
      break;
    case 'noTrial':
      page.remove('testing');
      bench.clear(message.message);
      break;
    case 'focusWord':
      // Whoever is typing already must not lose the start of the word.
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
// VS Code hands the page its focus late, and to no element.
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
