package regex

import (
	"maps"
	"slices"
	"unicode/utf8"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// nodeSteps is the cost of making one node, or of remembering one in a map.
const nodeSteps = 30

// fold computes a value for e from values for its operands, which f asks for through of. An
// operator that is shared is visited once, so the cost follows memory and not [Expr.Size].
func fold[T any](e *Expr, f func(e *Expr, of func(*Expr) T) T) T {
	known := map[*Expr]T{}
	var of func(*Expr) T
	of = func(e *Expr) T {
		const shortLeaf = 32 // letters that are quicker to read again than to look up
		if e.Op <= OpWord && len(e.Letters) <= shortLeaf {
			return f(e, of)
		}
		value, ok := known[e]
		if !ok {
			value = f(e, of)
			known[e] = value
		}
		return value
	}
	return of(e)
}

// Width returns the number of occurrences of letters in e, with classes and powers written out.
func Width(e *Expr) int {
	return count(e, func(e *Expr) int {
		if e.Op == OpClass {
			return e.Set().Len()
		}
		return len(e.Letters)
	})
}

// Stars returns the number of unbounded iterations in e, with powers written out.
func Stars(e *Expr) int {
	return count(e, func(e *Expr) int {
		if _, most, _ := e.bounds(); most == Unbounded {
			return 1
		}
		return 0
	})
}

func count(e *Expr, own func(*Expr) int) int {
	return fold(e, func(e *Expr, of func(*Expr) int) int {
		total := own(e)
		for _, sub := range e.Subs {
			total = budget.Add(total, budget.Mul(e.copies(), of(sub)))
		}
		return total
	})
}

// Nullable reports whether ε is in the language of e.
func Nullable(b *budget.Budget, e *Expr) bool {
	return fold(e, func(e *Expr, nullable func(*Expr) bool) bool {
		if e.nullable || e.Plain() {
			return e.nullable
		}
		b.Spend(nodeSteps + len(e.Subs))
		switch e.Op {
		case OpUnion:
			return slices.ContainsFunc(e.Subs, nullable)
		case OpDifference:
			return nullable(e.Subs[0]) && !slices.ContainsFunc(e.Subs[1:], nullable)
		case OpComplement:
			return !nullable(e.Subs[0])
		case OpLanguage:
			return automaton.NewMatcher(b, e.Language).Accepts(nil)
		}
		return seq.All(e.Subs, nullable)
	})
}

// Alphabet lists the letters that e mentions, with those of its complements and embedded languages. A wide
// class stops the computation; [Mentioned] takes any.
func Alphabet(b *budget.Budget, e *Expr) word.Alphabet {
	return alphabet(b, e, nil, func(e *Expr) automaton.Machine { return e.Language.Open(b) })
}

// Mentioned is [Alphabet] for classes of any size.
func Mentioned(b *budget.Budget, e *Expr) word.Set {
	classes := automaton.ClassesOf(b, e)
	open := func(e *Expr) automaton.Machine { return automaton.OpenBy(b, e.Language, classes) }
	return word.UnionOf(seq.Map(alphabet(b, e, classes, open), classes.Of)...)
}

// Wide reports whether some class of e has too many letters for a construction that takes them one by one.
func Wide(e *Expr) bool {
	return fold(e, func(e *Expr, wide func(*Expr) bool) bool {
		return e.Set().Wide() || slices.ContainsFunc(e.Subs, wide)
	})
}

// alphabet returns the representatives among the letters of e.
func alphabet(b *budget.Budget, e *Expr, classes *word.Classes, open func(*Expr) automaton.Machine) word.Alphabet {
	var ascii [utf8.RuneSelf]bool
	found := map[word.Letter]bool{}
	fold(e, func(e *Expr, visit func(*Expr) struct{}) (none struct{}) {
		letters := e.Letters
		switch e.Op {
		case OpLanguage:
			letters = open(e).Alphabet()
		case OpClass, OpComplement:
			letters = classes.Within(e.Set())
		}
		b.Spend(2 + len(letters) + e.Set().Parts() + 5*len(e.Subs))
		for _, a := range letters {
			if !isASCII(a) {
				found[a] = true
			} else if !ascii[a[0]] {
				found[a], ascii[a[0]] = true, true
			}
		}
		for _, sub := range e.Subs {
			visit(sub)
		}
		return none
	})
	maps.DeleteFunc(found, func(a word.Letter, _ bool) bool { return classes.Representative(a) != a })
	return slices.Sorted(maps.Keys(found))
}

func isASCII(a word.Letter) bool { return len(a) == 1 && a[0] < utf8.RuneSelf }

// AsWord returns the word that e spells, if it has only letters, catenations and fixed powers.
func (e *Expr) AsWord(b *budget.Budget) (word.Word, bool) {
	if e.Op == OpWord {
		return e.Letters, true
	}
	spells := fold(e, func(e *Expr, spells func(*Expr) bool) bool {
		b.Spend(1 + len(e.Subs))
		if e.Op == OpConcat || e.Op == OpRepeat && e.Min == e.Max {
			return seq.All(e.Subs, spells)
		}
		return e.Op == OpWord || e.Op == OpClass && e.Set().Len() == 1
	})
	if !spells {
		return nil, false
	}
	length := Width(e)
	b.CheckSize(length)
	b.Spend(4 * length)
	return e.appendWord(make(word.Word, 0, length), map[*Expr]word.Word{}), true
}

// appendWord spells each shared operator once, and from then on copies what it wrote.
func (e *Expr) appendWord(w word.Word, written map[*Expr]word.Word) word.Word {
	if known, ok := written[e]; ok || e.copies() == 0 {
		return append(w, known...)
	}
	if e.Op == OpClass {
		return append(w, e.Set().First())
	}
	if len(e.Subs) == 0 {
		return append(w, e.Letters...)
	}
	start := len(w)
	for _, sub := range e.Subs {
		w = sub.appendWord(w, written)
	}
	if once := w[start:]; len(once) > 0 {
		for range e.copies() - 1 {
			w = append(w, once...)
		}
	}
	written[e] = w[start:]
	return w
}
