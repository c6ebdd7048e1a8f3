package hairpin

import (
	"fmt"
	"strconv"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/word"
)

const whatFoldingIs = "To fold a word, read it from both ends at once: as the couples (first letter, last letter), " +
	"(second, second last) and so on, and then its middle letter if it has one. Different words have different folds."

// Proof says in one line why a comparison holds.
func (c *Comparison) Proof() string {
	if c.MaxLead > 0 {
		return fmt.Sprintf("by folding: the runs on which neither end leads by more than %s are enough",
			markdown.Count(c.MaxLead, "letter"))
	}
	return "by folding: read from both ends at once, each is regular, and their automata decide it"
}

// Explain works the comparison out. The names of the two languages are plain-text messages.
func (c *Comparison) Explain(b *budget.Budget, r *markdown.Builder, n word.Notation, first, second string) {
	names := [2]markdown.Prose{markdown.Message(first), markdown.Message(second)}
	r.Heading("Comparing %s with %s by folding", names[0], names[1])
	r.Text(whatFoldingIs)
	if c.MaxLead == 0 {
		r.Text("The folds of each language form a regular language, so it is enough to compare two finite automata.")
	} else {
		r.Text("The two ends of %s do not keep pace. So fold only its runs on which neither end leads by more than %s. "+
			"They give a part of it, whose folds form a regular language.", names[1], markdown.Count(c.MaxLead, "letter"))
		names[1] = "that part"
	}
	for i, folded := range c.folds {
		var dfa *automaton.NFA
		b.Search(func(b *budget.Budget) { dfa = automaton.Minimal(b, folded) })
		if dfa == nil {
			r.Text("The automaton of the folds of %s is too large to show. The comparison built only what it needed.", names[i])
			continue
		}
		r.Text("This is the minimal automaton of the folds of %s. It starts in state 0.", names[i])
		explainFolds(b, r, n, dfa)
	}
	if c.Holds {
		r.Text("Run the two side by side: no fold is a counterexample, so no word is.")
		return
	}
	if c.Swapped {
		names[0], names[1] = names[1], names[0]
	}
	r.Text("Run the two side by side. A shortest fold that is accepted for %s and not for %s is %s, which unfolds to %s.",
		names[0], names[1], spellFold(n, c.Counterexample), n.Brief(c.Counterexample))
	if c.MaxLead > 0 {
		r.Text("None of the other runs accepts that word either.")
	}
}

// spellFold writes the fold of w as couples and a middle letter.
func spellFold(n word.Notation, w word.Word) string {
	if len(w) == 0 {
		return "ε"
	}
	return joinElided((len(w)+1)/2, " ", func(i int) string {
		if 2*i+1 == len(w) {
			return n.Letter(w[i])
		}
		return Transition{Left: w[i], Right: w[len(w)-1-i]}.label(n)
	})
}

// explainFolds writes a DFA of folds as a table that reads a couple at a time. So it leaves out the
// states in the middle of a couple, and returns its own numbers for the others.
func explainFolds(b *budget.Budget, r *markdown.Builder, n word.Notation, dfa *automaton.NFA) map[automaton.State]int {
	states := []automaton.State{dfa.Initial()[0]}
	numbers := map[automaton.State]int{states[0]: 0}
	var rows [][]string
	for i := 0; i < len(states); i++ {
		var moves []Transition
		var middles []word.Letter
		if dfa.Final(states[i]) {
			middles = append(middles, "")
		}
		for _, left := range dfa.Edges(states[i]) {
			if dfa.Final(left.To) {
				middles = append(middles, dfa.Letter(left.Label))
			}
			for _, right := range dfa.Edges(left.To) {
				b.Spend(edgeCost)
				if _, known := numbers[right.To]; !known {
					numbers[right.To] = len(states)
					states = append(states, right.To)
				}
				moves = append(moves, Transition{i, dfa.Letter(left.Label), dfa.Letter(right.Label), numbers[right.To]})
			}
		}
		if i < markdown.MaxRows {
			rows = append(rows, []string{strconv.Itoa(i), spellMoves(n, moves), spellLetters(n, middles)})
		}
	}
	r.Table([]string{"state", "couples, and the next state", "accepts if what is left is"}, rows, len(states))
	return numbers
}

// spellMoves writes the transitions of one state, with those to one target together.
func spellMoves(n word.Notation, moves []Transition) string {
	var targets []int
	byTarget := map[int][]Transition{}
	for _, t := range moves {
		if byTarget[t.To] == nil {
			targets = append(targets, t.To)
		}
		byTarget[t.To] = append(byTarget[t.To], t)
	}
	return joinElided(len(targets), "; ", func(i int) string {
		return spellCouples(n, byTarget[targets[i]]) + " → " + strconv.Itoa(targets[i])
	})
}

// spellCouples writes the sorted labels of some transitions. Left letters that go with the same
// right letters share one couple of sets, as in ({a, b}, {a, b}).
func spellCouples(n word.Notation, moves []Transition) string {
	var lefts []word.Letter
	rights := map[word.Letter]word.Word{}
	for _, t := range moves {
		if rights[t.Left] == nil {
			lefts = append(lefts, t.Left)
		}
		rights[t.Left] = append(rights[t.Left], t.Right)
	}
	var keys []string
	groups := map[string][]word.Letter{}
	for _, x := range lefts {
		key := rights[x].Key()
		if groups[key] == nil {
			keys = append(keys, key)
		}
		groups[key] = append(groups[key], x)
	}
	spell := func(letters []word.Letter) string {
		if len(letters) == 1 {
			return n.Letter(letters[0])
		}
		return n.Set(letters)
	}
	return joinElided(len(keys), " ", func(i int) string {
		group := groups[keys[i]]
		return "(" + spell(group) + ", " + spell(rights[group[0]]) + ")"
	})
}

func spellLetters(n word.Notation, letters []word.Letter) string {
	return joinElided(len(letters), ", ", func(i int) string { return n.Letter(letters[i]) })
}

// Explain works the decision out. The name of the language is a plain-text message.
func (d *Regularity) Explain(b *budget.Budget, r *markdown.Builder, n word.Notation, name string) {
	r.Heading("Is %s regular?", markdown.Message(name))
	d.explain(b, r, n)
}

func (d *Regularity) explain(b *budget.Budget, r *markdown.Builder, n word.Notation) {
	switch d.method {
	case byNothing:
		r.Text("Its two ends do not keep pace, so folding does not decide that.")
	case byParts:
		r.Text("It is made of its parts by operators that keep a language regular, so it is regular if they all are.")
		for _, part := range d.parts[:min(len(d.parts), maxListed)] {
			if _, isRegular := part.language.(regular); !isRegular {
				r.Text("Take the part %s.", brief(part.language, n))
				b.Spend(stateCost)
				part.explain(b, r, n)
			}
		}
	case byShape:
		r.Text("In its couple automaton, no state lies on cycles that read at both ends. As a grammar, it has no " +
			"self-embedding nonterminal. So a finite automaton can read it from left to right, and remember the " +
			"bounded amount that the couple automaton would have read at the right end. It is regular.")
	case byOneLetter:
		r.Text("Its words have only one letter, so it does not matter at which end a letter is read. " +
			"Reading each couple (x, y) as xy gives a finite automaton. It is regular.")
	case byUpperBound:
		r.Text("Let the two ends follow different runs of its couple automaton. That gives a regular language which " +
			"holds it. Folding shows that this adds no word, so it is regular.")
	case byStem:
		r.Text("A finite automaton can remember the k letters of β, and check their partners at the end. " +
			"The stem is the intersection of that automaton's language with its operand, so it is regular.")
	case byQuotient:
		r.Text("Take a shortest prefix u and a shortest suffix v of this catenation. No other prefix starts with u, " +
			"and no other suffix ends with v, so u w v is in the language exactly if w is in its middle part. " +
			"If the language were regular, that part would be too. From here on, the language is that part.")
		b.Spend(stateCost)
		d.parts[0].explain(b, r, n)
	case byFolding:
		d.loops.explain(b, r, n)
	}
}

func (d *loopDecision) explain(b *budget.Budget, r *markdown.Builder, n word.Notation) {
	r.Text(whatFoldingIs + " This is the minimal automaton of the language's folds. It starts in state 0.")
	numbers := explainFolds(b, r, n, d.dfa)
	r.Text("Each state accepts the folds of a language Q of middle parts. " +
		"The whole is regular exactly if Q is, at each state where a path first meets a cycle. " +
		"If that cycle reads v on the left and x on the right, then w is in Q exactly if v w x is.")
	r.Text("If x can also be appended alone without changing any verdict, Q is regular: to test w from left to right, " +
		"run the automaton on the fold of w x x …, whose right-hand letters are known in advance. " +
		"It may take several turns of the cycle to make up such an x.")
	var rows [][]string
	// The last test is the one that failed, if any did.
	for _, test := range d.tests[max(len(d.tests)-markdown.MaxRows, 0):] {
		outcome := "not regular"
		if test.quotient != nil {
			outcome = "regular, with " + string(markdown.Count(test.quotient.States(), "state"))
		}
		rows = append(rows, []string{
			strconv.Itoa(numbers[test.state]), n.Brief(test.u) + " … " + n.Brief(test.y),
			n.Brief(test.v), n.Brief(test.x), outcome,
		})
	}
	if len(rows) > 0 {
		r.Table([]string{"state", "reached by", "v", "x", "Q"}, rows, len(d.tests))
	}
	if len(rows) == 0 || d.tests[len(d.tests)-1].quotient != nil {
		r.Text("So the language is a finite union of regular languages, and is regular.")
		return
	}
	failed := d.tests[len(d.tests)-1]
	is, becomes := markdown.Prose("is"), markdown.Prose("none")
	if !failed.member {
		is, becomes = "is not", "each"
	}
	r.Text("At state %d, the word w = %s %s in Q, but %s of w x, w x x, … is. "+
		"So the number of turns on the left must be remembered, and the language is not regular.",
		numbers[failed.state], n.Brief(failed.w), is, becomes)
}
