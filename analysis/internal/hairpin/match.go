package hairpin

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
)

// A Matcher tests words against one language. It belongs to the goroutine of its budget.
type Matcher struct{ root tester }

// A tester is the part of a matcher for one form of language.
type tester interface {
	accepts(word.Word) bool
	match(word.Word) Reason
}

// NewMatcher returns a matcher of l.
func NewMatcher(b *budget.Budget, l Language) *Matcher {
	return &Matcher{testers{}.of(b, l)}
}

// Accepts reports whether w is in the language.
func (m *Matcher) Accepts(w word.Word) bool { return m.root.accepts(w) }

// Match is Accepts with its reason.
func (m *Matcher) Match(w word.Word) Reason { return m.root.match(w) }

// testers holds one tester for each language, however often it is shared.
type testers map[Language]tester

func (made testers) of(b *budget.Budget, l Language) tester {
	if t, ok := made[l]; ok {
		return t
	}
	b.Spend(stateCost)
	var t tester
	switch l := l.(type) {
	case *Couple:
		t = coupleTester{newSimulator(b, l)}
	case *Grammar:
		c, rules := coupleOf(b, l)
		t = grammarTester{newSimulator(b, c), l, rules}
	case *Completion:
		t = newCompletionTester(b, l)
	case regular:
		t = regularTester{l, automaton.NewMatcher(b, l.Expr)}
	case *filter:
		t = filterTester{l, made.of(b, l.of), automaton.NewMatcher(b, l.by)}
	case *foldedFilter:
		t = &foldedFilterTester{budget: b, filter: l, of: made.of(b, l.of), by: made.of(b, l.by)}
	case *reversal:
		t = reversalTester{b, l, made.of(b, l.of)}
	case *concat:
		t = &concatTester{
			budget: b, concat: l, middle: made.of(b, l.middle), onePass: IsExpression(l.middle),
			prefixes: newAffixes(b, l.before, front), suffixes: newAffixes(b, l.after, back),
		}
	case *union:
		sum := unionTester{budget: b, union: l}
		for _, part := range summands(l) {
			sum.parts = append(sum.parts, made.of(b, part))
		}
		t = sum
	}
	made[l] = t
	return t
}

// affixes finds the prefixes, or the suffixes, of a word that are in a regular language.
type affixes struct {
	budget   *budget.Budget
	from     end
	matcher  *automaton.Matcher
	reversed word.Word
}

func newAffixes(b *budget.Budget, e *regex.Expr, from end) *affixes {
	if from == back {
		e = regex.Reverse(b, e)
	}
	return &affixes{budget: b, from: from, matcher: automaton.NewMatcher(b, e)}
}

// lengths reports, for each length up to that of w, whether the affix of that length is in it.
func (a *affixes) lengths(w word.Word) []bool {
	if a.from == back {
		a.budget.Spend(len(w))
		a.reversed = append(a.reversed[:0], w...)
		slices.Reverse(a.reversed)
		w = a.reversed
	}
	return a.matcher.Prefixes(w)
}

type coupleTester struct{ *simulator }

func (t coupleTester) match(w word.Word) Reason {
	run := t.trace(w)
	return Reason{Accepted: run.accepted, Word: w, Part: t.couple, Run: run.steps, cause: runCause{t.couple, run}}
}

type grammarTester struct {
	*simulator
	grammar *Grammar
	rules   []int // of each transition
}

func (t grammarTester) match(w word.Word) Reason {
	run := t.trace(w)
	reason := Reason{Accepted: run.accepted, Word: w, Part: t.grammar, cause: derivationCause{t.grammar, run}}
	if !run.accepted || run.steps == nil {
		return reason
	}
	for i, step := range run.steps {
		switch {
		case step.State >= len(t.grammar.Heads): // inside a rule
		case i < len(run.transitions):
			reason.Derivation = append(reason.Derivation, t.rules[run.transitions[i]])
		default:
			reason.Derivation = append(reason.Derivation, slices.IndexFunc(t.grammar.Rules, func(r Rule) bool {
				return r.Head == step.State && r.Next == none && len(r.Left)+len(r.Right) == 0
			}))
		}
	}
	return reason
}

type regularTester struct {
	regular regular
	matcher *automaton.Matcher
}

func (t regularTester) accepts(w word.Word) bool { return t.matcher.Accepts(w) }

func (t regularTester) match(w word.Word) Reason {
	in := t.accepts(w)
	return Reason{Accepted: in, Word: w, Part: t.regular, cause: regularCause{t.regular.Expr, in}}
}

type filterTester struct {
	filter *filter
	of     tester
	by     *automaton.Matcher
}

func (t filterTester) accepts(w word.Word) bool {
	return t.by.Accepts(w) == t.filter.inside && t.of.accepts(w)
}

func (t filterTester) match(w word.Word) Reason {
	if in := t.by.Accepts(w); in != t.filter.inside {
		return Reason{Word: w, Part: t.filter, cause: filterCause{regularCause{t.filter.by, in}}}
	}
	return t.of.match(w)
}

type reversalTester struct {
	budget   *budget.Budget
	reversal *reversal
	of       tester
}

func (t reversalTester) accepts(w word.Word) bool {
	t.budget.Spend(1 + 4*len(w))
	return t.of.accepts(w.Reverse())
}

func (t reversalTester) match(w word.Word) Reason {
	t.budget.Spend(1 + 4*len(w))
	inner := t.of.match(w.Reverse())
	return Reason{Accepted: inner.Accepted, Word: w, Part: t.reversal, Inner: &inner, cause: reversalCause{}}
}

type unionTester struct {
	budget *budget.Budget
	union  *union
	parts  []tester
}

func (t unionTester) find(w word.Word) int {
	t.budget.Spend(2 * len(t.parts))
	return slices.IndexFunc(t.parts, func(part tester) bool { return part.accepts(w) })
}

func (t unionTester) accepts(w word.Word) bool { return t.find(w) >= 0 }

func (t unionTester) match(w word.Word) Reason {
	if i := t.find(w); i >= 0 {
		return t.parts[i].match(w)
	}
	cause := unionCause{parts: len(t.parts)}
	for _, part := range t.parts[:min(len(t.parts), maxListed)] {
		t.budget.Spend(stateCost)
		cause.rejections = append(cause.rejections, part.match(w))
	}
	return Reason{Word: w, Part: t.union, cause: cause}
}
