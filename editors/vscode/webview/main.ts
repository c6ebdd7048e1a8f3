// The page around the views: the header, the tabs, the word box, and what is dimmed while it is out of date.
import { labelOf, messageOf, sizeOf, titleOf } from '../src/labels';
import { keyOf, type Content, type Request } from '../src/preview/messages';
import { asWritten, type Construction, type Position } from '../src/protocol';
import { constructionOf, stepsOf } from './choices';
import { byId, takesText, withCodeSpans } from './dom';
import { exportable } from './export';
import { showHeader } from './header';
import { call, listen } from './host';
import { Tabs, type Tab } from './tabs';
import { choiceOf, type Context, type Target, type View } from './view';
import { viewKinds } from './views';
import { WordBox } from './words/word-box';

const page = document.body.classList;
const views = new Map<string, View>();
/** What the user has picked, for each kind of subject. */
const chosen = { views: new Map<string, string>(), constructions: new Map<string, string>() };

let content: Content | undefined;
let cursor: { uri: string; position: Position } | undefined;
/** The view that has been drawn in full, with what it was given. */
let shown: { view: View; context: Context } | undefined;
let showing = new AbortController();
let drawn = Promise.resolve();
/** The user has asked for an export, which waits until the page is up to date. */
let wantsExport = false;

const wordBox = new WordBox();
const viewTabs = new Tabs(byId('views'), 'View', (name) => choose(chosen.views, name));
const constructionTabs = new Tabs(byId('constructions'), 'Construction', (name) => choose(chosen.constructions, name));

function choose(choices: Map<string, string>, name: string): void {
  choices.set(content?.overview.subject?.kind ?? '', name);
  redraw();
}

function targetsOf({ overview }: Content, view: string): Target[] {
  const { subject, claim } = overview;
  if (view === 'steps' && subject !== undefined) {
    return [{ subject, side: undefined, construction: stepsOf(overview, chosen.constructions.get(subject.kind)) }];
  }
  if (claim !== undefined && claim.sides.length > 0) {
    return claim.sides.map((side) => ({ subject: side, side: side.side, construction: constructionOf(side) }));
  }
  const construction = subject && constructionOf(subject, chosen.constructions.get(subject.kind));
  return subject === undefined ? [] : [{ subject, side: undefined, construction }];
}

function tabOf(construction: Construction): Tab {
  const { name, title, tooLarge, states } = construction;
  const count = tooLarge === undefined ? states.toLocaleString('en') : 'large';
  return { name, label: labelOf(construction), count, tooltip: `${title}: ${sizeOf(construction)}` };
}

/** Gives up the drawing under way, and dims what is on show. */
function outdate(): AbortSignal {
  showing.abort();
  showing = new AbortController();
  page.add('busy');
  return showing.signal;
}

function redraw(): void {
  const signal = outdate();
  drawn = (content === undefined ? Promise.resolve() : draw(content, signal)).catch((error: unknown) => {
    if (!signal.aborted) {
      showProblem(messageOf(error));
    }
  });
}

async function draw(content: Content, signal: AbortSignal): Promise<void> {
  const { overview, uri } = content;
  const names = overview.views.filter((name) => viewKinds.has(name));
  // Another tool's file opens on its automaton, since no text stands beside it.
  const wanted = chosen.views.get(overview.subject?.kind ?? '') ?? (content.foreign && 'automaton');
  const name = names.find((name) => name === wanted) ?? names[0] ?? '';
  const kind = viewKinds.get(name);
  const [target, ...others] = targetsOf(content, name);
  page.remove('blank');
  showHeader(content);
  viewTabs.show(
    names.map((name) => ({ name, label: viewKinds.get(name)?.title ?? name })),
    name,
  );
  const constructions = kind?.ofConstruction ? (target?.subject.constructions ?? []) : [];
  let tabs = constructions.map(tabOf);
  if (name === 'steps') {
    const written = { name: asWritten, label: 'As written' };
    tabs = overview.claim ? [] : [written, ...tabs.filter((tab) => tab.name !== asWritten)];
  }
  constructionTabs.show(tabs, target?.construction?.name ?? asWritten);
  document.body.dataset.view = name;
  byId('export').hidden = kind === undefined;
  if (kind === undefined || target === undefined) {
    shown = undefined;
    byId('view').replaceChildren();
    wordBox.show(undefined);
    showProblem(undefined);
    return;
  }

  const key = keyOf(content);
  const context: Context = {
    uri,
    overview,
    targets: [target, ...others],
    key,
    signal,
    wordView: kind.words === 'drawn' ? name : undefined,
    ask: <Result>(name: string, fields = {}) => call(key, 'ask', { name, fields }, signal) as Promise<Result>,
    testWord: (word) => wordBox.test(word),
  };
  const view = views.get(name) ?? kind.create();
  views.set(name, view);
  if (view.element.parentElement === null) {
    byId('view').replaceChildren(view.element);
  }
  shown = undefined;
  wordBox.show(kind.words === 'none' ? undefined : context);
  await view.show(context);
  signal.throwIfAborted();
  shown = { view, context };
  showProblem(undefined);
  wordBox.attach(view);
  byId('export').hidden = view.pictures === undefined && context.targets.every(({ construction }) => !construction);
}

function showProblem(message: string | undefined): void {
  page.remove('busy');
  page.toggle('stale', message !== undefined);
  byId('problem').hidden = message === undefined;
  byId('problem').replaceChildren(...withCodeSpans(message ?? ''));
  for (const id of ['export', 'convert']) {
    byId(id).toggleAttribute('disabled', message !== undefined);
  }
  if (wantsExport && message === undefined) {
    void exportShown();
  }
  wantsExport = false;
}

function showCursor(): void {
  if (cursor !== undefined && cursor.uri === shown?.context.uri) {
    shown.view.showCursor?.(cursor.position);
  }
  cursor = undefined;
}

async function exportShown(): Promise<void> {
  const automata = shown?.context.targets.filter(({ construction }) => construction !== undefined) ?? [];
  const drawn = shown?.view.pictures?.() ?? [];
  // A view that draws something else still lets the automata be exported.
  const others = drawn.some(({ automaton }) => automaton !== undefined) ? [] : automata;
  const pictures = drawn.concat(
    others.map((target) => ({
      title: titleOf(target.subject.name, target.construction?.name),
      automaton: choiceOf(target),
    })),
  );
  await act('export', await Promise.all(pictures.map(exportable)));
}

/** Calls the extension about the content on show. It reports any failure itself. */
async function act(...[name, argument]: Parameters<typeof call> extends [string, ...infer Rest] ? Rest : never) {
  await call(content === undefined ? '' : keyOf(content), name, argument);
}

async function obey({ type }: Request): Promise<void> {
  if (type === 'showSteps') {
    choose(chosen.views, 'steps');
    return;
  }
  // The view on show may have no word box.
  const hasWords = (name: string | undefined) => viewKinds.get(name ?? '')?.words !== 'none';
  const other = content?.overview.views.find(hasWords);
  if (type === 'focusWord' && other !== undefined && !hasWords(document.body.dataset.view)) {
    choose(chosen.views, other);
  }
  if (type === 'focusWord') {
    wordBox.focus();
  } else if (page.contains('busy')) {
    wantsExport = true;
  } else {
    await exportShown();
  }
}

byId('export').onclick = () => obey({ type: 'export' });
byId('convert').onclick = () => act('convert', undefined);
byId('pin').onclick = () => act('togglePin', undefined);

/** Tells whether the focus is where the source is edited. Elsewhere, Undo would take back typing by surprise. */
function editsSource(target: EventTarget | null): boolean {
  const hasTools = document.querySelector('.editor')?.checkVisibility() === true;
  return target === byId('assert') || (hasTools && !takesText(target));
}

document.addEventListener('keydown', (event) => {
  const key = event.key.toLowerCase();
  if ((event.ctrlKey || event.metaKey) && ['z', 'y'].includes(key) && editsSource(event.target)) {
    // VS Code would otherwise undo the typing in the word box.
    event.preventDefault();
    event.stopPropagation();
    void act('history', key === 'y' || event.shiftKey ? 'redo' : 'undo');
  }
});
// VS Code focuses the page after `focusWord` has arrived, and leaves the focus on the body.
window.addEventListener('focus', () => {
  if (document.activeElement === document.body) {
    wordBox.focus();
    shown?.view.focus?.();
  }
});

listen((message) => {
  switch (message.type) {
    case 'busy':
      outdate();
      break;
    case 'content':
      content = message.content;
      redraw();
      break;
    case 'problem':
      if (message.uri !== content?.uri) {
        page.add('blank');
      }
      showProblem(message.message);
      break;
    case 'cursor':
      cursor = message;
      void drawn.then(showCursor);
      break;
    case 'pinned':
      byId('pin').ariaPressed = String(message.pinned);
      break;
    default:
      void obey(message);
  }
});
