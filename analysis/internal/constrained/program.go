package constrained

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

type action uint8

const (
	accept      action = iota // the word must end here
	readLetters               // read letters
	scan                      // read a word of a language, the value of a variable, or one that is both
	fork                      // go on at any of the targets
	assume                    // the tests must hold
	enter                     // start the first operand of an intersection
	rewind                    // end an operand, and start the next one at the same letter
	leave                     // end the last operand
)

// noVariable is the variable of a scan that binds none.
const noVariable = -1

// An instruction is one step of a program.
type instruction struct {
	action    action
	next      int
	targets   []int
	letters   word.Word
	language  *regex.Expr // nil for any word
	variable  int
	tests     []int       // what assume assumes, or the tests "x in E" around a scan of x
	narrowed  *regex.Expr // language, within those tests
	nested    *node       // what a scan must also read, by a matcher of its own; or nil
	undecided int         // the test that is assumed where that is undecided
	ahead     lookahead   // from this instruction on
}

// A lookahead is what must still be read before the end of the word, or of the span that an
// intersection is reading again.
type lookahead struct {
	letters int
	uses    []use // sorted by variable
	exact   bool  // nothing else can be read
}

// A use says how often a variable is sure to be read.
type use struct{ variable, times int }

// A test is one conjunct of a formula.
type test struct {
	formula   *node
	variables []int
}

// A program is an expression as a graph of instructions. It is built from its end, so it runs
// towards smaller indexes, except where a loop starts over.
type program struct {
	code      []instruction
	start     int
	variables []Variable
	indexes   map[string]int // of the variables
	roles     map[string]role
	lastRead  []int // below this index, no instruction needs the variable
	tests     []test
	narrows   bool // some scan has tests
}

type compiler struct {
	*program
	b            *budget.Budget
	approximator *approximator
	tested       map[*node]int
	around       map[string][]int // for each variable, the tests "x in E" of the enclosing formulas
	loop         int              // the fork of the outermost loop being compiled, or 0
}

// compile takes an expression that is [positive].
func compile(b *budget.Budget, n *node, variables []Variable) *program {
	b.CheckSize(n.size)
	p := &program{variables: variables, indexes: map[string]int{}, roles: map[string]role{}}
	walk(b, n, hasVariable, func(n *node) {
		if n.op == opVariable {
			p.roles[n.name] = n.role
		}
	})
	p.lastRead = slices.Repeat([]int{math.MaxInt}, len(variables))
	for i, v := range variables {
		p.indexes[v.Name] = i
	}
	c := &compiler{
		program: p, b: b, approximator: newApproximator(b),
		tested: map[*node]int{}, around: map[string][]int{},
	}
	p.start = c.expression(n, c.emit(instruction{action: accept, ahead: lookahead{exact: true}}))
	return p
}

func (c *compiler) emit(i instruction) int {
	c.b.Spend(3*nodeSteps + 4*len(i.ahead.uses))
	c.code = append(c.code, i)
	return len(c.code) - 1
}

func (n *node) isRegular() bool { return !n.has(hasOpen | hasWhere | hasSet) }

// expression returns where to start so as to read a word of n and go on at next.
func (c *compiler) expression(n *node, next int) int {
	ahead := c.code[next].ahead
	switch {
	case n.op == opLetters:
		ahead.letters += len(n.letters)
		return c.emit(instruction{action: readLetters, next: next, letters: n.letters, ahead: ahead})
	case n.isRegular():
		ahead.exact = false
		language := c.approximator.bound(n, upper)
		return c.emit(instruction{action: scan, next: next, language: language, variable: noVariable, ahead: ahead})
	case n.isNested():
		ahead.exact = false
		return c.emit(instruction{
			action: scan, next: next, language: c.approximator.bound(n, upper), variable: noVariable, ahead: ahead,
			nested: n, undecided: c.test(undecidedTest),
		})
	case n.op == opVariable:
		return c.variable(n, nil, next)
	case n.op == opConcat:
		for _, sub := range slices.Backward(n.subs) {
			next = c.expression(sub, next)
		}
		return next
	case n.op == opUnion:
		return c.fork(seq.Map(n.subs, func(sub *node) int { return c.expression(sub, next) })...)
	case n.op == opRepeat:
		return c.repeat(n, next)
	case n.op == opWhere:
		return c.where(n.subs[0], n.subs[1], next)
	case len(n.subs) == 2 && n.subs[0].op == opVariable && n.subs[1].isRegular():
		return c.variable(n.subs[0], c.approximator.bound(n.subs[1], upper), next)
	}
	return c.intersection(n.subs, next)
}

// needs records that the instruction about to be emitted reads a variable.
func (c *compiler) needs(v int) {
	c.b.Spend(1)
	c.lastRead[v] = min(c.lastRead[v], cmp.Or(c.loop, len(c.code)))
}

func (c *compiler) variable(n *node, language *regex.Expr, next int) int {
	v, ahead := c.indexes[n.name], c.code[next].ahead
	c.needs(v)
	ahead.uses = slices.Clone(ahead.uses)
	i, found := ahead.find(v)
	if !found {
		ahead.uses = slices.Insert(ahead.uses, i, use{variable: v})
	}
	ahead.uses[i].times++
	tests := c.around[n.name]
	c.narrows = c.narrows || len(tests) > 0
	return c.emit(instruction{
		action: scan, next: next, variable: v, ahead: ahead,
		language: language, tests: tests, narrowed: c.narrow(language, tests),
	})
}

func (c *compiler) narrow(language *regex.Expr, tests []int) *regex.Expr {
	if len(tests) == 0 {
		return language
	}
	c.b.Spend(nodeSteps + 2*len(tests))
	languages := seq.Map(tests, func(k int) *regex.Expr { return c.tests[k].formula.regular })
	if language != nil {
		languages = append(languages, language)
	}
	return regex.Intersect(languages...)
}

func (o lookahead) find(variable int) (int, bool) {
	return slices.BinarySearchFunc(o.uses, variable, func(u use, v int) int { return cmp.Compare(u.variable, v) })
}

// fork emits a choice. Its lookahead is what all its targets have in common.
func (c *compiler) fork(targets ...int) int {
	ahead := c.code[targets[0]].ahead
	for _, target := range targets[1:] {
		other := c.code[target].ahead
		c.b.Spend(4 * len(ahead.uses))
		common := lookahead{letters: min(ahead.letters, other.letters)}
		for _, u := range ahead.uses {
			if i, found := other.find(u.variable); found {
				common.uses = append(common.uses, use{u.variable, min(u.times, other.uses[i].times)})
			}
		}
		ahead = common
	}
	return c.emit(instruction{action: fork, targets: targets, ahead: ahead})
}

func (c *compiler) repeat(n *node, next int) int {
	start, copies := next, n.least
	if n.most == regex.Unbounded {
		// The body must know where to go on, so the fork is emitted first and its second target set later.
		again, outer := c.fork(next, next), c.loop
		c.loop = cmp.Or(outer, again)
		body := c.expression(n.subs[0], again)
		c.code[again].targets[1] = body
		c.loop = outer
		start = again
		if copies > 0 {
			start, copies = body, copies-1
		}
	}
	for range n.most - n.least {
		start = c.fork(next, c.expression(n.subs[0], start))
	}
	for range copies {
		start = c.expression(n.subs[0], start)
	}
	return start
}

// where assumes the formula before its expression is read, so that each conjunct can fail as soon
// as its variables are known.
func (c *compiler) where(e, f *node, next int) int {
	tests, outer := seq.Map(conjuncts(f), c.test), c.around
	c.b.Spend(10 * (len(tests) + len(outer)))
	c.around = maps.Clone(outer)
	for _, k := range tests {
		if f := c.tests[k].formula; f.isVariableTest() {
			c.b.Spend(2 * len(c.around[f.subs[0].name]))
			c.around[f.subs[0].name] = append(slices.Clip(c.around[f.subs[0].name]), k)
		}
	}
	next = c.expression(e, next)
	c.around = outer
	for _, k := range tests {
		for _, v := range c.tests[k].variables {
			c.needs(v)
		}
	}
	return c.emit(instruction{action: assume, next: next, tests: tests, ahead: c.code[next].ahead})
}

// isVariableTest reports whether a formula is "x in E".
func (n *node) isVariableTest() bool { return n.op == opIn && n.subs[0].op == opVariable }

func (c *compiler) test(f *node) int {
	if _, known := c.tested[f]; !known {
		c.tested[f] = len(c.tests)
		variables := seq.Map(names(c.b, f, opVariable), func(name string) int { return c.indexes[name] })
		c.tests = append(c.tests, test{f, variables})
	}
	return c.tested[f]
}

// intersection lets its first operand choose a span, which the others must read too.
func (c *compiler) intersection(operands []*node, next int) int {
	ahead, exactly := c.code[next].ahead, lookahead{exact: true}
	end := c.emit(instruction{action: leave, next: next, ahead: exactly})
	for _, operand := range slices.Backward(operands[1:]) {
		end = c.emit(instruction{action: rewind, next: c.expression(operand, end), ahead: exactly})
	}
	c.code[end].ahead = ahead
	first := c.expression(operands[0], end)
	return c.emit(instruction{action: enter, next: first, ahead: c.code[first].ahead})
}
