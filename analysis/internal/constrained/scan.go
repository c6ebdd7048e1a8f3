package constrained

import (
	"cmp"
	"slices"

	"regalia/analysis/internal/regex"
)

// mergeEvery is how many letters a scan reads between two checks of whether an earlier scan has been
// there in the same state. Checking at each letter would cost more than it saves.
const mergeEvery = 32

// room returns how many letters are left once those that are sure to be read are set aside, and
// whether only the given variable can take them.
func (bt *backtracker) room(t *thread, ahead lookahead, variable int) (room int, forced bool) {
	bt.b.Spend(len(ahead.uses) / 2)
	room, forced = t.frame.limit-t.pos-ahead.letters, ahead.exact
	for _, u := range ahead.uses {
		x := bt.bindings[u.variable]
		room -= u.times * (x.to - x.from)
		forced = forced && (x.bound || u.variable == variable)
	}
	return room, forced
}

// scan reads a word of a language or the value of a variable, and reports whether the thread lives on.
func (bt *backtracker) scan(t *thread, i *instruction) bool {
	if t.scanning {
		return bt.resume(t, i)
	}
	if i.variable != noVariable && bt.bindings[i.variable].bound {
		x := bt.bindings[i.variable]
		room, forced := bt.room(t, i.ahead, noVariable)
		fits := room == 0 || room > 0 && !forced
		return fits && bt.repeats(x.from, x.to, t.pos) && bt.readExactly(t, i.language, t.pos+x.to-x.from)
	}
	// A variable that is sure to be read k times in all can take at most a k-th of the room. If nothing
	// else can take letters, it must take exactly that, so xx tries one split and not one for each letter.
	ahead := bt.program.code[i.next].ahead
	room, forced := bt.room(t, ahead, i.variable)
	times, reach := 1, len(bt.word)
	if i.variable != noVariable {
		if k, found := ahead.find(i.variable); found {
			times += ahead.uses[k].times
		}
		reach = bt.reach(bt.program.variables[i.variable], t.pos)
	}
	last := t.pos + room/times
	switch {
	case room < 0:
		return false
	case forced:
		return room%times == 0 && last <= reach && bt.bind(t, i, last) && bt.readExactly(t, bt.language(i), last)
	}
	t.end, t.last, t.state = t.pos, min(last, reach), dead+1
	if language := bt.dfa(i); language != nil {
		t.state = language.start
	}
	return bt.firstVisit(t, t.pos, dead) && bt.resume(t, i)
}

func (bt *backtracker) readExactly(t *thread, language *regex.Expr, end int) bool {
	start := t.pos
	t.pos = end
	return language == nil || bt.accepts(language, bt.word[start:end])
}

// resume finds the next place where a scan can end, and postpones the search for later ones.
func (bt *backtracker) resume(t *thread, i *instruction) bool {
	language := bt.dfa(i)
	for t.end <= t.last && t.state != dead {
		if t.end%mergeEvery == 0 && !bt.valueMatters(t, i) && !bt.firstVisit(t, t.end, t.state) {
			return false
		}
		end, final := t.end, language == nil || language.final[t.state]
		if language != nil && end < t.last {
			t.state = language.step(t.state, bt.word[end])
		}
		t.end++
		if final {
			t.scanning = true
			bt.postpone(*t)
			bound := bt.bind(t, i, end)
			t.scanning = false
			t.pos = end
			return bound
		}
	}
	return false
}

// valueMatters reports whether it matters where a scan began, and not only where it ends.
func (bt *backtracker) valueMatters(t *thread, i *instruction) bool {
	bt.b.Spend(len(t.pending))
	return i.nested != nil || i.variable != noVariable && (i.next >= bt.lastRead[i.variable] ||
		slices.ContainsFunc(t.pending, func(k int) bool { return slices.Contains(bt.tests[k].variables, i.variable) }))
}

// language returns what a scan that binds its variable may read, or nil for anything.
func (bt *backtracker) language(i *instruction) *regex.Expr {
	if bt.skipTests {
		return i.language
	}
	return cmp.Or(i.narrowed, i.language)
}

func (bt *backtracker) dfa(i *instruction) *lazyDFA {
	language := bt.language(i)
	if language != nil && bt.dfas[language] == nil {
		bt.dfas[language] = newLazyDFA(bt.b, language)
	}
	return bt.dfas[language]
}
