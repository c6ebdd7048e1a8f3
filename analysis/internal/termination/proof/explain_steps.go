package proof

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"regalia/analysis/internal/markdown"
	"regalia/internal/seq"
)

func (Mirror) method() string          { return "the mirror image" }
func (Weights) method() string         { return "letter weights" }
func (PathOrder) method() string       { return "a recursive path order" }
func (DependencyPairs) method() string { return "dependency pairs" }
func (DependencyGraph) method() string { return "the dependency graph" }
func (Tiling) method() string          { return "tiling" }
func (TileWeights) method() string     { return "weights on tiles" }
func (MatchBound) method() string      { return "a match bound" }

func (o WeightOrder) method() string {
	switch {
	case !o.Weights.countLetters() && len(o.Precedence) == 0:
		return "letter weights"
	case !o.Weights.countLetters():
		return "a Knuth–Bendix order"
	case len(o.Precedence) == 0:
		return "lengths"
	}
	return "a shortlex order"
}

func (m Matrices) method() string {
	if m.Arctic {
		return "arctic matrices"
	}
	return "natural matrices"
}

// countLetters reports whether the weight of a word is its length.
func (ws Weights) countLetters() bool {
	return seq.All(ws, func(weight int) bool { return weight == 1 })
}

func (Mirror) explain(e *explainer, p Problem) {
	e.out.Text("Reverse both sides of each rule. That reverses each word of each chain, " +
		"so termination is not affected.")
	e.listRules(p.Mirror(e.b), noRemarks)
}

func (ws Weights) explain(e *explainer, p Problem) {
	e.out.Text("A word weighs the sum of its letters, and a letter that is not listed weighs 0.")
	ws.list(e, p)
	e.out.Text("No rule makes a word heavier. So those that make it lighter apply only finitely often, " +
		"and are removed.")
	e.listRules(p, func(_ int, r Rule) []string { return ws.compare(r, "removed") })
}

func (ws Weights) list(e *explainer, p Problem) {
	letters := slices.DeleteFunc(p.Letters(), func(a Letter) bool { return ws[a] == 0 })
	e.list(len(letters), func(i int) []string {
		return []string{p.Alphabet.spellLetter(e.notation, letters[i]), "weighs " + strconv.Itoa(ws[letters[i]])}
	})
}

// compare gives the weights of a rule's sides, and the remark if they differ.
func (ws Weights) compare(r Rule, remark string) []string {
	left, right := ws.Of(r.Left), ws.Of(r.Right)
	if left == right {
		return []string{fmt.Sprintf("%d = %d", left, right)}
	}
	return []string{fmt.Sprintf("%d > %d", left, right), remark}
}

func (o WeightOrder) explain(e *explainer, p Problem) {
	measure, less := markdown.Prose("length"), markdown.Prose("shorter")
	if !o.Weights.countLetters() {
		measure, less = "weight", "lighter"
		e.out.Text("A word weighs the sum of its letters.")
		o.Weights.list(e, p)
	}
	if len(o.Precedence) == 0 {
		e.out.Text("Every rule makes a word %s.", less)
	} else {
		e.out.Text("Every rule makes a word %s, "+
			"or keeps its %s and puts a lesser letter in the first place that changes. "+
			"There are finitely many words of each %s. The letters are ordered like this:", less, measure, measure)
		e.out.Code("", strings.Join(o.Precedence.spell(e.notation, p.Alphabet), " > "))
	}
	e.listRules(p, func(_ int, r Rule) []string { return o.Weights.compare(r, "") })
}

func (o PathOrder) explain(e *explainer, p Problem) {
	e.out.Text("Order the letters like this:")
	e.out.Code("", strings.Join(o.Precedence.spell(e.notation, p.Alphabet), " > "))
	e.out.Text("Any other word is greater than ε. For letters x and y, xu > yv holds if x = y and u > v, " +
		"if x > y and xu > v, or if u ≥ yv. This order has no infinite descending chain, and contexts keep it. " +
		"Every rule goes down in it:")
	e.listRules(p, noRemarks)
}

func (m Matrices) explain(e *explainer, p Problem) {
	if m.Arctic {
		e.out.Text("A word stands for the product of its letters' matrices, " +
			"with max in place of + and + in place of ×. " +
			"A dot is −∞. The top left entry of every word is a natural number.")
	} else {
		e.out.Text("A word stands for the product of its letters' matrices. " +
			"The bottom right entry of each is positive.")
	}
	letters := p.Letters()
	e.list(len(letters), func(i int) []string {
		return []string{p.Alphabet.spellLetter(e.notation, letters[i]), m.Letters[letters[i]].format()}
	})
	monotone := m.monotone(p)
	switch {
	case m.Arctic:
		e.out.Text("No rule raises an entry. " +
			"A rule that lowers every finite entry lowers the top left entry of the whole word. " +
			"So it applies only finitely often, and is removed.")
	case monotone:
		e.out.Text("So is the top left entry. No rule raises an entry. A rule that lowers the top right entry " +
			"lowers that of the whole word. So it applies only finitely often, and is removed.")
	default:
		e.out.Text("No rule raises an entry. A pair that lowers the top right entry lowers that of the whole word. " +
			"So it applies only finitely often, and is removed.")
	}
	e.listRules(p, func(_ int, r Rule) []string {
		left, right := m.of(e.b, r.Left), m.of(e.b, r.Right)
		if (monotone || r.Pair) && m.lowers(left, right) {
			return []string{left.format(), ">", right.format(), "removed"}
		}
		return []string{left.format(), "≥", right.format()}
	})
}

// format writes a matrix on one line, with semicolons between its rows.
func (m Matrix) format() string {
	entry := func(x int) string {
		switch x {
		case MinusInfinity:
			return "·"
		case saturated:
			return "≥" + strconv.Itoa(x)
		}
		return strconv.Itoa(x)
	}
	rows := seq.Map(m, func(row []int) string { return strings.Join(seq.Map(row, entry), " ") })
	return "(" + strings.Join(rows, "; ") + ")"
}

func (d DependencyPairs) explain(e *explainer, p Problem) {
	e.out.Text("A rule xu -> wyv, where some left side begins with the letter y, has the pair x♯u -> y♯v, " +
		"unless yv is a suffix of u. A pair applies only at the start of a word. If the system does not terminate, " +
		"then some chain of rules and pairs applies pairs infinitely often, although the rules terminate on what " +
		"follows the marked letter. So it is enough to remove the pairs.")
	left, _ := d.Apply(e.b, p)
	if len(left) == 0 {
		e.out.Text("There are no pairs.")
		return
	}
	e.listRules(left[0].pairs(), noRemarks)
}

func (p Problem) pairs() Problem {
	return Problem{p.Alphabet, slices.DeleteFunc(slices.Clone(p.Rules), func(r Rule) bool { return !r.Pair })}
}

func (g DependencyGraph) explain(e *explainer, p Problem) {
	e.out.Text("A pair can follow another only if its left side agrees with the start of the other's right side, " +
		"as far as no rule can touch that. Only a cycle of pairs can go on for ever. " +
		"So a pair on no cycle is removed, " +
		"and each group of cycles is taken by itself, the highest number first.")
	successors := p.Successors(e.b)
	var cyclic []int
	for i, next := range successors {
		if slices.ContainsFunc(next, func(j int) bool { return g.Levels[j] == g.Levels[i] }) {
			cyclic = append(cyclic, g.Levels[i])
		}
	}
	slices.Sort(cyclic)
	cyclic = slices.Compact(cyclic)
	pairs := p.pairs() // they come first among the rules, so they keep their indexes
	e.list(len(pairs.Rules), func(i int) []string {
		next, fate := "none", "removed"
		if len(successors[i]) > 0 {
			next = strings.Join(seq.Map(successors[i], func(j int) string { return strconv.Itoa(j + 1) }), " ")
		}
		if group, found := slices.BinarySearch(cyclic, g.Levels[i]); found {
			fate = fmt.Sprintf("group %d", group+1)
		}
		return []string{strconv.Itoa(i + 1), e.rule(p.Alphabet, pairs.Rules[i]), fate, "next: " + next}
	})
}

// forwardClosures says which words a step on forward closures must cover.
func forwardClosures(p Problem) markdown.Prose {
	origin := markdown.Prose("a right side")
	if p.HasPairs() {
		origin = "the right side of a pair"
	}
	return "It is enough to show termination on the *forward closures*: the words that come from " + origin +
		" by rewriting, where a left side may also stick out of the end of the word."
}

// introduce says what the tiles are, and returns the tiled problem.
func (t Tiling) introduce(e *explainer, p Problem) (tiled Problem, origins []int) {
	tiled, origins, _ = t.Tile(e.b, p)
	e.out.Text("%s Pad each with %s at the start and %s at the end. Its *tiles* are its factors of %d letters. "+
		"Those right sides have only the tiles below, and rewriting brings no others.",
		forwardClosures(p), strings.Repeat("◁", t.Width-1), strings.Repeat("▷", t.Width-1), t.Width)
	const perLine = 8
	alphabet := tiled.Alphabet
	e.list((alphabet.Size+perLine-1)/perLine, func(line int) []string {
		var cells []string
		for tile := Letter(line * perLine); int(tile) < min((line+1)*perLine, alphabet.Size); tile++ {
			cell := alphabet.tileName(e.notation, tile)
			if alphabet.numbersTiles() {
				cell += " = " + alphabet.spellTile(e.notation, tile)
			}
			cells = append(cells, cell)
		}
		return cells
	})
	return tiled, origins
}

func (t Tiling) explain(e *explainer, p Problem) {
	tiled, _ := t.introduce(e, p)
	if len(tiled.Rules) == 0 {
		e.out.Text("No word with these tiles holds a left side.")
		return
	}
	if p.HasPairs() && !tiled.HasPairs() {
		e.out.Text("No word with these tiles holds the left side of a pair.")
		return
	}
	e.out.Text("From here on the tiles are the letters. Each rule becomes one rule for each context that they allow.")
	e.listRules(tiled, noRemarks)
}

func (t TileWeights) explain(e *explainer, p Problem) {
	tiled, origins := t.Tiling.introduce(e, p)
	if len(tiled.Rules) > 0 {
		e.out.Text("A word weighs the sum of its tiles, and a tile that is not listed weighs 0.")
		t.Weights.list(e, tiled)
		e.out.Text("Here is each rule in each context that the tiles allow. None makes a word heavier.")
		e.listRules(tiled, func(i int, r Rule) []string {
			return append([]string{fmt.Sprintf("rule %d", origins[i]+1)}, t.Weights.compare(r, "")...)
		})
	}
	e.out.Text("A rule that has no context, or makes a word lighter in each, applies only finitely often. " +
		"It is removed.")
	fates := slices.Repeat([]string{"removed"}, len(p.Rules))
	for i, r := range tiled.Rules {
		if t.Weights.Of(r.Left) == t.Weights.Of(r.Right) {
			fates[origins[i]] = ""
		}
	}
	e.listRules(p, func(i int, _ Rule) []string { return []string{fmt.Sprintf("rule %d", i+1), fates[i]} })
}

func (m MatchBound) explain(e *explainer, p Problem) {
	e.out.Text("%s Give each letter a *height*. "+
		"A rewrite makes its new letters higher than the lowest that it replaces, "+
		"so it cannot go on for ever if the heights are bounded.", forwardClosures(p))
	e.out.Text("The automaton below has %s, and heights up to %d. The height of a path is the least of its letters'. "+
		"It accepts all the forward closures, with their heights or greater ones, because:",
		markdown.Count(m.States, "state"), m.bound())
	e.out.Text("1. Each of those right sides leads from its start state to the final state %d.\n"+
		"2. Beside each path that reads a left side, there is a higher one that reads the right side.\n"+
		"3. From where a proper prefix of a left side, other than ε, leads to the final state, so does the right side.",
		m.Final)
	remarks := make([][]string, len(p.Rules))
	for i, root := range p.Roots() {
		remarks[root] = []string{fmt.Sprintf("starts at %d", m.Starts[i])}
	}
	e.listRules(p, func(i int, _ Rule) []string { return remarks[i] })
	e.out.Text("Each line is a path. An edge shows its letter and its height.")
	paths := m.paths()
	e.list(len(paths), func(i int) []string {
		line := strconv.Itoa(int(paths[i][0].From))
		for _, edge := range paths[i] {
			label := "ε"
			if edge.Letter != Epsilon {
				label = fmt.Sprintf("%s:%d", p.Alphabet.spellLetter(e.notation, edge.Letter), edge.Height)
			}
			line += fmt.Sprintf(" –%s→ %d", label, edge.To)
		}
		return []string{line}
	})
}

// paths cuts the list of edges where one does not go on from the last, or a line would grow too long.
func (m MatchBound) paths() [][]Edge {
	const perLine = 10
	var paths [][]Edge
	for start, end := 0, 1; start < len(m.Edges); end++ {
		if end == len(m.Edges) || end-start == perLine || m.Edges[end].From != m.Edges[end-1].To {
			paths = append(paths, m.Edges[start:end])
			start = end
		}
	}
	return paths
}
