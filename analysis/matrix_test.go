package analysis_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"regalia/analysis"
	"regalia/analysis/internal/builtin"
)

const oneOfEach = `alphabet a b
ranked a/0 f/1
var x
predicate P(u)
map H { a <-> b }
map Wide { a -> a*, b -> ε }
system T { ab -> ba }
system Nothing { }
interpretation I { P(u) = |u| > 0 }
realization R { x = a }
automaton A { initial p q; final q; p -> q : ε, ab }
automaton Bare { }
couple automaton C { initial p; final p; p -> p : (a, b), (ε, ε) }
couple automaton BareCouple { }
twoway automaton W { initial p; final p; p -> p : a right, b stay }
twoway automaton BareTwoWay { }
grammar G { S -> aSb | ε }
tree E = f(a)*_a
tree None = ∅
tree automaton B { final q; a -> q; f(q) -> q }
tree automaton BareTree { }
let D = Descendants(T, (ab)*)
let Open = States(D)
let Claim = Basic(T)
`

var operands = strings.Fields(`ab ∅ a* ~a A Bare C BareCouple W BareTwoWay G Hairpin(H,1,a*b) Hairpin(H,0,~a) (G&a*b*) E None B BareTree
	"f(a)" xx ~x (x⊣a*) D ~D Descendants(Nothing,A) Open Claim 2 H Wide T Nothing I R P`)

// TestEveryKindEverywhere gives each kind of value to each operator and built-in. The answer may be
// any error but a fault.
func TestEveryKindEverywhere(t *testing.T) {
	s := openWith(t, analysis.Options{Limits: analysis.Limits{Steps: 300_000, Search: 2000}}, oneOfEach)
	expectNoErrors(t, s)
	answered := map[string]bool{}
	try := func(form string, operands ...any) {
		query := fmt.Sprintf(form, operands...)
		for _, ask := range []func() (analysis.Answer, error){
			func() (analysis.Answer, error) { return s.Eval(t.Context(), query) },
			func() (analysis.Answer, error) { return s.Explain(t.Context(), query) },
			func() (analysis.Answer, error) { return s.Emit(t.Context(), query, "rgl") },
		} {
			_, err := ask()
			if e, ok := errors.AsType[*analysis.Error](err); ok && e.Code == "internal" {
				t.Errorf("%s: %v", query, e)
			}
			if answered[form] = answered[form] || err == nil; err != nil {
				return
			}
		}
	}
	unary := []string{"%s", "%s*", "%s?", "%s^2", "~ %s", "not %s", "(%s where P(x))", "(x where x in %s)", "(x where x == %s)", "H(%s)", "Wide(%s)", "I(%s)", "R(%s)"}
	binary := []string{"%s + %s", "%s - %s", "%s & %s", "%s . %s", "%s -| %s", "%s in %s", "%s == %s", "%s <= %s"}
	for _, name := range builtin.Names() {
		for _, parameters := range builtin.Lookup(name).Signatures {
			usual := make([]string, len(parameters))
			for i, p := range parameters {
				usual[i] = map[builtin.Sort]string{builtin.Language: "ab", builtin.Number: "1", builtin.Map: "H", builtin.System: "T"}[p.Sort]
			}
			for i, p := range parameters {
				if p.Sort != builtin.Path {
					unary = append(unary, name+"("+strings.Join(append(append(usual[:i:i], "%s"), usual[i+1:]...), ", ")+")")
				}
			}
		}
	}
	for _, k := range operands {
		for _, form := range unary {
			try(form, k)
		}
		for _, l := range operands {
			for _, form := range binary {
				try(form, k, l)
			}
		}
	}
	for form, ok := range answered {
		if !ok {
			t.Errorf("%s takes nothing at all", form)
		}
	}
}
