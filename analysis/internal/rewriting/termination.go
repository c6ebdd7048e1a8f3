package rewriting

import (
	"fmt"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/termination"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A Termination says whether every chain of rewrites ends.
type Termination struct {
	Verdict verdict.Verdict
	Loop    Chain // if false: its last word contains its first

	reason argument // if true
	result termination.Result
	remark markdown.Prose // what `explain` says if the verdict is not the prover's
}

// An argument says why a system terminates. It can follow "because".
type argument func(word.Notation) string

// Terminating looks for a proof that s terminates, and for a loop.
func Terminating(b *budget.Budget, s *System, effort termination.Effort) Termination {
	t := proveTermination(b, s, effort)
	if t.Verdict != verdict.False {
		return t
	}
	w, rewrites := t.result.Loop()
	t.Loop = Chain{System: s, Words: []word.Word{w}}
	for _, rewrite := range rewrites {
		w = s.Rules[rewrite.Rule].apply(b, w, rewrite.At)
		t.Loop.Words, t.Loop.Steps = append(t.Loop.Words, w), append(t.Loop.Steps, Step(rewrite))
	}
	return t
}

// proveTermination is [Terminating] without the words of a loop. The prover may miss what is known of a
// large system by the way it was made, or by its class.
func proveTermination(b *budget.Budget, s *System, effort termination.Effort) Termination {
	if order := s.completionOrder(); order != nil {
		return Termination{Verdict: verdict.True, reason: order, remark: byCompletion}
	}
	if !terminatesByClass(b, s) {
		return askProver(b, s, effort)
	}
	// A small system has a plainer proof, such as weights.
	const steps = 100_000
	var t Termination
	tryWithin(b, steps, func(b *budget.Budget) { t = askProver(b, s, termination.Quick) })
	if t.Verdict == verdict.True {
		return t
	}
	return Termination{Verdict: verdict.True, remark: byClass, reason: because(
		"the system is basic and semi-reduced, so a right side can only be rewritten whole, with a neighbour")}
}

const (
	byCompletion = "Completion turns each rule so that it goes down in one order. " +
		"That order has no infinite descending chain, and contexts keep it, so the system **terminates**."
	byClass = "The system is basic and semi-reduced. So a left side that touches the result of an earlier rewrite " +
		"holds all of it, and something more. Count 2 for each letter of the first word that is left, and 1 for " +
		"each such result. Every rewrite lowers that count, so the system **terminates**."
)

// terminatesByClass reports whether Benois's proposition applies. It passes over a system whose rules all
// shorten, for which lengths are a cheaper proof.
func terminatesByClass(b *budget.Budget, s *System) bool {
	inserts := slices.ContainsFunc(s.Rules, func(r Rule) bool { return len(r.Left) == 0 })
	shortens := seq.All(s.Rules, func(r Rule) bool { return len(r.Right) < len(r.Left) })
	return !inserts && !shortens && basicAndSemiReduced(b, s)
}

func askProver(b *budget.Budget, s *System, effort termination.Effort) Termination {
	t := Termination{result: termination.Decide(b, s.proverRules(), effort)}
	t.Verdict = t.result.Verdict
	if t.Verdict == verdict.True {
		t.reason = t.result.Reason
	}
	return t
}

func (s *System) proverRules() []termination.Rule {
	return seq.Map(s.Rules, func(r Rule) termination.Rule { return termination.Rule(r) })
}

// completionOrder says in which order the rules of a completed system go down. It is nil for any other.
func (s *System) completionOrder() argument {
	if s.inverse {
		return nil
	}
	return s.order
}

// terminates reports whether the quick methods show that s terminates.
func terminates(b *budget.Budget, s *System) bool {
	return proveTermination(b, s, termination.Quick).Verdict == verdict.True
}

// Describe gives the reason for termination, the loop, or what was tried.
func (t Termination) Describe(n word.Notation) string {
	switch t.Verdict {
	case verdict.True:
		return t.reason(n)
	case verdict.False:
		first, last := t.Loop.Words[0], t.Loop.Words[len(t.Loop.Steps)]
		outcome := fmt.Sprintf("%s, which contains %s again", n.Brief(last), n.Brief(first))
		if len(first) == len(last) {
			outcome = "itself"
		}
		return fmt.Sprintf("%s rewrites to %s, so the rewriting can go on for ever\n%s",
			n.Brief(first), outcome, t.Loop.Describe(n))
	}
	return "found neither a proof of termination nor a loop\ntried " + t.result.Tried()
}

// Explain writes the whole proof or loop.
func (t Termination) Explain(b *budget.Budget, out *markdown.Builder, n word.Notation) {
	if t.remark != "" {
		out.Text("%s", t.remark)
		return
	}
	t.result.Explain(b, out, n)
}
