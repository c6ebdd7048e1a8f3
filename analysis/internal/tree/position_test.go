package tree

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/bitset"
	"regalia/internal/proptest"
	"regalia/internal/seq"
)

var constructions = []struct {
	name  string
	build func(*budget.Budget, *Expr) *Automaton
}{
	{"Position", Position},
	{"Follow", Follow},
	{"Continuation", Continuation},
	{"Equation", Equation},
	{"Compile", Compile},
}

func TestConstructionsDenoteTheLanguage(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		e := drawExpr(t, false)
		minimal := Minimal(unlimited(), Position(unlimited(), e))
		checkLanguage(t, "Position", Position(unlimited(), e), denoted(e))
		for _, c := range constructions {
			if m := Minimal(unlimited(), c.build(unlimited(), e)); !identical(m, minimal) {
				t.Fatalf("%s gives %v, and Position %v", c.name, m.Rules, minimal.Rules)
			}
		}
	})
}

func identical(a, c *Automaton) bool {
	same := func(r, s Rule) bool { return r.left() == s.left() && r.To == s.To }
	return slices.Equal(a.Final, c.Final) && slices.EqualFunc(a.Rules, c.Rules, same)
}

func TestCompileWithAutomataAsOperands(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		c := rapid.SampledFrom(constants).Draw(t, "constant")
		e := Product(Closure(Sum(Of(drawAutomaton(t)), drawExpr(t, true)), c), symA, drawExpr(t, true))
		if e.Plain() {
			t.Fatal("an expression with an automaton is plain")
		}
		checkLanguage(t, "Compile", Compile(unlimited(), e), denoted(e))
	})
}

type labels = map[string]bool

func dot(s labels, c Symbol, t labels) labels {
	s = maps.Clone(s)
	if s[c.Name] {
		delete(s, c.Name)
		maps.Copy(s, t)
	}
	return s
}

// byLemmas returns First, Last and each Follow of a linearized expression, by Lemmas 1 and 2.
func byLemmas(e *Expr) (first, last labels, follow map[string]labels) {
	first, last, follow = labels{}, labels{}, map[string]labels{}
	if e.op == opProduct {
		first, last, follow = byLemmas(e.args[0])
		rightFirst, rightLast, rightFollow := byLemmas(e.args[1])
		for state, s := range follow {
			follow[state] = dot(s, e.symbol, rightFirst)
		}
		for state, s := range rightFollow {
			follow[state] = s
			if !last[e.symbol.Name] {
				follow[state] = labels{}
			}
		}
		return dot(first, e.symbol, rightFirst), dot(last, e.symbol, rightLast), follow
	}
	for k, arg := range e.args {
		argFirst, argLast, argFollow := byLemmas(arg)
		maps.Copy(last, argLast)
		maps.Copy(follow, argFollow)
		if e.op == opApply {
			follow[e.label()+word.Superscript(k+1)] = argFirst
		} else {
			maps.Copy(first, argFirst)
		}
	}
	if e.op == opApply || e.op == opClosure {
		first[e.label()] = true
		if e.symbol.Rank == 0 {
			last[e.label()] = true
		}
	}
	if e.op == opClosure {
		for state, s := range follow {
			follow[state] = dot(s, e.symbol, first)
		}
	}
	return first, last, follow
}

func TestFollowSetsAreThoseOfTheLemmas(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		p := newPositions(unlimited(), drawExpr(t, false))
		first, _, want := byLemmas(p.linearized()[0])
		want["ε¹"] = first
		got := map[string]labels{}
		for q, s := range p.states {
			got[s.String()] = labels{}
			for position := range p.follows[q].All {
				got[s.String()][p.spelling(position)] = true
			}
		}
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

// The steps that an explanation shows must lead to the sets that the automaton is built from.
func TestTheLinksLeadToTheFollowSets(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		p := newPositions(unlimited(), drawExpr(t, false))
		for q, s := range p.states {
			set := p.first(s.node)
			for _, next := range p.followSteps(s.node) {
				set = next
			}
			if p.nodes[s.node].dropped == noNode && !slices.Equal(set, p.follows[q]) {
				t.Fatalf("%v: the links give %s, want %s", s, p.spell(set), p.spell(p.follows[q]))
			}
		}
		spelled := func(s bitset.Set) labels {
			names := labels{}
			for position := range s.All {
				names[p.spelling(position)] = true
			}
			return names
		}
		last := p.computeConstants()
		for v, e := range p.linearized() {
			wantFirst, wantLast, _ := byLemmas(e)
			if !maps.Equal(spelled(p.first(v)), wantFirst) || !maps.Equal(spelled(last[v]), wantLast) {
				t.Fatalf("%s has First %s and Last %s", e.Brief(100), p.spell(p.first(v)), p.spell(last[v]))
			}
		}
	})
}

// quotient merges the states that have the same key, with all their rules.
func quotient(a *Automaton, key func(int) string) *Automaton {
	m := mergeBy(a.States(), key)
	merged := &Automaton{Final: make([]bool, len(m.members))}
	merged.Final[0] = true
	for _, r := range a.Rules {
		merged.Rules = append(merged.Rules, Rule{r.Symbol, lookUp(r.Children, m.class), m.class[r.To]})
	}
	merged.sortRules(unlimited())
	return merged
}

func TestFollowAndEquationAreQuotients(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		e := drawExpr(t, false)
		e = Sum(e, drawExpr(t, false), e)
		p, continuation := newPositions(unlimited(), e), Continuation(unlimited(), e)
		byFollow := quotient(p.position(), func(q int) string { return fmt.Sprint(p.follows[q]) })
		if !identical(Follow(unlimited(), e), byFollow) {
			t.Fatal("Follow is not the quotient by Follow sets")
		}
		cut := false
		want := quotient(continuation, func(q int) string {
			cut = cut || q > 0 && strings.HasSuffix(continuation.Meaning(q), "…")
			isMark := func(r rune) bool { return '₀' <= r && r <= '₉' }
			return strings.Join(strings.FieldsFunc(continuation.Meaning(q), isMark), "")
		})
		if !cut && !identical(Equation(unlimited(), e), want) {
			t.Fatal("Equation is not the quotient by erased continuations")
		}
	})
}

func TestExamplesOfThePaper(t *testing.T) {
	var follows []string
	for occurrence := range Width(example1()) + 1 {
		marked, sets := FollowSets(unlimited(), example1(), occurrence)
		follows = append(follows, marked+strings.Join(sets, ""))
	}
	want := []string{"f₁{b, f₁, h₂}", "h₂{b, f₁, h₂}", "g₃{b, g₃, f₄, h₅}{a}", "f₄{b, f₄, h₅}", "h₅{b, f₄, h₅}", ""}
	if !slices.Equal(follows, want) {
		t.Errorf("Follow sets: got %v, want %v", follows, want)
	}
	a := Position(unlimited(), example1())
	if names := strings.Join(a.Names, " "); names != "root f1_1 h2_1 g3_1 g3_2 f4_1 h5_1" || len(a.Rules) != 23 {
		t.Errorf("got %d rules on %s", len(a.Rules), names)
	}
	follow, equation := Follow(unlimited(), example1()), Equation(unlimited(), example1())
	if follow.States() != 5 || equation.States() != 5 {
		t.Errorf("got %d and %d states, want 5 and 5", follow.States(), equation.States())
	}
}

func TestStateNamesDiffer(t *testing.T) {
	e := Apply(symA)
	for _, name := range slices.Repeat([]string{"f", "f1", "f1_", "f_", "X", "0", "p"}, 20) {
		e = Apply(Symbol{Name: name}, e)
	}
	names := slices.Sorted(slices.Values(Position(unlimited(), e).Names))
	if len(slices.Compact(slices.Clone(names))) != len(names) || !seq.All(names, isBare) {
		t.Errorf("got %v", names)
	}
}

// nestedClosures has n symbols, each of which can follow each, under n closures.
func nestedClosures(n int) *Expr {
	e := Apply(symA)
	for range n {
		e = Closure(Sum(e, Apply(symF, Apply(symA))), symA)
	}
	return e
}

// wideSymbol has one symbol of rank n under n closures, which is quadratic without section 4.3.
func wideSymbol(n int) *Expr {
	e := Apply(symG, slices.Repeat([]*Expr{Apply(symA)}, n)...)
	for range n {
		e = Closure(e, symA)
	}
	return e
}

func TestFollowGrowsWithWidthTimesSize(t *testing.T) {
	for name, family := range map[string]func(int) *Expr{"nested closures": nestedClosures, "wide symbol": wideSymbol} {
		perUnit := func(e *Expr) float64 {
			b := unlimited()
			newPositions(b, e)
			return float64(b.Spent()) / float64(Width(e)*e.Size())
		}
		if small, large := perUnit(family(100)), perUnit(family(1000)); large > 1.1*small {
			t.Errorf("%s: steps ÷ ‖E‖·|E| went from %.2f to %.2f", name, small, large)
		}
	}
}
