package value

import (
	"fmt"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/constrained"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// A Side of a comparison has its text, and a name that fits into a sentence.
type Side struct {
	Value
	Source, Name string
}

// Compare is `==`, `!=`, `<=` and `>=` on languages, and those and `<` and `>` on numbers.
func Compare(env *Env, left Side, operator string, right Side) *Truth {
	if _, ok := left.Value.(*Number); ok {
		return compareNumbers(left, operator, right)
	}
	if leftTrees, rightTrees := familyOf(left.Value, 0) == treeFamily, familyOf(right.Value, 1) == treeFamily; leftTrees || rightTrees {
		left.Value, right.Value = AsTrees(env, left.Value, 0), AsTrees(env, right.Value, 1)
	}
	for i, side := range []Side{left, right} {
		if c, ok := side.Value.(*Constrained); ok {
			c.Usable(i)
		}
	}
	switch operator {
	case "<=":
		return include(env, left, right).truth(env)
	case ">=":
		return include(env, right, left).truth(env)
	case "!=":
		return equal(env, left, right).Not()
	}
	return equal(env, left, right)
}

// An inclusion is the answer to whether every word or tree of one side is in the other.
type inclusion struct {
	verdict      verdict.Verdict
	inner, outer Side
	word         word.Word  // the counterexample, if it is false
	tree         *tree.Tree // likewise
	why          string     // what is open, if it is undecided
}

func (in inclusion) size() int {
	if in.tree != nil {
		return in.tree.Size()
	}
	return len(in.word)
}

// longestPin is the most letters or nodes of a counterexample that is worth writing into a file.
const longestPin = 500

func (in inclusion) truth(env *Env) *Truth {
	element := "word"
	if _, ok := in.inner.Value.(*Trees); ok {
		element = "tree"
	}
	switch in.verdict {
	case verdict.True:
		return Because(verdict.True, "every %s of %s is in %s", element, in.inner.Name, in.outer.Name)
	case verdict.Undecided:
		return Undecided(in.why)
	}
	brief, whole := env.Notation.Brief(in.word), ""
	if in.tree != nil {
		brief = in.tree.Brief()
	}
	switch alphabet := env.Notation.Alphabet; {
	case in.size() > longestPin:
	case in.tree != nil:
		whole = word.Quote(in.tree.String(), '"')
	case alphabet == nil || alphabet.Spells(in.word):
		whole = env.Notation.Word(in.word)
	}
	t := Because(verdict.False, "`%s` is in %s but not in %s", brief, in.inner.Name, in.outer.Name)
	if whole != "" {
		t.Pin = fmt.Sprintf("assert %s in %s\nassert %[1]s not in %[3]s", whole, in.inner.Source, in.outer.Source)
	}
	return t
}

func equal(env *Env, left, right Side) *Truth {
	same := Because(verdict.True, "%s and %s are the same language", left.Name, right.Name)
	k, leftRegular := left.Value.(*Regular)
	l, rightRegular := right.Value.(*Regular)
	if leftRegular && rightRegular {
		w, inLeft, differ := automaton.Distinguish(env.B, k.Language(), l.Language())
		if !differ {
			return same
		}
		if !inLeft {
			left, right = right, left
		}
		return inclusion{verdict: verdict.False, inner: left, outer: right, word: w}.truth(env)
	}
	forth, back := include(env, left, right), include(env, right, left)
	if back.verdict < forth.verdict || back.verdict == forth.verdict && back.size() < forth.size() {
		forth = back
	}
	if forth.verdict == verdict.True {
		return same
	}
	return forth.truth(env)
}

func include(env *Env, inner, outer Side) inclusion {
	in := inclusion{inner: inner, outer: outer}
	found := false
	regular, outerRegular := outer.Value.(*Regular)
	switch k := inner.Value.(type) {
	case *Trees:
		in.tree, found, _ = tree.Counterexample(env.B, k.Compiled(env.B), outer.Value.(*Trees).Compiled(env.B))
	case *Regular:
		if !outerRegular {
			return in.search(env)
		}
		in.word, found = automaton.Counterexample(env.B, k.Language(), regular.Language())
	case *Linear:
		if !outerRegular {
			return in.search(env)
		}
		in.word, found = hairpin.Outside(env.B, k.Language, regular.Expr)
	default:
		return in.search(env)
	}
	in.verdict = verdict.Of(!found)
	return in
}

// search handles the inclusions that no algorithm decides: it looks for a proof, then for a
// counterexample among the first words, which is a proof too if there are no others.
func (in inclusion) search(env *Env) inclusion {
	if proved(env, in.inner.Value, in.outer.Value) {
		in.verdict = verdict.True
		return in
	}
	tried, length, open := 0, 0, false
	finished := env.Search(func(env *Env) {
		test := NewTester(env, in.outer.Value, 1)
		for w, inInner := range candidates(env, in.inner.Value) {
			env.B.Spend(20)
			inOuter := test(w).Verdict
			if inInner == verdict.True && inOuter == verdict.False {
				in.verdict, in.word = verdict.False, w
				return
			}
			tried, length, open = tried+1, len(w), open || inOuter != verdict.True
		}
	})
	if in.verdict != verdict.False {
		env.Search(func(env *Env) { in.refuteByBounds(env) })
	}
	switch {
	case in.verdict == verdict.False:
	case finished && !open:
		in.verdict = verdict.True
	default:
		in.why = fmt.Sprintf("whether every word of %s is in %s is open: no proof was found, and no counterexample among its first %s, up to length %d\n%s",
			in.inner.Name, in.outer.Name, markdown.Count(tried, "word"), length, whyOpen(in.inner.Value, in.outer.Value))
	}
	return in
}

func whyOpen(inner, outer Value) string {
	if u := firstUnfinished(inner, outer); u != nil {
		return u.Why
	}
	return fmt.Sprintf("the inclusion of %s in %s is undecidable in general; --max-search lets the search go further", A(inner.Kind()), A(outer.Kind()))
}

// refuteByBounds looks for a word, however long, that inner surely has and outer cannot have.
func (in *inclusion) refuteByBounds(env *Env) {
	outer, ok := regularAbove(env, in.outer.Value).(*Regular)
	if !ok {
		return
	}
	switch inner := lower(in.inner.Value).(type) {
	case *Regular, *Linear:
		if bounded := include(env, Side{Value: inner}, Side{Value: outer}); bounded.verdict == verdict.False {
			in.verdict, in.word = verdict.False, bounded.word
		}
	}
}

// regularAbove returns a regular language that holds v, or v itself if it is linear.
func regularAbove(env *Env, v Value) Value {
	if c, ok := v.(*Constrained); ok {
		return &Regular{Expr: constrained.Shape(env.B, c.Expr)}
	}
	return upper(v)
}

// proved looks for a proof that inner lies within outer.
func proved(env *Env, inner, outer Value) (ok bool) {
	if inner == outer {
		return true
	}
	if c, isConstrained := inner.(*Constrained); isConstrained {
		if d, both := outer.(*Constrained); both && constrained.Same(c.Expr, d.Expr) {
			return true
		}
		env.Search(func(env *Env) {
			empty, _ := constrained.Empty(env.B, c.Expr)
			ok = empty == verdict.True
		})
	}
	if ok {
		return true
	}
	switch above, below := regularAbove(env, inner), lower(outer); below := below.(type) {
	case *Regular:
		env.Search(func(env *Env) { ok = include(env, Side{Value: above}, Side{Value: below}).verdict == verdict.True })
	case *Linear:
		ok = hairpin.Within(env.B, AsLinear(above, problem.Whole), below.Language)
	}
	return ok
}
