package constrained

import (
	"encoding/binary"
	"iter"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// A binding is the span of the word that a variable stands for.
type binding struct {
	bound    bool
	from, to int
	content  int // see [subject.content]; 0 until it is needed
}

// A frame is an intersection that is being read. While its first operand is, end is undecidedEnd.
type frame struct {
	start, end int
	limit      int // where the outlook of the instructions ends
	outer      *frame
}

const undecidedEnd = -1

// A thread is one way of reading the word so far.
type thread struct {
	at      int // the next instruction
	pos     int
	frame   *frame
	pending []int // the tests that are assumed and not yet known to hold, in order
	trail   int   // how many variables are bound

	// A scan that has begun has read up to end, may go on to last, and is in the given state.
	scanning         bool
	end, last, state int
}

// A run searches depth first for the ways to split a word. It remembers where it has been, by all
// that can still matter, so it goes nowhere twice.
type run struct {
	*program
	*subject
	*evaluator
	b        *budget.Budget
	readers  map[*regex.Expr]*reader
	blind    bool // tests are collected but never evaluated
	refuted  bool // a test may have ruled out a split
	bindings []binding
	trail    []int // the bound variables, in order
	threads  []thread
	visited  map[string]struct{}
	key      []byte
	needed   []bool
}

func newRun(b *budget.Budget, p *program) *run {
	b.Spend(nodeSteps + 10*len(p.variables))
	r := &run{program: p, evaluator: newEvaluator(b), b: b, readers: map[*regex.Expr]*reader{}}
	r.bindings, r.needed = make([]binding, len(p.variables)), make([]bool, len(p.variables))
	r.evaluator.variables = r
	return r
}

func (r *run) value(variable string) (word.Word, bool) {
	x := r.bindings[r.indexes[variable]]
	return r.word[x.from:x.to], x.bound
}

func (r *run) occurrences(variable string, a word.Letter) int {
	x := r.bindings[r.indexes[variable]]
	return r.subject.count(x.from, x.to, a)
}

// splits yields the tests that are left over by each way to split w. Meanwhile r holds the values.
func (r *run) splits(w word.Word) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		r.subject, r.visited, r.refuted = newSubject(r.b, w), map[string]struct{}{}, r.narrows
		r.threads = append(r.threads[:0], thread{at: r.start, frame: &frame{limit: len(w)}})
		for len(r.threads) > 0 {
			t := r.threads[len(r.threads)-1]
			r.threads = r.threads[:len(r.threads)-1]
			for _, v := range r.trail[t.trail:] {
				r.bindings[v] = binding{}
			}
			r.trail = r.trail[:t.trail]
			if r.follow(&t) && !yield(t.pending) {
				return
			}
		}
	}
}

// postpone keeps a thread for when the present one is done.
func (r *run) postpone(t thread) {
	if len(r.threads) == cap(r.threads) {
		r.b.Spend(nodeSteps * len(r.threads))
	}
	t.trail = len(r.trail)
	r.threads = append(r.threads, t)
}

// follow runs a thread until it fails or accepts.
func (r *run) follow(t *thread) bool {
	for {
		r.b.Spend(evalSteps)
		i := &r.program.code[t.at]
		next, alive := i.next, true
		switch i.action {
		case accept:
			return t.pos == len(r.word) && r.firstVisit(t, t.pos, dead)
		case spell:
			alive = r.spell(t, i.letters)
		case scan:
			alive = r.scan(t, i)
		case fork:
			next, alive = i.targets[0], r.fork(t, i)
		case assume:
			alive = r.assume(t, i.tests)
		case enter:
			r.b.Spend(10)
			t.frame = &frame{t.pos, undecidedEnd, t.frame.limit, t.frame}
		case rewind:
			r.b.Spend(10)
			alive = t.frame.end == undecidedEnd || t.frame.end == t.pos
			t.frame, t.pos = &frame{t.frame.start, t.pos, t.pos, t.frame.outer}, t.frame.start
		case leave:
			alive, t.frame = t.frame.end == t.pos, t.frame.outer
		}
		if !alive {
			return false
		}
		t.at = next
	}
}

func (r *run) spell(t *thread, w word.Word) bool {
	if t.pos+len(w) > t.frame.limit {
		return false
	}
	for _, a := range w {
		r.b.Spend(1)
		if r.word[t.pos] != a {
			return false
		}
		t.pos++
	}
	return true
}

func (r *run) fork(t *thread, i *instruction) bool {
	if room, _ := r.room(t, i.ahead, noVariable); room < 0 || !r.firstVisit(t, t.pos, dead) {
		return false
	}
	r.b.Spend(2 * len(i.targets))
	for _, target := range slices.Backward(i.targets[1:]) {
		other := *t
		other.at = target
		r.postpone(other)
	}
	return true
}

// bind gives the variable of a scan the span up to end, and evaluates the tests that wait for it.
func (r *run) bind(t *thread, i *instruction, end int) bool {
	variable := i.variable
	if variable == noVariable {
		return true
	}
	r.bindings[variable], r.trail = binding{bound: true, from: t.pos, to: end}, append(r.trail, variable)
	r.b.Spend(len(t.pending))
	for _, k := range t.pending {
		if !slices.Contains(r.tests[k].variables, variable) {
			continue
		}
		outcome := verdict.True // if the scan itself sees to it
		if r.blind || !slices.Contains(i.tests, k) {
			outcome = r.check(k)
		}
		switch outcome {
		case verdict.False:
			return false
		case verdict.True:
			r.b.Spend(evalSteps + 2*len(t.pending))
			t.pending = slices.DeleteFunc(slices.Clone(t.pending), func(other int) bool { return other == k })
		}
	}
	return true
}

func (r *run) assume(t *thread, tests []int) bool {
	r.b.Spend(evalSteps + 2*(len(t.pending)+len(tests)))
	pending := slices.Clone(t.pending)
	for _, k := range tests {
		switch r.check(k) {
		case verdict.False:
			return false
		case verdict.Undecided:
			pending = append(pending, k)
		}
	}
	slices.Sort(pending)
	t.pending = slices.Compact(pending)
	return true
}

func (r *run) check(test int) verdict.Verdict {
	if r.blind {
		return verdict.Undecided
	}
	v := r.formula(r.tests[test].formula)
	r.refuted = r.refuted || v == verdict.False
	return v
}

// firstVisit records a thread at a position, in a state of its scan or else dead.
func (r *run) firstVisit(t *thread, pos, state int) bool {
	r.key = r.key[:0]
	put := func(numbers ...int) {
		for _, n := range numbers {
			r.key = binary.AppendVarint(r.key, int64(n))
		}
	}
	put(t.at, pos, state, len(t.pending))
	put(t.pending...)
	for f := t.frame; f.outer != nil; f = f.outer {
		put(f.start, f.end)
	}
	clear(r.needed)
	for _, k := range t.pending {
		r.b.Spend(len(r.tests[k].variables))
		for _, v := range r.tests[k].variables {
			r.needed[v] = true
		}
	}
	for v := range r.bindings {
		if x := &r.bindings[v]; x.bound && (r.needed[v] || t.at >= r.lastRead[v]) {
			if x.content == 0 {
				x.content = r.content(x.from, x.to)
			}
			put(v, x.content)
		}
	}
	r.b.Spend(10 + len(r.bindings)/2 + len(r.key)/2)
	if _, seen := r.visited[string(r.key)]; seen {
		return false
	}
	r.b.Spend(20)
	r.visited[string(r.key)] = struct{}{}
	return true
}

// values returns the variables that are bound, by name.
func (r *run) values() []Value {
	var values []Value
	for _, v := range r.program.variables {
		r.b.Spend(10)
		if w, bound := r.value(v.Name); bound {
			values = append(values, Value{v.Name, w})
		}
	}
	return values
}

// conjunction returns some tests as one formula.
func (r *run) conjunction(tests []int) *node {
	formulas := make([]*node, len(tests))
	for i, k := range tests {
		formulas[i] = r.tests[k].formula
	}
	return list(opAnd, top, formulas)
}
