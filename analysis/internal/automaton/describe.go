package automaton

import (
	"fmt"
	"strings"

	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/word"
	"regalia/internal/columns"
)

// Describe gives the accepting path, or the place where the word goes wrong and what could have
// come there.
func (r Run) Describe(n word.Notation) string {
	switch {
	case r.Accepted && r.Automaton == nil:
		return "the word is accepted"
	case r.Accepted:
		return r.describePath(n)
	case r.Read == 0 && !r.CanEnd && r.Expected.Len() == 0:
		return "the language is empty"
	case r.Read < len(r.Word):
		return r.describeDeadEnd(n)
	case r.Exact && len(r.Word) == 0:
		return "the empty word is not accepted: a word must start with " + anyOf(n, r.Expected)
	case r.Exact:
		return "the word ends too early: it would have to go on with " + anyOf(n, r.Expected)
	}
	return "the whole word can be read, but no run on it ends in a final state"
}

func (r Run) describePath(n word.Notation) string {
	const shownAtEachEnd = 10
	a, last := r.Automaton, r.Start
	var path strings.Builder
	path.WriteString(a.Name(r.Start))
	read := 0
	for i, e := range r.Path {
		var letter word.Letter
		if e.Label != Epsilon {
			letter, read = r.Word[read], read+1
		}
		switch hidden := len(r.Path) - 2*shownAtEachEnd; {
		case hidden < shownAtEachEnd || i < shownAtEachEnd || i >= shownAtEachEnd+hidden:
			fmt.Fprintf(&path, " -%s-> %s", n.Letter(letter), a.Name(e.To))
		case i == shownAtEachEnd+hidden-1:
			fmt.Fprintf(&path, " … %s … %s", markdown.Count(hidden, "more step"), a.Name(e.To))
		}
		last = e.To
	}
	if len(r.Path) == 0 {
		return fmt.Sprintf("the initial state %s is final", a.Name(last))
	}
	return fmt.Sprintf("a run reads the word and ends in the final state %s\n%s", a.Name(last), &path)
}

func (r Run) describeDeadEnd(n word.Notation) string {
	var instead string
	switch {
	case r.Expected.Len() == 0 && r.CanEnd:
		instead = "the word would have to end before it"
	case r.Expected.Len() == 0:
		instead = "no letter could come there"
	case r.Exact:
		instead = "only " + anyOf(n, r.Expected) + " could come there"
	default:
		instead = "nothing other than " + anyOf(n, r.Expected) + " could come there"
	}
	if r.Expected.Len() > 0 && r.CanEnd {
		instead += ", or the end of the word"
	}
	dies := "the word dies at"
	if !r.Exact { // it may have been hopeless earlier
		dies = "no run gets past"
	}
	letter, pointer := n.Letter(r.Word[r.Read]), PointAt(n, r.Word, r.Read)
	return fmt.Sprintf("%s letter %d, %s: %s\n%s", dies, r.Read+1, letter, instead, pointer)
}

func anyOf(n word.Notation, letters word.Set) string {
	first := letters.First()
	switch letters.Len() {
	case 1:
		return n.Letter(first)
	case 2:
		return n.Letter(first) + " or " + n.Letter(letters.After(first))
	}
	return "one of " + n.BriefSet(letters)
}

// PointAt draws the part of w around the letter w[i], and on a second line a caret under it.
func PointAt(n word.Notation, w word.Word, i int) string {
	const context = 24
	start, end := max(0, i-context), min(len(w), i+1+context)
	var before, after string
	if start > 0 {
		before = "…"
	}
	for _, a := range w[start:i] {
		before += n.Letter(a)
	}
	for _, a := range w[i:end] {
		after += n.Letter(a)
	}
	if end < len(w) {
		after += "…"
	}
	return before + after + "\n" + strings.Repeat(" ", columns.Width(before)) + "^"
}
