// Package termination decides, where it can, whether every chain of rewrites of a string rewriting
// system ends.
//
// The searches of this package are not trusted. Each returns a proof or a loop as data, and package
// [proof] must accept that before it becomes a verdict. All work is counted, the SAT solver's too.
// strategy.go says which method is tried when, search.go lets them take turns, and each has a file of its own.
package termination

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/termination/proof"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A Rule replaces a factor Left by Right. Either may be ε.
type Rule struct{ Left, Right word.Word }

// An Effort says how hard to try.
type Effort int

const (
	// Quick tries orders, small match bounds and short loops, for about the allowance for one search.
	// It takes linear time if the rules go down in a shortlex order.
	Quick Effort = iota
	// Full tries every method, for up to 70 times that allowance.
	Full
)

// fullSearches is how many allowances for a search the full effort may use.
const fullSearches = 70

// A Result says whether a system terminates.
type Result struct {
	Verdict verdict.Verdict

	effort  Effort
	letters word.Alphabet
	problem proof.Problem
	proof   proof.Proof // if true
	loop    *proof.Loop // if false
}

// Decide looks for a proof that the rules terminate, and for a loop. It leaves b a part of its steps.
func Decide(b *budget.Budget, rules []Rule, effort Effort) Result {
	r := Result{Verdict: verdict.Undecided, effort: effort}
	r.letters, r.problem = number(b, rules, nil)
	r.proof = shortlexProof(b, r.problem)
	if r.proof == nil && len(rules) > 0 {
		b.Try(effort.steps(b, r.problem), func(b *budget.Budget) { r.proof, r.loop = search(b, r.problem, effort) })
	}
	var err error
	switch {
	case r.loop != nil:
		r.Verdict = verdict.False
		_, err = r.loop.Check(b, r.problem)
	case r.proof != nil || len(rules) == 0:
		r.Verdict = verdict.True
		err = proof.Check(b, r.problem, r.proof)
	}
	if err != nil {
		panic("the checker rejects what the termination prover found: " + err.Error())
	}
	return r
}

// steps returns the allowance for the search. Each method must be able to read a large system, and more than once.
func (e Effort) steps(b *budget.Budget, p proof.Problem) int {
	reading := budget.Mul(readingSteps(p), 20)
	if e == Quick {
		return min(budget.Add(b.Limits().Search, reading), b.Left()/2)
	}
	return min(budget.Add(budget.Mul(fullSearches, b.Limits().Search), reading), b.Left()/8*7)
}

// number returns the letters of the rules together with some others, and the rules over their indexes.
func number(b *budget.Budget, rules []Rule, others []word.Letter) (word.Alphabet, proof.Problem) {
	seen := map[word.Letter]bool{}
	letters := slices.Clone(others)
	for _, r := range rules {
		b.Spend(2*entrySteps + 4*(len(r.Left)+len(r.Right)))
		for _, a := range slices.Concat(r.Left, r.Right) {
			if !seen[a] {
				seen[a] = true
				letters = append(letters, a)
			}
		}
	}
	alphabet := word.NewAlphabet(letters...)
	index := func(a word.Letter) proof.Letter {
		i, _ := alphabet.Index(a)
		return proof.Letter(i)
	}
	numbered := seq.Map(rules, func(r Rule) proof.Rule {
		return proof.Rule{Left: seq.Map(r.Left, index), Right: seq.Map(r.Right, index)}
	})
	return alphabet, proof.Problem{Alphabet: proof.NewAlphabet(alphabet), Rules: numbered}
}

// entrySteps is the price of an allocation or of an entry in a map.
const entrySteps = 16

// Loop returns the first word and the rewrites of the loop behind a false verdict.
func (r Result) Loop() (word.Word, []proof.Rewrite) {
	return seq.Map(r.loop.Start, func(a proof.Letter) word.Letter { return r.letters[a] }), r.loop.Rewrites
}

// Reason says in one line why the verdict is true. It can follow "because".
func (r Result) Reason(n word.Notation) string { return proof.Reason(n, r.problem, r.proof) }

// Tried names the methods behind an undecided verdict.
func (r Result) Tried() string {
	if r.effort == Quick {
		return "weights, shortlex and path orders, small match bounds and short loops"
	}
	return "weights, orders, match bounds, tiling, dependency pairs, natural and arctic matrices, and loops"
}

// Explain writes the whole proof or loop, so that a reader can verify it.
func (r Result) Explain(b *budget.Budget, out *markdown.Builder, n word.Notation) {
	switch {
	case r.Verdict == verdict.False:
		r.loop.Explain(b, out, n, r.problem)
	case r.Verdict == verdict.Undecided:
		out.Text("Termination is **undecided**. These were tried, within the search limit: %s.",
			markdown.Prose(r.Tried()))
	case len(r.proof) == 0:
		out.Text("There are no rules, so the system **terminates**.")
	default:
		proof.Explain(b, out, n, r.problem, r.proof)
	}
}
