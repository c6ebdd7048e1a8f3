package match

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/search"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A pattern is a language that is written as Σ* E Σ*.
type pattern struct {
	flank   word.Set    // the Σ
	middle  *Language   // the E, which reads texts as the whole does
	regular *regex.Expr // E, if it is shown to be regular
}

// patternOf returns the factors of a catenation as a pattern, or else nil and why they are none.
func (l *Language) patternOf(env *value.Env, factors []value.Value) (p *pattern, whyNot string) {
	if len(factors) == 1 {
		factors = splitCatenation(factors[0])
	}
	if len(factors) < 3 {
		return nil, "this is no catenation of three parts"
	}
	first, last := starred(env, factors[0]), starred(env, factors[len(factors)-1])
	switch {
	case first.Len() == 0:
		return nil, "this does not start with `Σ*`"
	case last.Len() == 0:
		return nil, "this does not end with `Σ*`"
	case !first.Equal(last):
		return nil, "its two ends allow different letters"
	}
	middle := factors[1]
	if len(factors) > 3 {
		middle = value.Concat(env, factors[1:len(factors)-1])
	}
	if !first.Includes(alphabetOf(env, middle, false).all) && !first.Equal(env.Notation.Alphabet.Set()) {
		return nil, "its ends do not allow all the letters of its middle"
	}
	inner := &Language{value: middle, maxSize: l.maxSize, maxSizeName: l.maxSizeName, spelling: l.spelling}
	return &pattern{flank: first, middle: inner}, ""
}

// splitCatenation returns the factors of a regular catenation that is one term, as a call of Regex is, or else
// the value alone.
func splitCatenation(v value.Value) []value.Value {
	l, ok := value.IsRegular(v)
	if !ok || l.Expr.Op != regex.OpConcat {
		return []value.Value{v}
	}
	return seq.Map(l.Expr.Subs, func(e *regex.Expr) value.Value { return &value.Regular{Expr: e} })
}

// starred returns the alphabet A of a value that equals A*, however it is written, or else no letters.
func starred(env *value.Env, v value.Value) word.Set {
	l, ok := value.IsRegular(v)
	if !ok {
		return word.Set{}
	}
	letters := automaton.UsedSet(env.B, l.Language())
	if _, missing := automaton.Counterexample(env.B, regex.Star(regex.ClassOf(letters)), l.Language()); missing {
		return word.Set{}
	}
	return letters
}

// stemPattern returns the language as a pattern if a search for stems decides it, and otherwise nil.
func (l *Language) stemPattern(env *value.Env, factors func() []value.Value) *pattern {
	whole := asLinear(l.value)
	if whole == nil || !hairpin.IsMadeOfStems(whole) || l.spelling.ambiguous {
		return nil
	}
	p, _ := l.patternOf(env, factors())
	if p == nil || !p.flank.Includes(l.spelling.all) {
		return nil
	}
	return p
}

// PrepareSearch lets the matchers of the language use [Matcher.Find]. It raises a problem unless the
// factors are those of Σ* E Σ*.
func (l *Language) PrepareSearch(env *value.Env, factors []value.Value) {
	const form = "a search needs a language of the form `Σ* E Σ*`, to find the words of E; %s"
	if l.ofTrees {
		problem.Raise(problem.KindMismatch, problem.Whole, form, "this is a tree language")
	}
	if l.pattern == nil {
		p, whyNot := l.patternOf(env, factors)
		if p == nil {
			problem.Raise(problem.KindMismatch, problem.Whole, form, whyNot)
		}
		p.regular = asRegular(env, p.middle.value)
		l.pattern = p
	}
	newScanner(env, l) // as in NewLanguage, this fails now or never
}

// newFinder returns the best finder of the engine's language, and a regular language that holds it.
func (p *pattern) newFinder(middle *engine) (finder search.Finder, bound *regex.Expr) {
	env, s := middle.env, p.middle.spelling
	if p.regular != nil {
		bound = s.inAnyCase(env.B, p.regular)
		return search.Regular(env.B, s.letters, bound), bound
	}
	if linear := asLinear(p.middle.value); linear != nil && !s.ambiguous {
		finder, bound = hairpin.NewFinder(env.B, s.letters, linear)
	}
	if finder != nil {
		return finder, bound
	}
	bound = s.inAnyCase(env.B, upperBound(env, p.middle.value))
	return search.ByTesting(env.B, s.letters, bound, middle.holds), bound
}

// holds tests a factor, and stops the search at one that is undecided: whether the factors inside it are
// maximal depends on it.
func (e *engine) holds(factor search.Text) bool {
	e.buffer = factor.Word(e.buffer, e.language.spelling.letters)
	v, _ := e.testAnyCase(input{letters: e.buffer})
	if v == verdict.Undecided {
		problem.Raise(problem.Undecided, problem.Whole, "it is not known whether its factor %s is in the language",
			e.env.Notation.Brief(e.buffer))
	}
	return v == verdict.True
}
