package word

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode"
)

// Pattern returns a large set in RE2 syntax, if it has most of Unicode or a whole script or category; or "".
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
	case others.count < s.count:
		name, rest := others.named()
		return "[^" + rest.patternRanges() + name + "]"
	}
	switch name, rest := s.named(); {
	case name == "" || rest.count == 0:
		return name
	default:
		return "[" + rest.patternRanges() + name + "]"
	}
}

// named returns the script or category within s that leaves the fewest ranges, if that is worth it, and the rest.
func (s Set) named() (name string, rest Set) {
	const fewRanges = 4
	rest = s
	for i := 0; len(s.ranges) > fewRanges && i < len(unicodeClasses()); i++ {
		class := unicodeClasses()[i]
		if class.set.count > s.count || !s.Has(class.set.First()) || !s.Includes(class.set) {
			continue
		}
		left := s.Minus(class.set)
		if len(left.ranges)+fewRanges < len(s.ranges) && len(left.ranges) < len(rest.ranges) {
			name, rest = class.name, left
		}
	}
	return name, rest
}

func (s Set) patternRanges() string {
	var text strings.Builder
	for _, r := range s.ranges {
		text.WriteString(inPattern(r.First))
		if r.Last > r.First+1 {
			text.WriteString("-")
		}
		if r.Last > r.First {
			text.WriteString(inPattern(r.Last))
		}
	}
	return text.String()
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

type unicodeClass struct {
	name string
	set  Set
}

var unicodeClasses = sync.OnceValue(func() (classes []unicodeClass) {
	for _, tables := range []map[string]*unicode.RangeTable{unicode.Categories, unicode.Scripts} {
		for _, name := range slices.Sorted(maps.Keys(tables)) {
			// Package regexp/syntax does not find the names that have an underscore.
			if set := setOfTable(tables[name]); set.count > 0 && !strings.Contains(name, "_") {
				classes = append(classes, unicodeClass{`\p{` + name + "}", set})
			}
		}
	}
	return classes
})

func setOfTable(table *unicode.RangeTable) Set {
	var ranges []Range
	add := func(first, last, stride rune) {
		if stride == 1 {
			ranges = append(ranges, Range{first, last})
		}
		for c := first; stride > 1 && c <= last; c += stride {
			ranges = append(ranges, Range{c, c})
		}
	}
	for _, r := range table.R16 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	for _, r := range table.R32 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	return NewSet(ranges)
}
