package constrained

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// An item is a factor of a term in the form that an automaton can read: some letters, or the image
// of a variable, which may be reversed first.
type item struct {
	letters  word.Word
	variable *node // nil for letters
	reversed bool
	image    map[word.Letter]word.Word // nil for the identity
}

// isPlain reports whether the item is letters, or a variable as it is.
func (it item) isPlain() bool { return !it.reversed && it.image == nil }

// imageOf returns what a letter of the variable becomes, and false if it has no image.
func (it item) imageOf(a word.Letter) (word.Word, bool) {
	if it.image == nil {
		return word.Word{a}, true
	}
	w, mapped := it.image[a]
	return w, mapped
}

// itemsOf takes a term apart. It fails if the term holds an open function, a power with an unknown
// in it, or letters that have no value.
func itemsOf(b *budget.Budget, t *node) ([]item, bool) {
	b.Spend(4 * evalSteps)
	switch {
	case t.op == opLetters && t.isEpsilon():
		return nil, true
	case t.op == opLetters:
		return []item{{letters: t.letters}}, true
	case t.op == opVariable:
		return []item{{variable: t}}, true
	case !t.has(hasUnknown):
		w, known := newEvaluator(b).term(t)
		return []item{{letters: w}}, known
	case t.op == opApply, t.op == opPower:
		return nil, false
	}
	var items []item
	for _, sub := range t.subs {
		more, ok := itemsOf(b, sub)
		if !ok {
			return nil, false
		}
		items = append(items, more...)
	}
	switch t.op {
	case opReverse:
		return seq.Map(seq.Reversed(items), func(it item) item { return it.mirrored(b) }), true
	case opImage:
		return mapItems(b, items, t.image)
	}
	return items, true
}

// mirrored returns the item for the mirror image. The mirror image of h(x) is what the mirror images
// of h's words make of Reverse(x).
func (it item) mirrored(b *budget.Budget) item {
	b.Spend(letterSteps*len(it.letters) + nodeSteps*len(it.image))
	if it.variable == nil {
		return item{letters: it.letters.Reverse()}
	}
	mirror := item{variable: it.variable, reversed: !it.reversed}
	if it.image != nil {
		mirror.image = map[word.Letter]word.Word{}
		for a, w := range it.image {
			mirror.image[a] = w.Reverse()
		}
	}
	return mirror
}

func mapItems(b *budget.Budget, items []item, h map[word.Letter]word.Word) ([]item, bool) {
	apply := func(w word.Word) (word.Word, bool) {
		var image word.Word
		for _, a := range w {
			if _, mapped := h[a]; !mapped {
				return nil, false
			}
			b.Spend(1 + letterSteps*len(h[a]))
			image = append(image, h[a]...)
		}
		return image, true
	}
	items = slices.Clone(items)
	for i, it := range items {
		if it.variable == nil {
			w, mapped := apply(it.letters)
			if !mapped {
				return nil, false
			}
			items[i].letters = w
			continue
		}
		items[i].image = map[word.Letter]word.Word{}
		for _, a := range it.variable.letters {
			b.Spend(nodeSteps)
			inner, innerMapped := it.imageOf(a)
			if outer, mapped := apply(inner); innerMapped && mapped {
				items[i].image[a] = outer
			}
		}
	}
	return items, true
}

// valueIn returns the word that the item spells for a value of its variable.
func (it item) valueIn(b *budget.Budget, w word.Word) word.Word {
	if it.variable == nil {
		return it.letters
	}
	if it.reversed {
		w = w.Reverse()
	}
	if it.image == nil {
		return w
	}
	var image word.Word
	for _, a := range w {
		b.Spend(letterSteps * (1 + len(it.image[a])))
		image = append(image, it.image[a]...)
	}
	return image
}

// variablesOf returns the variables of some items in order, with repeats.
func variablesOf(items []item) []*node {
	var variables []*node
	for _, it := range items {
		if it.variable != nil {
			variables = append(variables, it.variable)
		}
	}
	return variables
}

// variablesIn returns the distinct variables of some nodes, in the order of their first occurrence.
func variablesIn(b *budget.Budget, parts ...*node) []*node {
	var variables []*node
	seen := map[string]bool{}
	walk(b, compose(opAnd, parts...), hasVariable, func(n *node) {
		if n.op == opVariable && !seen[n.name] {
			seen[n.name] = true
			variables = append(variables, n)
		}
	})
	return variables
}

// isSymbol reports whether a factor is some letters or a variable.
func (n *node) isSymbol() bool { return n.op == opLetters || n.op == opVariable }

func hasName(variables []*node, name string) bool {
	return slices.ContainsFunc(variables, func(v *node) bool { return v.name == name })
}
