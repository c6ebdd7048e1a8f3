package rewriting

import (
	"fmt"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/termination"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A Termination says whether every chain of rewrites ends.
type Termination struct {
	termination.Result
	Loop Chain // if false: its last word contains its first
}

// Terminating looks for a proof that s terminates, and for a loop.
func Terminating(b *budget.Budget, s *System, effort termination.Effort) Termination {
	t := Termination{Result: termination.Decide(b, s.proverRules(), effort)}
	if t.Verdict != verdict.False {
		return t
	}
	w, rewrites := t.Result.Loop()
	t.Loop = Chain{System: s, Words: []word.Word{w}}
	for _, rewrite := range rewrites {
		w = s.Rules[rewrite.Rule].apply(b, w, rewrite.At)
		t.Loop.Words, t.Loop.Steps = append(t.Loop.Words, w), append(t.Loop.Steps, Step(rewrite))
	}
	return t
}

func (s *System) proverRules() []termination.Rule {
	return seq.Map(s.Rules, func(r Rule) termination.Rule { return termination.Rule(r) })
}

// Describe gives the reason for termination, the loop, or what was tried.
func (t Termination) Describe(n word.Notation) string {
	switch t.Verdict {
	case verdict.True:
		return t.Reason(n)
	case verdict.False:
		first, last := t.Loop.Words[0], t.Loop.Words[len(t.Loop.Steps)]
		outcome := fmt.Sprintf("%s, which contains %s again", n.Brief(last), n.Brief(first))
		if len(first) == len(last) {
			outcome = "itself"
		}
		return fmt.Sprintf("%s rewrites to %s, so the rewriting can go on for ever\n%s",
			n.Brief(first), outcome, t.Loop.Describe(n))
	}
	return "found neither a proof of termination nor a loop\ntried " + t.Tried()
}

// An argument says why a system terminates. It can follow "because".
type argument func(word.Notation) string

// CompletionOrder says in which order the rules of a completed system go down. It is nil for any other.
// The prover may not find that order again in a large system.
func (s *System) CompletionOrder() func(word.Notation) string {
	if s.inverse {
		return nil
	}
	return s.order
}

// terminates reports whether the quick methods show that s terminates.
func terminates(b *budget.Budget, s *System) bool {
	return s.CompletionOrder() != nil ||
		termination.Decide(b, s.proverRules(), termination.Quick).Verdict == verdict.True
}
