package rewriting

import (
	"slices"
	"strconv"
	"strings"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// ExplainClasses lists the sides of the rules, and says which of Benois's classes s is in.
func ExplainClasses(b *budget.Budget, r *markdown.Builder, n word.Notation, s *System) {
	var rewritten, erased, rights []word.Word
	for _, rule := range s.Rules {
		b.Spend(entrySteps + len(rule.Left) + len(rule.Right))
		if len(rule.Right) == 0 {
			erased = append(erased, rule.Left)
		} else {
			rewritten, rights = append(rewritten, rule.Left), append(rights, rule.Right)
		}
	}
	r.Heading("The classes of the system")
	r.Text("The left sides that rewrite to ε are N = %s, those that rewrite to something else are H = %s, "+
		"and the right sides other than ε are C = %s.",
		wordSet(n, erased), wordSet(n, rewritten), wordSet(n, rights))

	if overlaps := Overlaps(b, s); len(overlaps) == 0 {
		r.Text("It is **basic**: no word of C sticks out of a left side that it overlaps.")
	} else {
		r.Text("It is **not basic**: a word of C overlaps a left side and sticks out of it.")
		heads := []string{"rule", "its right side", "left side", "they share", "together"}
		table(r, heads, overlaps, func(o Overlap) []string {
			rule, left := s.Rules[o.Rule], s.Rules[o.Other].Left
			return []string{rule.brief(n), n.Brief(rule.Right), n.Brief(left), n.Brief(o.Shared), n.Brief(o.together())}
		})
	}
	if reducibles := Reducibles(b, s); len(reducibles) == 0 {
		r.Text("It is **semi-reduced**: no word of C contains a left side.")
	} else {
		r.Text("It is **not semi-reduced**: a word of C contains a left side.")
		table(r, []string{"rule", "its right side", "is rewritten by"}, reducibles, func(red Reducible) []string {
			rule, other := s.Rules[red.Rule], s.Rules[red.Other]
			return []string{rule.brief(n), marked(n, rule.Right, red.At, len(other.Left)), other.brief(n)}
		})
	}
	if rule, found := NotMonadic(s); found {
		r.Text("It is **not monadic**, and so **not special**: the right side of %s has several letters.",
			s.Rules[rule].brief(n))
	} else if rule, found := NotSpecial(s); found {
		r.Text("It is **monadic**, as no right side has several letters, but **not special**, "+
			"as that of %s is not ε.", s.Rules[rule].brief(n))
	} else {
		r.Text("It is **special**, and so **monadic**: every right side is ε.")
	}
}

// ExplainSaturation shows each path that saturation added and why, and whether it stopped.
func ExplainSaturation(b *budget.Budget, r *markdown.Builder, n word.Notation, s *Saturation) {
	resultName := s.system.resultName()
	if s.system.inverse {
		r.Text("The ancestors are the descendants under the rules turned round, which is the system from here on.")
	}
	ExplainClasses(b, r, n, s.system)
	if saturationStops(b, s.system) {
		r.Text("Saturation stops for a system that is monadic, or both basic and semi-reduced, "+
			"so the %s form a regular language.", resultName)
	} else {
		r.Text("Saturation is sure to stop only for a system that is monadic, or both basic and semi-reduced. " +
			"Here it runs under a limit.")
	}

	r.Heading("Saturation")
	r.Text("Wherever a path reads the left side of a rule, " +
		"add a path between the same states that reads the right side, unless there is one. " +
		"Each round looks at the left sides that the round before made readable.")
	switch s.method {
	case sharedEnds:
		r.Text("Paths that end alike share their new states.")
	case sharedBeginnings:
		r.Text("Paths that begin alike share their new states.")
	case minimizing:
		r.Text("That alone did not stop, so it ran in %s, "+
			"each from the minimal automaton of the language so far. Here is the first.",
			markdown.Count(len(s.stages), "stage"))
	}
	explainAutomaton(r, n, s.stages[0].original)
	s.stages[0].explainPaths(b, r, n)

	size := []any{
		markdown.Count(s.Automaton.States(), "state"), markdown.Count(s.Automaton.Transitions(), "transition"),
		resultName,
	}
	switch {
	case s.exactness != nil:
		r.Text("Saturation **did not stop** within the search limit. %s", s.exactness.why)
		r.Text("With %s and %s, that automaton accepts **exactly** the %s.", size...)
	case !s.Exact:
		r.Text("Saturation **did not stop** within the search limit. "+
			"With %s and %s, the automaton accepts only %s, "+
			"among them all that take up to %s, but perhaps not the others.",
			append(size, markdown.Count(s.stages[0].finished, "rewrite"))...)
	case s.method == minimizing:
		r.Text("After the last stage the language is **closed under rewriting**. "+
			"With %s and %s, its minimal automaton accepts exactly the %s.", size...)
	default:
		r.Text("Every left side now has its right side beside it, so saturation **stops**. "+
			"With %s and %s, the automaton accepts exactly the %s.", size...)
	}
}

func explainAutomaton(r *markdown.Builder, n word.Notation, a *automaton.NFA) {
	var rows [][]string
	for p := range automaton.State(min(a.States(), markdown.MaxRows)) {
		var roles, edges []string
		if slices.Contains(a.Initial(), p) {
			roles = append(roles, "initial")
		}
		if a.Final(p) {
			roles = append(roles, "final")
		}
		for _, e := range a.Edges(p) {
			edges = append(edges, arrow(n, a.Letter(e.Label))+a.Name(e.To))
		}
		transitions := strings.TrimSpace(joinTruncated(edges, ","))
		rows = append(rows, []string{a.Name(p), strings.Join(roles, ", "), transitions})
	}
	r.Text("It starts from this automaton.")
	r.Table([]string{"state", "", "transitions"}, rows, a.States())
}

func (g *graph) explainPaths(b *budget.Budget, r *markdown.Builder, n word.Notation) {
	if g.paths == 0 {
		r.Text("It adds no path.")
		g.illustrate(b, r)
		return
	}
	name := g.legend(b).Name
	draw := func(start automaton.State, path []int32) string {
		parts := []string{name(start)}
		for _, id := range path {
			parts = append(parts, arrow(n, g.edges[id].letter), name(g.edges[id].to))
		}
		if g.mirrored {
			slices.Reverse(parts)
		}
		return strings.Join(parts, "")
	}
	var rows [][]string
	for id, head := range g.edges {
		if head.rule == none {
			continue
		}
		rule, added := g.rule(int(head.rule)), g.addedPath(id)
		beside := draw(head.from, g.cause(b, head))
		rows = append(rows, []string{strconv.Itoa(int(head.round)), rule.brief(n), beside, draw(head.from, added)})
		if len(rows) == markdown.MaxRows {
			break
		}
	}
	r.Text("It adds %s.", markdown.Count(g.paths, "path"))
	r.Table([]string{"round", "rule", "beside the path", "it adds"}, rows, g.paths)
	g.illustrate(b, r)
}

func arrow(n word.Notation, a word.Letter) string { return " –" + n.Letter(a) + "→ " }

// ExplainDescent shows the chain of rewrites as a table, or says why there is none.
func ExplainDescent(b *budget.Budget, r *markdown.Builder, n word.Notation, d Descent) {
	r.Heading("The chain of rewrites")
	if d.Verdict != verdict.True || len(d.Chain.Steps) == 0 {
		r.Code("", d.Describe(n))
		return
	}
	chain, kept := d.forwards()
	if d.traced {
		r.Text("%s is a word of the given language, and the chain has %s.",
			n.Brief(d.source), markdown.Count(d.length, "step"))
	}
	if d.Cut {
		r.Text("The chain is too long to keep whole. This is how it %s.", kept)
	}
	explainChain(b, r, n, chain)
}

func explainChain(b *budget.Budget, r *markdown.Builder, n word.Notation, chain Chain) {
	r.Text("Brackets mark the left side that each step replaces.")
	var rows [][]string
	for i, step := range chain.Steps[:min(len(chain.Steps), markdown.MaxRows)] {
		b.Spend(len(chain.Words[i]))
		rule := chain.rule(i)
		before := marked(n, chain.Words[i], step.At, len(rule.Left))
		rows = append(rows, []string{strconv.Itoa(i + 1), before, rule.brief(n), n.Brief(chain.Words[i+1])})
	}
	r.Table([]string{"step", "word", "rule", "gives"}, rows, len(chain.Steps))
}

// ExplainConfluence shows the critical pairs, and what follows from them.
func ExplainConfluence(b *budget.Budget, r *markdown.Builder, n word.Notation, c Confluence) {
	k, s := c.checker, c.system
	var pairs []CriticalPair
	total := 0
	counted := tryWithin(b, k.allowance(b), func(b *budget.Budget) {
		for pair := range k.criticalPairs(b) {
			if total < markdown.MaxRows {
				k.settle(b, &pair)
				pairs = append(pairs, pair)
			}
			total++
		}
	})
	r.Heading("Critical pairs")
	r.Text("Rewrites at separate places commute. " +
		"Where two left sides overlap, the two words that they give are a critical pair. " +
		"A terminating system is confluent exactly when each pair has a common descendant.")
	var rows [][]string
	for _, p := range pairs {
		row := []string{n.Brief(p.Word)}
		for i, step := range p.Steps {
			row = append(row, marked(n, p.Word, step.At, len(s.Rules[step.Rule].Left))+" → "+n.Brief(p.Results[i]))
		}
		rows = append(rows, append(row, p.describeOutcome(n)))
	}
	if len(rows) > 0 {
		r.Table([]string{"word", "one way", "the other way", "outcome"}, rows, total)
	}
	if !counted {
		r.Text("The search limit came before the end of this list.")
	}
	r.Text(map[verdict.Verdict]string{
		verdict.True:      "The system is **confluent**:",
		verdict.False:     "The system is **not confluent**:",
		verdict.Undecided: "Confluence is **undecided**:",
	}[c.Verdict])
	r.Code("", c.Describe(n))
}

func (p CriticalPair) describeOutcome(n word.Notation) string {
	switch p.outcome {
	case open:
		return "undecided"
	case normalForms:
		return "two normal forms, " + n.Brief(p.Ends[0]) + " and " + n.Brief(p.Ends[1])
	case equal:
		return "they join at once"
	case unjoinable:
		return "no common descendant"
	}
	return "both reach " + n.Brief(p.Ends[0])
}

// table writes a row for each item, as far as a report shows them.
func table[T any](r *markdown.Builder, heads []string, items []T, row func(T) []string) {
	r.Table(heads, seq.Map(items[:min(len(items), markdown.MaxRows)], row), len(items))
}

// marked spells w with brackets round so many letters from the given place.
func marked(n word.Notation, w word.Word, at, length int) string {
	context := func(u word.Word) string {
		if len(u) == 0 {
			return ""
		}
		return n.Brief(u)
	}
	return context(w[:at]) + "⟨" + n.Brief(w[at:at+length]) + "⟩" + context(w[at+length:])
}

func wordSet(n word.Notation, words []word.Word) string {
	if len(words) == 0 {
		return "∅"
	}
	slices.SortFunc(words, word.Compare)
	spelled := seq.Map(slices.CompactFunc(words, slices.Equal), n.Brief)
	return "{" + joinTruncated(spelled, ", ") + "}"
}
