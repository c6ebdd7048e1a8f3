package constraints

import (
	"slices"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/constrained"
	"regalia/analysis/internal/value"
	"regalia/internal/seq"
	"regalia/syntax"
)

// A builder is the parts of `{ shapes | conditions }`.
type builder struct {
	span       syntax.Span
	shapes     []*syntax.Node // terms, or tests `t in E`
	conditions []*syntax.Node
}

func builderOf(n *syntax.Node) builder {
	bar := slices.IndexFunc(n.Children, func(part *syntax.Node) bool { return part.Kind == syntax.Operator })
	return builder{n.Span, n.Children[:bar], n.Children[bar+1:]}
}

// A filter is a test `t in E` or `t not in E` whose t is the whole shape. Since it only selects among
// the words of the set, E may be a language of any kind.
type filter struct {
	language *compile.Term
	negated  bool
}

// A shape is the term that a set's words are values of.
type shape struct {
	term    termPiece
	filters []filter
}

func compileSet(outer *compile.Compiler, n *syntax.Node) *compile.Term {
	parts := builderOf(n)
	c := compiler{Compiler: outer}
	if c.misworded(parts) {
		return compile.Invalid(n.Span)
	}
	c.set = c.newSetScope(parts)
	shapes := seq.Map(parts.shapes, c.shape)
	var conditions []formulaPiece
	for _, test := range c.conjuncts(parts.conditions) {
		if len(shapes) == 1 && c.filters(test, parts.shapes[0]) {
			c.wordTerm(test.Children[0]) // for the occurrences of its variables
			shapes[0].filters = append(shapes[0].filters, c.filter(test))
		} else {
			conditions = append(conditions, c.formula(test))
		}
	}
	return c.Term(n.Span, compile.Language, func(r *compile.Run) value.Value {
		condition := build(r, conditions)
		sets := seq.Map(shapes, func(s shape) value.Value { return s.evaluate(r, n.Span, condition) })
		if len(sets) == 1 {
			return r.Bounded(sets[0])
		}
		return r.Bounded(value.Union(r.Env, sets))
	})
}

func (c compiler) shape(n *syntax.Node) shape {
	if n.Kind != syntax.In {
		return shape{term: c.wordTerm(n)}
	}
	return shape{c.wordTerm(n.Children[0]), []filter{c.filter(n)}}
}

// filters reports whether a condition tests the whole shape, and nothing else, for membership.
func (c compiler) filters(test, shape *syntax.Node) bool {
	if shape.Kind == syntax.In {
		shape = shape.Children[0]
	}
	return test.Kind == syntax.In && c.set.alsoFirst[test] == nil && !c.countsSomething(shape) &&
		c.Unit.Source(test.Children[0].Span) == c.Unit.Source(shape.Span)
}

func (c compiler) filter(test *syntax.Node) filter {
	return filter{c.language(test.Children[1]), test.Text == "not in"}
}

// evaluate builds the set of one shape. A regular filter becomes a condition, which the decision
// methods can use. Any other is applied to the set as an operator.
func (s shape) evaluate(r *compile.Run, span syntax.Span, conditions []*constrained.Formula) value.Value {
	term := s.term(r)
	var tests []*constrained.Formula
	var inside, outside []value.Value
	for _, f := range s.filters {
		language := value.AsWords(r.Values(span, []*compile.Term{f.language})[0], 0)
		regular, isRegular := value.IsRegular(language)
		switch {
		case isRegular && f.negated:
			tests = append(tests, constrained.Not(constrained.In(term, regular.Expr)))
		case isRegular:
			tests = append(tests, constrained.In(term, regular.Expr))
		case f.negated:
			outside = append(outside, language)
		default:
			inside = append(inside, language)
		}
	}
	r.Blame(span, nil)
	condition := constrained.And(append(tests, conditions...)...)
	set := Of(r.Env, constrained.Set(term, condition, r.Notation.Alphabet))
	if inside != nil {
		set = value.Intersect(r.Env, append(inside, set))
	}
	if outside != nil {
		set = value.Difference(r.Env, append([]value.Value{set}, outside...))
	}
	return set
}
