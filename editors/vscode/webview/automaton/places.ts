// Remembers where the user has put the nodes of each automaton. The places are not in the source.
import type { Automaton, Point } from '../../src/protocol';
import { save, saved } from '../host';

/** The places of this many automata are kept. */
const mostAutomata = 50;

/** Names each node so that it is known again after an edit. A rule is named by what it joins. */
function namesOf({ nodes, arrows }: Automaton): string[] {
  const names = nodes.map(({ name, label, rule }) => (rule ? `rule ${label}` : `state ${name}`));
  for (const { from, to, lines, argument } of arrows) {
    const [rule, state] = argument ? [to, from] : [from, to];
    if (nodes[rule]?.rule) {
      names[rule] = JSON.stringify([names[rule], nodes[state]?.name, lines]);
    }
  }
  return names;
}

/** Returns the place of each node, or undefined if the user has placed none. */
export function placesOf(id: string, automaton: Automaton): (Point | undefined)[] | undefined {
  const known = saved.places?.[id];
  const places = namesOf(automaton).map((name) => known?.[name]);
  return places.some((place) => place !== undefined) ? places : undefined;
}

function store(id: string, places: Record<string, Point> | undefined): void {
  const others = Object.entries(saved.places ?? {}).filter(([other]) => other !== id);
  save({ places: Object.fromEntries([...others.slice(1 - mostAutomata), ...(places ? [[id, places] as const] : [])]) });
}

/** Keeps the places of all nodes. Those of deleted nodes stay too, so that Undo puts them back where they were. */
export function keepPlaces(id: string, automaton: Automaton, places: Point[]): void {
  const named = namesOf(automaton).flatMap((name, n) => (places[n] ? [[name, places[n]] as const] : []));
  store(id, { ...saved.places?.[id], ...Object.fromEntries(named) });
}

/** Says where a state will be that an edit adds or renames. */
export function keepPlace(id: string, state: string, place: Point): void {
  store(id, { ...saved.places?.[id], [`state ${state}`]: place });
}

export function forgetPlaces(id: string): void {
  store(id, undefined);
}
