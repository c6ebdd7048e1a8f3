package prefilter

import (
	"slices"
	"unicode/utf8"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/literal"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A branch is one alternative of the language.
//
// Most have the form Σ* E Σ*. A line is plain if it has only ASCII letters of Σ, which a vector checks far faster
// than a DFA. There the DFA need not start until just before a literal, and may stop at the end of a word of E.
type branch struct {
	expr  *regex.Expr
	exact *automaton.Matcher // of expr; nil until it is needed

	core                *regex.Expr        // the E
	openLeft, openRight bool               // whether Σ* stands on that side
	onPlain             *automaton.Matcher // for plain lines; nil until it is needed

	clauses []clause // of the core

	// The plan sets these.
	lookBack int               // how far the core may start before the anchor of a literal
	probes   [][]literal.Probe // more clauses, to try before the DFA

	triedOn int // the number of the latest line that it was given
}

// analyze cuts an expression into branches, and returns them with the letters of plain lines.
func (x *extractor) analyze(e *regex.Expr) (branches []*branch, plain literal.Class) {
	exprs := regex.Branches(x.budget, e)
	factors := seq.Map(exprs, func(e *regex.Expr) []*regex.Expr { return factorsOf(x.budget, nil, e) })
	for _, f := range factors {
		for _, end := range [...]*regex.Expr{f[0], f[len(f)-1]} {
			if letters := starredASCII(x.budget, end); letters.Len() > plain.Len() {
				plain = letters
			}
		}
	}
	allowsPlain := func(e *regex.Expr) bool {
		letters := starredASCII(x.budget, e)
		return plain.Len() > 0 && letters.Union(plain) == letters
	}
	for i, f := range factors {
		b := &branch{expr: exprs[i], openLeft: allowsPlain(f[0]), openRight: allowsPlain(f[len(f)-1])}
		// Beside Σ*, a factor that may be empty adds no plain line.
		for b.openLeft && len(f) > 0 && f[0].Nullable() {
			f = f[1:]
		}
		for b.openRight && len(f) > 0 && f[len(f)-1].Nullable() {
			f = f[:len(f)-1]
		}
		b.core = regex.Concat(f...)
		b.clauses = slices.DeleteFunc(x.clauses(b.core), func(c clause) bool { return x.chance(c) > mostFrequent })
		branches = append(branches, b)
	}
	return branches, plain
}

// mostFrequent is the share of places past which a clause is not even counted in the sample.
const mostFrequent = 1.0 / 16

// starredASCII returns the ASCII letters of A, but for the ends of lines, if e is A*.
func starredASCII(b *budget.Budget, e *regex.Expr) (ascii literal.Class) {
	if e.Op != regex.OpStar {
		return ascii
	}
	b.Spend(20 + 5*len(e.Subs[0].Subs))
	letters, _ := asClass(e.Subs[0])
	for _, r := range letters.Ranges() {
		if r.First >= utf8.RuneSelf {
			break
		}
		ascii = ascii.Union(literal.Range(byte(r.First), byte(min(r.Last, utf8.RuneSelf-1))))
	}
	ascii.Remove('\n')
	ascii.Remove('\r')
	return ascii
}

// anyASCII returns the Σ* of plain lines.
func anyASCII() *regex.Expr {
	return regex.Star(regex.ClassOf(word.NewSet([]word.Range{{First: 0, Last: utf8.RuneSelf - 1}})))
}

// accepts tests the line around the first place at which a literal of the branch stands in it.
func (m *Matcher) accepts(b *branch, l *line, anchor int) bool {
	for _, probes := range b.probes {
		if !hasAny(l.text(), probes) {
			return false
		}
	}
	m.budget.Refill()
	if !b.openLeft && !b.openRight || !m.isPlain(l) {
		if b.exact == nil {
			b.exact = m.newDFA(b.expr)
		}
		return m.run(b.exact, l.text())
	}
	if b.onPlain == nil {
		b.onPlain = m.newPlainDFA(b)
	}
	return m.run(b.onPlain, l.from(anchor, b.lookBack))
}

func hasAny(text []byte, probes []literal.Probe) bool {
	for i := range probes {
		if probes[i].In(text) {
			return true
		}
	}
	return false
}

func (m *Matcher) newPlainDFA(b *branch) *automaton.Matcher {
	e := b.core
	if b.openLeft {
		e = regex.Concat(anyASCII(), e)
	}
	if b.openRight {
		return m.newDFA(e, automaton.AnyEnding)
	}
	return m.newDFA(e)
}
