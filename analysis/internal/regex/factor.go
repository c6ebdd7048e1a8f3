package regex

import (
	"slices"

	"regalia/internal/seq"
)

// factorBoth factors alternatives at both ends for as long as that helps.
func (s *simplifier) factorBoth(list []*form, first side) []*form {
	for {
		shorter := s.factor(s.factor(s.regroup(list), first), 1-first)
		if len(shorter) >= len(list) {
			return list
		}
		list = s.absorb(s.distinct(shorter))
	}
}

// regroup turns E + F + (E+F)G into (E+F)(ε+G), and its mirror image, which factor would not see.
func (s *simplifier) regroup(list []*form) []*form {
	if len(list) > fewAlternatives {
		return list
	}
	for _, x := range list {
		for end := left; end <= right && len(x.factors()) > 1; end++ {
			s.budget.Spend(len(list))
			shared := nth(x, 0, end)
			if shared.op == OpUnion && seq.All(shared.parts, func(y *form) bool { return slices.Contains(list, y) }) {
				others := slices.DeleteFunc(slices.Clone(list), func(y *form) bool {
					return slices.Contains(shared.parts, y)
				})
				others[slices.Index(others, x)] = s.takeOut([]*form{shared, x}, end)
				return s.distinct(others)
			}
		}
	}
	return list
}

// factor takes out what alternatives share at one end, wherever that makes them no larger.
func (s *simplifier) factor(list []*form, end side) []*form {
	s.budget.Spend(15 * len(list))
	groups := map[*form][]*form{}
	for _, x := range list {
		groups[nth(x, 0, end)] = append(groups[nth(x, 0, end)], x)
	}
	var factored []*form
	for _, x := range list {
		group := groups[nth(x, 0, end)]
		if x != group[0] {
			continue
		}
		if len(group) > 1 {
			// Compare the size of the group as it is with its size once factored.
			apart := 0
			for _, y := range group {
				apart += y.size()
			}
			if len(group) == len(list) {
				apart++ // the union goes too
			}
			if len(group) > 2 && slices.ContainsFunc(group, func(y *form) bool { return y.op != OpConcat }) {
				apart-- // a(ε+a+aa) is no better than a + aa + aaa
			}
			if together := s.takeOut(group, end); together.size() <= apart {
				group = []*form{together}
			}
		}
		factored = append(factored, group...)
	}
	if len(factored) == len(list) {
		return list
	}
	return factored
}

// nth returns a factor of x, counting from one end, or nil if it has too few.
func nth(x *form, i int, end side) *form {
	factors := x.factors()
	switch {
	case i >= len(factors):
		return nil
	case end == left:
		return factors[i]
	}
	return factors[len(factors)-1-i]
}

// takeOut turns EF + EG into E(F + G), or its mirror image. The alternatives are distinct.
func (s *simplifier) takeOut(group []*form, end side) *form {
	shared := 1
	for seq.All(group, func(x *form) bool { return nth(x, shared, end) == nth(group[0], shared, end) }) {
		shared++
	}
	s.budget.Spend(shared * len(group))
	var common []*form
	rests := s.union(seq.Map(group, func(x *form) *form {
		factors := x.factors()
		if end == left {
			common = factors[:shared]
			return s.list(OpConcat, factors[shared:])
		}
		common = factors[len(factors)-shared:]
		return s.list(OpConcat, factors[:len(factors)-shared])
	})...)
	if end == left {
		return s.concat(s.list(OpConcat, common), rests)
	}
	return s.concat(rests, s.list(OpConcat, common))
}
