package constrained

import (
	"maps"
	"reflect"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
)

// Same reports whether e and f are written alike, which proves that they have one language.
func Same(e, f *Expr) bool {
	return (&comparer{b: budget.Unlimited()}).same((*node)(e), (*node)(f))
}

// rememberFrom is the size from which a comparison costs more than remembering its answer.
const rememberFrom = 64

// A comparer remembers which large nodes are equal, so that shared parts are compared only once.
type comparer struct {
	b     *budget.Budget
	equal map[[2]any]bool
}

func (c *comparer) same(m, n *node) bool {
	if m == n || m.hash != n.hash {
		return m == n
	}
	return c.once(m, n, m.size, func() bool {
		c.b.Spend(4 + len(m.letters)/2 + len(m.image))
		return m.op == n.op && m.name == n.name && m.least == n.least && m.most == n.most &&
			m.operator == n.operator && m.counted == n.counted && m.role == n.role &&
			slices.Equal(m.letters, n.letters) &&
			(m.op != opApply || (m.letters == nil) == (n.letters == nil)) &&
			(m.value == nil || m.value.Cmp(n.value) == 0) &&
			maps.EqualFunc(m.image, n.image, slices.Equal) &&
			c.sameRegular(m.regular, n.regular) &&
			slices.EqualFunc(m.subs, n.subs, c.same)
	})
}

func (c *comparer) sameRegular(e, f *regex.Expr) bool {
	return e == f || c.once(e, f, e.Size(), func() bool {
		c.b.Spend(4 + len(e.Letters)/2 + e.Set().Parts())
		return e.Op == f.Op && e.Min == f.Min && e.Max == f.Max && slices.Equal(e.Letters, f.Letters) &&
			e.Set().Equal(f.Set()) && sameLanguage(e, f) && slices.EqualFunc(e.Subs, f.Subs, c.sameRegular)
	})
}

// sameLanguage compares embedded languages, such as automata, by identity.
func sameLanguage(e, f *regex.Expr) bool {
	return e.Language == nil || reflect.ValueOf(e.Language).Comparable() && e.Language == f.Language
}

func (c *comparer) once(x, y any, size int, compare func() bool) bool {
	if size < rememberFrom {
		return compare()
	}
	pair := [2]any{x, y}
	if !c.equal[pair] && compare() {
		if c.equal == nil {
			c.equal = map[[2]any]bool{}
		}
		c.equal[pair] = true
	}
	return c.equal[pair]
}

// A nodeSet numbers nodes in the order in which they are added. Equal nodes share a number.
type nodeSet struct {
	comparer
	items   []*node
	buckets map[uint64][]int
}

func newNodeSet(b *budget.Budget) *nodeSet {
	return &nodeSet{comparer: comparer{b: b}, buckets: map[uint64][]int{}}
}

// add returns the number of n, and whether n is new.
func (s *nodeSet) add(n *node) (index int, isNew bool) {
	s.b.Spend(10)
	for _, i := range s.buckets[n.hash] {
		if s.same(s.items[i], n) {
			return i, false
		}
	}
	s.b.Spend(20)
	s.buckets[n.hash] = append(s.buckets[n.hash], len(s.items))
	s.items = append(s.items, n)
	return len(s.items) - 1, true
}

func (s *nodeSet) index(n *node) int {
	i, _ := s.add(n)
	return i
}
