package contextfree

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// A network is a grammar as finite automata that call each other, with the calls unfolded to some depth.
//
// Nonterminals that call each other at the ends of their rules share a routine, in which those calls are
// jumps. Each routine is laid out once on its own. There, each call has a copy of the routine that it
// calls, one level shallower. The shallowest copy has only its entries and its exit.
type network struct {
	b        *budget.Budget
	routines []routine
	depth    int

	routineOf     []int   // of each state: the routine in whose own layout it is
	inCopy        []int   // of each state: its offset within a copy of that routine, or none
	after, before [][]int // the ε-edges from each state, and into it
	reads         map[word.Letter][]fact
	goal          fact // from the axiom's entry to its exit

	rows  []int // of each state: what gives, added to a second state, the index of their fact
	noted []bool
}

// A routine numbers its states from 0: an entry for each nonterminal, the exit, and the places in rules.
type routine struct {
	exit, states int
	nullable     []int // entries
	edges        []routineEdge
	calls        []routineCall

	sizes  []int // of its layouts, from the shallowest
	start  int   // of its own layout
	copies []int // where those start that other routines' own layouts call directly
}

type routineEdge struct {
	from, to int
	letter   word.Letter
}

type routineCall struct{ from, to, routine, entry int }

// A fact says that a word leads from one state to another, if calls may be unfolded without end.
type fact uint64

func factOf(from, to int) fact { return fact(from)<<32 | fact(to) }
func (f fact) from() int       { return int(f >> 32) }
func (f fact) to() int         { return int(uint32(f)) }

func newNetwork(b *budget.Budget, g *Grammar, depth int) *network {
	n := &network{b: b, depth: depth + 1, reads: map[word.Letter][]fact{}}
	routineOf := g.components(b, atEnd)
	n.routines = routinesOf(b, g, routineOf)
	for level := range n.depth {
		for i := range n.routines {
			r := &n.routines[i]
			size := r.states
			for _, c := range r.calls {
				size = budget.Add(size, n.routines[c.routine].sizes[level])
			}
			r.sizes = append(r.sizes, size)
		}
	}
	facts := 0
	for i := range n.routines {
		r := &n.routines[i]
		size := r.sizes[n.depth]
		b.Spend(budget.Mul(size, 40+size/4))
		r.start = len(n.rows)
		for range size {
			n.routineOf, n.inCopy, n.rows = append(n.routineOf, i), append(n.inCopy, none),
				append(n.rows, facts-r.start)
			facts += size
		}
	}
	n.after, n.before, n.noted = make([][]int, len(n.rows)), make([][]int, len(n.rows)), make([]bool, facts)
	for i := range n.routines {
		n.layOut(&n.routines[i], n.depth, n.routines[i].start, 0)
	}
	axiom := n.routines[routineOf[0]]
	n.goal = factOf(axiom.start, axiom.start+axiom.exit)
	return n
}

func routinesOf(b *budget.Budget, g *Grammar, routineOf []int32) []routine {
	members, s := membersOf(routineOf), shortestOf(b, g)
	routines, entry := make([]routine, len(members)), make([]int, len(g.Names))
	for i, group := range members {
		routines[i] = routine{exit: len(group), states: len(group) + 1, sizes: []int{len(group) + 1}}
		for k, a := range group {
			entry[a] = k
			if s.length[a] == 0 {
				routines[i].nullable = append(routines[i].nullable, k)
			}
		}
	}
	for _, rule := range g.Rules {
		b.Spend(20 + 10*len(rule.Body))
		r := &routines[routineOf[rule.Head]]
		from, to, body := entry[rule.Head], r.exit, rule.Body
		// Left recursion is a loop at the exit, unless other nonterminals share that.
		if r.exit == 1 && len(body) > 0 && body[0] == Nonterminal(rule.Head) {
			from, body = r.exit, body[1:]
		}
		for a := range atEnd(Rule{Body: body}) {
			if routineOf[a] == routineOf[rule.Head] {
				to, body = entry[a], body[:len(body)-1]
			}
		}
		if len(body) == 0 {
			r.edges = append(r.edges, routineEdge{from: from, to: to})
		}
		for i, x := range body {
			next := to
			if i < len(body)-1 {
				next = r.states
				r.states++
			}
			if x.IsLetter() {
				r.edges = append(r.edges, routineEdge{from, next, x.Letter})
			} else {
				r.calls = append(r.calls, routineCall{from, next, int(routineOf[x.Nonterminal]), entry[x.Nonterminal]})
			}
			from = next
		}
	}
	return routines
}

// layOut adds the edges of a routine at some level, from a state on. Shallower is the offset of the same
// part within a copy of the outermost routine.
func (n *network) layOut(r *routine, level, start, shallower int) {
	skip := func(from, to int) {
		n.after[from], n.before[to] = append(n.after[from], to), append(n.before[to], from)
	}
	for _, entry := range r.nullable {
		skip(start+entry, start+r.exit)
	}
	if level == 0 {
		return
	}
	n.b.Spend(10 * (len(r.edges) + len(r.calls)))
	for _, e := range r.edges {
		if e.letter == "" {
			skip(start+e.from, start+e.to)
		} else if level == n.depth {
			n.reads[e.letter] = append(n.reads[e.letter], factOf(start+e.from, start+e.to))
		}
	}
	shared := r.states
	if level == 1 {
		shared = r.exit + 1
	}
	for p := range shared {
		n.inCopy[start+p] = shallower + p
	}
	next, nextShallower := start+r.states, shallower+r.states
	for _, c := range r.calls {
		callee := &n.routines[c.routine]
		skip(start+c.from, next+c.entry)
		skip(next+callee.exit, start+c.to)
		if level == n.depth {
			callee.copies = append(callee.copies, next)
		}
		n.layOut(callee, level-1, next, nextShallower)
		next += callee.sizes[level-1]
		nextShallower += callee.sizes[max(level-2, 0)]
	}
}

// close returns some facts with all that follow from them.
func (n *network) close(given []fact) []fact {
	var facts []fact
	for _, f := range given {
		facts = n.note(facts, f.from(), f.to())
	}
	return n.finish(facts)
}

func (n *network) note(facts []fact, from, to int) []fact {
	n.b.Spend(1)
	if n.noted[n.rows[from]+to] {
		return facts
	}
	n.noted[n.rows[from]+to] = true
	return append(facts, factOf(from, to))
}

// finish extends noted facts by ε-edges, and repeats what holds of a routine in its copies. It sorts them.
func (n *network) finish(facts []fact) []fact {
	for i := 0; i < len(facts); i++ {
		n.b.Spend(5)
		from, to := facts[i].from(), facts[i].to()
		for _, p := range n.before[from] {
			facts = n.note(facts, p, to)
		}
		for _, q := range n.after[to] {
			facts = n.note(facts, from, q)
		}
		if n.inCopy[from] != none && n.inCopy[to] != none {
			for _, start := range n.routines[n.routineOf[from]].copies {
				facts = n.note(facts, start+n.inCopy[from], start+n.inCopy[to])
			}
		}
	}
	for _, f := range facts {
		n.noted[n.rows[f.from()]+f.to()] = false
	}
	slices.Sort(facts)
	return facts
}
