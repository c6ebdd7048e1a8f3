package constrained

import (
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/regex/regextest"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A world is a realization and an interpretation. Its methods read Definitions 4, 5 and 9 and
// share no code with the package.
type world struct {
	values    map[string]word.Word
	function  func(name string, args []word.Word) word.Word
	predicate func(name string, args []word.Word) bool
}

func worldOf(r Reason) world {
	find := func(name string, args []word.Word) (word.Word, bool) {
		table := r.Tables[slices.IndexFunc(r.Tables, func(t Table) bool { return t.Symbol == name })]
		for _, row := range table.Rows {
			if slices.EqualFunc(row.Args, args, slices.Equal) {
				return row.Result, true
			}
		}
		return nil, false
	}
	v := world{values: map[string]word.Word{}}
	v.function = func(name string, args []word.Word) word.Word { w, _ := find(name, args); return w }
	v.predicate = func(name string, args []word.Word) bool { _, listed := find(name, args); return listed }
	for _, value := range r.Values {
		v.values[value.Variable] = value.Word
	}
	return v
}

func (v world) term(t *node) word.Word {
	switch t.op {
	case opLetters:
		return t.letters
	case opVariable:
		return v.values[t.name]
	case opApply:
		return v.function(t.name, seq.Map(t.subs, v.term))
	case opReverse:
		return v.term(t.subs[0]).Reverse()
	case opImage:
		return slices.Concat(seq.Map(v.term(t.subs[0]), func(a word.Letter) word.Word { return t.image[a] })...)
	case opPower:
		return slices.Repeat(v.term(t.subs[0]), v.number(t.subs[1]))
	}
	return slices.Concat(seq.Map(t.subs, v.term)...)
}

func (v world) number(x *node) int {
	switch x.op {
	case opConstant:
		return int(x.value.Int64())
	case opDigits:
		value := 0
		for _, digit := range v.term(x.subs[0]) {
			value = value*x.least + int(digit[0]-'0')
		}
		return value
	case opLength:
		uncounted := func(a word.Letter) bool { return x.counted != "" && a != x.counted }
		return len(slices.DeleteFunc(slices.Clone(v.term(x.subs[0])), uncounted))
	}
	m, n := v.number(x.subs[0]), v.number(x.subs[1])
	if x.operator == "%" {
		return (m%n + n) % n
	}
	return map[string]int{"+": m + n, "-": m - n, "*": m * n}[x.operator]
}

func (v world) holds(f *node) bool {
	switch f.op {
	case opNot:
		return !v.holds(f.subs[0])
	case opTrue, opAnd:
		return seq.All(f.subs, v.holds)
	case opFalse, opOr:
		return slices.ContainsFunc(f.subs, v.holds)
	case opImplies:
		return !v.holds(f.subs[0]) || v.holds(f.subs[1])
	case opIf:
		return v.holds(f.subs[0]) && v.holds(f.subs[1]) || !v.holds(f.subs[0]) && v.holds(f.subs[2])
	case opHolds:
		return v.predicate(f.name, seq.Map(f.subs, v.term))
	case opEqual:
		return slices.Equal(v.term(f.subs[0]), v.term(f.subs[1]))
	case opIn:
		return regextest.Matches(f.regular, v.term(f.subs[0]))
	}
	m, n := v.number(f.subs[0]), v.number(f.subs[1])
	switch f.operator {
	case "==", "!=":
		return (m == n) == (f.operator == "==")
	case "<", ">=":
		return (m < n) == (f.operator == "<")
	}
	return (m > n) == (f.operator == ">")
}

func (v world) has(e *node, w word.Word) bool {
	has := func(sub *node) bool { return v.has(sub, w) }
	switch e.op {
	case opLetters, opVariable:
		return slices.Equal(v.term(e), w)
	case opRegular:
		return regextest.Matches(e.regular, w)
	case opUnion:
		return slices.ContainsFunc(e.subs, has)
	case opIntersect, opMember:
		return seq.All(e.subs, has)
	case opWhere:
		return has(e.subs[0]) && v.holds(e.subs[1])
	case opComplement:
		return seq.All(w, word.Alphabet(e.letters).Has) && !has(e.subs[0])
	case opDifference:
		return has(e.subs[0]) && !has(e.subs[1])
	case opConcat:
		return v.cuts(e.subs, w)
	}
	for k := e.least; k <= max(e.least, len(w)) && (k <= e.most || e.most == regex.Unbounded); k++ {
		if v.cuts(slices.Repeat(e.subs, k), w) {
			return true
		}
	}
	return false
}

func (v world) cuts(factors []*node, w word.Word) bool {
	for i := 0; i <= len(w) && len(factors) > 0; i++ {
		if v.has(factors[0], w[:i]) && v.cuts(factors[1:], w[i:]) {
			return true
		}
	}
	return len(factors)+len(w) == 0
}

// someWorld reports whether the test passes for some values of at most the given length, with one
// of a few arbitrary interpretations.
func someWorld(e *Expr, longest int, alphabet word.Alphabet, test func(world) bool) bool {
	variables := Variables(budget.Unlimited(), e)
	v := world{values: map[string]word.Word{}}
	var from func(int) bool
	from = func(i int) bool {
		if i == len(variables) {
			return test(v)
		}
		for w := range variables[i].Alphabet.Words(longest) {
			v.values[variables[i].Name] = w
			if from(i + 1) {
				return true
			}
		}
		return false
	}
	results := slices.Collect(alphabet.Words(2))
	for seed := range 1 + 5*min(1, len(OpenSymbols(budget.Unlimited(), e))) {
		scramble := func(name string, args []word.Word) int {
			h := seed
			for _, c := range name + strings.Join(seq.Map(args, word.Word.Key), ",") {
				h = (h*h + 31*h + int(c)) % 1009
			}
			return h
		}
		v.function = func(name string, args []word.Word) word.Word { return results[scramble(name, args)%len(results)] }
		v.predicate = func(name string, args []word.Word) bool { return scramble(name, args)%2 == 0 }
		if from(0) {
			return true
		}
	}
	return false
}

// A grammar draws expressions. All its terms have a value.
type grammar struct {
	*rapid.T
	alphabet      word.Alphabet
	open, builtin bool
	mixed         bool // some variables range over a alone
}

func drawGrammar(t *rapid.T, open, builtin bool) grammar {
	alphabet := rapid.SampledFrom([]word.Alphabet{ab, ab, {"a"}}).Draw(t, "alphabet")
	return grammar{t, alphabet, open, builtin, rapid.IntRange(0, 3).Draw(t, "mixed") == 3}
}

// pick draws evenly, where rapid would favour the first choices.
func (g grammar) pick(n int) int {
	return int(rapid.Uint64().Draw(g.T, "choice") * 0x9E3779B97F4A7C15 >> 40 % uint64(n))
}

func (g grammar) word(longest int) word.Word {
	w := make(word.Word, g.pick(longest+1))
	for i := range w {
		w[i] = g.alphabet[g.pick(len(g.alphabet))]
	}
	return w
}

func (g grammar) variable() *Term {
	v := Variable{[]string{"x", "y"}[g.pick(2)], g.alphabet}
	if g.mixed && g.pick(4) == 3 {
		v.Alphabet = g.alphabet[:1]
	}
	return Var(v)
}

func (g grammar) term(depth int) *Term {
	switch choice := g.pick(10); {
	case choice == 0:
		return Letters(g.word(2))
	case depth == 0:
	case choice <= 3:
		return Cat(g.term(depth-1), g.term(depth-1))
	case choice == 4 && g.open:
		return Apply("F", g.term(depth-1))
	case choice == 5 && g.builtin:
		return []func(*Term) *Term{
			Reversed,
			func(t *Term) *Term { return Image("H", swap, t) },
			func(t *Term) *Term { return Power(t, Constant(integer(2))) },
			func(t *Term) *Term { return Power(t, Length(g.variable())) },
		}[g.pick(4)](g.term(depth - 1))
	}
	return g.variable()
}

func (g grammar) number(depth int) *Number {
	switch choice := g.pick(7); {
	case choice <= 1:
		return Constant(integer(g.pick(4)))
	case choice == 2:
		return Occurrences(g.term(1), "a")
	case choice == 3 && depth > 0:
		return Arithmetic(rune("+-*"[g.pick(3)]), g.number(depth-1), g.number(depth-1))
	case choice == 4 && depth > 0:
		return Arithmetic('%', g.number(depth-1), Constant(integer(2)))
	}
	return Length(g.term(1))
}

func (g grammar) formula(depth int) *Formula {
	sub := func() *Formula { return g.formula(depth - 1) }
	switch choice := g.pick(12); {
	case depth == 0 || choice < 3:
	case choice < 7:
		return And(sub(), sub())
	case choice < 9:
		return Not(sub())
	case choice == 9:
		return Or(sub(), sub())
	case choice == 10:
		return Implies(sub(), sub())
	default:
		return If(sub(), sub(), Truth(g.pick(2) == 0))
	}
	var test *Formula
	switch choice := g.pick(4); {
	case g.open && (choice == 0 || !g.builtin):
		test = Holds("P", g.term(2))
	case choice <= 1:
		test = Equal(g.term(2), g.term(1))
	case choice == 2:
		test = In(g.term(1), g.regular())
	default:
		test = Compare([]string{"==", "!=", "<", "<=", ">", ">="}[g.pick(6)], g.number(1), g.number(1))
	}
	if g.pick(3) == 0 {
		return Not(test)
	}
	return test
}

func (g grammar) regular() *regex.Expr { return regextest.Extended(g.alphabet, 2).Draw(g.T, "regular") }

func (g grammar) pattern() *Expr {
	patterns := []*Term{g.variable(), Cat(g.variable(), g.variable()), Cat(Letters(g.word(1)), g.variable())}
	return Pattern(patterns[g.pick(3)])
}

func (g grammar) expr(depth int) *Expr {
	sub := func() *Expr { return g.expr(depth - 1) }
	switch choice := g.pick(18); {
	case choice < 2 || depth == 0 && choice < 6:
		return Regular(g.regular())
	case choice < 3 || depth == 0:
		return g.pattern()
	case choice < 6:
		return Concat(sub(), sub())
	case choice < 8:
		return Union(sub(), sub())
	case choice < 10:
		return []func(*Expr) *Expr{Star, Plus, Optional}[g.pick(3)](sub())
	case choice == 10:
		least := g.pick(3)
		return Repeat(sub(), least, []int{least, least + 1, regex.Unbounded}[g.pick(3)])
	case choice == 11:
		return Intersect(sub(), sub(), Star(sub()))
	case choice == 12:
		return Member(g.pattern(), sub())
	case choice == 13:
		return Difference(sub(), Regular(g.regular()))
	}
	return Where(sub(), g.formula(2), g.alphabet)
}

// constrained draws an expression that has a formula for certain, and logs it.
func (g grammar) constrained() *Expr {
	e := Where(g.expr(3), g.formula(2), g.alphabet)
	if g.pick(4) == 3 {
		e = g.expr(3)
	}
	g.Log(e.Brief(scope{g.alphabet}.notation(), 1000), fmt.Sprint(Variables(budget.Unlimited(), e)))
	return e
}
