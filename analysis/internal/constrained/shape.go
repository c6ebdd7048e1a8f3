package constrained

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// Regularize is Definition 12. It fails while a variable or a symbol is open, or if a test that
// matters has no value.
func Regularize(b *budget.Budget, e *Expr) (*regex.Expr, bool) {
	if (*node)(e).has(hasOpen | hasSet) {
		return nil, false
	}
	s := newApproximator(b)
	if language := s.bound((*node)(e), upper); !s.inexact {
		return language, true
	}
	return nil, false
}

// Shape returns a regular language that contains that of e.
func Shape(b *budget.Budget, e *Expr) *regex.Expr { return shape(b, unify(b, (*node)(e))) }

func shape(b *budget.Budget, n *node) *regex.Expr {
	s := newApproximator(b)
	for _, f := range necessary(b, n) {
		if f.isVariableTest() {
			s.confined[f.subs[0].name] = append(s.confined[f.subs[0].name], f.regular)
		}
	}
	return s.bound(n, upper)
}

// bareShape returns the shape that a [positive] expression would have if all its formulas were true.
func bareShape(b *budget.Budget, n *node) *regex.Expr {
	return newApproximator(b).bound(withoutFormulas(b, n), upper)
}

func withoutFormulas(b *budget.Budget, n *node) *node {
	return rewrite(b, n, hasWhere, func(n *node) *node {
		if n.op == opWhere {
			return n.subs[0]
		}
		return n
	})
}

// necessary returns formulas that hold whenever n has a word.
func necessary(b *budget.Budget, n *node) []*node {
	var found []*node
	seen := map[*node]bool{}
	var visit func(*node)
	visit = func(n *node) {
		b.Spend(nodeSteps)
		if seen[n] {
			return
		}
		seen[n] = true
		switch {
		case n.op == opMember && n.subs[0].op == opVariable && n.subs[1].op == opRegular:
			found = append(found, memberOf(n.subs[0], n.subs[1].regular))
		case n.op == opDifference:
			visit(n.subs[0])
		case n.op == opConcat, n.op == opIntersect, n.op == opMember, n.op == opWhere, n.op == opAnd,
			n.op == opRepeat && n.least > 0:
			for _, sub := range n.subs {
				visit(sub)
			}
		case opTrue <= n.op && n.op <= opCompare:
			found = append(found, n)
		}
	}
	visit(n)
	return found
}

// A side says whether a bound contains a language or is contained in it.
type side bool

const upper, lower side = true, false

// An approximator finds regular bounds that hold for an expression under all its realizations and
// interpretations.
type approximator struct {
	*evaluator
	confined map[string][]*regex.Expr // languages that a variable is known to be in
	bounds   map[side]map[*node]*regex.Expr
	inexact  bool
}

func newApproximator(b *budget.Budget) *approximator {
	return &approximator{
		evaluator: newEvaluator(b),
		confined:  map[string][]*regex.Expr{},
		bounds:    map[side]map[*node]*regex.Expr{upper: {}, lower: {}},
	}
}

func (s *approximator) bound(n *node, from side) *regex.Expr {
	if s.bounds[from][n] == nil {
		s.b.Spend(nodeSteps + 2*len(n.subs))
		s.bounds[from][n] = s.compute(n, from)
	}
	return s.bounds[from][n]
}

func (s *approximator) compute(n *node, from side) *regex.Expr {
	switch n.op {
	case opLetters:
		return regex.Word(n.letters)
	case opRegular:
		return n.regular
	case opVariable:
		return s.boundOpenPart(from, func() *regex.Expr { return s.intersect(n.letters, s.confined[n.name]) })
	case opSet:
		return s.boundOpenPart(from, func() *regex.Expr { return shape(s.b, newNamer(s.b).instantiate(n)) })
	case opWhere:
		return s.where(n, from)
	case opComplement:
		return regex.Complement(s.bound(n.subs[0], !from), n.letters)
	case opDifference:
		return regex.Difference(s.bound(n.subs[0], from), s.bound(n.subs[1], !from))
	case opRepeat:
		return repeatRegular(s.bound(n.subs[0], from), n.least, n.most)
	}
	subs := seq.Map(n.subs, func(sub *node) *regex.Expr { return s.bound(sub, from) })
	switch {
	case n.op == opConcat:
		return regex.Concat(subs...)
	case n.op == opUnion:
		return regex.Union(subs...)
	case n.op == opMember && n.subs[0].op == opVariable && from == upper:
		return s.intersect(n.subs[0].letters, slices.Concat(s.confined[n.subs[0].name], subs[1:]))
	}
	return regex.Intersect(subs...)
}

func (s *approximator) where(n *node, from side) *regex.Expr {
	s.b.CheckSize(n.subs[1].size)
	switch s.formula(n.subs[1]) {
	case verdict.True:
		return s.bound(n.subs[0], from)
	case verdict.False:
		return regex.Empty()
	}
	return s.boundOpenPart(from, func() *regex.Expr { return s.bound(n.subs[0], from) })
}

// boundOpenPart bounds a part that may have no word.
func (s *approximator) boundOpenPart(from side, most func() *regex.Expr) *regex.Expr {
	s.inexact = true
	if from == lower {
		return regex.Empty()
	}
	return most()
}

// intersect returns the words over the alphabet that are in all the languages.
func (s *approximator) intersect(alphabet word.Alphabet, languages []*regex.Expr) *regex.Expr {
	var distinct []*regex.Expr
	for _, language := range languages {
		s.b.Spend(len(distinct))
		if !slices.Contains(distinct, language) {
			distinct = append(distinct, language)
		}
	}
	if len(distinct) == 0 || !seq.All(regex.Alphabet(s.b, distinct[0]), alphabet.Has) {
		distinct = append(distinct, anyWord(alphabet))
	}
	return regex.Intersect(distinct...)
}

// A span is a range of numbers. Most may be [regex.Unbounded].
type span struct{ least, most int }

func (r span) allows(n int) bool { return n >= r.least && (r.most == regex.Unbounded || n <= r.most) }

func anyWord(alphabet word.Alphabet) *regex.Expr { return regex.Star(regex.Class(alphabet)) }

func repeatRegular(e *regex.Expr, least, most int) *regex.Expr {
	switch (span{least, most}) {
	case span{0, regex.Unbounded}:
		return regex.Star(e)
	case span{1, regex.Unbounded}:
		return regex.Plus(e)
	case span{0, 1}:
		return regex.Optional(e)
	}
	return regex.Repeat(e, least, most)
}

// undecidedTest is a formula that is always undecided. It guards words that may or may not belong.
var undecidedTest = func() *node {
	none := Constant(zero)
	return (*node)(Compare("==", Arithmetic('%', none, none), none))
}()

// positive removes complements and differences, except the complements that are [node.isNested].
// Where one is not known exactly, the words between its two bounds are kept under [undecidedTest].
func positive(b *budget.Budget, n *node) *node {
	return rewrite(b, n, hasNegation, func(n *node) *node {
		switch n.op {
		case opComplement:
			if n.has(hasSet) && !n.has(hasOpen) {
				return n
			}
			return between(b, n)
		case opDifference:
			alphabet := regex.Alphabet(b, bareShape(b, n.subs[0]))
			if removed := (*Expr)(n.subs[1]); n.subs[1].has(hasSet) && removed.Closed() {
				return compose(opIntersect, n.subs[0], (*node)(Complement(removed, alphabet)))
			}
			most := regular(anyWord(alphabet))
			return compose(opIntersect, n.subs[0], between(b, n.with(most, n.subs[1])))
		}
		return n
	})
}

func between(b *budget.Budget, n *node) *node {
	s := newApproximator(b)
	most := regular(s.bound(n, upper))
	if !s.inexact {
		return most
	}
	return compose(opUnion, regular(s.bound(n, lower)), compose(opWhere, most, undecidedTest))
}
