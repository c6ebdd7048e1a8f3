package regex

import "slices"

// Up to fewAlternatives alternatives are compared in pairs. A longer union is only factored.
const fewAlternatives = 16

func (s *simplifier) concat(parts ...*form) *form {
	if slices.Contains(parts, s.empty) {
		return s.empty
	}
	var factors []*form
	for _, part := range parts {
		s.budget.Spend(1 + 3*len(part.parts))
		for _, x := range part.factors() {
			factors = s.push(factors, x)
		}
	}
	return s.list(OpConcat, factors)
}

// push appends a factor. Where a star absorbs its neighbour, as in E*E*, the two become one.
func (s *simplifier) push(factors []*form, y *form) []*form {
	for len(factors) > 0 {
		merged := s.merge(factors[len(factors)-1], y)
		if merged == nil {
			break
		}
		factors, y = factors[:len(factors)-1], merged
	}
	return append(factors, y)
}

// merge returns one star that equals xy, or nil.
func (s *simplifier) merge(x, y *form) *form {
	switch {
	case !x.nullable() || !y.nullable():
		return nil
	case x.op == OpStar && s.includes(x, y):
		return x
	case y.op == OpStar && s.includes(y, x):
		return y
	case x.op != OpStar || y.op != OpStar:
		return nil
	}
	// E*(FE*)* and (E*F)*E* are (E + F)*.
	if body := y.parts[0].factors(); body[len(body)-1] == x {
		return s.onlyStar(s.union(x.parts[0], s.concat(body[:len(body)-1]...)))
	}
	if body := x.parts[0].factors(); body[0] == y {
		return s.onlyStar(s.union(y.parts[0], s.concat(body[1:]...)))
	}
	return nil
}

func (s *simplifier) onlyStar(x *form) *form {
	if star := s.star(x); star.op == OpStar {
		return star
	}
	return nil
}

func (s *simplifier) star(x *form) *form {
	rounds := s.distinct(s.starOperands(nil, x))
	for i := 0; i < len(rounds) && len(rounds) > 1 && len(rounds) <= fewAlternatives; i++ {
		// Drop an alternative, or a nullable factor at one of its ends, if the star of the others covers it.
		others := s.bareStar(s.list(OpUnion, without(rounds, i)))
		spare := func(x *form) bool { return x.nullable() && s.includes(others, x) }
		switch factors := rounds[i].factors(); {
		case s.includes(others, rounds[i]):
			rounds, i = without(rounds, i), i-1
		case len(factors) > 1 && spare(factors[0]): // (E + E*F)* is (E + F)*
			rounds[i] = s.concat(factors[1:]...)
			return s.star(s.list(OpUnion, rounds))
		case len(factors) > 1 && spare(factors[len(factors)-1]):
			rounds[i] = s.concat(factors[:len(factors)-1]...)
			return s.star(s.list(OpUnion, rounds))
		}
	}
	if len(rounds) == 0 {
		return s.epsilon
	}
	return s.bareStar(s.union(rounds...))
}

func (s *simplifier) bareStar(x *form) *form { return s.apply(Star(x.expr), x) }

// starOperands appends alternatives whose union has the same star as x. None is ε or an iteration.
func (s *simplifier) starOperands(list []*form, x *form) []*form {
	s.budget.Spend(1 + len(x.parts))
	switch {
	case x.op == OpUnion, x.op == OpStar, x.op == OpRepeat && x.expr.Min <= 1, x.op == OpConcat && x.nullable():
		for _, part := range x.parts {
			list = s.starOperands(list, part)
		}
		return list
	case x.expr.Op == OpPlus:
		return s.starOperands(list, x.parts[loopIndex(x.parts)])
	}
	return append(list, x)
}

// loopIndex returns the place of the star if some factors are E(FE)*F, and otherwise -1.
func loopIndex(factors []*form) int {
	for i, y := range factors {
		if y.op != OpStar {
			continue
		}
		body := y.parts[0].factors()
		if len(body) == len(factors)-1 && hasPrefix(body, factors[i+1:]) && hasSuffix(body, factors[:i]) {
			return i
		}
	}
	return -1
}

// withEmptyWord returns a shorter form for ε + x if it knows one, and otherwise x.
func (s *simplifier) withEmptyWord(x *form) *form {
	factors := x.factors()
	s.budget.Spend(len(factors))
	if len(factors) < 2 {
		return x
	}
	if i := loopIndex(factors); i >= 0 { // ε + E(FE)*F is (EF)*
		return s.star(s.concat(without(factors, i)...))
	}
	front, last := factors[:len(factors)-1], factors[len(factors)-1]
	if end := s.optional(last); end != nil { // ε + E(FE)*F? is (EF)*E?
		if i := loopIndex(slices.Concat(front, end.factors())); 0 <= i && i < len(front) {
			start := s.concat(without(front, i)...)
			return s.concat(s.star(s.concat(start, end)), s.union(s.epsilon, start))
		}
	}
	return x
}

// optional returns E if x is ε + E, and otherwise nil.
func (s *simplifier) optional(x *form) *form {
	if i := slices.Index(x.parts, s.epsilon); x.op == OpUnion && i >= 0 {
		return s.list(OpUnion, without(x.parts, i))
	}
	return nil
}

// distinct flattens alternatives and drops repeats.
func (s *simplifier) distinct(parts []*form) []*form {
	var list []*form
	seen := map[*form]bool{}
	for _, part := range parts {
		for _, x := range part.alternatives() {
			s.budget.Spend(8)
			if !seen[x] {
				list, seen[x] = append(list, x), true
			}
		}
	}
	return list
}

func (s *simplifier) union(parts ...*form) *form {
	list := s.distinct(parts)
	if len(list) == 1 {
		return list[0]
	}
	key := identify(OpUnion, list)
	if x, known := s.unions[key]; known {
		return x
	}
	list = s.absorb(list)
	x := s.list(OpUnion, s.factorBoth(list, left))
	if len(list) <= fewAlternatives {
		if y := s.list(OpUnion, s.factorBoth(list, right)); y.size() < x.size() {
			x = y
		}
	}
	s.unions[key] = x
	return x
}

// absorb drops the alternatives that others cover.
func (s *simplifier) absorb(list []*form) []*form {
	list = s.gatherLetters(list)
	if slices.ContainsFunc(list, (*form).nullable) {
		for i, x := range list {
			list[i] = s.withEmptyWord(x)
		}
		list = s.distinct(list)
	}
	for i := len(list) - 1; i >= 0; i-- {
		x := list[i]
		covers := func(y *form) bool { return y != x && s.includes(y, x) }
		if (len(list) <= fewAlternatives || x == s.epsilon) && slices.ContainsFunc(list, covers) {
			list = without(list, i)
		}
	}
	return list
}
