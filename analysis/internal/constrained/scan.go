package constrained

import (
	"cmp"
	"slices"

	"regalia/analysis/internal/regex"
)

// mergeEvery letters, a scan checks whether an earlier one has been there in the same state.
// Checking at each letter would cost more than it saves.
const mergeEvery = 32

// room returns how many letters are left once those that are sure to be read are set aside, and
// whether only the given variable can take them.
func (r *run) room(t *thread, ahead outlook, variable int) (room int, forced bool) {
	r.b.Spend(len(ahead.uses) / 2)
	room, forced = t.frame.limit-t.pos-ahead.letters, ahead.exact
	for _, u := range ahead.uses {
		x := r.bindings[u.variable]
		room -= u.times * (x.to - x.from)
		forced = forced && (x.bound || u.variable == variable)
	}
	return room, forced
}

func (r *run) scan(t *thread, i *instruction) bool {
	if t.scanning {
		return r.resume(t, i)
	}
	if i.variable != noVariable && r.bindings[i.variable].bound {
		x := r.bindings[i.variable]
		room, forced := r.room(t, i.ahead, noVariable)
		return (room == 0 || room > 0 && !forced) && r.repeats(x.from, x.to, t.pos) && r.readExactly(t, i.language, t.pos+x.to-x.from)
	}
	ahead := r.program.code[i.next].ahead
	room, forced := r.room(t, ahead, i.variable)
	times, reach := 1, len(r.word)
	if i.variable != noVariable {
		if k, found := ahead.find(i.variable); found {
			times += ahead.uses[k].times
		}
		reach = r.reach(r.program.variables[i.variable], t.pos)
	}
	last := t.pos + room/times
	switch {
	case room < 0:
		return false
	case forced:
		return room%times == 0 && last <= reach && r.bind(t, i, last) && r.readExactly(t, r.language(i), last)
	}
	t.end, t.last, t.state = t.pos, min(last, reach), dead+1
	if language := r.reader(i); language != nil {
		t.state = language.start
	}
	return r.firstVisit(t, t.pos, dead) && r.resume(t, i)
}

func (r *run) readExactly(t *thread, language *regex.Expr, end int) bool {
	start := t.pos
	t.pos = end
	return language == nil || r.accepts(language, r.word[start:end])
}

// resume finds the next place where a scan can end, and postpones the search for later ones.
func (r *run) resume(t *thread, i *instruction) bool {
	language := r.reader(i)
	for t.end <= t.last && t.state != dead {
		if t.end%mergeEvery == 0 && !r.remembers(t, i) && !r.firstVisit(t, t.end, t.state) {
			return false
		}
		end, final := t.end, language == nil || language.final[t.state]
		if language != nil && end < t.last {
			t.state = language.step(t.state, r.word[end])
		}
		if t.end++; final {
			t.scanning = true
			r.postpone(*t)
			bound := r.bind(t, i, end)
			t.scanning, t.pos = false, end
			return bound
		}
	}
	return false
}

// remembers reports whether the value that a scan binds matters afterwards.
func (r *run) remembers(t *thread, i *instruction) bool {
	r.b.Spend(len(t.pending))
	return i.variable != noVariable && (i.next >= r.lastRead[i.variable] ||
		slices.ContainsFunc(t.pending, func(k int) bool { return slices.Contains(r.tests[k].variables, i.variable) }))
}

// language returns what a scan that binds its variable may read, or nil for anything.
func (r *run) language(i *instruction) *regex.Expr {
	if r.blind {
		return i.language
	}
	return cmp.Or(i.narrowed, i.language)
}

func (r *run) reader(i *instruction) *reader {
	language := r.language(i)
	if language != nil && r.readers[language] == nil {
		r.readers[language] = newReader(r.b, language)
	}
	return r.readers[language]
}
