package word

import (
	"slices"
	"strings"

	"regalia/internal/seq"
)

// MaxShown is the most letters of a set that are shown one by one.
const MaxShown = 64

// Letters returns the alphabet in force, or else all of Unicode.
func (n Notation) Letters() Set {
	if n.Alphabet == nil {
		return Unicode()
	}
	return n.Alphabet.Set()
}

// Class spells a set that is not empty as Σ, [a-z] or [^a], whichever is shortest. With no alphabet in
// force, it may be a call of Regex. Bare says that no letter needed quotes.
func (n Notation) Class(s Set) (text string, bare bool) {
	declared := n.Alphabet.Set()
	if s.Equal(declared) {
		return "Σ", true
	}
	if n.Alphabet == nil && s.Pattern() != "" {
		return callOfRegex(s.Pattern()), false
	}
	if len(s.long) == 0 && slices.ContainsFunc(s.ranges, n.rangeNeedsPattern) {
		return callOfRegex("[" + s.patternRanges() + "]"), false
	}
	listed, bare := n.members(s)
	if declared.Len() < 2*s.Len() && declared.Includes(s) {
		others, othersBare := n.members(declared.Minus(s))
		if othersBare && !bare || othersBare == bare && len(others)+1 < len(listed) {
			return "[^" + others + "]", othersBare
		}
	}
	return "[" + listed + "]", bare
}

// shortestRange is the number of characters from which only the ends of a range are written.
const shortestRange = 4

func (n Notation) rangeNeedsPattern(r Range) bool {
	for c := r.First + 1; c < r.Last && r.Last-r.First+1 < shortestRange; c++ {
		if n.needsPattern(Letter(c)) {
			return true
		}
	}
	return n.needsPattern(Letter(r.First)) || n.needsPattern(Letter(r.Last))
}

// members spells what stands between the brackets of a class.
func (n Notation) members(s Set) (text string, bare bool) {
	var items []string
	bare = len(s.long) == 0
	spell := func(c rune) string {
		bare = bare && n.bare(Letter(c))
		if n.needsPattern(Letter(c)) { // beside long letters, which no pattern can name
			return Quote(string(c), '\'')
		}
		return n.Letter(Letter(c))
	}
	for _, r := range s.ranges {
		if r.Last-r.First+1 >= shortestRange {
			items = append(items, spell(r.First)+"-"+spell(r.Last))
			continue
		}
		for c := r.First; c <= r.Last; c++ {
			items = append(items, spell(c))
		}
	}
	if bare {
		return strings.Join(items, ""), true
	}
	return strings.Join(append(items, seq.Map(s.long, n.Letter)...), " "), false
}

// BriefSet spells a set for a message: as {a, b} if it is small, and otherwise as the start of a class.
func (n Notation) BriefSet(s Set) string {
	if s.Len() <= MaxShown {
		return n.Set(s.Alphabet())
	}
	text, _ := n.Class(s)
	if characters := []rune(text); len(characters) > briefLength {
		start := string(characters[:briefLength])
		if end := strings.LastIndex(start, " "); end > 0 {
			start = start[:end]
		}
		return start + " …"
	}
	return text
}
