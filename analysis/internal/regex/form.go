package regex

import (
	"cmp"
	"encoding/binary"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A form is an expression as the simplifier sees it. Words are catenations of letters, E? is ε + E
// and E^+ is EE*, so that few laws are needed. Equal forms are one pointer.
type form struct {
	op    Op // OpWord is one letter; ε is the empty catenation, and ∅ the empty union
	parts []*form
	expr  *Expr // the same, as a person would write it
	id    uint32
	summary
}

func (x *form) size() int { return x.expr.size }

func (x *form) nullable() bool { return x.expr.nullable }

// operands returns x as a list of factors or of alternatives.
func (x *form) operands(op Op) []*form {
	if x.op == op {
		return x.parts
	}
	return []*form{x}
}

func (x *form) factors() []*form { return x.operands(OpConcat) }

func (x *form) alternatives() []*form { return x.operands(OpUnion) }

func (x *form) isLetters() bool { return x.op == OpWord || x.op == OpClass }

// A simplifier makes forms, and applies the laws as it does.
type simplifier struct {
	budget         *budget.Budget
	forms          map[formKey]*form
	unions         map[string]*form // by the alternatives that were asked for
	inclusions     map[[2]*form]bool
	sorts          bool // whether alternatives are written shortest first, or in the order given
	letterCount    int
	allowance      int // steps left for asking automata
	empty, epsilon *form
}

type formKey struct {
	op          Op
	least, most int
	letters     string
	set         string
	parts       string
	language    *Expr
}

func newSimplifier(b *budget.Budget) *simplifier {
	s := &simplifier{
		budget:     b,
		forms:      map[formKey]*form{},
		unions:     map[string]*form{},
		inclusions: map[[2]*form]bool{},
		allowance:  automataSteps,
	}
	s.empty, s.epsilon = s.list(OpUnion, nil), s.list(OpConcat, nil)
	return s
}

// newSortingSimplifier returns a simplifier that sorts alternatives. It is for generated expressions,
// where there is no order of the user's to keep.
func newSortingSimplifier(b *budget.Budget) *simplifier {
	s := newSimplifier(b)
	s.sorts = true
	return s
}

// identify returns a key for some forms, which ignores their order in a union.
func identify(op Op, parts []*form) string {
	ids := seq.Map(parts, func(x *form) uint32 { return x.id })
	if op == OpUnion {
		slices.Sort(ids)
	}
	key := make([]byte, 0, 4*len(ids))
	for _, id := range ids {
		key = binary.LittleEndian.AppendUint32(key, id)
	}
	return string(key)
}

func (s *simplifier) intern(key formKey, parts []*form, spell func() *Expr) *form {
	s.budget.Spend(nodeSteps + 2*len(parts))
	key.parts = identify(key.op, parts)
	x, known := s.forms[key]
	if !known {
		x = &form{op: key.op, parts: slices.Clone(parts), expr: spell(), id: uint32(len(s.forms))}
		// Charging for depth lets the budget stop a form before it is too deep to walk recursively.
		s.budget.Spend(3*nodeSteps + 8*len(parts) + x.expr.Depth())
		s.forms[key] = x
		x.summary = s.summary(x)
	}
	return x
}

// list returns a catenation or a union as it is, with no law applied.
func (s *simplifier) list(op Op, parts []*form) *form {
	if len(parts) == 1 {
		return parts[0]
	}
	return s.intern(formKey{op: op}, parts, func() *Expr {
		if op == OpConcat {
			return spellConcat(parts)
		}
		return s.spellUnion(parts)
	})
}

// apply returns the operator of e on other operands, with no law applied.
func (s *simplifier) apply(e *Expr, parts ...*form) *form {
	s.budget.Spend(len(e.Letters) + e.Set().Parts())
	key := formKey{op: e.Op, least: e.Min, most: e.Max, letters: word.Word(e.Letters).Key(), set: e.Set().Key()}
	if e.Op == OpLanguage {
		key.language = e
	}
	return s.intern(key, parts, func() *Expr { return e.with(seq.Map(parts, exprOf)) })
}

func (s *simplifier) letter(a word.Letter) *form { return s.apply(Letter(a)) }

func exprOf(x *form) *Expr { return x.expr }

func without[T any](items []T, i int) []T { return slices.Concat(items[:i], items[i+1:]) }

func hasPrefix(list, prefix []*form) bool {
	return len(list) >= len(prefix) && slices.Equal(list[:len(prefix)], prefix)
}

func hasSuffix(list, suffix []*form) bool {
	return len(list) >= len(suffix) && slices.Equal(list[len(list)-len(suffix):], suffix)
}

// spellConcat writes EE* and E*E as E^+, and letters as words.
func spellConcat(parts []*form) *Expr {
	var spelled []*Expr
	single := 0 // parts[single:i] were spelled one by one, so a star may still absorb them
	for i := 0; i < len(parts); i++ {
		x := parts[i]
		if x.op != OpStar {
			spelled = append(spelled, x.expr)
			continue
		}
		switch body := x.parts[0].factors(); {
		case hasSuffix(parts[single:i], body):
			spelled = spelled[:len(spelled)-len(body)]
		case hasPrefix(parts[i+1:], body):
			i += len(body)
		default:
			spelled = append(spelled, x.expr)
			continue
		}
		spelled, single = append(spelled, Plus(x.parts[0].expr)), i+1
	}
	return Concat(joinWords(spelled)...)
}

// spellUnion writes ε + E as E? if E is one alternative or only letters, and otherwise puts ε first.
func (s *simplifier) spellUnion(parts []*form) *Expr {
	if s.sorts {
		parts = slices.SortedStableFunc(slices.Values(parts), func(x, y *form) int {
			return cmp.Or(cmp.Compare(x.size(), y.size()), cmp.Compare(x.leftmost(), y.leftmost()))
		})
	}
	i := slices.Index(parts, s.epsilon)
	if i < 0 {
		return Union(seq.Map(parts, exprOf)...)
	}
	others := without(parts, i)
	if len(others) == 1 || seq.All(others, (*form).isLetters) {
		return Optional(s.list(OpUnion, others).expr)
	}
	return Union(slices.Insert(seq.Map(others, exprOf), 0, s.epsilon.expr)...)
}

// leftmost returns the letter that is written first in x, if any.
func (x *form) leftmost() word.Letter {
	e := x.expr
	for len(e.Subs) > 0 {
		e = e.Subs[0]
	}
	if len(e.Letters) == 0 {
		return e.Set().First()
	}
	return e.Letters[0]
}

// letterSet returns the letters of a form that is a letter or a class.
func (x *form) letterSet() word.Set {
	if x.op == OpClass {
		return x.expr.Set()
	}
	return word.NewSet(nil, x.expr.Letters...)
}

// smallestClass is the number of letters from which a class reads better than a union.
const smallestClass = 4

// gatherLetters sorts the letters among some alternatives, or makes one class of them if there are
// many or one is a class already.
func (s *simplifier) gatherLetters(alternatives []*form) []*form {
	var letters []*form
	for _, x := range alternatives {
		if x.isLetters() {
			letters = append(letters, x)
		}
	}
	slices.SortFunc(letters, func(x, y *form) int { return cmp.Compare(x.leftmost(), y.leftmost()) })
	isClass := func(x *form) bool { return x.op == OpClass }
	if len(letters) >= smallestClass || len(letters) > 1 && slices.ContainsFunc(letters, isClass) {
		members := seq.Map(letters, (*form).letterSet)
		for _, set := range members {
			s.budget.Spend(10 * set.Parts())
		}
		letters = []*form{s.apply(ClassOf(word.UnionOf(members...)))}
	}
	var gathered []*form
	for _, x := range alternatives {
		if !x.isLetters() {
			gathered = append(gathered, x)
		} else if len(letters) > 0 {
			gathered, letters = append(gathered, letters[0]), letters[1:]
		}
	}
	return gathered
}
