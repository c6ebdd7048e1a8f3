package value

import (
	"iter"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// A Regular language always has an Expr, which may only wrap an automaton. A kind that is regular
// by construction, such as a two-way automaton, embeds a *Regular and replaces some of its methods.
type Regular struct {
	Expr *regex.Expr
	NFA  *automaton.NFA // nil for an expression

	// Computed says that the NFA is only how the language was found, so words describe it better.
	Computed bool
	// Quoted says that it is a union of quoted texts, which are trees beside a tree language.
	Quoted bool
	// Build, if set, makes the automaton that stands for a language which has no NFA.
	Build func(*budget.Budget) *automaton.NFA
	// Origin, if set, explains membership better than a run does.
	Origin Origin
}

// An Origin is the computation that a regular language came from. It holds every word of the
// language, and perhaps more, so it stays true of an intersection and a difference.
type Origin interface {
	// Reason says why l has or lacks a word, or returns false if the computation does not tell.
	Reason(env *Env, l *Regular, w word.Word, accepted bool) (string, bool)
	// Explain writes the computation, and what it says of a word.
	Explain(env *Env, out *markdown.Builder, w word.Word)
}

// OfNFA returns an automaton as a value.
func OfNFA(a *automaton.NFA) *Regular { return &Regular{Expr: regex.Of(a), NFA: a} }

// OfComputed returns the language of an automaton whose shape does not matter.
func OfComputed(a *automaton.NFA) *Regular {
	return &Regular{Expr: regex.Of(a), NFA: a, Computed: true}
}

// WordsOnly returns the same language without the form in which it was written.
func (l *Regular) WordsOnly() *Regular {
	type opaque struct{ automaton.Language }
	return &Regular{Expr: regex.Of(opaque{l.Language()})}
}

func (l *Regular) regular() *Regular { return l }

// IsRegular returns a value that is regular by construction. It computes nothing, unlike [AsRegular].
func IsRegular(v Value) (*Regular, bool) {
	if l, ok := v.(interface{ regular() *Regular }); ok {
		return l.regular(), true
	}
	return nil, false
}

// LetterSet is [WordLanguage.Letters] as a set. That of a regular language may have any size.
func LetterSet(env *Env, l WordLanguage) word.Set {
	if regular, ok := IsRegular(l); ok {
		return regex.Mentioned(env.B, regular.Expr)
	}
	return l.Letters(env).Set()
}

// Language returns the form that is cheapest to explore.
func (l *Regular) Language() automaton.Language {
	if l.Expr.Op == regex.OpLanguage {
		return l.Expr.Language
	}
	return l.Expr
}

// ToNFA returns the automaton that the value stands for where one is expected: itself, the
// position automaton of a plain expression, and otherwise what the operators build.
func (l *Regular) ToNFA(b *budget.Budget) *automaton.NFA {
	switch {
	case l.NFA != nil:
		return l.NFA
	case l.Build != nil:
		return l.Build(b)
	case l.HasPositions():
		return regex.Position(b, l.Expr)
	}
	return automaton.Trim(b, automaton.RemoveEpsilon(b, automaton.Explore(b, l.Expr)))
}

// HasPositions reports whether the language is an expression whose position automaton can be built.
func (l *Regular) HasPositions() bool { return l.Expr.Plain() && !regex.Wide(l.Expr) }

func (l *Regular) Kind() string {
	switch {
	case l.NFA != nil && !l.Computed:
		return "finite automaton"
	case l.Expr.Plain():
		return "regular expression"
	}
	return "regular language"
}

func (*Regular) Family() Family                      { return regularFamily{} }
func (l *Regular) Extent() (size, depth int)         { return l.Expr.Size(), l.Expr.Depth() }
func (l *Regular) Letters(env *Env) word.Alphabet    { return regex.Alphabet(env.B, l.Expr) }
func (l *Regular) Lower(*Env) *Regular               { return l }
func (l *Regular) Upper(*Env) *Regular               { return l }
func (l *Regular) AsRegular(*Env) (*Regular, string) { return l, "" }

func (l *Regular) Machine() Machine {
	if l.NFA == nil {
		return nil
	}
	return nfaMachine{l.NFA}
}

func (l *Regular) Automaton(env *Env, _ int) Language {
	if l.NFA != nil {
		return l
	}
	return OfNFA(l.ToNFA(env.B))
}

func (l *Regular) Empty(env *Env) bool {
	_, found := automaton.Shortest(env.B, l.Language())
	return !found
}

func (l *Regular) Finite(env *Env) *Truth {
	if pump, infinite := automaton.Infinite(env.B, l.Language()); infinite {
		return Described(verdict.False, pump)
	}
	return NoCycle()
}

// NoCycle is the verdict that an automaton's language is finite.
func NoCycle() *Truth {
	return Because(verdict.True, "no useful state of its automaton lies on a cycle that reads anything")
}

func (l *Regular) Words(env *Env) (iter.Seq2[word.Word, verdict.Verdict], bool) {
	return Members(automaton.Words(env.B, l.Language())), true
}
