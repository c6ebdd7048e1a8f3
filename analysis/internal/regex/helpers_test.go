package regex_test

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/automaton/automatontest"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/regex/regextest"
	"regalia/analysis/internal/word"
	"regalia/syntax"
)

var (
	ab       = word.Alphabet{"a", "b"}
	abc      = word.Alphabet{"a", "b", "c"}
	bare     word.Notation
	defaults = budget.Limits{States: 2_000_000, Size: 10_000_000, Steps: 400_000_000}
)

// parse reads an expression with Σ and ~ over {a, b}.
func parse(text string) *regex.Expr { return parseOver(ab, text) }

// parseOver reads an expression that has no names. It panics on anything else.
func parseOver(alphabet word.Alphabet, text string) *regex.Expr {
	query := new(syntax.Parser).ParseQuery(text)
	if len(query.Errors) > 0 {
		panic(text + ": " + query.Errors[0].Message)
	}
	return exprReader{alphabet}.expr(query.Root.Children[0])
}

type exprReader struct{ alphabet word.Alphabet }

func (r exprReader) expr(n *syntax.Node) *regex.Expr {
	switch n.Kind {
	case syntax.Run, syntax.QuotedWord:
		return regex.Word(word.Of(n.Text))
	case syntax.QuotedLetter:
		return regex.Letter(word.Letter(n.Text))
	case syntax.Epsilon:
		return regex.Epsilon()
	case syntax.Empty:
		return regex.Empty()
	case syntax.Any:
		return regex.Class(r.alphabet)
	case syntax.Class:
		return r.class(n)
	case syntax.Group:
		return r.expr(n.Children[0])
	case syntax.Factor:
		return regex.Concat(r.factor(n.Children)...)
	case syntax.Concat:
		var factors []*regex.Expr
		for _, child := range n.Children {
			if child.Kind == syntax.Factor {
				factors = append(factors, r.factor(child.Children)...)
			} else {
				factors = append(factors, r.expr(child))
			}
		}
		return regex.Concat(factors...)
	case syntax.Sum, syntax.Product:
		operators := map[string]func(...*regex.Expr) *regex.Expr{"+": regex.Union, "-": regex.Difference,
			"&": regex.Intersect}
		e := r.expr(n.Children[0])
		for i := 1; i < len(n.Children); i += 2 {
			e = operators[n.Children[i].Text](e, r.expr(n.Children[i+1]))
		}
		return e
	}
	panic("unexpected " + n.Kind.String())
}

func (r exprReader) class(n *syntax.Node) *regex.Expr {
	var letters []word.Letter
	for _, item := range n.Children {
		if item.Kind != syntax.Range {
			letters = append(letters, word.Letter(item.Text))
			continue
		}
		for a := []rune(item.Children[0].Text)[0]; a <= []rune(item.Children[1].Text)[0]; a++ {
			letters = append(letters, word.Letter(a))
		}
	}
	listed := word.NewAlphabet(letters...)
	if n.Text == "^" {
		return regex.Class(slices.DeleteFunc(slices.Clone(r.alphabet), listed.Has))
	}
	return regex.Class(listed)
}

// factor gives the tildes to the first letter of a run, and the suffixes to its last.
func (r exprReader) factor(parts []*syntax.Node) []*regex.Expr {
	tildes := slices.IndexFunc(parts, func(n *syntax.Node) bool { return n.Kind != syntax.Tilde })
	list := []*regex.Expr{r.expr(parts[tildes])}
	if w := list[0].Letters; parts[tildes].Kind == syntax.Run && len(w) > 1 {
		list = []*regex.Expr{regex.Letter(w[0]), regex.Word(w[1 : len(w)-1]), regex.Letter(w[len(w)-1])}
	}
	for _, suffix := range parts[tildes+1:] {
		list[len(list)-1] = iterate(list[len(list)-1], suffix)
	}
	for range tildes {
		list[0] = regex.Complement(list[0], r.alphabet)
	}
	if len(list) == 3 && len(list[1].Letters) == 0 {
		return slices.Delete(list, 1, 2)
	}
	return list
}

func iterate(e *regex.Expr, suffix *syntax.Node) *regex.Expr {
	if suffix.Kind == syntax.Suffix {
		suffixes := map[string]func(*regex.Expr) *regex.Expr{"*": regex.Star, "+": regex.Plus, "?": regex.Optional}
		return suffixes[suffix.Text](e)
	}
	bounds := []int{0, regex.Unbounded}
	for i, digits := range suffix.Children {
		bounds[i], _ = strconv.Atoi(digits.Text)
	}
	if suffix.Kind == syntax.Power {
		bounds[1] = bounds[0]
	}
	return regex.Repeat(e, bounds[0], bounds[1])
}

// agree fails unless l has the same short words as the definition gives e.
func agree(t *rapid.T, what string, e *regex.Expr, l automaton.Language) {
	t.Helper()
	for w := range ab.Words(4) {
		if want := regextest.Matches(e, w); automatontest.Accepts(l, w) != want {
			t.Fatalf("%s of %s is wrong on %s: want %v", what, e.Format(bare), w, want)
		}
	}
}

// same fails unless k and l are the same language.
func same(t rapid.TB, k automaton.Language, l *regex.Expr) {
	t.Helper()
	if w, _, differ := automaton.Distinguish(budget.Unlimited(), k, l); differ {
		t.Fatalf("%s and %s differ on %s", regex.Of(k).Brief(bare, 200), l.Brief(bare, 200), w)
	}
}

// spent returns the steps that f takes within the default limits.
func spent(t testing.TB, f func(*budget.Budget)) (steps int) {
	t.Helper()
	err := budget.Run(context.Background(), defaults, func(b *budget.Budget) {
		f(b)
		steps = b.Spent()
	})
	if err != nil {
		t.Fatal(err)
	}
	return steps
}

// stopsAt fails unless f goes past that one of the default limits.
func stopsAt(t *testing.T, limit budget.Limit, f func(*budget.Budget)) {
	t.Helper()
	err := budget.Run(context.Background(), defaults, f)
	if tooLarge, ok := errors.AsType[*budget.TooLarge](err); !ok || tooLarge.Limit != limit {
		t.Errorf("got %v, want the limit on %s", err, limit)
	}
}

// nearLinear fails if ten times the size takes more than fifteen times the steps.
func nearLinear(t *testing.T, what string, f func(b *budget.Budget, n int)) {
	t.Helper()
	small := spent(t, func(b *budget.Budget) { f(b, 1000) })
	if large := spent(t, func(b *budget.Budget) { f(b, 10_000) }); large > 15*small {
		t.Errorf("%s: %d steps, then %d at ten times the size", what, small, large)
	}
}

// doubled returns e catenated with itself, again and again.
func doubled(e *regex.Expr, times int) *regex.Expr {
	for range times {
		e = regex.Concat(e, e)
	}
	return e
}
