package tree

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"regalia/analysis/internal/budget"
	"regalia/internal/bitset"
	"regalia/internal/seq"
)

// A term is an expression while states are being eliminated. Its products and closures bind variables,
// which get their names only at the end, so that substituting one term into another captures nothing.
type term struct {
	kind   termKind
	label  int // the symbol of a leaf or an application, or the variable that is bound
	args   []*term
	number int        // equal terms are one, and have one number
	free   bitset.Set // the labels of the leaves that nothing in the term binds
	length int        // about how many characters it takes, saturating
	depth  int        // at most how deep it nests, once written
}

type termKind uint8

const (
	termLeaf     termKind = iota // a constant or a variable
	termApply                    // f(args…)
	termSum                      // ∅ if it has no args
	termProduct                  // args[0] ·x args[1]
	termFixpoint                 // the least x with x = args[0] + args[1], of which only the first has x
)

// summands returns the terms of which t is the sum.
func (t *term) summands() []*term {
	if t.kind == termSum {
		return t.args
	}
	return []*term{t}
}

// closureLeaf returns a leaf c for which a fixpoint x = R + c + B can be written (R + B)*c, with c in
// place of x: one that occurs nowhere else in it. Otherwise it is nil, and the fixpoint is R*x ·x (c + B).
func (t *term) closureLeaf() *term {
	base := t.args[1].summands()
	for _, leaf := range base {
		if leaf.kind != termLeaf || t.args[0].free.Has(leaf.label) {
			continue
		}
		if seq.All(base, func(other *term) bool { return other == leaf || !other.free.Has(leaf.label) }) {
			return leaf
		}
	}
	return nil
}

// isProduct reports whether t is written as a product.
func (t *term) isProduct() bool {
	return t.kind == termProduct || t.kind == termFixpoint && t.closureLeaf() == nil
}

// A termTable makes terms, and simplifies them as it does. Labels below len(symbols) are symbols, and the
// others are variables.
type termTable struct {
	b       *budget.Budget
	symbols []Symbol
	terms   map[string]*term
	union   *bitset.Builder
	key     []byte
}

func newTermTable(b *budget.Budget, symbols []Symbol, variables int) *termTable {
	union := bitset.NewBuilder(len(symbols) + variables)
	return &termTable{b: b, symbols: symbols, terms: map[string]*term{}, union: union}
}

func (s *termTable) isVariable(label int) bool { return label >= len(s.symbols) }

func (s *termTable) intern(kind termKind, label int, args ...*term) *term {
	s.b.Spend(entryCost + len(args))
	s.key = appendKey(s.key[:0], int(kind), label)
	for _, arg := range args {
		s.key = appendKey(s.key, arg.number)
	}
	if t, known := s.terms[string(s.key)]; known {
		return t
	}
	t := &term{kind: kind, label: label, args: slices.Clone(args), number: len(s.terms)}
	blocks := 0
	for _, arg := range args {
		blocks += len(arg.free)
		t.depth = max(t.depth, arg.depth)
	}
	s.b.Spend(stateCost + childCost*len(args) + blockCost*blocks)
	t.depth++
	if kind == termFixpoint {
		t.depth += 3 // a sum, its brackets and the closure
	}
	t.free = s.freeLeaves(t)
	t.length = s.measure(t)
	s.terms[string(s.key)] = t
	return t
}

func (s *termTable) freeLeaves(t *term) bitset.Set {
	if t.kind == termLeaf {
		return bitset.Of(t.label)
	}
	for i, arg := range t.args {
		s.union.Add(arg.free)
		if i == 0 && (t.kind == termProduct || t.kind == termFixpoint) {
			s.union.Remove(t.label)
		}
	}
	return s.union.Take(nil)
}

// measure counts the characters of a term, taking one for each variable.
func (s *termTable) measure(t *term) int {
	const plus, product, star, brackets = len(" + "), len(" ._x "), len("*_x"), len("()")
	bracketsIf := func(needed bool) int {
		if needed {
			return brackets
		}
		return 0
	}
	isSum := func(t *term) bool { return len(t.summands()) > 1 }
	own := 1
	switch t.kind {
	case termLeaf, termApply:
		if !s.isVariable(t.label) {
			own = utf8.RuneCountInString(s.symbols[t.label].Name) + len(", ")*len(t.args)
		}
	case termSum:
		own = max(1, plus*(len(t.args)-1))
	case termProduct:
		own = product + bracketsIf(isSum(t.args[0])) + bracketsIf(isSum(t.args[1]))
	case termFixpoint:
		step, base := t.args[0], t.args[1]
		s.b.Spend(len(base.summands()))
		if t.isProduct() {
			own = star + bracketsIf(isSum(step) || step.isProduct()) + product + bracketsIf(isSum(base))
		} else {
			// One leaf of the base moves behind the star, and the rest of it into the brackets.
			own = len("*_") + bracketsIf(isSum(step) || step.isProduct() || isSum(base))
		}
	}
	for _, arg := range t.args {
		own = budget.Add(own, arg.length)
	}
	return own
}

func (s *termTable) leaf(label int) *term { return s.intern(termLeaf, label) }

func (s *termTable) apply(symbol int, args ...*term) *term {
	if len(args) == 0 {
		return s.leaf(symbol)
	}
	return s.intern(termApply, symbol, args...)
}

// sum returns the union of the terms, without repeats, and with common parts factored out.
func (s *termTable) sum(terms ...*term) *term {
	var summands []*term
	for _, t := range terms {
		summands = append(summands, t.summands()...)
	}
	for before := -1; len(summands) != before; {
		s.b.Spend(2 + sortCost(len(summands)))
		slices.SortFunc(summands, func(t, u *term) int { return cmp.Compare(t.number, u.number) })
		summands = slices.Compact(summands)
		before = len(summands)
		summands = s.factor(summands)
	}
	if len(summands) == 1 {
		return summands[0]
	}
	return s.intern(termSum, 0, summands...)
}

// factor merges applications that differ in one argument only: f(A, C) + f(B, C) is f(A + B, C).
func (s *termTable) factor(summands []*term) []*term {
	var factored, applications []*term
	for _, t := range summands {
		if t.kind == termApply {
			applications = append(applications, t)
		} else {
			factored = append(factored, t)
		}
	}
	if len(applications) < 2 {
		return summands
	}
	for _, same := range s.groupBy(applications, func(t *term) []int { return []int{t.label} }) {
		for i := 0; i < len(same[0].args) && len(same) > 1; i++ {
			otherArguments := func(t *term) []int {
				return slices.Delete(seq.Map(t.args, func(arg *term) int { return arg.number }), i, i+1)
			}
			same = seq.Map(s.groupBy(same, otherArguments), func(group []*term) *term {
				if len(group) == 1 {
					return group[0]
				}
				args := slices.Clone(group[0].args)
				args[i] = s.sum(seq.Map(group, func(t *term) *term { return t.args[i] })...)
				return s.apply(group[0].label, args...)
			})
		}
		factored = append(factored, same...)
	}
	return factored
}

func (s *termTable) groupBy(terms []*term, key func(*term) []int) [][]*term {
	groups := mergeBy(len(terms), func(i int) string {
		s.b.Spend(entryCost + len(terms[i].args))
		return string(appendKey(nil, key(terms[i])...))
	})
	return seq.Map(groups.members, func(members []int) []*term {
		return seq.Map(members, func(i int) *term { return terms[i] })
	})
}

// splitOn returns the summands of t that have the variable x, and the others.
func (s *termTable) splitOn(t *term, x int) (with, without []*term) {
	s.b.Spend(len(t.summands()))
	for _, summand := range t.summands() {
		if summand.free.Has(x) {
			with = append(with, summand)
		} else {
			without = append(without, summand)
		}
	}
	return with, without
}

// solve returns the least solution of x = t. This is Arden's rule, for trees.
func (s *termTable) solve(x int, t *term) *term {
	step, base := s.splitOn(t, x)
	if len(step) == 0 {
		return t
	}
	return s.intern(termFixpoint, x, s.sum(step...), s.sum(base...))
}

// product returns t ·x value. The summands without x stay outside, where a later fixpoint can use them.
func (s *termTable) product(t *term, x int, value *term) *term {
	with, without := s.splitOn(t, x)
	return s.sum(append(without, s.intern(termProduct, x, s.sum(with...), value))...)
}

// maxInlineDepth keeps a long path of states well within the nesting limit of the parser.
const maxInlineDepth = 300

// substitute puts a value for the variable x, which t has: by writing it in each place or by a product,
// whichever is shorter.
func (s *termTable) substitute(t *term, x int, value *term) *term {
	inline, product := s.inline(t, x, value, map[*term]*term{}), s.product(t, x, value)
	if inline.length <= product.length && inline.depth <= max(maxInlineDepth, product.depth) {
		return inline
	}
	return product
}

func (s *termTable) inline(t *term, x int, value *term, done map[*term]*term) *term {
	s.b.Spend(1)
	if !t.free.Has(x) {
		return t
	}
	if result, known := done[t]; known {
		return result
	}
	s.b.Spend(entryCost)
	args := seq.Map(t.args, func(arg *term) *term { return s.inline(arg, x, value, done) })
	switch t.kind {
	case termLeaf:
		done[t] = value
	case termSum:
		done[t] = s.sum(args...)
	case termProduct:
		done[t] = s.product(args[0], t.label, args[1])
	case termFixpoint:
		done[t] = s.solve(t.label, s.sum(args...))
	case termApply:
		done[t] = s.apply(t.label, args...)
	}
	return done[t]
}
