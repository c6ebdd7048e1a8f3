package contextfree

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/bounded"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// Unambiguous returns, as a clause, why no word has two parse trees in g. It returns "" if it finds no proof.
// A rule that is written twice counts once.
func Unambiguous(b *budget.Budget, g *Grammar) (proof string) {
	g = Trim(b, withoutRepeats(b, g, 1))
	for _, method := range []struct {
		proves func(*budget.Budget, *Grammar) bool
		proof  string
	}{
		{isLR1, "the grammar is LR(1): a parser that looks one letter ahead never has a choice"},
		{func(b *budget.Budget, g *Grammar) bool { return isLR1(b, Reverse(b, g)) },
			"the mirror image of the grammar is LR(1): a parser that reads from the right never has a choice"},
		{neverOverlaps, "no two rules of a nonterminal share a word, and no rule can cut a word in two ways"},
	} {
		b.Try(b.Left()/2, func(b *budget.Budget) {
			if method.proves(b, g) {
				proof = method.proof
			}
		})
		if proof != "" {
			break
		}
	}
	return proof
}

// neverOverlaps is the test of Brabrand, Giegerich and Møller, "Analyzing Ambiguity of Context-Free
// Grammars". Two trees first differ at a node, by its rule or by where its children end. Both are ruled out
// on regular languages that hold the true ones, or by arithmetic where those are bounded.
func neverOverlaps(b *budget.Budget, g *Grammar) bool {
	for _, rules := range g.byHead(b) {
		for i, r := range rules {
			for _, other := range rules[:i] {
				if !disjoint(b, g.From(b, r.Body...), g.From(b, other.Body...)) {
					return false
				}
			}
			for cut := 1; cut < len(r.Body); cut++ {
				// The earliest child that ends in two places is a nonterminal, and starts in one.
				if !r.Body[cut-1].IsLetter() && !cutsOnce(b, g.From(b, r.Body[cut-1]), g.From(b, r.Body[cut:]...)) {
					return false
				}
			}
		}
	}
	return true
}

// cutsOnce reports whether it is shown that no word is a word of left and one of right in two ways.
func cutsOnce(b *budget.Budget, left, right *Grammar) bool {
	k, l := automaton.Minimal(b, left.Arithmetic(b).Cover(b)), automaton.Minimal(b, right.Arithmetic(b).Cover(b))
	letters := left.Letters(b).Union(right.Letters(b))
	some := regex.Plus(regex.Class(letters))
	movable := automaton.Intersect(automaton.LeftQuotient(b, k, k), automaton.RightQuotient(b, l, l))
	if _, moves := automaton.Shortest(b, automaton.Intersect(movable, some)); !moves {
		return true
	}
	// The covers are too coarse. So write a bar at both cuts, and see whether both readings can give one word.
	bar := word.Word{"\xfe"}
	shape := regex.Concat(anyOf(letters), regex.Word(bar), some, regex.Word(bar), anyOf(letters))
	early := Concat(b, left, OfWords(bar), Shuffle(b, right, regex.Word(bar)))
	late := Concat(b, Shuffle(b, left, regex.Word(bar)), OfWords(bar), right)
	barred := func(g *Grammar) *Grammar { return Compact(b, Intersect(b, g, automaton.Minimal(b, shape))) }
	return disjoint(b, barred(early), barred(late))
}

// disjoint reports whether two grammars are shown to share no word.
func disjoint(b *budget.Budget, g, h *Grammar) bool {
	k, l := g.Arithmetic(b), h.Arithmetic(b)
	if Empty(b, Intersect(b, g, automaton.Minimal(b, l.Cover(b)))) ||
		Empty(b, Intersect(b, h, automaton.Minimal(b, k.Cover(b)))) {
		return true
	}
	both := bounded.Intersect(k, l)
	patterns, isBounded := bounded.Patterns(b, both)
	if !isBounded {
		return false
	}
	_, found := bounded.Shortest(b, both, patterns)
	return found == verdict.False
}

// An Ambiguity is a word with two parse trees.
type Ambiguity struct {
	Grammar *Grammar // the one that was searched, without repeated rules
	Word    word.Word
	Trees   [2]Derivation
}

// SearchAmbiguity returns the least word with two trees, among those of up to n letters, or nil. It
// tells each length that has none.
func SearchAmbiguity(b *budget.Budget, g *Grammar, n int, cleared func(length int)) *Ambiguity {
	g = withoutRepeats(b, g, 1)
	s, clean := newSlices(b, many, g), map[automaton.State]bool{}
	for length := 0; length <= n; length++ {
		if reversed, found := s.ambiguous(s.slice(0, length), clean); found {
			return twoTrees(b, g, reversed.Reverse())
		}
		cleared(length)
	}
	return nil
}

// twoTrees parses an ambiguous word, and looks for a node of its tree that can be derived in another way.
func twoTrees(b *budget.Budget, g *Grammar, w word.Word) *Ambiguity {
	f := treeFinder{Parser: NewParser(b, g), w: w, found: map[[3]int]Derivation{}}
	first := f.derive(0, 0, len(w))
	nodes := g.Tree(b, first)
	ends, steps := make([][]int, len(nodes)), make([]int, len(nodes)) // of each node's children, and of its subtree
	for i, node := range slices.Backward(nodes) {
		if !node.IsLetter() {
			steps[i]++
		}
		slices.Reverse(ends[i])
		if i > 0 {
			ends[node.Parent] = append(ends[node.Parent], node.To)
			steps[node.Parent] += steps[i]
		}
	}
	for i, node := range nodes {
		for rule, r := range g.Rules {
			b.Spend(1)
			if node.IsLetter() || r.Head != node.Nonterminal {
				continue
			}
			if rest, ok := f.cut(r.Body, node.From, node.To, ends[i], rule != first[node.Step]); ok {
				second := slices.Concat(first[:node.Step], []int{rule}, rest, first[node.Step+steps[i]:])
				return &Ambiguity{g, w, [2]Derivation{first, second}}
			}
		}
	}
	panic("a word that was counted twice has one tree")
}

// A treeFinder parses the factors of a word.
type treeFinder struct {
	*Parser
	w     word.Word
	found map[[3]int]Derivation
}

// derive returns a derivation of w[from:to] from a nonterminal, or nil.
func (f treeFinder) derive(a, from, to int) Derivation {
	f.b.Spend(5)
	d, known := f.found[[3]int{a, from, to}]
	if !known {
		if f.derives(a, f.w[from:to]) {
			d = f.derivation()
		}
		f.found[[3]int{a, from, to}] = d
	}
	return d
}

// cut derives w[from:to] from some symbols. Unless the tree differs already, they must not all end at the given places.
func (f treeFinder) cut(form []Symbol, from, to int, ends []int, differs bool) (Derivation, bool) {
	if len(form) == 0 {
		return nil, from == to && differs
	}
	for end := from; end <= to; end++ {
		f.b.Spend(2)
		var d Derivation
		if form[0].IsLetter() && (end != from+1 || f.w[from] != form[0].Letter) {
			continue
		}
		if !form[0].IsLetter() {
			d = f.derive(form[0].Nonterminal, from, end)
			if d == nil {
				continue
			}
		}
		if rest, ok := f.cut(form[1:], end, to, ends[min(1, len(ends)):], differs || end != ends[0]); ok {
			return slices.Concat(d, rest), true
		}
	}
	return nil, false
}
