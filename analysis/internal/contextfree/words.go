package contextfree

import (
	"iter"
	"math/big"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// lengths knows which lengths the words of each nonterminal have, up to a length that grows on demand.
type lengths struct {
	binaryForm
	b     *budget.Budget
	order []int   // the nonterminals, each after those that its unit rules lead to
	of    [][]int // sorted
	known int
	depth int // of the recursion that uses them
}

func lengthsOf(b *budget.Budget, f binaryForm) *lengths {
	order := slices.Concat(membersOf(f.components(b, alone))...)
	return &lengths{binaryForm: f, b: b, order: order, of: make([][]int, len(f.Names))}
}

func (l *lengths) has(a, n int) bool {
	_, found := slices.BinarySearch(l.of[a], n)
	return found
}

// growTo works out the lengths up to n.
func (l *lengths) growTo(n int) {
	for ; l.known < n; l.known++ {
		l.b.CheckSize(l.known + 1)
		l.b.Spend(1 + 2*len(l.Rules))
		for _, a := range l.order {
			if slices.ContainsFunc(l.rules[a], func(r Rule) bool { return l.derives(r, l.known+1) }) {
				l.b.Spend(4)
				l.of[a] = append(l.of[a], l.known+1)
			}
		}
	}
}

func (l *lengths) derives(r Rule, n int) bool {
	switch {
	case r.Body[0].IsLetter():
		return n == 1
	case r.isUnit():
		return l.has(r.Body[0].Nonterminal, n)
	}
	for range l.splits(r, n) {
		return true
	}
	return false
}

// splits yields the lengths that the first nonterminal of A → BC can have in a word of n letters.
func (l *lengths) splits(r Rule, n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		fewer, more := r.Body[0].Nonterminal, r.Body[1].Nonterminal
		swapped := len(l.of[fewer]) > len(l.of[more])
		if swapped {
			fewer, more = more, fewer
		}
		for _, i := range l.of[fewer] {
			l.b.Spend(2)
			first := i
			if swapped {
				first = n - i
			}
			if i >= n || l.has(more, n-i) && !yield(first) {
				return
			}
		}
	}
}

// descend guards the goroutine's stack, on which a level takes as much as several states. It returns what undoes it.
func (l *lengths) descend() func() {
	l.depth++
	l.b.CheckStates(8 * l.depth)
	return func() { l.depth-- }
}

// Words yields the words of g in shortlex order, and ends if they are finitely many. The time for the
// first k words is polynomial in k and their length, however ambiguous g is.
func Words(b *budget.Budget, g *Grammar) iter.Seq[word.Word] {
	return func(yield func(word.Word) bool) {
		f := binaryFormOf(b, g, 1)
		if f.emptyTrees > 0 && !yield(nil) {
			return
		}
		e := enumerator{lengths: lengthsOf(b, f), letters: f.Letters(b), most: 8, lists: map[[2]int][]string{}}
		longest := f.longest(b)
		for n := 1; longest == none || n <= longest; n++ {
			e.growTo(n)
			for done := 0; e.has(0, n); {
				list := e.first(0, n)
				for _, w := range list[done:] {
					if !yield(e.decode(w)) {
						return
					}
				}
				done = len(list)
				if done < e.most {
					break
				}
				e.most *= 4
				clear(e.lists)
			}
		}
	}
}

// An enumerator lists the first words of each nonterminal and length. The first k words of a union or a
// catenation need only the first k of each operand. Words are strings of letters' indices, high byte first.
type enumerator struct {
	*lengths
	letters word.Alphabet
	most    int
	lists   map[[2]int][]string
}

const bytesPerLetter = 3

func (e *enumerator) decode(text string) word.Word {
	e.b.Spend(10 + len(text))
	w := make(word.Word, 0, len(text)/bytesPerLetter)
	for ; text != ""; text = text[bytesPerLetter:] {
		w = append(w, e.letters[int(text[0])<<16|int(text[1])<<8|int(text[2])])
	}
	return w
}

func (e *enumerator) first(a, n int) []string {
	e.b.Spend(4)
	list, known := e.lists[[2]int{a, n}]
	if known || !e.has(a, n) {
		return list
	}
	defer e.descend()()
	for _, r := range e.rules[a] {
		switch x := r.Body[0]; {
		case r.isUnit():
			list = e.merge(list, e.first(x.Nonterminal, n))
		case !x.IsLetter():
			for i := range e.splits(r, n) {
				list = e.merge(list, e.product(e.first(x.Nonterminal, i), e.first(r.Body[1].Nonterminal, n-i)))
			}
		case n == 1:
			i, _ := e.letters.Index(x.Letter)
			list = e.merge(list, []string{string([]byte{byte(i >> 16), byte(i >> 8), byte(i)})})
		}
	}
	e.b.Spend(25)
	e.lists[[2]int{a, n}] = list
	return list
}

func (e *enumerator) product(us, vs []string) (list []string) {
	for _, u := range us {
		for _, v := range vs {
			if len(list) == e.most {
				return list
			}
			e.b.Spend(8 + (len(u)+len(v))/4)
			list = append(list, u+v)
		}
	}
	return list
}

func (e *enumerator) merge(us, vs []string) []string {
	if len(us) == 0 {
		return vs
	}
	e.b.Spend(4 + 2*(len(us)+len(vs)))
	list := make([]string, 0, min(len(us)+len(vs), e.most))
	for len(list) < e.most && len(us)+len(vs) > 0 {
		switch {
		case len(vs) == 0 || len(us) > 0 && us[0] < vs[0]:
			list, us = append(list, us[0]), us[1:]
		case len(us) > 0 && us[0] == vs[0]:
			us = us[1:]
		default:
			list, vs = append(list, vs[0]), vs[1:]
		}
	}
	return list
}

// Count returns how many words of g have n letters. If g is shown to be unambiguous, it counts their
// trees, in time quadratic in n. Otherwise it builds their automaton, which may be exponential.
func Count(b *budget.Budget, g *Grammar, n int) *big.Int {
	g = Compact(b, g)
	proved := false
	b.Try(min(b.Limits().Search, b.Left()/4), func(b *budget.Budget) { proved = Unambiguous(b, g) != "" })
	if !proved || n == 0 {
		s := NewSlices(b, g)
		return s.count(s.slice(0, n))
	}
	l := lengthsOf(b, binaryFormOf(b, g, 1))
	l.growTo(n)
	trees := make([]map[int]*big.Int, len(l.Names))
	for a := range trees {
		trees[a] = map[int]*big.Int{}
	}
	var product big.Int
	for length := 1; length <= n; length++ {
		for _, a := range l.order {
			b.Spend(2)
			if !l.has(a, length) {
				continue
			}
			sum := new(big.Int)
			for _, r := range l.rules[a] {
				switch x := r.Body[0]; {
				case !l.derives(r, length):
				case x.IsLetter():
					sum.Add(sum, big.NewInt(1))
				case r.isUnit():
					sum.Add(sum, trees[x.Nonterminal][length])
				default:
					for i := range l.splits(r, length) {
						left, right := trees[x.Nonterminal][i], trees[r.Body[1].Nonterminal][length-i]
						b.Spend(6 + len(left.Bits())*len(right.Bits())/8)
						sum.Add(sum, product.Mul(left, right))
					}
				}
			}
			b.Spend(30 + 2*len(sum.Bits()))
			trees[a][length] = sum
		}
	}
	if !l.has(0, n) {
		return new(big.Int)
	}
	return trees[0][n]
}
