package constrained

import (
	"maps"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// An Interpretation gives some symbols a meaning. Bodies name their arguments with [Param].
type Interpretation struct {
	Predicates map[string]*Formula
	Functions  map[string]*Term
}

// A ForeignLetter is a letter that the body of a function can give, although the function ranges over
// an alphabet without it.
type ForeignLetter struct {
	Function string
	Letter   word.Letter
	Alphabet word.Alphabet
}

// Interpret replaces the symbols that the interpretation knows by their bodies. It fails if a body
// leaves the alphabet of its function, since the result could then have words that e lacks.
func Interpret(b *budget.Budget, e *Expr, meaning *Interpretation) (*Expr, *ForeignLetter) {
	var foreign *ForeignLetter
	interpreted := rewrite(b, unify(b, (*node)(e)), hasFunction|hasPredicate, func(call *node) *node {
		var body *node
		switch call.op {
		case opHolds:
			body = (*node)(meaning.Predicates[call.name])
		case opApply:
			body = (*node)(meaning.Functions[call.name])
		}
		if body == nil {
			return call
		}
		result := rewrite(b, body, hasParam, func(n *node) *node {
			if n.op == opParam {
				return call.subs[n.least]
			}
			return n
		})
		if call.op == opApply && call.letters != nil && foreign == nil {
			outside := slices.DeleteFunc(slices.Clone(possibleLetters(b, result)), call.allows)
			if len(outside) > 0 {
				foreign = &ForeignLetter{call.name, outside[0], call.letters}
			}
		}
		return result
	})
	if foreign != nil {
		return nil, foreign
	}
	return (*Expr)(interpreted), nil
}

// Realize replaces the variables that have a value by it. No word is in the result if a value has
// a letter outside its variable's alphabet.
func Realize(b *budget.Budget, e *Expr, values map[string]word.Word) *Expr {
	replacements := map[string]*node{}
	for _, v := range Variables(b, e) {
		if w, given := values[v.Name]; given {
			b.Spend(len(w))
			if !seq.All(w, v.Alphabet.Has) {
				return (*Expr)(nothing)
			}
			replacements[v.Name] = letters(w)
		}
	}
	return (*Expr)(substitute(b, (*node)(e), replacements))
}

// substitute replaces some variables, all at once.
func substitute(b *budget.Budget, n *node, replacements map[string]*node) *node {
	return rewrite(b, n, hasVariable, func(n *node) *node {
		if n.op == opVariable && replacements[n.name] != nil {
			return replacements[n.name]
		}
		return n
	})
}

// Variables returns the variables of e by name, each with the alphabet that it ranges over.
func Variables(b *budget.Budget, e *Expr) []Variable {
	alphabets := ranges(b, (*node)(e))
	var variables []Variable
	for _, name := range names(b, (*node)(e), opVariable) {
		variables = append(variables, Variable{name, alphabets[symbol{opVariable, name}]})
	}
	return variables
}

// OpenSymbols returns the predicates and functions of e that have no meaning yet, by name.
func OpenSymbols(b *budget.Budget, e *Expr) []string { return names(b, (*node)(e), opHolds, opApply) }

// names returns the sorted names of the variables or symbols in n that are of the given kinds.
func names(b *budget.Budget, n *node, kinds ...op) []string {
	found := map[string]bool{}
	walk(b, n, hasOpen, func(n *node) {
		if slices.Contains(kinds, n.op) {
			found[n.name] = true
		}
	})
	return slices.Sorted(maps.Keys(found))
}

type symbol struct {
	op   op
	name string
}

// ranges returns the letters that all occurrences allow, for each variable and open function.
func ranges(b *budget.Budget, n *node) map[symbol]word.Alphabet {
	alphabets := map[symbol]word.Alphabet{}
	walk(b, n, hasUnknown, func(n *node) {
		if !n.isUnknown() || n.letters == nil {
			return
		}
		b.Spend(len(n.letters))
		s := symbol{n.op, n.name}
		if known := alphabets[s]; known == nil {
			alphabets[s] = n.letters
		} else if !slices.Equal(known, n.letters) {
			alphabets[s] = slices.DeleteFunc(slices.Clone(known), func(a word.Letter) bool { return !n.allows(a) })
		}
	})
	return alphabets
}

// unify gives each occurrence the alphabet of its symbol as a whole, so that it is not forgotten
// when other occurrences vanish.
func unify(b *budget.Budget, n *node) *node {
	alphabets := ranges(b, n)
	return rewrite(b, n, hasUnknown, func(n *node) *node {
		if n.isUnknown() {
			return n.over(alphabets[symbol{n.op, n.name}])
		}
		return n
	})
}

// isUnknown reports whether n is a variable or an application of an open function.
func (n *node) isUnknown() bool { return n.op == opVariable || n.op == opApply }

// allows reports whether the value of an unknown may hold the letter.
func (n *node) allows(a word.Letter) bool { return n.letters == nil || word.Alphabet(n.letters).Has(a) }
