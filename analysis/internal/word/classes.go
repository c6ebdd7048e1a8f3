package word

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"regalia/analysis/internal/budget"
)

// Classes partition some letters into sets that nothing at hand tells apart. The least letter of a
// class represents it. A letter of no class stands for itself, and so does every letter if the
// pointer is nil.
type Classes struct {
	representatives Alphabet
	sets            []Set // by representative

	pieces pieces
	class  []int32 // by piece: the place of its set, or -1
}

// pieces cut the letters at the ends of all ranges, so that every set is a union of pieces. The
// ranges of characters come first, and then one piece for each long letter.
type pieces struct {
	starts []rune // the first is 0
	long   Alphabet
}

func (p pieces) len() int { return len(p.starts) + len(p.long) }

func (p pieces) holding(c rune) int {
	i, exact := slices.BinarySearch(p.starts, c)
	if exact {
		return i
	}
	return i - 1
}

// each calls f with the number of each piece of a set.
func (p pieces) each(s Set, f func(piece int)) {
	for _, r := range s.ranges {
		for i := p.holding(r.First); i < len(p.starts) && p.starts[i] <= r.Last; i++ {
			f(i)
		}
	}
	for _, a := range s.long {
		if i, ok := p.long.Index(a); ok {
			f(len(p.starts) + i)
		}
	}
}

// classOf returns the place of the set that has a, or -1.
func (c *Classes) classOf(a Letter) int32 {
	if c == nil {
		return -1
	}
	if character, single := a.Character(); single {
		return c.class[c.pieces.holding(character)]
	}
	if i, ok := c.pieces.long.Index(a); ok {
		return c.class[len(c.pieces.starts)+i]
	}
	return -1
}

// Representative returns the least letter of the class of a.
func (c *Classes) Representative(a Letter) Letter {
	if i := c.classOf(a); i >= 0 {
		return c.representatives[i]
	}
	return a
}

// Of returns the class of a.
func (c *Classes) Of(a Letter) Set {
	if i := c.classOf(a); i >= 0 {
		return c.sets[i]
	}
	return NewSet(nil, a)
}

// Within returns the representatives of the classes that make up a set, which must be one that the
// [Refiner] was given or a union of such.
func (c *Classes) Within(s Set) Alphabet {
	if c == nil {
		return s.Letters()
	}
	var letters Alphabet
	c.pieces.each(s, func(piece int) {
		// A class is taken at its first piece only.
		i := c.class[piece]
		if a := c.representatives[i]; c.pieces.startsWith(piece, a) {
			letters = append(letters, a)
		}
	})
	if len(s.long) > 0 {
		slices.Sort(letters)
	}
	return letters
}

func (p pieces) startsWith(piece int, a Letter) bool {
	if piece >= len(p.starts) {
		return p.long[piece-len(p.starts)] == a
	}
	c, single := a.Character()
	return single && c == p.starts[piece]
}

// A Refiner finds the coarsest classes that respect some sets and single letters.
type Refiner struct {
	budget *budget.Budget
	ascii  [utf8.RuneSelf]bool // letters that stand alone
	others map[Letter]bool     // the same, beyond ASCII
	sets   []Set
	known  map[string]bool
}

// NewRefiner returns a refiner that has been told nothing yet.
func NewRefiner(b *budget.Budget) *Refiner { return &Refiner{budget: b} }

// Letters tells each of some letters from all others.
func (r *Refiner) Letters(letters ...Letter) {
	r.budget.Spend(len(letters) / 4)
	for _, a := range letters {
		if len(a) == 1 && a[0] < utf8.RuneSelf {
			r.ascii[a[0]] = true
			continue
		}
		r.budget.Spend(2)
		if r.others == nil {
			r.others = map[Letter]bool{}
		}
		r.others[a] = true
	}
}

// Set tells the letters of s from all others.
func (r *Refiner) Set(s Set) {
	r.budget.Spend(4 + s.Parts())
	if s.count == 1 {
		r.Letters(s.First())
		return
	}
	key := s.Key()
	if s.count == 0 || r.known[key] {
		return
	}
	if r.known == nil {
		r.known = map[string]bool{}
	}
	r.known[key], r.sets = true, append(r.sets, s)
}

func (r *Refiner) alone(a Letter) bool {
	if len(a) == 1 && a[0] < utf8.RuneSelf {
		return r.ascii[a[0]]
	}
	return r.others[a]
}

// splitsAll reports whether it is plain to see that no class has two letters.
func (r *Refiner) splitsAll() bool {
	const few = 8
	return !slices.ContainsFunc(r.sets, func(s Set) bool {
		if s.count > few {
			return true
		}
		return len(slices.DeleteFunc(s.Alphabet(), r.alone)) > 1
	})
}

// Classes returns the classes, which are nil if none has two letters.
func (r *Refiner) Classes() *Classes {
	if r.splitsAll() {
		return nil
	}
	sets := slices.Clone(r.sets)
	for c, alone := range r.ascii {
		if alone {
			sets = append(sets, Set{ranges: []Range{{rune(c), rune(c)}}, count: 1})
		}
	}
	for a := range r.others {
		sets = append(sets, NewSet(nil, a))
	}
	p := r.cut(sets)

	// All pieces start in block 0, which holds the letters of no set. Each set then moves its pieces
	// out of their blocks, into one new block for each old one.
	type move struct{ by, to int32 }
	block, moves := make([]int32, p.len()), []move{{}}
	for i, s := range sets {
		p.each(s, func(piece int) {
			r.budget.Spend(2)
			old := block[piece]
			if moves[old].by != int32(i+1) {
				moves[old] = move{int32(i + 1), int32(len(moves))}
				moves = append(moves, move{})
			}
			block[piece] = moves[old].to
		})
	}
	return p.classes(block)
}

func (r *Refiner) cut(sets []Set) pieces {
	p := pieces{starts: []rune{0}}
	for _, s := range sets {
		r.budget.Spend(30 * s.Parts())
		for _, part := range s.ranges {
			p.starts = append(p.starts, part.First, part.Last+1)
		}
		p.long = append(p.long, s.long...)
	}
	slices.Sort(p.starts)
	return pieces{slices.Compact(p.starts), NewAlphabet(p.long...)}
}

// classes makes a class of each block of pieces but block 0.
func (p pieces) classes(block []int32) *Classes {
	type class struct {
		block int32
		set   Set
		first Letter
	}
	var classes []class
	places := map[int32]int32{}
	for piece, b := range block {
		if b == 0 {
			continue
		}
		if _, known := places[b]; !known {
			places[b], classes = int32(len(classes)), append(classes, class{block: b})
		}
		s := &classes[places[b]].set
		if piece < len(p.starts) {
			s.ranges = appendRange(s.ranges, Range{p.starts[piece], p.starts[piece+1] - 1})
		} else {
			s.long = append(s.long, p.long[piece-len(p.starts)])
		}
	}
	for i, c := range classes {
		classes[i].set, classes[i].first = c.set.counted(), c.set.First()
	}
	if !slices.ContainsFunc(classes, func(c class) bool { return c.set.count > 1 }) {
		return nil
	}
	slices.SortFunc(classes, func(x, y class) int { return cmp.Compare(x.first, y.first) })
	c := &Classes{pieces: p, class: block}
	places[0] = -1
	for i, each := range classes {
		places[each.block] = int32(i)
		c.representatives, c.sets = append(c.representatives, each.first), append(c.sets, each.set)
	}
	for piece, b := range block {
		c.class[piece] = places[b]
	}
	return c
}
