package constrained

import (
	"encoding/binary"
	"iter"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A binding is the span of the word that a variable stands for.
type binding struct {
	bound    bool
	from, to int
	content  int // see [input.content]; 0 until it is needed
}

// A frame is an intersection that is being read. Its first operand chooses where the span ends, so
// end is undecidedEnd until that operand is done.
type frame struct {
	start, end int
	limit      int // where the word ends, or the span that is being read again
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
	parts   *part
	trace   *trace // nil unless the backtracker is tracing

	// A scan that has begun has read up to end, may go on to last, and is in the given state.
	scanning         bool
	end, last, state int
}

// A backtracker searches depth first for the ways to split a word. It records the configurations
// that it has visited, and never explores one twice.
type backtracker struct {
	*program
	*input
	*evaluator
	b         *budget.Budget
	dfas      map[*regex.Expr]*lazyDFA
	skipTests bool // tests are collected but never evaluated
	tracing   bool // threads record the instructions that they pass
	refuted   bool // a test may have ruled out a split
	bindings  []binding
	trail     []int // the bound variables, in order
	threads   []thread
	visited   map[string]struct{}
	key       []byte
	needed    []bool

	nested        map[*node]*Matcher
	answers       map[nestedQuestion]verdict.Verdict
	parts         *part  // of the split that was found last
	trace         *trace // likewise
	undecidedPart *undecidedPart
}

func newBacktracker(b *budget.Budget, p *program) *backtracker {
	b.Spend(nodeSteps + 10*len(p.variables))
	bt := &backtracker{program: p, evaluator: newEvaluator(b), b: b, dfas: map[*regex.Expr]*lazyDFA{}}
	bt.bindings, bt.needed = make([]binding, len(p.variables)), make([]bool, len(p.variables))
	bt.evaluator.variables = bt
	bt.nested, bt.answers = map[*node]*Matcher{}, map[nestedQuestion]verdict.Verdict{}
	return bt
}

func (bt *backtracker) value(variable string) (word.Word, bool) {
	x := bt.bindings[bt.indexes[variable]]
	return bt.word[x.from:x.to], x.bound
}

func (bt *backtracker) occurrences(variable string, a word.Letter) int {
	x := bt.bindings[bt.indexes[variable]]
	return bt.input.count(x.from, x.to, a)
}

// splits yields the tests that are left over by each way to split w. During a yield, the
// bindings are those of that split.
func (bt *backtracker) splits(w word.Word) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		bt.input = newInput(bt.b, w)
		bt.visited = map[string]struct{}{}
		bt.refuted = bt.narrows
		clear(bt.answers)
		bt.undecidedPart = nil
		bt.threads = append(bt.threads[:0], thread{at: bt.start, frame: &frame{limit: len(w)}})
		for len(bt.threads) > 0 {
			t := seq.Pop(&bt.threads)
			// Undo the bindings that were made since the thread was postponed.
			for _, v := range bt.trail[t.trail:] {
				bt.bindings[v] = binding{}
			}
			bt.trail = bt.trail[:t.trail]
			if !bt.follow(&t) {
				continue
			}
			bt.parts, bt.trace = t.parts, t.trace
			if !yield(t.pending) {
				return
			}
		}
	}
}

// postpone keeps a thread for when the present one is done.
func (bt *backtracker) postpone(t thread) {
	if len(bt.threads) == cap(bt.threads) {
		bt.b.Spend(nodeSteps * len(bt.threads))
	}
	t.trail = len(bt.trail)
	bt.threads = append(bt.threads, t)
}

// follow runs a thread until it fails or accepts.
func (bt *backtracker) follow(t *thread) bool {
	for {
		bt.b.Spend(evalSteps)
		i := &bt.program.code[t.at]
		next, alive, from := i.next, true, t.pos
		switch i.action {
		case accept:
			return t.pos == len(bt.word) && bt.firstVisit(t, t.pos, dead)
		case readLetters:
			alive = bt.readLetters(t, i.letters)
		case scan:
			alive = bt.scan(t, i)
		case fork:
			next, alive = i.targets[0], bt.fork(t, i)
		case assume:
			alive = bt.assume(t, i.tests)
		case enter:
			bt.b.Spend(10)
			t.frame = &frame{t.pos, undecidedEnd, t.frame.limit, t.frame}
		case rewind:
			bt.b.Spend(10)
			alive = t.frame.end == undecidedEnd || t.frame.end == t.pos
			t.frame = &frame{t.frame.start, t.pos, t.pos, t.frame.outer}
			t.pos = t.frame.start
		case leave:
			alive = t.frame.end == t.pos
			t.frame = t.frame.outer
		}
		if !alive {
			return false
		}
		if bt.tracing {
			bt.b.Spend(nodeSteps)
			t.trace = &trace{i, from, t.pos, t.trace}
		}
		t.at = next
	}
}

func (bt *backtracker) readLetters(t *thread, w word.Word) bool {
	if t.pos+len(w) > t.frame.limit {
		return false
	}
	for _, a := range w {
		bt.b.Spend(1)
		if bt.word[t.pos] != a {
			return false
		}
		t.pos++
	}
	return true
}

func (bt *backtracker) fork(t *thread, i *instruction) bool {
	room, _ := bt.room(t, i.ahead, noVariable)
	if room < 0 || !bt.firstVisit(t, t.pos, dead) {
		return false
	}
	bt.b.Spend(2 * len(i.targets))
	for _, target := range slices.Backward(i.targets[1:]) {
		other := *t
		other.at = target
		bt.postpone(other)
	}
	return true
}

// bind gives the variable of a scan the span up to end, and evaluates the tests that wait for it.
func (bt *backtracker) bind(t *thread, i *instruction, end int) bool {
	variable := i.variable
	if variable == noVariable {
		return i.nested == nil || bt.readNested(t, i, end)
	}
	bt.bindings[variable] = binding{bound: true, from: t.pos, to: end}
	bt.trail = append(bt.trail, variable)
	bt.b.Spend(len(t.pending))
	for _, k := range t.pending {
		if !slices.Contains(bt.tests[k].variables, variable) {
			continue
		}
		outcome := verdict.True // a test "x in E" that narrows the scan has passed already
		if bt.skipTests || !slices.Contains(i.tests, k) {
			outcome = bt.check(k)
		}
		switch outcome {
		case verdict.False:
			return false
		case verdict.True:
			bt.b.Spend(evalSteps + 2*len(t.pending))
			t.pending = slices.DeleteFunc(slices.Clone(t.pending), func(other int) bool { return other == k })
		}
	}
	return true
}

func (bt *backtracker) assume(t *thread, tests []int) bool {
	bt.b.Spend(evalSteps + 2*(len(t.pending)+len(tests)))
	pending := slices.Clone(t.pending)
	for _, k := range tests {
		switch bt.check(k) {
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

func (bt *backtracker) check(test int) verdict.Verdict {
	if bt.skipTests {
		return verdict.Undecided
	}
	v := bt.formula(bt.tests[test].formula)
	bt.refuted = bt.refuted || v == verdict.False
	return v
}

// firstVisit records the configuration of a thread, and reports whether it is new. The state is that
// of the scan in progress, or dead if there is none.
func (bt *backtracker) firstVisit(t *thread, pos, state int) bool {
	bt.key = bt.key[:0]
	put := func(numbers ...int) {
		for _, n := range numbers {
			bt.key = binary.AppendVarint(bt.key, int64(n))
		}
	}
	put(t.at, pos, state, len(t.pending))
	put(t.pending...)
	for f := t.frame; f.outer != nil; f = f.outer {
		put(f.start, f.end)
	}
	// A variable is part of the key only while a pending test or a later instruction needs it, and then
	// by its content and not by its place. Leaving the others out is what keeps the search polynomial.
	clear(bt.needed)
	for _, k := range t.pending {
		bt.b.Spend(len(bt.tests[k].variables))
		for _, v := range bt.tests[k].variables {
			bt.needed[v] = true
		}
	}
	for v := range bt.bindings {
		if x := &bt.bindings[v]; x.bound && (bt.needed[v] || t.at >= bt.lastRead[v]) {
			if x.content == 0 {
				x.content = bt.content(x.from, x.to)
			}
			put(v, x.content)
		}
	}
	bt.b.Spend(10 + len(bt.bindings)/2 + len(bt.key)/2)
	if _, seen := bt.visited[string(bt.key)]; seen {
		return false
	}
	bt.b.Spend(20)
	bt.visited[string(bt.key)] = struct{}{}
	return true
}

// values returns the variables that are bound, by name.
func (bt *backtracker) values() []Value {
	var values []Value
	for _, v := range bt.program.variables {
		bt.b.Spend(10)
		if w, bound := bt.value(v.Name); bound {
			values = append(values, Value{Variable: v.Name, Word: w, role: bt.roles[v.Name]})
		}
	}
	return values
}

// conjunction returns some tests as one formula.
func (bt *backtracker) conjunction(tests []int) *node {
	return list(opAnd, top, seq.Map(tests, func(k int) *node { return bt.tests[k].formula }))
}
