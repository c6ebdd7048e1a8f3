package constrained

import (
	"math"
	"math/big"
	"slices"
	"strconv"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

const (
	// evalSteps is the price of evaluating one node.
	evalSteps = 5
	// letterSteps is the price of one letter of a new word, which takes 16 bytes.
	letterSteps = 4
	// sizeBits is as many bits as the length of a word in memory can have.
	sizeBits = 30
)

// A valuation knows the values of some variables.
type valuation interface {
	value(variable string) (word.Word, bool)
	// occurrences counts a letter in a value that is known.
	occurrences(variable string, a word.Letter) int
}

// An evaluator computes Definitions 4 and 5 in three values: what needs an unknown, or something
// without a value, has no result.
type evaluator struct {
	b         *budget.Budget
	variables valuation // nil if none is known
	tables    *tables   // nil while the symbols are open
	matchers  map[*regex.Expr]*automaton.Matcher
	undefined *node // the last part that had no value
}

func newEvaluator(b *budget.Budget) *evaluator {
	return &evaluator{b: b, matchers: map[*regex.Expr]*automaton.Matcher{}}
}

func (e *evaluator) formula(f *node) verdict.Verdict {
	e.b.Spend(evalSteps)
	switch f.op {
	case opTrue, opFalse:
		return verdict.Of(f.op == opTrue)
	case opNot:
		return e.formula(f.subs[0]).Not()
	case opAnd, opOr:
		decisive := verdict.Of(f.op == opOr)
		result := decisive.Not()
		for _, sub := range f.subs {
			if v := e.formula(sub); v == decisive {
				return v
			} else if v == verdict.Undecided {
				result = v
			}
		}
		return result
	case opImplies:
		if premise := e.formula(f.subs[0]); premise != verdict.False {
			return premise.Not().Or(e.formula(f.subs[1]))
		}
		return verdict.True
	case opIf:
		return e.choice(f.subs[0], f.subs[1], f.subs[2])
	}
	if holds, known := e.test(f); known {
		return verdict.Of(holds)
	}
	return verdict.Undecided
}

func (e *evaluator) choice(condition, then, otherwise *node) verdict.Verdict {
	switch e.formula(condition) {
	case verdict.True:
		return e.formula(then)
	case verdict.False:
		return e.formula(otherwise)
	}
	if v := e.formula(then); v == e.formula(otherwise) {
		return v
	}
	return verdict.Undecided
}

func (e *evaluator) test(f *node) (holds, known bool) {
	switch f.op {
	case opCompare:
		x, y := e.number(f.subs[0]), e.number(f.subs[1])
		return x != nil && y != nil && ordered(f.operator, x.Cmp(y)), x != nil && y != nil
	case opEqual:
		// Lengths settle most equations without writing out a word.
		if m, n := e.count(f.subs[0], ""), e.count(f.subs[1], ""); m == nil || n == nil || m.Cmp(n) != 0 {
			return false, m != nil && n != nil
		}
	case opUndefined:
		return false, false
	case opHolds:
		if e.tables == nil {
			return false, false
		}
	}
	args, known := e.terms(f.subs)
	switch {
	case !known:
		return false, false
	case f.op == opEqual:
		e.b.Spend(len(args[0]) / 2)
		return slices.Equal(args[0], args[1]), true
	case f.op == opIn:
		return e.accepts(f.regular, args[0]), true
	}
	_, holds = e.tables.lookup(e.b, f.name, args)
	return holds, true
}

// ordered reports whether a comparison holds, given the sign of the difference.
func ordered(comparison string, sign int) bool {
	switch comparison {
	case "==":
		return sign == 0
	case "!=":
		return sign != 0
	case "<":
		return sign < 0
	case "<=":
		return sign <= 0
	case ">":
		return sign > 0
	}
	return sign >= 0
}

func (e *evaluator) accepts(language *regex.Expr, w word.Word) bool {
	if e.matchers[language] == nil {
		e.matchers[language] = automaton.NewMatcher(e.b, language)
	}
	return e.matchers[language].Accepts(w)
}

func (e *evaluator) terms(terms []*node) ([]word.Word, bool) {
	values := make([]word.Word, len(terms))
	for i, t := range terms {
		var known bool
		values[i], known = e.term(t)
		if !known {
			return nil, false
		}
	}
	return values, true
}

func (e *evaluator) term(t *node) (word.Word, bool) {
	e.b.Spend(evalSteps)
	switch {
	case t.op == opLetters:
		return t.letters, true
	case t.op == opVariable && e.variables != nil:
		return e.variables.value(t.name)
	case t.op == opVariable, t.op == opParam, t.op == opOwned, t.op == opApply && e.tables == nil:
		return nil, false
	case t.op == opPower:
		return e.power(t)
	}
	args, known := e.terms(t.subs)
	switch {
	case !known:
		return nil, false
	case t.op == opApply:
		value, _ := e.tables.lookup(e.b, t.name, args)
		return value, true
	case t.op == opReverse:
		e.reserve(len(args[0]))
		return args[0].Reverse(), true
	case t.op == opImage:
		return e.image(t, args[0])
	}
	return e.catenate(args), true
}

func (e *evaluator) reserve(length int) {
	e.b.CheckSize(length)
	e.b.Spend(letterSteps * length)
}

func (e *evaluator) catenate(parts []word.Word) word.Word {
	length := 0
	for _, part := range parts {
		length += len(part)
	}
	e.reserve(length)
	return slices.Concat(parts...)
}

func (e *evaluator) image(t *node, w word.Word) (word.Word, bool) {
	e.b.Spend(2 * letterSteps * len(w))
	parts := make([]word.Word, len(w))
	for i, a := range w {
		var mapped bool
		parts[i], mapped = t.image[a]
		if !mapped {
			e.undefined = t.with(letters(word.Word{a}))
			return nil, false
		}
	}
	return e.catenate(parts), true
}

func (e *evaluator) power(t *node) (word.Word, bool) {
	times := e.exponent(t)
	if times == nil {
		return nil, false
	}
	base, known := e.term(t.subs[0])
	if len(base) == 0 {
		return nil, known
	}
	e.reserve(budget.Mul(len(base), clamp(times)))
	return slices.Repeat(base, clamp(times)), true
}

func (e *evaluator) exponent(power *node) *big.Int {
	times := e.number(power.subs[1])
	if times != nil && times.Sign() < 0 {
		e.undefined = power.with(power.subs[0], constant(times))
		return nil
	}
	return times
}

// clamp returns a natural number as a size, saturating.
func clamp(n *big.Int) int {
	if n.BitLen() > sizeBits {
		return budget.Add(math.MaxInt, 0)
	}
	return int(n.Int64())
}

func integer(n int) *big.Int { return big.NewInt(int64(n)) }

func constant(n *big.Int) *node { return (*node)(Constant(n)) }

// number returns the value of x, or nil. Nothing changes a number once it is returned.
func (e *evaluator) number(x *node) *big.Int {
	e.b.Spend(evalSteps)
	switch x.op {
	case opConstant:
		return x.value
	case opLength:
		return e.count(x.subs[0], x.counted)
	case opDigits:
		return e.digits(x)
	}
	m, n := e.number(x.subs[0]), e.number(x.subs[1])
	if m != nil && n != nil && x.operator == "%" && n.Sign() == 0 {
		e.undefined = x.with(constant(m), constant(n))
		return nil
	}
	return calculate(e.b, x.operator, m, n)
}

func (e *evaluator) digits(x *node) *big.Int {
	w, known := e.term(x.subs[0])
	if !known {
		return nil
	}
	e.b.Spend(len(w) + budget.Mul(len(w), len(w))/1000)
	text := []byte{'0'}
	for _, a := range w {
		if digitValue(a) >= x.least {
			e.undefined = x.with(letters(word.Word{a}))
			return nil
		}
		text = append(text, a[0])
	}
	value, _ := new(big.Int).SetString(string(text), x.least)
	return value
}

// maxBase is the greatest base of digits.
const maxBase = 36

// digitValue returns what a letter is worth as a digit, and maxBase if it is none.
func digitValue(a word.Letter) int {
	value, err := strconv.ParseUint(string(a), maxBase, 8)
	if len(a) != 1 || err != nil {
		return maxBase
	}
	return int(value)
}

// calculate returns m operator n, or nil if either is.
func calculate(b *budget.Budget, operator string, m, n *big.Int) *big.Int {
	if m == nil || n == nil {
		return nil
	}
	b.Spend(evalSteps + 2*(len(m.Bits())+len(n.Bits())))
	switch operator {
	case "+":
		return new(big.Int).Add(m, n)
	case "-":
		return new(big.Int).Sub(m, n)
	}
	b.Spend(budget.Mul(len(m.Bits()), len(n.Bits())) / 8)
	if operator == "*" {
		return new(big.Int).Mul(m, n)
	}
	return new(big.Int).Mod(m, n)
}

// count returns |t|_a, or |t| for the empty letter, without writing out powers. It may be nil.
func (e *evaluator) count(t *node, a word.Letter) *big.Int {
	e.b.Spend(evalSteps)
	switch t.op {
	case opConcat:
		sum := e.count(t.subs[0], a)
		for i := 1; i < len(t.subs) && sum != nil; i++ {
			sum = calculate(e.b, "+", sum, e.count(t.subs[i], a))
		}
		return sum
	case opReverse:
		return e.count(t.subs[0], a)
	case opPower:
		return calculate(e.b, "*", e.count(t.subs[0], a), e.exponent(t))
	}
	w, known := e.term(t)
	switch {
	case !known:
		return nil
	case t.op == opVariable && a != "":
		return integer(e.variables.occurrences(t.name, a))
	}
	return integer(occurrences(e.b, w, a))
}

// occurrences returns |w|_a, or |w| for the empty letter.
func occurrences(b *budget.Budget, w word.Word, a word.Letter) int {
	if a == "" {
		return len(w)
	}
	b.Spend(len(w) / 2)
	n := 0
	for _, letter := range w {
		if letter == a {
			n++
		}
	}
	return n
}
