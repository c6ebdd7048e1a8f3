package value

import (
	"slices"
	"strings"

	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// longestCut is the longest word that a reason cuts into factors if a grammar has decided it. Cutting
// tests every factor.
const longestCut = 64

func (c *Combination) Tester(env *Env, operand int) Tester {
	var grammar WordLanguage
	if c.Operator == OpConcat || c.Operator == OpIterate {
		grammar = c.asGrammar(env)
	}
	if grammar == nil {
		return c.testOperands(env)
	}
	parse := grammar.Tester(env, operand)
	return func(w word.Word) *Truth {
		parsed := parse(w)
		if len(w) > longestCut {
			return parsed
		}
		return Lazily(parsed.Verdict, func(env *Env) string { return c.testOperands(env)(w).reason(env) })
	}
}

func (c *Combination) testOperands(env *Env) Tester {
	testers := Convert(c.Operands, func(_ Value, i int) Tester { return c.operand(i).Tester(env, i) })
	return func(w word.Word) *Truth {
		switch c.Operator {
		case OpConcat:
			return factorize(env, w, testers).truth("a word of each factor in turn")
		case OpIterate:
			return iterate(env, w, testers[0], c.Iteration).truth("words of the repeated language")
		}
		answers := seq.Map(testers, func(test Tester) *Truth { return test(w) })
		if c.Operator == OpUnion {
			return strongest(answers, verdict.True)
		}
		for i := 1; c.Operator == OpDifference && i < len(answers); i++ {
			answers[i] = answers[i].Not()
		}
		// What a regular operand says of a word that passes it is not worth reading.
		if _, regular := IsRegular(c.Operands[0]); regular && answers[0].Verdict == verdict.True {
			answers = answers[1:]
		}
		return All(answers)
	}
}

func (c *Combination) ExplainMembership(env *Env, out *markdown.Builder, e Element) {
	if c.Operator == OpConcat || c.Operator == OpIterate {
		return // the reason gives the factors
	}
	for i := range c.Operands {
		out.Heading("Operand %d of the %s", i+1, markdown.Prose(c.Kind()))
		Test(env, c.Operands[i], e).Write(env, out)
		c.operand(i).ExplainMembership(env, out, e)
	}
}

// A cut is the best way that is known to split a prefix of a word into factors.
type cut struct {
	verdict verdict.Verdict
	end     int    // of the prefix
	before  *cut   // nil for the empty prefix with no factor
	doubt   *Truth // the undecided test, if the verdict is undecided
}

// cuts holds, for each length, a cut of the prefix of that length; nil where there is none.
type cuts struct {
	w  word.Word
	at []*cut
}

func startOf(w word.Word) cuts {
	start := cuts{w, make([]*cut, len(w)+1)}
	start.at[0] = &cut{verdict: verdict.True}
	return start
}

// extend adds one factor to each cut of from, and records the results in into. If the two are the
// same, a new cut is extended in its turn, which iterates. Only ends from firstEnd on are tried.
func extend(env *Env, from, into cuts, test Tester, firstEnd int) {
	for start := range from.at {
		before := from.at[start]
		for end := max(start, firstEnd); before != nil && end <= len(from.w); end++ {
			env.B.Spend(2)
			if known := into.at[end]; known != nil && known.verdict >= before.verdict {
				continue
			}
			env.B.Spend(20 + end - start)
			factor := test(from.w[start:end])
			next := &cut{verdict: before.verdict.And(factor.Verdict), end: end, before: before, doubt: before.doubt}
			if factor.Verdict == verdict.Undecided {
				next.doubt = factor
			}
			if next.verdict != verdict.False && (into.at[end] == nil || next.verdict > into.at[end].verdict) {
				into.at[end] = next
			}
		}
	}
}

// then returns the cuts that have exactly one factor more.
func (c cuts) then(env *Env, test Tester, firstEnd int) cuts {
	env.B.Spend(2 * len(c.at))
	next := cuts{c.w, make([]*cut, len(c.at))}
	extend(env, c, next, test, firstEnd)
	return next
}

func factorize(env *Env, w word.Word, testers []Tester) cuts {
	reached, last := startOf(w), len(testers)-1
	for _, test := range testers[:last] {
		reached = reached.then(env, test, 0)
	}
	return reached.then(env, testers[last], len(w))
}

func iterate(env *Env, w word.Word, test Tester, it Iteration) cuts {
	reached := startOf(w)
	if it.Most != Unbounded && it.Most < it.Least {
		reached.at[0] = nil
		return reached
	}
	// With more factors than letters one is ε, and then further ones change nothing.
	for range min(it.Least, len(w)+1) {
		reached = reached.then(env, test, 0)
	}
	if it.Most == Unbounded || it.Most-it.Least >= len(w) {
		extend(env, reached, reached, test, 0)
		return reached
	}
	for range it.Most - it.Least {
		extend(env, cuts{w, slices.Clone(reached.at)}, reached, test, 0)
	}
	return reached
}

// truth words the cut of the whole word. Into says what its factors are.
func (c cuts) truth(into string) *Truth {
	whole := c.at[len(c.w)]
	switch {
	case whole == nil:
		return Lazily(verdict.False, func(env *Env) string {
			return "`" + env.Notation.Brief(c.w) + "` cannot be cut into " + into
		})
	case whole.verdict == verdict.Undecided:
		return whole.doubt
	}
	return Lazily(verdict.True, func(env *Env) string {
		var factors []string
		for at := whole; at.before != nil; at = at.before {
			factors = append(factors, env.Notation.Brief(c.w[at.before.end:at.end]))
		}
		if len(factors) == 0 {
			return "`ε` needs no factor"
		}
		cut := markdown.Cut(strings.Join(seq.Reversed(factors), " · "), BriefWidth)
		return "it is cut into " + into + ": `" + cut + "`"
	})
}
