package analysis_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"regalia/analysis"
)

// awkwardLetters are what an engine might use for an operator, a number or a marker of its own.
var awkwardLetters = strings.Fields(`% + - * ^ | # $ ( ) , < = == != 0 1 10 -1 ε ∅ Σ ⊥ in not and true false where mod
	len eps Q q0 x _ @0@`)

// withLetters spells the letters a and b of a document as two others.
func withLetters(s *analysis.Snapshot, a, b string) string {
	respell := strings.NewReplacer("a", "'"+a+"'", "b", "'"+b+"'")
	var edits []analysis.Edit
	for _, token := range s.SemanticTokens() {
		if token.Class == analysis.ClassLetter {
			text := respell.Replace(s.Text()[token.Span.Start:token.Span.End])
			edits = append(edits, analysis.Edit{Span: token.Span, NewText: text})
		}
	}
	return applyEdits(s.Text(), edits)
}

// overAB keeps the lines of a file from `alphabet a b` to the next alphabet.
func overAB(text string) string {
	const declaration = "alphabet a b\n"
	_, rest, found := strings.Cut(text, declaration)
	if !found {
		return ""
	}
	rest, _, _ = strings.Cut(rest, "\nalphabet ")
	rest, _, _ = strings.Cut(rest, "\ntree ")
	lines := slices.DeleteFunc(strings.Split(rest, "\n"), func(line string) bool {
		return strings.HasPrefix(line, "assert") && strings.ContainsAny(line, "\"'`[")
	})
	return declaration + strings.Join(lines, "\n")
}

// TestLettersAreOnlyLetters renames the letters of files whose assertions all hold.
func TestLettersAreOnlyLetters(t *testing.T) {
	random, renamed := rand.New(rand.NewPCG(1, 1)), 0
	eachFile(t, conformance, func(t *testing.T, _, text string) {
		s := open(t, overAB(text))
		for range 4 {
			order := random.Perm(len(awkwardLetters))
			// Words are listed in the order of their letters, so that must stay.
			pair := slices.Sorted(slices.Values([]string{awkwardLetters[order[0]], awkwardLetters[order[1]]}))
			if changed := withLetters(s, pair[0], pair[1]); changed != s.Text() {
				renamed++
				expectNoErrors(t, open(t, changed))
			}
		}
	})
	if renamed == 0 {
		t.Error("no file has the alphabet a b")
	}
}

const everyEngine = `alphabet a b
var x y
predicate Test(u)
function Fun(u)
map Swap { a <-> b }
interpretation Meaning { Test(u) = |u|_a % 2 == 1 and |u|_b < 2; Fun(u) = Swap(u) u }
grammar Nested { S -> aSb | ε }
system Cancel { ab -> ε }
assert ab in Meaning(x where Test(x))
assert aab not in Meaning(x where Test(x))
assert aba in Meaning(x y where y == Fun(x))
assert ε in (ε where Test(Fun(a)) and not Test(Fun(b)))
assert ε not in (ε where Test(Fun(a)) and not Test(Fun(a)))
assert abab in (x x where |x|_a - |x|_b == 0 and x != Reverse(x))
assert aabb in Hairpin(Swap, 1, a*b)
assert Nested <= a*b* & (ΣΣ)*
assert NormalForms(Cancel, a*b*) == a* + b*
assert Terminating(Cancel)
assert Expression(Minimal(Σ*ab)) == Σ*ab
`

func TestEveryAwkwardLetterAndName(t *testing.T) {
	s := open(t, everyEngine)
	names := strings.Fields("And Or Not True False If Length In Equal Cat Power Image Value Regular Mod Plus")
	for i, letter := range awkwardLetters {
		text := withLetters(s, letter, awkwardLetters[(i+1)%len(awkwardLetters)])
		rename := strings.NewReplacer(
			"Test", names[i%len(names)], "Fun", names[(i+1)%len(names)], "Swap", names[(i+2)%len(names)])
		expectNoErrors(t, open(t, rename.Replace(text)))
	}
}
