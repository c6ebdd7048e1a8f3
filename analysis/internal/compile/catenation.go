package compile

import (
	"slices"

	"regalia/analysis/internal/value"
	"regalia/syntax"
)

// catenation returns the term for two or more factors.
func (c *Compiler) catenation(span syntax.Span, terms []*Term) *Term {
	t := c.Operation(span, Language, terms, value.Concat)
	t.factors = func(r *Run) []value.Value {
		last := len(terms) - 1
		return slices.Concat(r.Factors(terms[0]), r.Values(span, terms[1:last]), r.Factors(terms[last]))
	}
	return t
}

// Factors returns values whose catenation is the value of a term: the factors as they are written, or
// the value alone. It looks into the names and brackets at either end, so that the first and the last
// value are no catenations themselves.
func (r *Run) Factors(t *Term) []value.Value {
	r.B.Spend(10)
	if t.factors != nil {
		if factors := t.factors(r); factors != nil {
			return factors
		}
	}
	return []value.Value{r.Value(t)}
}

// factorsOf returns the factors of a definition, or nil if it is no catenation.
func (r *Run) factorsOf(d *Definition) []value.Value {
	if body := d.Unit.Body; body != nil && body.factors != nil {
		return body.factors(r.within(d.Unit))
	}
	return nil
}

// Distribute declares that the term applies f to the value of another, and that f may be applied to the
// middle of a catenation alone if its ends are regular: f(R E S) = R f(E) S.
func (t *Term) Distribute(operand *Term, f func(*Run, value.Value) value.Value) {
	t.factors = func(r *Run) []value.Value {
		factors := r.Factors(operand)
		if len(factors) < 3 {
			return nil
		}
		first, last := factors[0], factors[len(factors)-1]
		_, startsRegular := value.IsRegular(first)
		_, endsRegular := value.IsRegular(last)
		if !startsRegular || !endsRegular {
			return nil
		}
		return []value.Value{first, f(r, value.Concat(r.Env, factors[1:len(factors)-1])), last}
	}
}
