package regex

import (
	"maps"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// rewrite rebuilds e from the bottom up, keeping what is shared. Where special gives an expression
// for a node, that replaces the whole node.
func rewrite(b *budget.Budget, e *Expr, special func(e *Expr, of func(*Expr) *Expr) *Expr) *Expr {
	return fold(e, func(e *Expr, of func(*Expr) *Expr) *Expr {
		b.Spend(nodeSteps + 2*len(e.Subs) + 4*len(e.Letters))
		if replacement := special(e, of); replacement != nil {
			return replacement
		}
		return e.with(seq.Map(e.Subs, of))
	})
}

// Reverse returns an expression for the mirror images of the words of e.
func Reverse(b *budget.Budget, e *Expr) *Expr {
	return rewrite(b, e, func(e *Expr, of func(*Expr) *Expr) *Expr {
		switch e.Op {
		case OpWord:
			return Word(word.Word(e.Letters).Reverse())
		case OpConcat:
			return Concat(seq.Reversed(seq.Map(e.Subs, of))...)
		case OpLanguage:
			return Of(automaton.Reverse(b, automaton.Explore(b, e.Language)))
		}
		return nil
	})
}

// Substitute replaces each letter of e by its image. A letter that has none stays as it is.
func Substitute(b *budget.Budget, e *Expr, image map[word.Letter]*Expr) *Expr {
	b.Spend(10 * len(image))
	languages := make(map[word.Letter]automaton.Language, len(image))
	for a, l := range image {
		languages[a] = l
	}
	replace := func(a word.Letter) *Expr {
		if l, ok := image[a]; ok {
			return l
		}
		b.Spend(nodeSteps)
		return Letter(a)
	}
	return rewrite(b, e, func(e *Expr, _ func(*Expr) *Expr) *Expr {
		switch {
		case e.Op == OpWord:
			images := seq.Map(e.Letters, replace)
			for _, l := range images {
				b.Spend(4 * len(l.Letters))
			}
			return Concat(joinWords(images)...)
		case e.Op == OpClass && e.Set().Len() <= word.MaxShown:
			return Union(seq.Map(e.Set().Letters(), replace)...)
		case e.Op == OpClass:
			b.Spend(10 * len(image))
			mapped := e.Set().Intersect(word.NewSet(nil, slices.Collect(maps.Keys(image))...))
			images := seq.Map(mapped.Alphabet(), replace)
			if kept := e.Set().Minus(mapped); kept.Len() > 0 {
				images = append(images, ClassOf(kept))
			}
			return Union(images...)
		case e.Op >= OpIntersect: // the image of E & F may be less than that of E & that of F
			return Of(automaton.Substitute(b, automaton.Explore(b, e), languages))
		}
		return nil
	})
}
