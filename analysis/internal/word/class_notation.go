package word

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode"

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
		return "Regex(`" + s.Pattern() + "`)", false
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

// Pattern returns RE2's name for a large set, or a negated class if it has most of Unicode; or "".
func (s Set) Pattern() string {
	if s.count <= MaxShown || len(s.long) > 0 {
		return ""
	}
	others := Unicode().Minus(s)
	switch {
	case others.count == 0:
		return "(?s)."
	case others.count == 1 && others.Has("\n"):
		return "."
	case others.count > s.count:
		return unicodeNames()[s.Key()]
	}
	pattern := "[^"
	for _, r := range others.ranges {
		pattern += inPattern(r.First)
		if r.Last > r.First {
			pattern += "-" + inPattern(r.Last)
		}
	}
	return pattern + "]"
}

func inPattern(c rune) string {
	switch {
	case c == '\n':
		return `\n`
	case strings.ContainsRune(`\]^-[`, c):
		return `\` + string(c)
	case c == '`' || c < ' ' || c > '~':
		return fmt.Sprintf(`\x{%X}`, c)
	}
	return string(c)
}

// unicodeNames gives the name of each script and category, by the key of its set.
var unicodeNames = sync.OnceValue(func() map[string]string {
	names := map[string]string{}
	for _, tables := range []map[string]*unicode.RangeTable{unicode.Categories, unicode.Scripts} {
		for _, name := range slices.Sorted(maps.Keys(tables)) {
			var ranges []Range
			add := func(first, last, stride rune) {
				if stride == 1 {
					ranges = append(ranges, Range{first, last})
				}
				for c := first; stride > 1 && c <= last; c += stride {
					ranges = append(ranges, Range{c, c})
				}
			}
			for _, r := range tables[name].R16 {
				add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
			}
			for _, r := range tables[name].R32 {
				add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
			}
			names[NewSet(ranges).Key()] = `\p{` + name + "}"
		}
	}
	return names
})

// members spells what stands between the brackets of a class.
func (n Notation) members(s Set) (text string, bare bool) {
	const shortestRange = 4
	var items []string
	bare = len(s.long) == 0
	spell := func(c rune) string {
		bare = bare && n.bare(Letter(c))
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
